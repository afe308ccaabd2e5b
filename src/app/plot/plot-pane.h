/* The plot with its toolbar: it decides which curves are shown. */
#pragma once

#include "app/plot/pins.h"
#include "app/plot/plot-widget.h"
#include "document/predictor.h"

#define TP_TYPE_PLOT_PANE (tp_plot_pane_get_type())
G_DECLARE_FINAL_TYPE(TpPlotPane, tp_plot_pane, TP, PLOT_PANE, GtkBox)

TpPlotPane *tp_plot_pane_new(TpPredictor *predictor, GSettings *settings);
TpPlotWidget *tp_plot_pane_get_widget(TpPlotPane *self);
TpPins *tp_plot_pane_get_pins(TpPlotPane *self);
