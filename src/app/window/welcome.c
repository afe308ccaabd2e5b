#include "app/window/welcome.h"

#include "config.h"

#include <glib/gi18n.h>

#include "app/desktop/settings.h"
#include "app/widgets/widgets.h"
#include "app/window/examples.h"
#include "io/portal.h"
#include "util/language.h"

static void add_row(GtkWidget *group, const char *title, const char *subtitle, const char *action,
                    const char *target)
{
    GtkWidget *row = g_object_new(ADW_TYPE_ACTION_ROW, "use-markup", FALSE, "activatable", TRUE,
                                  "title-lines", 1, "subtitle-lines", 2, NULL);
    g_object_set(row, "title", title, "subtitle", subtitle, "action-target",
                 g_variant_new_string(target), "action-name", action, NULL);
    adw_action_row_add_suffix(ADW_ACTION_ROW(row),
                              gtk_image_new_from_icon_name("go-next-symbolic"));
    adw_preferences_group_add(ADW_PREFERENCES_GROUP(group), row);
}

static GtkWidget *pill_new(const char *label, const char *action)
{
    GtkWidget *button = g_object_new(GTK_TYPE_BUTTON, "label", label, "use-underline", TRUE,
                                     "action-name", action, NULL);
    gtk_widget_add_css_class(button, "pill");
    return button;
}

GtkWidget *tp_welcome_new(GSettings *settings)
{
    GtkWidget *draw = pill_new(_("_Draw an Assembly"), "win.new");
    gtk_widget_add_css_class(draw, "suggested-action");
    GtkWidget *buttons = tp_row_of(12, draw, pill_new(_("_Open a Project…"), "win.open"), NULL);
    gtk_widget_set_halign(buttons, GTK_ALIGN_CENTER);

    GtkWidget *examples =
        g_object_new(ADW_TYPE_PREFERENCES_GROUP, "title", _("Examples from the Papers"), NULL);
    for (const char *const *name = tp_example_names; *name; name++) {
        g_autoptr(TpProject) example = tp_example_load(*name);
        g_autofree char *title = tp_name_translate(example->title);
        g_autofree char *notes = tp_name_translate(example->notes);
        add_row(examples, title, notes, "win.open-example", *name);
    }
    GtkWidget *recent =
        g_object_new(ADW_TYPE_PREFERENCES_GROUP, "title", _("Recent Projects"), NULL);
    g_auto(GStrv) paths = tp_settings_dup_recent(settings);
    for (int i = 0; paths[i] && i < 5; i++) {
        g_autofree char *name = g_path_get_basename(paths[i]);
        g_autofree char *real_path = tp_portal_host_path(paths[i]);
        g_autofree char *folder = real_path ? g_path_get_dirname(real_path) : g_strdup("");
        g_autofree char *shown = g_filename_display_name(folder);
        add_row(recent, name, shown, "win.open-file", paths[i]);
    }
    gtk_widget_set_visible(recent, paths[0] != NULL);

    GtkWidget *lists = tp_row_of(24, recent, examples, NULL);
    gtk_box_set_homogeneous(GTK_BOX(lists), TRUE);
    GtkWidget *column = tp_row_of(24, buttons, lists, NULL);
    gtk_orientable_set_orientation(GTK_ORIENTABLE(column), GTK_ORIENTATION_VERTICAL);
    GtkWidget *clamp =
        g_object_new(ADW_TYPE_CLAMP, "child", column, "maximum-size", paths[0] ? 1000 : 680, NULL);
    GtkWidget *page = g_object_new(
        ADW_TYPE_STATUS_PAGE, "icon-name", TP_APP_ID, "title", "Toolpoint", "description",
        _("Tap the spindle once, and predict the FRF of every tool"), "child", clamp, NULL);
    gtk_widget_add_css_class(page, "compact");
    return page;
}

void tp_open_menu_fill(GMenu *menu, GSettings *settings)
{
    g_autoptr(GMenu) recent = g_menu_new();
    g_auto(GStrv) paths = tp_settings_dup_recent(settings);
    for (char **path = paths; *path; path++) {
        g_autofree char *name = g_path_get_basename(*path);
        tp_menu_append_named(recent, name, "win.open-file", *path);
    }
    g_autoptr(GMenu) examples = g_menu_new();
    for (const char *const *name = tp_example_names; *name; name++) {
        g_autoptr(TpProject) example = tp_example_load(*name);
        g_autofree char *title = tp_name_translate(example->title);
        tp_menu_append_named(examples, title, "win.open-example", *name);
    }
    g_menu_remove_all(menu);
    g_menu_append_section(menu, _("Recent"), G_MENU_MODEL(recent));
    g_menu_append_section(menu, _("Examples"), G_MENU_MODEL(examples));
}
