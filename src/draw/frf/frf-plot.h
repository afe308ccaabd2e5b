/* A plot of FRFs: what it shows and how far it is zoomed. frf-painter.h draws it. */
#pragma once

#include "draw/axes.h"
#include "draw/frf/band.h"
#include "draw/legend.h"
#include "engine/assembly.h"
#include "model/units/units.h"

typedef enum {
    TP_VIEW_REAL_IMAGINARY,
    TP_VIEW_MAGNITUDE,
    TP_VIEW_LOG_MAGNITUDE,
    TP_VIEW_NYQUIST,
} TpPlotView;

/* For the command line and the settings; ends with NULL. */
extern const char *const tp_plot_view_names[];

typedef struct {
    TpCurve *curve;
    char *label;
    guint colour; /* index among the palette's series */
    gboolean dimmed;
} TpPlotLine;

typedef struct {
    GArray *lines; /* TpPlotLine; the first lies on top, and its peaks are labelled */
    TpPlotView view;
    TpRequest request; /* says what the values are */
    TpLengthUnit unit;

    TpRange frequency;
    /* Per panel; in a Nyquist plot, the real and the imaginary axis. SI. */
    TpRange value[2];

    const TpBand *band; /* round the first line; borrowed, or NULL */
    TpRange focus;      /* frequencies outside it are shaded; either end may be NAN */
    double cursor_hz;   /* NAN: none */
    double marker_hz;   /* the chosen mode; NAN: none */
} TpFrfPlot;

void tp_frf_plot_init(TpFrfPlot *plot);
void tp_frf_plot_clear(TpFrfPlot *plot);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(TpFrfPlot, tp_frf_plot_clear)

void tp_frf_plot_add(TpFrfPlot *plot, const TpCurve *curve, const char *label, guint colour,
                     gboolean dimmed);

static inline const TpPlotLine *tp_frf_plot_line(const TpFrfPlot *plot, guint index)
{
    return &g_array_index(plot->lines, TpPlotLine, index);
}

/* To the first line's band. */
void tp_frf_plot_fit_frequency(TpFrfPlot *plot);

/* To the lines within the frequency range, leaving out the noise near 0 Hz. */
void tp_frf_plot_fit_values(TpFrfPlot *plot);

/* What a panel has along its upright axis. */
TpComponent tp_frf_plot_component(const TpFrfPlot *plot, int panel);

/* The points of a curve that count in the frequency range: from `first` up to `end`. */
void tp_frf_plot_visible(const TpFrfPlot *plot, const TpCurve *curve, gsize *first, gsize *end);

/* A unit in which the values are handy numbers: µm/N, µin/lbf, mrad/(N·m). */
typedef struct {
    double size; /* SI */
    const char *symbol;
} TpValueUnit;

TpValueUnit tp_frf_plot_value_unit(const TpFrfPlot *plot);

/* Every line in the file's one table: SI values, empty where a line has no such frequency. */
GString *tp_frf_plot_to_csv(const TpFrfPlot *plot);
