/* The plot with its toolbar: it decides which curves are shown. */
#pragma once

#include "app/plot/plot-widget.h"
#include "app/predictor.h"

#define TP_TYPE_PLOT_PANE (tp_plot_pane_get_type())
G_DECLARE_FINAL_TYPE(TpPlotPane, tp_plot_pane, TP, PLOT_PANE, GtkBox)

TpPlotPane *tp_plot_pane_new(TpPredictor *predictor, GSettings *settings);
TpPlotWidget *tp_plot_pane_get_widget(TpPlotPane *self);

/* Keeps the present curve on the plot, to compare with. */
void tp_plot_pane_pin(TpPlotPane *self);
void tp_plot_pane_unpin_all(TpPlotPane *self);
