#include "app/editor/canvas.h"

#include <glib/gi18n.h>

#include "app/editor/keys.h"
#include "app/editor/overlay.h"
#include "app/widgets/field.h"
#include "app/widgets/widgets.h"
#include "draw/frf/summary.h"
#include "draw/scene/scene-painter.h"

#define SWING_PERIOD_S 1.2
#define FIELD_WIDTH 92

struct _TpCanvas {
    AdwBin parent;
    TpPredictor *predictor;
    TpSketch sketch;
    GtkWidget *area;
    GtkWidget *field; /* over the dimension being typed */
    GtkLabel *hint;
    GtkWidget *menu;
    guint ticker;
    double pan_x, pan_y;
};

G_DEFINE_FINAL_TYPE(TpCanvas, tp_canvas, ADW_TYPE_BIN)

static const char *cursor_for(const TpSketch *sketch)
{
    const TpGripKind grip = sketch->target.grip.kind;
    if (sketch->gesture == TP_GESTURE_PANNING)
        return "grabbing";
    switch (sketch->target.kind) {
    case TP_TARGET_GRIP:
        return grip == TP_GRIP_INSERTION ? "grab"
               : grip == TP_GRIP_LENGTH  ? "ew-resize"
                                         : "ns-resize";
    case TP_TARGET_DIMENSION:
        return "text";
    case TP_TARGET_NEW_STEP:
        return "crosshair";
    default:
        return "default";
    }
}

static void refresh(TpCanvas *self)
{
    tp_label_update(self->hint, tp_sketch_hint(&self->sketch));
    tp_widget_update_cursor(self->area, cursor_for(&self->sketch));
    gtk_widget_queue_draw(self->area);
}

static void draw(GtkDrawingArea *area, cairo_t *cr, int width, int height, gpointer data)
{
    TpCanvas *self = data;
    g_auto(TpPen) pen = tp_widget_make_pen(self->area, cr);
    TpScene scene = *tp_sketch_scene(&self->sketch);
    if (scene.body == TP_PART_HOLDER && self->sketch.gesture == TP_GESTURE_NONE)
        scene.shape = tp_predictor_get_shape(self->predictor);
    if (scene.body == TP_PART_SHAFT && self->sketch.gesture == TP_GESTURE_NONE)
        tp_scene_show_system(&scene, tp_predictor_get_source(self->predictor),
                             tp_predictor_get_shape(self->predictor));
    const double seconds =
        (double)gdk_frame_clock_get_frame_time(gtk_widget_get_frame_clock(self->area)) / 1e6;
    scene.swing = self->ticker ? cos(2 * G_PI * seconds / SWING_PERIOD_S) : 1;

    if (scene.shape) {
        tp_scene_draw_body(&scene, &pen);
        return;
    }
    tp_scene_draw(&scene, &pen);
    tp_overlay_draw(&self->sketch, &pen);
}

static gboolean tick(GtkWidget *area, GdkFrameClock *clock, gpointer unused)
{
    gtk_widget_queue_draw(area);
    return G_SOURCE_CONTINUE;
}

static void follow_predictor(TpCanvas *self)
{
    const gboolean swings =
        tp_predictor_get_shape(self->predictor) && adw_get_enable_animations(self->area);
    if (swings && !self->ticker) {
        self->ticker = gtk_widget_add_tick_callback(self->area, tick, NULL, NULL);
    } else if (!swings && self->ticker) {
        gtk_widget_remove_tick_callback(self->area, self->ticker);
        self->ticker = 0;
    }
    gtk_widget_queue_draw(self->area);
}

static void follow_document(TpCanvas *self)
{
    const TpScene *scene = tp_sketch_scene(&self->sketch);
    const TpSection *section = tp_project_section(scene->project, scene->selected);
    g_autofree char *length = section ? tp_describe_length(section->length_m, scene->unit) : NULL;
    g_autofree char *diameter =
        section ? tp_describe_length(section->diameter_m, scene->unit) : NULL;
    g_autofree char *description =
        section ? g_strdup_printf(_("%s section %d, length %s, diameter %s"),
                                  tp_part_name(scene->selected.part), scene->selected.index + 1,
                                  length, diameter)
                : g_strdup(_("Left and right arrows select a section"));
    gtk_accessible_update_property(GTK_ACCESSIBLE(self->area), GTK_ACCESSIBLE_PROPERTY_DESCRIPTION,
                                   description, -1);
    refresh(self);
}

/* Returns FALSE if the drawing does not show that dimension. */
static gboolean start_typing(TpCanvas *self, const char *pointer)
{
    TpRect box;
    if (!tp_sketch_find_dimension(&self->sketch, pointer, &box))
        return FALSE;
    const TpRect page = self->sketch.scene.bounds;
    tp_field_set_pointer(TP_FIELD(self->field), pointer);
    gtk_widget_set_margin_start(
        self->field,
        (int)fmax(0, fmin(box.x + (box.width - FIELD_WIDTH) / 2, page.width - FIELD_WIDTH)));
    gtk_widget_set_margin_top(self->field, (int)fmax(0, fmin(box.y - 7, page.height - 32)));
    gtk_widget_set_visible(self->field, TRUE);
    gtk_widget_grab_focus(self->field);
    gtk_editable_select_region(GTK_EDITABLE(self->field), 0, -1);
    return TRUE;
}

static void finish_typing(TpCanvas *self)
{
    gtk_widget_grab_focus(self->area);
}

/* Tab goes on through length, diameter and bore, and then to the next section. Past the last one
 * it goes back to the drawing, so that it can leave. */
static gboolean on_field_key(GtkEventController *controller, guint key, guint code,
                             GdkModifierType state, TpCanvas *self)
{
    static const char *const keys[] = {"length_mm", "diameter_mm", "bore_mm"};
    const TpSectionId section = tp_document_get_selection(self->sketch.document);
    if ((key != GDK_KEY_Tab && key != GDK_KEY_ISO_Left_Tab) || section.index < 0)
        return FALSE;
    const int direction = key == GDK_KEY_Tab ? 1 : -1;
    int next = 0;
    for (int i = 0; i < 3; i++)
        if (tp_field_get_pointer(TP_FIELD(self->field)) == tp_section_pointer(section, keys[i]))
            next = i + direction;
    tp_field_commit_focused(GTK_WINDOW(gtk_widget_get_root(self->area)));
    const gboolean moves_on = next < 0 || next > 2;
    if (moves_on)
        tp_sketch_select_next(&self->sketch, direction);
    const TpSectionId selected = tp_document_get_selection(self->sketch.document);
    if ((moves_on && tp_section_id_equal(selected, section)) ||
        !start_typing(self, tp_section_pointer(selected, keys[(next + 3) % 3])))
        finish_typing(self);
    return TRUE;
}

/* The field goes once the focus has moved on within the window; not when the window loses it. */
static void follow_focus(TpCanvas *self)
{
    GtkWidget *focus = gtk_root_get_focus(gtk_widget_get_root(self->area));
    if (focus && !gtk_widget_is_ancestor(focus, self->field))
        gtk_widget_set_visible(self->field, FALSE);
}

static void on_realize(TpCanvas *self)
{
    g_signal_connect_object(gtk_widget_get_root(self->area), "notify::focus-widget",
                            G_CALLBACK(follow_focus), self, G_CONNECT_SWAPPED);
}

static gboolean is_fine(gpointer controller)
{
    return (gtk_event_controller_get_current_event_state(controller) & GDK_SHIFT_MASK) != 0;
}

static void on_press(GtkGestureDrag *gesture, double x, double y, TpCanvas *self)
{
    gtk_widget_grab_focus(self->area);
    tp_predictor_choose_mode(self->predictor, -1);
    tp_sketch_press(&self->sketch, x, y);
    refresh(self);
}

static void on_drag(GtkGestureDrag *gesture, double dx, double dy, TpCanvas *self)
{
    tp_sketch_move(&self->sketch, self->sketch.press_x + dx, self->sketch.press_y + dy,
                   is_fine(gesture));
    refresh(self);
}

static void on_release(GtkGestureDrag *gesture, double dx, double dy, TpCanvas *self)
{
    if (tp_sketch_release(&self->sketch))
        start_typing(self, self->sketch.target.pointer);
    refresh(self);
}

static void on_motion(GtkEventController *controller, double x, double y, TpCanvas *self)
{
    if (self->sketch.gesture != TP_GESTURE_NONE || (x == self->sketch.x && y == self->sketch.y))
        return;
    tp_sketch_move(&self->sketch, x, y, FALSE);
    refresh(self);
}

static void on_leave(TpCanvas *self)
{
    tp_sketch_leave(&self->sketch);
    refresh(self);
}

static void on_pan_start(GtkGestureDrag *gesture, double x, double y, TpCanvas *self)
{
    self->pan_x = self->pan_y = 0;
}

static void on_pan(GtkGestureDrag *gesture, double dx, double dy, TpCanvas *self)
{
    tp_sketch_pan(&self->sketch, dx - self->pan_x, dy - self->pan_y);
    self->pan_x = dx;
    self->pan_y = dy;
    refresh(self);
}

static gboolean on_scroll(GtkEventController *controller, double dx, double dy, TpCanvas *self)
{
    if (self->sketch.gesture == TP_GESTURE_NONE)
        tp_sketch_zoom(&self->sketch, 1 / tp_scroll_zoom_factor(controller, dy), self->sketch.x,
                       self->sketch.y);
    refresh(self);
    return TRUE;
}

static void show_menu(TpCanvas *self, double x, double y)
{
    gtk_popover_set_pointing_to(GTK_POPOVER(self->menu), &(GdkRectangle){(int)x, (int)y, 1, 1});
    gtk_popover_popup(GTK_POPOVER(self->menu));
}

static void on_context_click(GtkGestureClick *gesture, int presses, double x, double y,
                             TpCanvas *self)
{
    if (self->sketch.gesture != TP_GESTURE_NONE)
        return;
    tp_sketch_press(&self->sketch, x, y);
    tp_sketch_release(&self->sketch);
    show_menu(self, x, y);
}

static gboolean take_letter(TpCanvas *self, guint key)
{
    const char *action = tp_key_action(key), *pointer = tp_key_dimension(&self->sketch, key);
    if (action)
        gtk_widget_activate_action(self->area, action, NULL);
    else if (pointer)
        start_typing(self, pointer);
    return action || pointer;
}

static gboolean on_key(GtkEventController *controller, guint key, guint code, GdkModifierType state,
                       TpCanvas *self)
{
    gboolean taken = TRUE;
    if (key == GDK_KEY_Escape) {
        tp_predictor_choose_mode(self->predictor, -1);
        if (!tp_sketch_cancel(&self->sketch))
            tp_document_select(self->sketch.document, TP_NO_SECTION);
    } else if (self->sketch.gesture != TP_GESTURE_NONE) {
        taken = FALSE;
    } else if (key == GDK_KEY_Menu || (key == GDK_KEY_F10 && (state & GDK_SHIFT_MASK))) {
        show_menu(self, self->sketch.scene.bounds.width / 2, self->sketch.scene.axis_y);
    } else if (!tp_key_take_arrow(&self->sketch, key, state)) {
        taken = !(state & (GDK_CONTROL_MASK | GDK_ALT_MASK)) && take_letter(self, key);
    }
    refresh(self);
    return taken;
}

static void on_resize(GtkDrawingArea *area, int width, int height, TpCanvas *self)
{
    tp_sketch_resize(&self->sketch, width, height);
}

static void on_reset(TpCanvas *self)
{
    tp_sketch_cancel(&self->sketch);
    tp_sketch_fit(&self->sketch);
    gtk_widget_set_visible(self->field, FALSE);
}

static void add_controllers(TpCanvas *self)
{
    GtkWidget *area = self->area;
    g_object_connect(tp_widget_add_button_gesture(area, gtk_gesture_drag_new(), GDK_BUTTON_PRIMARY),
                     "signal::drag-begin", on_press, self, "signal::drag-update", on_drag, self,
                     "signal::drag-end", on_release, self, NULL);
    g_object_connect(tp_widget_add_button_gesture(area, gtk_gesture_drag_new(), GDK_BUTTON_MIDDLE),
                     "signal::drag-begin", on_pan_start, self, "signal::drag-update", on_pan, self,
                     NULL);
    g_signal_connect(
        tp_widget_add_button_gesture(area, gtk_gesture_click_new(), GDK_BUTTON_SECONDARY),
        "pressed", G_CALLBACK(on_context_click), self);
    g_object_connect(tp_widget_add_controller(area, gtk_event_controller_motion_new()),
                     "signal::motion", on_motion, self, "swapped-signal::leave", on_leave, self,
                     NULL);
    g_signal_connect(tp_widget_add_wheel(area), "scroll", G_CALLBACK(on_scroll), self);
    g_signal_connect(tp_widget_add_controller(area, gtk_event_controller_key_new()), "key-pressed",
                     G_CALLBACK(on_key), self);
    g_signal_connect(area, "resize", G_CALLBACK(on_resize), self);
}

static void tp_canvas_dispose(GObject *object)
{
    TpCanvas *self = TP_CANVAS(object);
    if (self->predictor) {
        g_signal_handlers_disconnect_by_data(self->predictor, self);
        g_signal_handlers_disconnect_by_data(self->sketch.document, self);
    }
    g_clear_pointer(&self->menu, gtk_widget_unparent);
    G_OBJECT_CLASS(tp_canvas_parent_class)->dispose(object);
    tp_sketch_clear(&self->sketch);
    g_clear_object(&self->predictor);
    g_clear_object(&self->hint);
}

static void tp_canvas_class_init(TpCanvasClass *class)
{
    G_OBJECT_CLASS(class)->dispose = tp_canvas_dispose;
}

static void tp_canvas_init(TpCanvas *self)
{
    self->area = tp_drawing_area_new(_("Section drawing"), draw, self);
    gtk_widget_set_size_request(self->area, 300, 170);
    self->menu = gtk_popover_menu_new_from_model(tp_menu("section-menu"));
    gtk_popover_set_has_arrow(GTK_POPOVER(self->menu), FALSE);
    gtk_widget_set_parent(self->menu, GTK_WIDGET(self));
    add_controllers(self);
}

TpCanvas *tp_canvas_new(TpPredictor *predictor, GtkLabel *hint)
{
    TpCanvas *self = g_object_new(TP_TYPE_CANVAS, NULL);
    TpDocument *document = tp_predictor_get_document(predictor);
    self->predictor = g_object_ref(predictor);
    self->hint = g_object_ref(hint);
    tp_sketch_init(&self->sketch, document,
                   pango_context_get_font_description(gtk_widget_get_pango_context(self->area)));

    self->field = tp_field_new(document, "/tool/insertion_mm", _("Dimension"));
    g_object_set(self->field, "visible", FALSE, "halign", GTK_ALIGN_START, "valign",
                 GTK_ALIGN_START, "width-request", FIELD_WIDTH, "xalign", 0.5, NULL);
    gtk_widget_add_css_class(self->field, "floating");
    g_signal_connect_swapped(self->field, "finished", G_CALLBACK(finish_typing), self);
    g_signal_connect(tp_widget_add_controller(self->field, gtk_event_controller_key_new()),
                     "key-pressed", G_CALLBACK(on_field_key), self);
    g_signal_connect(self, "realize", G_CALLBACK(on_realize), NULL);

    GtkWidget *overlay = gtk_overlay_new();
    gtk_overlay_set_child(GTK_OVERLAY(overlay), self->area);
    gtk_overlay_add_overlay(GTK_OVERLAY(overlay), self->field);
    adw_bin_set_child(ADW_BIN(self), overlay);

    g_signal_connect_object(document, "reset", G_CALLBACK(on_reset), self, G_CONNECT_SWAPPED);
    tp_document_watch(document, G_CALLBACK(follow_document), self);
    tp_predictor_watch(predictor, G_CALLBACK(follow_predictor), self);
    return self;
}

TpSketch *tp_canvas_get_sketch(TpCanvas *self)
{
    return &self->sketch;
}

void tp_canvas_set_body(TpCanvas *self, TpPart body)
{
    tp_sketch_set_body(&self->sketch, body);
    gtk_widget_queue_draw(self->area);
}

void tp_canvas_zoom(TpCanvas *self, double factor)
{
    const TpScene *scene = &self->sketch.scene;
    if (factor == 0)
        tp_sketch_fit(&self->sketch);
    else
        tp_sketch_zoom(&self->sketch, factor, scene->bounds.width / 2, scene->axis_y);
    gtk_widget_queue_draw(self->area);
}
