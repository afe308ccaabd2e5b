#pragma once

#include "draw/frf/frf-plot.h"

/* Where the parts of a plot lie on the page. */
typedef struct {
    TpRect legend;
    int panels;
    TpAxes axes[2];
} TpFrfLayout;

TpFrfLayout tp_frf_plot_lay_out(const TpFrfPlot *plot, const TpPen *pen, TpRect bounds);

/* The plot, and over it the cursor with its read-out. */
void tp_frf_plot_draw(const TpFrfPlot *plot, const TpPen *pen, TpRect bounds);

/* The frequency that a point of the page stands for, or NAN outside the panels. */
double tp_frf_plot_frequency_at(const TpFrfPlot *plot, const TpFrfLayout *layout, double x,
                                double y);

/* One line's values at the cursor, as the read-out has them. */
char *tp_frf_plot_read(const TpFrfPlot *plot, guint line);
