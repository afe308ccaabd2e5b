#include "app/window/window-actions.h"

#include "app/widgets/field.h"
#include "app/widgets/widgets.h"

void tp_window_update_actions(TpWindow *self)
{
    static const char *const on_project[] = {
        "save", "save-as",   "export-plot", "export-report", "add-tap", "add-spindle",
        "pin",  "save-part", "choose-part", "fit",           "import",  "calibrate"};
    static const char *const on_selection[] = {"split", "insert", "duplicate"};
    const TpProject *project = tp_document_get_project(self->document);
    const TpSectionId selection = tp_document_get_selection(self->document);
    const TpSection *section = tp_project_section(project, selection);
    for (gsize i = 0; i < G_N_ELEMENTS(on_project); i++)
        tp_action_set_enabled(self, on_project[i], tp_window_has_project(self));
    for (gsize i = 0; i < G_N_ELEMENTS(on_selection); i++)
        tp_action_set_enabled(self, on_selection[i], section != NULL);
    const gboolean may_be_empty =
        selection.part == TP_PART_TOOL || selection.part == TP_PART_ARTIFACT;
    tp_action_set_enabled(self, "delete",
                          section &&
                              (may_be_empty || tp_part_sections(project, selection.part)->len > 1));
    tp_action_set_enabled(self, "fluted", section && selection.part == TP_PART_TOOL);
    tp_action_set_enabled(self, "remove-tool", tp_project_has_tool(project));
    tp_action_set_enabled(self, "undo", tp_document_can_undo(self->document));
    tp_action_set_enabled(self, "redo", tp_document_can_redo(self->document));
    g_simple_action_set_state(
        G_SIMPLE_ACTION(g_action_map_lookup_action(G_ACTION_MAP(self), "fluted")),
        g_variant_new_boolean(section && tp_section_is_fluted(section)));
}

static void on_toast(GSimpleAction *action, GVariant *text, gpointer data)
{
    TpWindow *self = data;
    g_autofree char *markup = g_markup_escape_text(g_variant_get_string(text, NULL), -1);
    adw_toast_overlay_add_toast(self->toasts, adw_toast_new(markup));
}

static void on_history(GSimpleAction *action, GVariant *unused, gpointer data)
{
    TpWindow *self = data;
    tp_field_commit_focused(data);
    (g_str_equal(g_action_get_name(G_ACTION(action)), "undo") ? tp_document_undo
                                                              : tp_document_redo)(self->document);
}

static void on_section_edit(GSimpleAction *action, GVariant *unused, gpointer data)
{
    TpWindow *self = data;
    static const struct {
        const char *action;
        TpSectionId (*edit)(TpProject *, TpSectionId);
    } edits[] = {{"split", tp_edit_split},
                 {"insert", tp_edit_insert_after},
                 {"duplicate", tp_edit_duplicate},
                 {"delete", tp_edit_delete},
                 {"fluted", tp_edit_toggle_flutes}};
    tp_field_commit_focused(data);
    for (gsize i = 0; i < G_N_ELEMENTS(edits); i++)
        if (g_str_equal(edits[i].action, g_action_get_name(G_ACTION(action))))
            tp_document_edit_selection(self->document, edits[i].edit);
}

static void on_remove_tool(GSimpleAction *action, GVariant *unused, gpointer data)
{
    TpWindow *self = data;
    TpProject *edited = tp_document_edit(self->document);
    while (tp_project_has_tool(edited))
        tp_edit_delete(edited, (TpSectionId){TP_PART_TOOL, 0});
    tp_document_commit(self->document, edited);
}

static void on_zoom(GSimpleAction *action, GVariant *unused, gpointer data)
{
    TpWindow *self = data;
    const char *name = g_action_get_name(G_ACTION(action));
    tp_canvas_zoom(self->canvas, g_str_equal(name, "zoom-in")    ? 1.4
                                 : g_str_equal(name, "zoom-out") ? 1 / 1.4
                                                                 : 0);
}

static void on_pin(GSimpleAction *action, GVariant *unused, gpointer data)
{
    TpWindow *self = data;
    (g_str_equal(g_action_get_name(G_ACTION(action)), "pin") ? tp_pins_add : tp_pins_remove_all)(
        tp_plot_pane_get_pins(self->plot_pane));
}

static void on_fit(GSimpleAction *action, GVariant *unused, gpointer data)
{
    TpWindow *self = data;
    tp_field_commit_focused(data);
    const gboolean is_joint = g_str_equal(g_action_get_name(G_ACTION(action)), "fit");
    TpFitJob *job = is_joint ? self->fit_job : self->calibration_job;
    tp_view_stack_show(self->pages, is_joint ? "tune" : "spindle");
    (tp_fit_job_get_progress(job) < 0 ? tp_fit_job_fit : tp_fit_job_cancel)(job);
}

static void on_page(GSimpleAction *action, GVariant *name, gpointer data)
{
    TpWindow *self = data;
    tp_view_stack_show(self->pages, g_variant_get_string(name, NULL));
}

void tp_window_init_actions(TpWindow *self)
{
    static const GActionEntry entries[] = {
        {"toast", on_toast, "s"},
        {"undo", on_history},
        {"redo", on_history},
        {"split", on_section_edit},
        {"insert", on_section_edit},
        {"duplicate", on_section_edit},
        {"delete", on_section_edit},
        {"fluted", on_section_edit, NULL, "false"},
        {"remove-tool", on_remove_tool},
        {"zoom-in", on_zoom},
        {"zoom-out", on_zoom},
        {"zoom-fit", on_zoom},
        {"pin", on_pin},
        {"unpin", on_pin},
        {"page", on_page, "s"},
        {"fit", on_fit},
        {"calibrate", on_fit},
    };
    g_action_map_add_action_entries(G_ACTION_MAP(self), entries, G_N_ELEMENTS(entries), self);
    for (const char *const *key = (const char *[]){"unit", "style", NULL}; *key; key++) {
        g_autoptr(GAction) action = g_settings_create_action(self->settings, *key);
        g_action_map_add_action(G_ACTION_MAP(self), action);
    }
}
