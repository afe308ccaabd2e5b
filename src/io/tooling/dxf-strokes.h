/* The lines of an ASCII DXF drawing. Arcs become chords. */
#pragma once

#include <glib.h>

typedef enum {
    TP_LAYER_CUT,
    TP_LAYER_NOCUT,
    TP_LAYER_ZERO,
    TP_LAYER_OTHER,
    TP_LAYER_COUNT,
} TpLayer;

typedef struct {
    double x0, y0, x1, y1;
    TpLayer layer;
} TpStroke;

typedef struct {
    GArray *strokes;                        /* TpStroke, without centre and hidden lines */
    double unit_m;                          /* NAN if the drawing does not say */
    const char *unreadable[TP_LAYER_COUNT]; /* a kind of curve on that layer that was passed over */
} TpDrawing;

gboolean tp_drawing_parse(const char *text, TpDrawing *drawing, GError **error);
void tp_drawing_clear(TpDrawing *drawing);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(TpDrawing, tp_drawing_clear)
