/* The FRF plot's widget: zoom, pan and a cursor, by mouse and by keyboard. */
#pragma once

#include <adwaita.h>

#include "draw/frf/frf-painter.h"

#define TP_TYPE_PLOT_WIDGET (tp_plot_widget_get_type())
G_DECLARE_FINAL_TYPE(TpPlotWidget, tp_plot_widget, TP, PLOT_WIDGET, AdwBin)

TpPlotWidget *tp_plot_widget_new(void);

/* Change it, then call tp_plot_widget_update(). */
TpFrfPlot *tp_plot_widget_get_plot(TpPlotWidget *self);

/* Fits whichever axes the user has not set, unless they are to hold still. */
void tp_plot_widget_update(TpPlotWidget *self, gboolean hold_axes);

/* Gives the value axes, or all, back to fitting. */
void tp_plot_widget_fit_values(TpPlotWidget *self);
void tp_plot_widget_fit(TpPlotWidget *self);

TpFrfLayout tp_plot_widget_get_layout(TpPlotWidget *self);

/* Takes over the plain left button, wherever `cursor_at` names a cursor. */
typedef struct TpPlotTool TpPlotTool;
struct TpPlotTool {
    const char *(*cursor_at)(TpPlotTool *tool, double x, double y);
    void (*press)(TpPlotTool *tool, double x, double y);
    void (*drag)(TpPlotTool *tool, double x, double y);
    void (*release)(TpPlotTool *tool);
    void (*free)(TpPlotTool *tool);
};

/* `tool` may be NULL. */
void tp_plot_widget_set_tool(TpPlotWidget *self, TpPlotTool *tool);
