/* Small things that many widgets need. */
#pragma once

#include <adwaita.h>

#include "draw/pen.h"

#define TP_RESOURCES "/io/github/toolpoint/Toolpoint/"

/* A menu of ui/menus.ui. */
GMenuModel *tp_menu(const char *id);

/* An item whose label is a name that a user gave, so that "_" is no mnemonic. */
void tp_menu_append_named(GMenu *menu, const char *name, const char *action, const char *target);

void tp_widget_set_accessible_name(gpointer widget, const char *name);

/* Flat, with `name` as its tooltip and its accessible name. `action` may be NULL. */
GtkWidget *tp_icon_button_new(const char *icon, const char *name, const char *action);
GtkWidget *tp_menu_button_new(const char *icon, const char *name, GMenuModel *menu);

/* The labels are translated here, and end with NULL. */
GtkWidget *tp_drop_down_new(const char *const *labels, const char *name);

/* Aligned to the start. `css_class` may be NULL. */
GtkWidget *tp_label_new(const char *text, const char *css_class);
GtkWidget *tp_wrapped_label_new(const char *text, const char *css_class);

/* A horizontal box of the widgets, which end with NULL. */
GtkWidget *tp_row_of(int spacing, GtkWidget *first, ...) G_GNUC_NULL_TERMINATED;

/* Focusable, expanding, and redrawn when the style turns light or dark. */
GtkWidget *tp_drawing_area_new(const char *name, GtkDrawingAreaDrawFunc draw, gpointer data);
TpPen tp_widget_make_pen(GtkWidget *widget, cairo_t *cr);

/* "+1.5 %" for 0.015, and a dash for NAN. */
char *tp_format_share_off(double share, int decimals);

/* These do nothing, and so cost no new layout, where nothing changes. */
void tp_label_update(GtkLabel *label, const char *text);
void tp_widget_update_cursor(GtkWidget *widget, const char *name);
void tp_widget_set_css_class(GtkWidget *widget, const char *css_class, gboolean has);

/* Shows the widget, and brings it to the front of the GtkStack that it is in, if any. */
void tp_widget_raise_in_stack(GtkWidget *child);

/* Use this to turn a page, as a mouse button may be down on the old one. */
void tp_view_stack_show(AdwViewStack *stack, const char *name);

/* These return the controller, to connect to. */
gpointer tp_widget_add_controller(GtkWidget *widget, GtkEventController *controller);
gpointer tp_widget_add_button_gesture(GtkWidget *widget, GtkGesture *gesture, guint button);
gpointer tp_widget_add_wheel(GtkWidget *widget);

/* Above 1 for scrolling down, which zooms out. */
double tp_scroll_zoom_factor(GtkEventController *controller, double dy);

void tp_action_set_enabled(gpointer action_map, const char *name, gboolean enabled);
