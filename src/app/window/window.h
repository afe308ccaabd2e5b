#pragma once

#include <adwaita.h>

#include "app/editor/canvas.h"
#include "app/plot/plot-pane.h"
#include "document/lobes-job.h"

#define TP_TYPE_WINDOW (tp_window_get_type())
G_DECLARE_FINAL_TYPE(TpWindow, tp_window, TP, WINDOW, AdwApplicationWindow)

TpWindow *tp_window_new(GtkApplication *application);

/* Asks about unsaved changes first, and reads off the main thread. */
void tp_window_open(TpWindow *self, const char *path);

/* If an earlier run left unsaved work behind, offers it. Then opens `path`, unless that is NULL. */
void tp_window_start(TpWindow *self, const char *path);

/* As when it is dropped: a project is opened, a holder or tool imported, and a measurement added
 * to the spindle on the Spindle page and to the taps elsewhere. */
void tp_window_take_file(TpWindow *self, const char *path);

TpPredictor *tp_window_get_predictor(TpWindow *self);
TpLobesJob *tp_window_get_lobes_job(TpWindow *self);
TpCanvas *tp_window_get_canvas(TpWindow *self);
TpPlotPane *tp_window_get_plot_pane(TpWindow *self);
