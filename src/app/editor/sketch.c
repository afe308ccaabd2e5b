#include "app/editor/sketch.h"

#include <glib/gi18n.h>

#include "draw/scene/dimensions.h"

#define DRAG_THRESHOLD 3.0
#define FINE_SPEED 0.1

static void fit_scene(TpScene *scene)
{
    /* Without a tool the holder is still being drawn, and wants room to grow. */
    tp_scene_fit(scene, tp_scene_has_tool(scene) ? 0.06 : 0.3);
}

void tp_sketch_init(TpSketch *sketch, TpDocument *document, const PangoFontDescription *font)
{
    *sketch = (TpSketch){
        .document = document,
        .ruler = tp_pen_make(NULL, FALSE, font),
        .scene =
            tp_scene_make(tp_document_get_project(document), TP_UNIT_MM, (TpRect){0, 0, 800, 300}),
        .target.grip.section = TP_NO_SECTION,
    };
}

void tp_sketch_clear(TpSketch *sketch)
{
    tp_pen_clear(&sketch->ruler);
}

const TpScene *tp_sketch_scene(TpSketch *sketch)
{
    TpScene *scene = &sketch->scene;
    const TpMessage *fault = tp_document_get_fault(sketch->document);
    scene->project = tp_document_get_project(sketch->document);
    scene->unit = tp_document_get_unit(sketch->document);
    scene->selected = tp_document_get_selection(sketch->document);
    scene->fault_pointer = fault ? fault->pointer : NULL;
    scene->hovered = sketch->target.grip.section;
    scene->hovered_pointer = sketch->target.pointer;

    /* The view holds still under the mouse, and otherwise moves only when it has to. */
    if (!sketch->placed_by_user && !tp_document_in_gesture(sketch->document) &&
        sketch->gesture == TP_GESTURE_NONE) {
        TpScene fitted = *scene;
        fit_scene(&fitted);
        const double room =
            scene->bounds.width - tp_scene_x(scene, tp_scene_end_m(scene, scene->body));
        if (!tp_scene_is_in_view(scene) || fitted.scale > 1.5 * scene->scale ||
            fitted.origin_x > scene->origin_x + 60 ||
            (!tp_scene_has_tool(scene) && room < 0.15 * scene->bounds.width) ||
            fabs(fitted.axis_y - scene->axis_y) > 1)
            *scene = fitted;
    }
    return scene;
}

void tp_sketch_fit(TpSketch *sketch)
{
    tp_sketch_scene(sketch);
    sketch->placed_by_user = FALSE;
    fit_scene(&sketch->scene);
}

void tp_sketch_resize(TpSketch *sketch, double width, double height)
{
    sketch->scene.bounds = (TpRect){0, 0, width, height};
    if (!sketch->placed_by_user)
        tp_sketch_fit(sketch);
}

void tp_sketch_set_body(TpSketch *sketch, TpPart body)
{
    if (sketch->scene.body == body)
        return;
    tp_sketch_cancel(sketch);
    sketch->scene.body = body;
    tp_sketch_fit(sketch);
}

void tp_sketch_zoom(TpSketch *sketch, double factor, double x, double y)
{
    TpScene *scene = &sketch->scene;
    factor = CLAMP(scene->scale * factor, 5, 2e6) / scene->scale;
    scene->scale *= factor;
    tp_sketch_pan(sketch, (scene->origin_x - x) * (factor - 1), (scene->axis_y - y) * (factor - 1));
}

void tp_sketch_pan(TpSketch *sketch, double dx, double dy)
{
    sketch->placed_by_user = TRUE;
    sketch->scene.origin_x += dx;
    sketch->scene.axis_y += dy;
}

static void hover(TpSketch *sketch, double x, double y)
{
    const TpScene *scene = tp_sketch_scene(sketch);
    g_autoptr(GArray) dimensions = tp_dimensions_lay_out(scene, &sketch->ruler);
    sketch->target = tp_target_at(scene, dimensions, x, y);
    sketch->x = x;
    sketch->y = y;
}

void tp_sketch_press(TpSketch *sketch, double x, double y)
{
    tp_sketch_cancel(sketch);
    hover(sketch, x, y);
    sketch->gesture = TP_GESTURE_PRESSED;
    sketch->press_x = x;
    sketch->press_y = y;
    if (sketch->target.kind == TP_TARGET_GRIP || sketch->target.kind == TP_TARGET_SECTION)
        tp_document_select(sketch->document, sketch->target.grip.section);
}

/* The new step starts as a sliver that goes straight on, and the mouse takes it from
 * there. Returns FALSE if even that would pinch the shank. */
static gboolean begin_drawing(TpSketch *sketch)
{
    TpProject *edited = tp_document_edit(sketch->document);
    const TpPart part = sketch->target.grip.section.part;
    const TpSection *last = tp_project_section(
        edited, (TpSectionId){part, (int)tp_part_sections(edited, part)->len - 1});
    sketch->target.grip.section =
        tp_edit_append(edited, part, 1e-4, last ? tp_section_diameter_at(last, 1) : 0.04);
    g_autoptr(TpMessage) fault = tp_project_find_geometry_fault(edited);
    if (fault && !tp_document_get_fault(sketch->document)) {
        tp_project_unref(edited);
        return FALSE;
    }
    tp_document_commit(sketch->document, edited);
    tp_document_select(sketch->document, sketch->target.grip.section);
    return TRUE;
}

static void begin_drag(TpSketch *sketch)
{
    if (sketch->target.kind != TP_TARGET_GRIP && sketch->target.kind != TP_TARGET_NEW_STEP) {
        sketch->gesture = TP_GESTURE_PANNING;
        return;
    }
    sketch->gesture =
        sketch->target.kind == TP_TARGET_GRIP ? TP_GESTURE_DRAGGING : TP_GESTURE_DRAWING;
    tp_document_begin_gesture(sketch->document);
    if (sketch->gesture == TP_GESTURE_DRAGGING)
        sketch->wanted_m =
            tp_grip_get(tp_document_get_project(sketch->document), sketch->target.grip);
    else if (!begin_drawing(sketch))
        tp_sketch_cancel(sketch);
}

static void drag(TpSketch *sketch, double dx, double dy, gboolean fine)
{
    const TpScene *scene = tp_sketch_scene(sketch);
    const TpGrip grip = sketch->target.grip;
    /* A solid section's bore is held on the axis, and opens downwards like any other. */
    const double outwards =
        sketch->press_y < scene->axis_y - (grip.kind >= TP_GRIP_BORE ? 7 : 0) ? -dy : dy;
    const double moved = grip.kind == TP_GRIP_LENGTH      ? dx
                         : grip.kind == TP_GRIP_INSERTION ? -dx
                                                          : 2 * outwards;
    sketch->wanted_m += moved / scene->scale * (fine ? FINE_SPEED : 1);
    tp_document_commit(sketch->document,
                       tp_grip_move(scene->project, grip, sketch->wanted_m,
                                    tp_snap_for(scene->scale, scene->unit, fine)));
}

/* The mouse is the new step's far corner. */
static void draw_step(TpSketch *sketch, double x, double y, gboolean fine)
{
    const TpScene *scene = tp_sketch_scene(sketch);
    const TpSectionId id = sketch->target.grip.section;
    const TpSnap snap = tp_snap_for(scene->scale, scene->unit, fine);
    const double start_m =
        tp_scene_end_m(scene, id.part) - tp_project_section(scene->project, id)->length_m;
    g_autoptr(TpProject) sized = tp_grip_move(scene->project, (TpGrip){TP_GRIP_DIAMETER, id},
                                              2 * fabs(y - scene->axis_y) / scene->scale, snap);
    tp_document_commit(sketch->document,
                       tp_grip_move(sized, (TpGrip){TP_GRIP_LENGTH, id},
                                    (x - scene->origin_x) / scene->scale - start_m, snap));
}

void tp_sketch_move(TpSketch *sketch, double x, double y, gboolean fine)
{
    /* Opening another project ends the document's gesture, and with it this one. */
    if (sketch->gesture >= TP_GESTURE_DRAGGING && !tp_document_in_gesture(sketch->document))
        sketch->gesture = TP_GESTURE_NONE;
    if (sketch->gesture == TP_GESTURE_PRESSED) {
        if (hypot(x - sketch->press_x, y - sketch->press_y) < DRAG_THRESHOLD)
            return;
        if (sketch->target.kind == TP_TARGET_GRIP &&
            !tp_project_section(tp_document_get_project(sketch->document),
                                sketch->target.grip.section))
            sketch->target.kind = TP_TARGET_NOTHING;
        begin_drag(sketch);
    }
    if (sketch->gesture == TP_GESTURE_NONE)
        hover(sketch, x, y);
    else if (sketch->gesture == TP_GESTURE_PANNING)
        tp_sketch_pan(sketch, x - sketch->x, y - sketch->y);
    else if (sketch->gesture == TP_GESTURE_DRAGGING)
        drag(sketch, x - sketch->x, y - sketch->y, fine);
    else
        draw_step(sketch, x, y, fine);
    sketch->x = x;
    sketch->y = y;
}

void tp_sketch_leave(TpSketch *sketch)
{
    if (sketch->gesture == TP_GESTURE_NONE)
        sketch->target = (TpTarget){.grip.section = TP_NO_SECTION};
}

gboolean tp_sketch_release(TpSketch *sketch)
{
    const TpGesture gesture = sketch->gesture;
    sketch->gesture = TP_GESTURE_NONE;
    if (gesture == TP_GESTURE_PRESSED) {
        tp_document_select(sketch->document, sketch->target.grip.section);
        return sketch->target.kind == TP_TARGET_DIMENSION;
    }
    if (gesture >= TP_GESTURE_DRAGGING)
        tp_document_end_gesture(sketch->document);
    tp_sketch_leave(sketch);
    return FALSE;
}

gboolean tp_sketch_cancel(TpSketch *sketch)
{
    const TpGesture gesture = sketch->gesture;
    sketch->gesture = TP_GESTURE_NONE;
    tp_sketch_leave(sketch);
    if (gesture >= TP_GESTURE_DRAGGING)
        tp_document_cancel_gesture(sketch->document);
    return gesture != TP_GESTURE_NONE;
}

void tp_sketch_select_next(TpSketch *sketch, int direction)
{
    const TpScene *scene = tp_sketch_scene(sketch);
    g_autoptr(GArray) placed = tp_scene_place(scene);
    const int count = (int)placed->len;
    int next = direction > 0 ? 0 : count - 1;
    for (int i = 0; i < count; i++)
        if (tp_section_id_equal(g_array_index(placed, TpPlaced, i).id, scene->selected))
            next = CLAMP(i + direction, 0, count - 1);
    if (count > 0)
        tp_document_select(sketch->document, g_array_index(placed, TpPlaced, next).id);
}

void tp_sketch_nudge(TpSketch *sketch, TpGripKind kind, int direction, gboolean fine)
{
    const TpScene *scene = tp_sketch_scene(sketch);
    const TpGrip grip = {kind, scene->selected};
    if (kind == TP_GRIP_INSERTION ? !tp_scene_has_tool(scene) : grip.section.index < 0)
        return;
    const double step_m = tp_length_step_m(scene->unit, fine);
    /* To the next round value, which from an odd one is less than a step away. */
    const double steps = tp_grip_get(scene->project, grip) / step_m;
    const double wanted_m =
        step_m * (direction > 0 ? floor(steps + 1e-6) + 1 : ceil(steps - 1e-6) - 1);
    tp_document_commit(sketch->document,
                       tp_grip_move(scene->project, grip, wanted_m, (TpSnap){step_m, 0}));
}

gboolean tp_sketch_find_dimension(TpSketch *sketch, const char *pointer, TpRect *box)
{
    g_autoptr(GArray) dimensions = tp_dimensions_lay_out(tp_sketch_scene(sketch), &sketch->ruler);
    for (guint i = 0; i < dimensions->len; i++) {
        if (g_str_equal(g_array_index(dimensions, TpDimension, i).pointer, pointer)) {
            *box = g_array_index(dimensions, TpDimension, i).box;
            return TRUE;
        }
    }
    return FALSE;
}

const char *tp_sketch_hint(TpSketch *sketch)
{
    static const char *const grips[] = {
        N_("Drag the length"),        N_("Drag the diameter"),       N_("Drag to taper"),
        N_("Drag to taper"),          N_("Drag the bore"),           N_("Drag to taper the bore"),
        N_("Drag to taper the bore"), N_("Drag the tool in or out"),
    };
    const TpTarget *target = &sketch->target;
    if (sketch->gesture >= TP_GESTURE_DRAGGING)
        return _("Shift for fine moves, Esc to cancel");
    if (target->kind == TP_TARGET_GRIP)
        return _(grips[target->grip.kind]);
    if (target->kind == TP_TARGET_DIMENSION)
        return _("Click to type: 12.7, 12,7 or 1/2 in");
    if (target->kind == TP_TARGET_NEW_STEP)
        return target->grip.section.part == TP_PART_TOOL ? _("Drag to draw a step of the tool")
                                                         : _("Drag to draw a new step");
    return _("Drag an edge, or click a dimension");
}
