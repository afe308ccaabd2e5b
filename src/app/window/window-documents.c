#include "app/window/window-documents.h"

#include <glib/gi18n.h>

#include "app/desktop/settings.h"
#include "app/widgets/dialogs.h"
#include "app/widgets/field.h"
#include "app/window/examples.h"
#include "app/window/window-tasks.h"
#include "io/files.h"
#include "io/project/project-file.h"
#include "model/editing/catalogue.h"
#include "util/error.h"

static void set_next(TpWindow *self, TpNextFunc *next, const char *argument)
{
    self->next = next;
    g_free(self->next_argument);
    self->next_argument = g_strdup(argument);
}

static void go_on(TpWindow *self)
{
    TpNextFunc *next = g_steal_pointer(&self->next);
    g_autofree char *argument = g_steal_pointer(&self->next_argument);
    if (next)
        next(self, argument);
}

typedef struct {
    char *path;
    TpProject *given_up; /* the document's, when the user agreed to leave it */
    TpProject *project;
    GPtrArray *warnings;
    GError *error;
} Transfer;

static Transfer *new_transfer(const char *path, const TpProject *given_up)
{
    const Transfer transfer = {.path = g_canonicalize_filename(path, NULL),
                               .given_up = tp_project_ref(given_up),
                               .warnings = tp_warnings_new()};
    return g_memdup2(&transfer, sizeof transfer);
}

static void free_transfer(gpointer data)
{
    Transfer *transfer = data;
    g_free(transfer->path);
    tp_project_unref(transfer->given_up);
    g_clear_pointer(&transfer->project, tp_project_unref);
    g_ptr_array_unref(transfer->warnings);
    g_clear_error(&transfer->error);
    g_free(transfer);
}

/* Waits for the disk, unlike opening: two saves must not overtake each other, and what follows a
 * save, such as closing, depends on its success. */
static void save_to(gpointer window, const char *path)
{
    TpWindow *self = window;
    const TpProject *project = tp_document_get_project(self->document);
    g_autoptr(GError) error = NULL;
    g_autoptr(GPtrArray) warnings = tp_warnings_new();
    if (!tp_project_save(project, path, warnings, &error)) {
        set_next(self, NULL, NULL);
        tp_show_error(self, _("Could Not Save"), error);
        return;
    }
    for (guint i = 0; i < warnings->len; i++) {
        g_autofree char *text =
            tp_humanize_message(tp_warnings_at(warnings, i), tp_document_get_unit(self->document));
        tp_toast(self, "%s", text);
    }
    tp_settings_add_recent(self->settings, path);
    tp_document_mark_saved(self->document, project, path);
    go_on(self);
}

static void save(TpWindow *self, gboolean ask_name);

static void on_conflict_answered(gpointer window, const char *response, gpointer unused)
{
    TpWindow *self = window;
    if (g_str_equal(response, "replace"))
        save_to(self, tp_document_get_path(self->document));
    else if (g_str_equal(response, "save-as"))
        save(self, TRUE);
}

static void ask_about_conflict(TpWindow *self)
{
    g_autofree char *name = tp_document_dup_name(self->document);
    g_autofree char *body = g_strdup_printf(
        _("Another program or window has changed “%s”. Replacing it loses those changes."), name);
    const TpChoice choices[] = {{"cancel", _("_Cancel")},
                                {"replace", _("_Replace"), ADW_RESPONSE_DESTRUCTIVE},
                                {"save-as", _("Save _As…"), ADW_RESPONSE_SUGGESTED},
                                {0}};
    tp_ask(self, _("Replace the Changed File?"), body, choices, on_conflict_answered, NULL, NULL);
}

static void save(TpWindow *self, gboolean ask_name)
{
    tp_field_commit_focused(GTK_WINDOW(self));
    if (!ask_name && tp_document_file_has_changed(self->document)) {
        ask_about_conflict(self);
        return;
    }
    if (!ask_name && tp_document_get_path(self->document)) {
        save_to(self, tp_document_get_path(self->document));
        return;
    }
    g_autofree char *stem = tp_window_dup_stem(self);
    g_autofree char *name = g_strconcat(stem, ".toolpoint", NULL);
    g_autofree char *folder = tp_window_dup_folder(self);
    tp_choose_destination(self, _("Save Project"), folder, name, save_to);
}

static void on_changes_answered(gpointer self, const char *response, gpointer unused)
{
    if (g_str_equal(response, "save"))
        save(self, FALSE);
    else if (g_str_equal(response, "discard"))
        go_on(self);
}

static void after_saving_changes(TpWindow *self, TpNextFunc *next, const char *argument)
{
    tp_field_commit_focused(GTK_WINDOW(self));
    set_next(self, next, argument);
    if (!tp_document_is_modified(self->document)) {
        go_on(self);
        return;
    }
    g_autofree char *name = tp_document_dup_name(self->document);
    g_autofree char *body =
        g_strdup_printf(_("“%s” has changes that will be lost unless you save them."), name);
    const TpChoice choices[] = {{"cancel", _("_Cancel")},
                                {"discard", _("_Discard"), ADW_RESPONSE_DESTRUCTIVE},
                                {"save", _("_Save"), ADW_RESPONSE_SUGGESTED},
                                {0}};
    tp_ask(self, _("Save Changes?"), body, choices, on_changes_answered, NULL, NULL);
}

static void load(gpointer data)
{
    Transfer *transfer = data;
    transfer->project = tp_project_load(transfer->path, transfer->warnings, &transfer->error);
}

static void finish_loading(TpWindow *self, gpointer data)
{
    const Transfer *transfer = data;
    if (transfer->error) {
        tp_show_error(self, _("Could Not Open the Project"), transfer->error);
        return;
    }
    /* Edits made while the file was being read have not been asked about. */
    if (tp_document_is_modified(self->document) &&
        tp_document_get_project(self->document) != transfer->given_up) {
        tp_window_open(self, transfer->path);
        return;
    }
    tp_settings_add_recent(self->settings, transfer->path);
    tp_document_reset(self->document, transfer->project, transfer->path, transfer->warnings);
}

static void open_now(TpWindow *self, const char *path)
{
    static const TpWindowTask task = {load, finish_loading, free_transfer};
    tp_window_run_task(self, &task, new_transfer(path, tp_document_get_project(self->document)));
}

void tp_window_open(TpWindow *self, const char *path)
{
    after_saving_changes(self, open_now, path);
}

static void open_chosen(gpointer window, const char *path)
{
    tp_window_open(window, path);
}

/* An example, or without a name a new project. */
static void start_afresh(TpWindow *self, const char *example)
{
    g_autoptr(TpProject) project = example ? tp_example_load(example) : tp_catalogue_first_step();
    if (!example)
        tp_edit_set(project, "/base/kind", TP_BASE_SHAFT);
    if (project)
        tp_document_reset(self->document, project, NULL, NULL);
}

static void close_now(TpWindow *self, const char *unused)
{
    gtk_window_destroy(GTK_WINDOW(self));
}

static gboolean on_close_request(TpWindow *self)
{
    tp_field_commit_focused(GTK_WINDOW(self));
    if (!tp_document_is_modified(self->document))
        return FALSE;
    after_saving_changes(self, close_now, NULL);
    return TRUE;
}

static void on_new(GSimpleAction *action, GVariant *example, gpointer window)
{
    after_saving_changes(window, start_afresh,
                         example ? g_variant_get_string(example, NULL) : NULL);
}

static void on_open(GSimpleAction *action, GVariant *path, gpointer window)
{
    const TpFileFilter filters[] = {{_("Toolpoint projects"), "*.toolpoint"}, {0}};
    if (path)
        tp_window_open(window, g_variant_get_string(path, NULL));
    else
        tp_choose_files(window, _("Open Project"), filters, FALSE, open_chosen);
}

static void on_save(GSimpleAction *action, GVariant *unused, gpointer window)
{
    set_next(window, NULL, NULL);
    save(window, g_str_equal(g_action_get_name(G_ACTION(action)), "save-as"));
}

static void on_recovery_answered(gpointer window, const char *response, gpointer leftover)
{
    TpWindow *self = window;
    if (g_str_equal(response, "recover")) {
        tp_recovery_restore(self->recovery, leftover);
        /* Another project that was asked for gets a window of its own. */
        if (self->next_argument &&
            g_strcmp0(self->next_argument, tp_document_get_path(self->document)) != 0) {
            TpWindow *other = self->new_window(gtk_window_get_application(window));
            gtk_window_present(GTK_WINDOW(other));
            tp_window_open(other, self->next_argument);
        }
        return;
    }
    if (g_str_equal(response, "discard"))
        tp_leftover_remove(leftover);
    go_on(self);
}

void tp_window_start(TpWindow *self, const char *path)
{
    set_next(self, path ? open_now : NULL, path);
    g_autoptr(GError) damage = NULL;
    TpLeftover *leftover = tp_leftover_find(&damage);
    if (damage)
        tp_show_error(self, _("Could Not Recover Unsaved Work"), damage);
    if (!leftover) {
        go_on(self);
        return;
    }
    g_autofree char *name =
        leftover->original_path
            ? g_filename_display_basename(leftover->original_path)
            : g_strdup(leftover->project->title ? leftover->project->title : _("Untitled"));
    g_autofree char *time = g_date_time_format(leftover->time, "%x %R");
    g_autofree char *body = g_strdup_printf(
        _("Toolpoint ended unexpectedly with changes to “%s”, the last on %s."), name, time);
    const TpChoice choices[] = {{"later", _("_Later")},
                                {"discard", _("_Discard"), ADW_RESPONSE_DESTRUCTIVE},
                                {"recover", _("_Recover"), ADW_RESPONSE_SUGGESTED},
                                {0}};
    tp_ask(self, _("Recover Unsaved Work?"), body, choices, on_recovery_answered, leftover,
           (GDestroyNotify)tp_leftover_free);
}

static void on_recovery_failed(TpWindow *self, const GError *error)
{
    tp_show_error(self, _("Unsaved Work Would Not Survive a Crash"), error);
}

void tp_window_init_documents(TpWindow *self, TpNewWindowFunc *new_window)
{
    static const GActionEntry entries[] = {
        {"new", on_new},   {"open-example", on_new, "s"},
        {"open", on_open}, {"open-file", on_open, "s"},
        {"save", on_save}, {"save-as", on_save},
    };
    self->new_window = new_window;
    g_action_map_add_action_entries(G_ACTION_MAP(self), entries, G_N_ELEMENTS(entries), self);
    g_signal_connect(self, "close-request", G_CALLBACK(on_close_request), NULL);
    g_signal_connect_swapped(self->recovery, "failed", G_CALLBACK(on_recovery_failed), self);
    g_signal_connect_swapped(self->recovery, "ending", G_CALLBACK(tp_field_commit_focused), self);
}
