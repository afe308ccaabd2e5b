#include "app/widgets/widgets.h"

#include <glib/gi18n.h>
#include <math.h>

#include "util/text.h"

GMenuModel *tp_menu(const char *id)
{
    static GtkBuilder *builder;
    if (!builder)
        builder = gtk_builder_new_from_resource(TP_RESOURCES "menus.ui");
    return G_MENU_MODEL(gtk_builder_get_object(builder, id));
}

void tp_menu_append_named(GMenu *menu, const char *name, const char *action, const char *target)
{
    g_autofree char *line = tp_text_on_one_line(name);
    g_autoptr(GString) label = g_string_new(line);
    g_string_replace(label, "_", "__", 0);
    g_autoptr(GMenuItem) item = g_menu_item_new(label->str, NULL);
    g_menu_item_set_action_and_target(item, action, "s", target);
    g_menu_append_item(menu, item);
}

void tp_widget_set_accessible_name(gpointer widget, const char *name)
{
    gtk_accessible_update_property(widget, GTK_ACCESSIBLE_PROPERTY_LABEL, name, -1);
}

static GtkWidget *name_button(GtkWidget *button, const char *name)
{
    gtk_widget_set_tooltip_text(button, name);
    tp_widget_set_accessible_name(button, name);
    gtk_widget_set_valign(button, GTK_ALIGN_CENTER);
    gtk_widget_add_css_class(button, "flat");
    return button;
}

GtkWidget *tp_icon_button_new(const char *icon, const char *name, const char *action)
{
    GtkWidget *button = gtk_button_new_from_icon_name(icon);
    if (action)
        gtk_actionable_set_detailed_action_name(GTK_ACTIONABLE(button), action);
    return name_button(button, name);
}

GtkWidget *tp_menu_button_new(const char *icon, const char *name, GMenuModel *menu)
{
    GtkWidget *button =
        g_object_new(GTK_TYPE_MENU_BUTTON, "icon-name", icon, "menu-model", menu, NULL);
    tp_widget_set_accessible_name(gtk_widget_get_first_child(button), name);
    return name_button(button, name);
}

GtkWidget *tp_drop_down_new(const char *const *labels, const char *name)
{
    GtkStringList *list = gtk_string_list_new(NULL);
    for (; labels && *labels; labels++)
        gtk_string_list_append(list, _(*labels));
    GtkWidget *drop_down = gtk_drop_down_new(G_LIST_MODEL(list), NULL);
    gtk_widget_set_valign(drop_down, GTK_ALIGN_CENTER);
    tp_widget_set_accessible_name(drop_down, name);
    tp_widget_set_accessible_name(gtk_widget_get_first_child(drop_down), name);
    return drop_down;
}

GtkWidget *tp_label_new(const char *text, const char *css_class)
{
    g_autofree char *shown = tp_text_for_display(text ? text : "");
    GtkWidget *label = g_object_new(GTK_TYPE_LABEL, "label", shown, "xalign", 0.0, NULL);
    if (css_class)
        gtk_widget_add_css_class(label, css_class);
    return label;
}

GtkWidget *tp_wrapped_label_new(const char *text, const char *css_class)
{
    GtkWidget *label = tp_label_new(text, css_class);
    g_object_set(label, "wrap", TRUE, "wrap-mode", PANGO_WRAP_WORD_CHAR, NULL);
    return label;
}

GtkWidget *tp_row_of(int spacing, GtkWidget *first, ...)
{
    GtkWidget *box = gtk_box_new(GTK_ORIENTATION_HORIZONTAL, spacing);
    va_list widgets;
    va_start(widgets, first);
    for (GtkWidget *next = first; next; next = va_arg(widgets, GtkWidget *))
        gtk_box_append(GTK_BOX(box), next);
    va_end(widgets);
    return box;
}

GtkWidget *tp_drawing_area_new(const char *name, GtkDrawingAreaDrawFunc draw, gpointer data)
{
    GtkWidget *area =
        g_object_new(GTK_TYPE_DRAWING_AREA, "accessible-role", GTK_ACCESSIBLE_ROLE_IMG, "focusable",
                     TRUE, "hexpand", TRUE, "vexpand", TRUE, NULL);
    gtk_widget_add_css_class(area, "drawing");
    tp_widget_set_accessible_name(area, name);
    gtk_drawing_area_set_draw_func(GTK_DRAWING_AREA(area), draw, data, NULL);
    g_signal_connect_object(adw_style_manager_get_default(), "notify::dark",
                            G_CALLBACK(gtk_widget_queue_draw), area, G_CONNECT_SWAPPED);
    return area;
}

TpPen tp_widget_make_pen(GtkWidget *widget, cairo_t *cr)
{
    return tp_pen_make(cr, adw_style_manager_get_dark(adw_style_manager_get_default()),
                       pango_context_get_font_description(gtk_widget_get_pango_context(widget)));
}

char *tp_format_share_off(double share, int decimals)
{
    if (isnan(share))
        return g_strdup("—");
    const double percent = fabs(100 * share);
    const char *sign = share < 0 ? "−" : "+";
    return g_strdup_printf("%s%.*f %%", percent < 0.5 * pow(10, -decimals) ? "" : sign, decimals,
                           percent);
}

void tp_label_update(GtkLabel *label, const char *text)
{
    g_autofree char *shown = tp_text_for_display(text ? text : "");
    if (g_strcmp0(gtk_label_get_text(label), shown) != 0)
        gtk_label_set_text(label, shown);
}

void tp_widget_update_cursor(GtkWidget *widget, const char *name)
{
    GdkCursor *cursor = gtk_widget_get_cursor(widget);
    if (!cursor || g_strcmp0(gdk_cursor_get_name(cursor), name) != 0)
        gtk_widget_set_cursor_from_name(widget, name);
}

void tp_widget_set_css_class(GtkWidget *widget, const char *css_class, gboolean has)
{
    if (!has != !gtk_widget_has_css_class(widget, css_class))
        (has ? gtk_widget_add_css_class : gtk_widget_remove_css_class)(widget, css_class);
}

void tp_widget_raise_in_stack(GtkWidget *child)
{
    GtkWidget *stack = gtk_widget_get_parent(child);
    gtk_widget_set_visible(child, TRUE);
    if (stack)
        gtk_stack_set_visible_child(GTK_STACK(stack), child);
}

/* GTK 4.18 would give the button's release to what the new page has under the pointer, and warn
 * that this was never pressed. It looks under the pointer as the old page goes. So that goes now,
 * while nothing can be found, and not a frame later as in libadwaita 1.7. */
void tp_view_stack_show(AdwViewStack *stack, const char *name)
{
    GtkWidget *old = adw_view_stack_get_visible_child(stack);
    gtk_widget_set_can_target(GTK_WIDGET(stack), FALSE);
    adw_view_stack_set_visible_child_name(stack, name);
    if (old && old != adw_view_stack_get_visible_child(stack))
        gtk_widget_set_child_visible(old, FALSE);
    gtk_widget_set_can_target(GTK_WIDGET(stack), TRUE);
}

gpointer tp_widget_add_controller(GtkWidget *widget, GtkEventController *controller)
{
    gtk_widget_add_controller(widget, controller);
    return controller;
}

gpointer tp_widget_add_button_gesture(GtkWidget *widget, GtkGesture *gesture, guint button)
{
    gtk_gesture_single_set_button(GTK_GESTURE_SINGLE(gesture), button);
    return tp_widget_add_controller(widget, GTK_EVENT_CONTROLLER(gesture));
}

gpointer tp_widget_add_wheel(GtkWidget *widget)
{
    return tp_widget_add_controller(
        widget, gtk_event_controller_scroll_new(GTK_EVENT_CONTROLLER_SCROLL_VERTICAL));
}

double tp_scroll_zoom_factor(GtkEventController *controller, double dy)
{
    /* A wheel reports notches, and a touchpad pixels. */
    const gboolean is_wheel = gtk_event_controller_scroll_get_unit(
                                  GTK_EVENT_CONTROLLER_SCROLL(controller)) == GDK_SCROLL_UNIT_WHEEL;
    return pow(1.2, is_wheel ? dy : dy / 20);
}

void tp_action_set_enabled(gpointer action_map, const char *name, gboolean enabled)
{
    g_simple_action_set_enabled(G_SIMPLE_ACTION(g_action_map_lookup_action(action_map, name)),
                                enabled);
}
