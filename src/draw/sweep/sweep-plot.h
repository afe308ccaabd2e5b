/* A sweep as a picture. */
#pragma once

#include "analysis/study/sweep.h"
#include "draw/export.h"
#include "model/units/units.h"

typedef struct {
    const TpSweep *sweep; /* with a map, for a picture */
    TpLengthUnit unit;
    int best;    /* the step to mark, or −1 */
    int pointed; /* the step under the pointer, or −1 */
} TpSweepPlot;

/* A TpPaintFunc for a TpSweepPlot: the heat map with the dominant frequency, and beside it the
 * peak and the stable depth. */
void tp_sweep_plot_paint(gconstpointer plot, const TpPen *pen, TpRect bounds);

/* The step at this point of the picture, or −1. */
int tp_sweep_plot_step_at(const TpSweep *sweep, TpRect bounds, double x, double y);

/* The unit that peaks are shown in: returns its symbol. */
const char *tp_sweep_plot_peak_unit(TpLengthUnit unit, double *size_m_n);

/* In the format that the name's ending says, CSV included, whose last column names the quantity. */
gboolean tp_sweep_plot_export(const TpSweepPlot *plot, gboolean dark, const char *path,
                              GError **error);
