/* The section editor without its widget: mouse and keys go in as plain numbers, and edits come out
 * in the document. */
#pragma once

#include "app/editor/target.h"
#include "document/document.h"

typedef enum {
    TP_GESTURE_NONE,
    TP_GESTURE_PRESSED, /* not yet moved far enough to be a drag */
    TP_GESTURE_PANNING,
    TP_GESTURE_DRAGGING,
    TP_GESTURE_DRAWING,
} TpGesture;

typedef struct {
    TpDocument *document;
    TpPen ruler;
    TpScene scene;
    gboolean placed_by_user; /* zoomed or panned, so no longer fitted by itself */

    TpGesture gesture;
    TpTarget target; /* under the mouse, or held */
    double press_x, press_y, x, y;
    double wanted_m; /* where the drag would be without snapping or limits */
} TpSketch;

/* The document is borrowed. `font` may be NULL. */
void tp_sketch_init(TpSketch *sketch, TpDocument *document, const PangoFontDescription *font);
void tp_sketch_clear(TpSketch *sketch);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(TpSketch, tp_sketch_clear)

/* The scene, brought up to date with the document. */
const TpScene *tp_sketch_scene(TpSketch *sketch);

void tp_sketch_resize(TpSketch *sketch, double width, double height);
void tp_sketch_set_body(TpSketch *sketch, TpPart body);
void tp_sketch_fit(TpSketch *sketch);
void tp_sketch_zoom(TpSketch *sketch, double factor, double x, double y);
void tp_sketch_pan(TpSketch *sketch, double dx, double dy);

void tp_sketch_press(TpSketch *sketch, double x, double y);
void tp_sketch_move(TpSketch *sketch, double x, double y, gboolean fine);
void tp_sketch_leave(TpSketch *sketch);

/* Returns TRUE for a click on a dimension, which is then in `target` for typing over. */
gboolean tp_sketch_release(TpSketch *sketch);

/* Takes back the gesture in progress. Returns FALSE if there was none. */
gboolean tp_sketch_cancel(TpSketch *sketch);

/* By keyboard: the next or previous section, and one step of a size of the selected one. */
void tp_sketch_select_next(TpSketch *sketch, int direction);
void tp_sketch_nudge(TpSketch *sketch, TpGripKind kind, int direction, gboolean fine);

/* Where a dimension's text is. Returns FALSE if it is not shown. */
gboolean tp_sketch_find_dimension(TpSketch *sketch, const char *pointer, TpRect *box);

/* What a drag from here would do. */
const char *tp_sketch_hint(TpSketch *sketch);
