/* The window's layout, kept up with the document and the settings. */
#include "app/window/window.h"

#include <glib/gi18n.h>

#include "app/assembly/assembly-page.h"
#include "app/cut/cut-page.h"
#include "app/desktop/settings.h"
#include "app/import/import-window.h"
#include "app/plot/modes-table.h"
#include "app/spindle/spindle-page.h"
#include "app/study/study-page.h"
#include "app/tune/tune-page.h"
#include "app/tune/tuning-tool.h"
#include "app/widgets/widgets.h"
#include "app/window/welcome.h"
#include "app/window/window-actions.h"
#include "app/window/window-export.h"
#include "app/window/window-state.h"
#include "util/language.h"
#include "util/text.h"

G_DEFINE_FINAL_TYPE(TpWindow, tp_window, ADW_TYPE_APPLICATION_WINDOW)

/* On the Spindle page the drawing shows the artifact or the shaft. */
static void update_body(TpWindow *self)
{
    const gboolean on_spindle = tp_window_shows_page(self, "spindle");
    const TpPart body =
        on_spindle ? tp_base_body(&tp_document_get_project(self->document)->base) : TP_PART_HOLDER;
    const TpPart selected = tp_document_get_selection(self->document).part;
    tp_canvas_set_body(self->canvas, body);
    if (selected != body && !(selected == TP_PART_TOOL && body == TP_PART_HOLDER))
        tp_document_select(self->document, TP_NO_SECTION);
}

static void follow_document(TpWindow *self)
{
    g_autofree char *name = tp_document_dup_name(self->document);
    g_autofree char *marked =
        g_strconcat(tp_document_is_modified(self->document) ? "• " : "", name, NULL);
    g_autofree char *title = tp_window_has_project(self) ? g_strconcat(marked, " – Toolpoint", NULL)
                                                         : g_strdup("Toolpoint");
    tp_label_update(self->name, marked);
    if (g_strcmp0(title, gtk_window_get_title(GTK_WINDOW(self))) != 0)
        gtk_window_set_title(GTK_WINDOW(self), title);
    tp_window_update_actions(self);
    update_body(self);
}

static void show_project(TpWindow *self)
{
    gtk_stack_set_visible_child_name(self->screens, "project");
    gtk_widget_set_visible(self->switcher, TRUE);
    gtk_widget_set_visible(self->history_buttons, TRUE);
    gtk_widget_set_visible(self->save_button, TRUE);
    const char *notes = tp_document_get_project(self->document)->notes;
    g_autofree char *translated = notes ? tp_name_translate(notes) : NULL;
    g_autofree char *shown = notes ? tp_text_for_display(translated) : NULL;
    gtk_widget_set_tooltip_text(GTK_WIDGET(self->name), shown);
    tp_view_stack_show(self->pages, "assembly");
    gtk_widget_child_focus(GTK_WIDGET(self->canvas), GTK_DIR_TAB_FORWARD);
}

static void follow_settings(TpWindow *self, const char *key)
{
    if (!key || g_str_equal(key, "recent"))
        tp_open_menu_fill(self->open_menu, self->settings);
    if (!key || g_str_equal(key, "unit"))
        tp_document_set_unit(self->document,
                             (TpLengthUnit)g_settings_get_enum(self->settings, "unit"));
    if (!key || g_str_equal(key, "style"))
        adw_style_manager_set_color_scheme(
            adw_style_manager_get_default(),
            (AdwColorScheme)g_settings_get_enum(self->settings, "style"));
}

static void follow_page(TpWindow *self)
{
    TpPlotWidget *plot = tp_plot_pane_get_widget(self->plot_pane);
    if (tp_window_shows_page(self, "tune"))
        tp_tuning_tool_attach(plot, self->predictor, self->fit_job);
    else
        tp_plot_widget_set_tool(plot, NULL);
    update_body(self);
}

static void add_page(TpWindow *self, GtkWidget *page, const char *name, const char *title,
                     const char *icon)
{
    adw_view_stack_page_set_icon_name(adw_view_stack_add_titled(self->pages, page, name, title),
                                      icon);
}

static void build(TpWindow *self)
{
    self->canvas = tp_canvas_new(self->predictor, self->hint);
    adw_bin_set_child(self->canvas_bin, GTK_WIDGET(self->canvas));
    self->plot_pane = tp_plot_pane_new(self->predictor, self->settings);
    GtkStack *plots = GTK_STACK(gtk_stack_new());
    gtk_stack_add_named(plots, GTK_WIDGET(self->plot_pane), "frf");
    gtk_paned_set_end_child(self->drawing_split, GTK_WIDGET(plots));
    gtk_paned_set_end_child(self->panel_split, tp_modes_table_new(self->predictor));
    add_page(self, tp_assembly_page_new(self->document), "assembly", _("Assembly"),
             "tp-assembly-symbolic");
    add_page(self, tp_spindle_page_new(self->predictor, self->calibration_job), "spindle",
             _("Spindle"), "tp-spindle-symbolic");
    add_page(self, tp_tune_page_new(self->predictor, self->fit_job), "tune", _("Tune"),
             "tp-tune-symbolic");
    add_page(self, tp_cut_page_new(self->lobes_job, plots), "cut", _("Cut"), "tp-cut-symbolic");
    add_page(self, tp_study_page_new(self->document, plots), "study", _("Study"),
             "tp-study-symbolic");
    gtk_stack_add_named(self->screens, tp_welcome_new(self->settings), "welcome");
    gtk_stack_set_visible_child_name(self->screens, "welcome");
    adw_split_button_set_menu_model(self->open_button, G_MENU_MODEL(self->open_menu));
}

static const char *const remembered[] = {"default-width", "default-height"};

static void restore_state(TpWindow *self)
{
    for (gsize i = 0; i < G_N_ELEMENTS(remembered); i++)
        g_object_set(self, remembered[i], g_settings_get_int(self->settings, remembered[i]), NULL);
    g_object_set(self, "maximized", g_settings_get_boolean(self->settings, "maximized"), NULL);
    gtk_paned_set_position(self->drawing_split,
                           g_settings_get_int(self->settings, "drawing-height"));
    gtk_paned_set_position(self->panel_split, g_settings_get_int(self->settings, "panel-height"));
}

static void remember_state(TpWindow *self)
{
    for (gsize i = 0; i < G_N_ELEMENTS(remembered); i++) {
        int size;
        g_object_get(self, remembered[i], &size, NULL);
        g_settings_set_int(self->settings, remembered[i], CLAMP(size, 200, 20000));
    }
    g_settings_set_boolean(self->settings, "maximized", gtk_window_is_maximized(GTK_WINDOW(self)));
    if (!tp_window_has_project(self))
        return;
    g_settings_set_int(self->settings, "drawing-height",
                       gtk_paned_get_position(self->drawing_split));
    g_settings_set_int(self->settings, "panel-height", gtk_paned_get_position(self->panel_split));
}

static void tp_window_dispose(GObject *object)
{
    TpWindow *self = TP_WINDOW(object);
    if (self->document) {
        g_cancellable_cancel(self->closing);
        tp_import_window_set_parent(self->document, NULL);
        g_signal_handlers_disconnect_by_data(self->document, self);
        g_signal_handlers_disconnect_by_data(self->pages, self);
        g_signal_handlers_disconnect_by_data(self->settings, self);
        gtk_window_set_focus(GTK_WINDOW(self), NULL);
    }
    g_clear_object(&self->recovery);
    g_clear_object(&self->closing);
    g_clear_object(&self->open_menu);
    g_clear_object(&self->lobes_job);
    g_clear_object(&self->fit_job);
    g_clear_object(&self->calibration_job);
    g_clear_object(&self->predictor);
    g_clear_object(&self->document);
    g_clear_object(&self->settings);
    g_clear_pointer(&self->next_argument, g_free);
    G_OBJECT_CLASS(tp_window_parent_class)->dispose(object);
}

static void tp_window_class_init(TpWindowClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    G_OBJECT_CLASS(class)->dispose = tp_window_dispose;
    gtk_widget_class_set_template_from_resource(widget_class, TP_RESOURCES "window.ui");
    gtk_widget_class_bind_template_child(widget_class, TpWindow, toasts);
    gtk_widget_class_bind_template_child(widget_class, TpWindow, screens);
    gtk_widget_class_bind_template_child(widget_class, TpWindow, pages);
    gtk_widget_class_bind_template_child(widget_class, TpWindow, switcher);
    gtk_widget_class_bind_template_child(widget_class, TpWindow, history_buttons);
    gtk_widget_class_bind_template_child(widget_class, TpWindow, save_button);
    gtk_widget_class_bind_template_child(widget_class, TpWindow, open_button);
    gtk_widget_class_bind_template_child(widget_class, TpWindow, drawing_split);
    gtk_widget_class_bind_template_child(widget_class, TpWindow, panel_split);
    gtk_widget_class_bind_template_child(widget_class, TpWindow, canvas_bin);
    gtk_widget_class_bind_template_child(widget_class, TpWindow, hint);
    gtk_widget_class_bind_template_child(widget_class, TpWindow, name);
    gtk_widget_class_bind_template_child(widget_class, TpWindow, menu_bin);
    gtk_widget_class_bind_template_child(widget_class, TpWindow, drawing_tools);
}

static void add_buttons(TpWindow *self)
{
    static const char *const tools[][3] = {
        {"tp-split-symbolic", N_("Split the section"), "win.split"},
        {"list-add-symbolic", N_("Insert a section after it"), "win.insert"},
        {"edit-copy-symbolic", N_("Duplicate the section"), "win.duplicate"},
        {"user-trash-symbolic", N_("Delete the section"), "win.delete"},
        {"zoom-out-symbolic", N_("Zoom out"), "win.zoom-out"},
        {"zoom-in-symbolic", N_("Zoom in"), "win.zoom-in"},
        {"zoom-fit-best-symbolic", N_("Fit the drawing"), "win.zoom-fit"},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(tools); i++) {
        GtkWidget *button = tp_icon_button_new(tools[i][0], _(tools[i][1]), tools[i][2]);
        gtk_widget_set_margin_start(button, i == 4 ? 12 : 0);
        gtk_box_append(self->drawing_tools, button);
    }
    gtk_box_append(GTK_BOX(self->history_buttons),
                   tp_icon_button_new("edit-undo-symbolic", _("Undo"), "win.undo"));
    gtk_box_append(GTK_BOX(self->history_buttons),
                   tp_icon_button_new("edit-redo-symbolic", _("Redo"), "win.redo"));
    GtkWidget *menu =
        tp_menu_button_new("open-menu-symbolic", _("Main menu"), tp_menu("main-menu"));
    gtk_menu_button_set_primary(GTK_MENU_BUTTON(menu), TRUE);
    adw_bin_set_child(self->menu_bin, menu);
}

static void tp_window_init(TpWindow *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    self->settings = tp_settings_new();
    self->document = tp_document_new();
    self->predictor = tp_predictor_new(self->document);
    self->fit_job = tp_fit_job_new(self->document, TP_FIT_JOINT);
    self->calibration_job = tp_fit_job_new(self->document, TP_FIT_MACHINE);
    self->lobes_job = tp_lobes_job_new(self->document);
    self->recovery = tp_recovery_new(self->document);
    self->closing = g_cancellable_new();
    self->open_menu = g_menu_new();
    tp_import_window_set_parent(self->document, GTK_WINDOW(self));
    add_buttons(self);
    build(self);
    tp_window_init_actions(self);
    tp_window_init_documents(self, tp_window_new);
    tp_window_init_import(self);
    tp_window_init_export(self);
    restore_state(self);

    g_signal_connect_swapped(self->document, "reset", G_CALLBACK(show_project), self);
    g_signal_connect_swapped(self->document, "changed", G_CALLBACK(follow_document), self);
    g_signal_connect_swapped(self->pages, "notify::visible-child", G_CALLBACK(follow_page), self);
    g_signal_connect_swapped(self->settings, "changed", G_CALLBACK(follow_settings), self);
    g_signal_connect(self, "unmap", G_CALLBACK(remember_state), NULL);
    follow_settings(self, NULL);
}

TpWindow *tp_window_new(GtkApplication *application)
{
    return g_object_new(TP_TYPE_WINDOW, "application", application, NULL);
}

TpPredictor *tp_window_get_predictor(TpWindow *self)
{
    return self->predictor;
}

TpLobesJob *tp_window_get_lobes_job(TpWindow *self)
{
    return self->lobes_job;
}

TpCanvas *tp_window_get_canvas(TpWindow *self)
{
    return self->canvas;
}

TpPlotPane *tp_window_get_plot_pane(TpWindow *self)
{
    return self->plot_pane;
}
