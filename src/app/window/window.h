/* The main window. Files get into it through window-documents.h and window-import.h. */
#pragma once

#include <adwaita.h>

#include "app/editor/canvas.h"
#include "app/plot/plot-pane.h"
#include "app/window/window-documents.h"
#include "app/window/window-import.h"
#include "document/lobes-job.h"

#define TP_TYPE_WINDOW (tp_window_get_type())
G_DECLARE_FINAL_TYPE(TpWindow, tp_window, TP, WINDOW, AdwApplicationWindow)

TpWindow *tp_window_new(GtkApplication *application);

TpPredictor *tp_window_get_predictor(TpWindow *self);
TpLobesJob *tp_window_get_lobes_job(TpWindow *self);
TpCanvas *tp_window_get_canvas(TpWindow *self);
TpPlotPane *tp_window_get_plot_pane(TpWindow *self);
