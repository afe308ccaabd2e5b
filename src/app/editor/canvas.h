/* The section editor's widget: it draws a TpSketch and feeds it the mouse and the keys. */
#pragma once

#include <adwaita.h>

#include "app/editor/sketch.h"
#include "document/predictor.h"

#define TP_TYPE_CANVAS (tp_canvas_get_type())
G_DECLARE_FINAL_TYPE(TpCanvas, tp_canvas, TP, CANVAS, AdwBin)

/* `hint` is kept saying what the mouse would do. */
TpCanvas *tp_canvas_new(TpPredictor *predictor, GtkLabel *hint);

TpSketch *tp_canvas_get_sketch(TpCanvas *self);
void tp_canvas_set_body(TpCanvas *self, TpPart body);

/* About the middle; 0 fits. */
void tp_canvas_zoom(TpCanvas *self, double factor);
