#include "app/window/window-import.h"

#include <glib/gi18n.h>

#include "app/import/measurement-list.h"
#include "app/import/missing-files.h"
#include "app/parts/part-chooser.h"
#include "app/widgets/dialogs.h"
#include "app/widgets/field.h"
#include "app/widgets/form.h"
#include "app/widgets/widgets.h"
#include "app/window/window-documents.h"
#include "app/window/window-tasks.h"
#include "io/project/project-file.h"
#include "io/tooling/tooling.h"
#include "util/error.h"

static void add_measurement(gpointer window, const char *path)
{
    TpWindow *self = window;
    tp_measurement_add_file(self->document, self->measurement_list, path);
}

static void on_add_measurement(GSimpleAction *action, GVariant *direction, gpointer window)
{
    TpWindow *self = window;
    self->measurement_list =
        direction ? tp_pointer_printf("/base/%s", g_variant_get_string(direction, NULL)) : "/taps";
    if (direction)
        tp_view_stack_show(self->pages, "spindle");
    tp_choose_files(self, direction ? _("Load a Spindle Measurement") : _("Load a Tap Test"), NULL,
                    TRUE, add_measurement);
}

typedef struct {
    char *folder;
    TpProject *project, *located;
} FolderSearch;

static void free_search(gpointer data)
{
    FolderSearch *search = data;
    g_free(search->folder);
    tp_project_unref(search->project);
    g_clear_pointer(&search->located, tp_project_unref);
    g_free(search);
}

static void search_folder(gpointer data)
{
    FolderSearch *search = data;
    search->located = tp_project_find_missing(search->project, search->folder);
}

static void locate_in(gpointer window, const char *folder);

static void finish_locating(TpWindow *self, gpointer data)
{
    FolderSearch *search = data;
    /* An edit made meanwhile must not be lost. */
    if (search->project != tp_document_get_project(self->document)) {
        locate_in(self, search->folder);
        return;
    }
    const guint sought = tp_project_count_missing(search->project);
    const guint left = tp_project_count_missing(search->located);
    if (left >= sought) {
        tp_toast(self, _("No missing measurement was found in that folder"));
        return;
    }
    tp_document_commit(self->document, g_steal_pointer(&search->located));
    tp_toast(self, ngettext("Found %u of %u measurement", "Found %u of %u measurements", sought),
             sought - left, sought);
}

static void locate_in(gpointer window, const char *folder)
{
    static const TpWindowTask task = {search_folder, finish_locating, free_search};
    TpWindow *self = window;
    const FolderSearch search = {.folder = g_strdup(folder),
                                 .project =
                                     tp_project_ref(tp_document_get_project(self->document))};
    tp_window_run_task(self, &task, g_memdup2(&search, sizeof search));
}

static void on_locate(GSimpleAction *action, GVariant *unused, gpointer window)
{
    tp_field_commit_focused(window);
    tp_choose_folder(window, _("Locate the Project's Folder"), locate_in);
}

static void on_choose_part(GSimpleAction *action, GVariant *kind, gpointer window)
{
    TpWindow *self = window;
    tp_field_commit_focused(window);
    tp_part_chooser_show(window, self->document, tp_part_kind_of_target(kind));
}

typedef struct {
    char *path;
    GArray *outlines;
    GPtrArray *warnings;
    GError *error;
} ToolingImport;

static void free_import(gpointer data)
{
    ToolingImport *import = data;
    g_free(import->path);
    g_clear_pointer(&import->outlines, g_array_unref);
    g_ptr_array_unref(import->warnings);
    g_clear_error(&import->error);
    g_free(import);
}

static void read_tooling(gpointer data)
{
    ToolingImport *import = data;
    import->outlines = tp_tooling_load(import->path, import->warnings, &import->error);
}

static void offer_tooling(TpWindow *self, gpointer data)
{
    const ToolingImport *import = data;
    if (import->error)
        tp_show_error(self, _("Could Not Import"), import->error);
    else
        tp_part_chooser_show_import(GTK_WINDOW(self), self->document, self->part_kind,
                                    import->outlines, import->warnings);
}

static void import_tooling(gpointer window, const char *path)
{
    static const TpWindowTask task = {read_tooling, offer_tooling, free_import};
    const ToolingImport import = {.path = g_strdup(path), .warnings = tp_warnings_new()};
    tp_window_run_task(window, &task, g_memdup2(&import, sizeof import));
}

static void on_import(GSimpleAction *action, GVariant *kind, gpointer window)
{
    TpWindow *self = window;
    const TpFileFilter filters[] = {
        {_("Fusion libraries and DXF drawings"), "*.tools *.json *.dxf *.DXF"}, {0}};
    self->part_kind = tp_part_kind_of_target(kind);
    tp_choose_files(window, _("Import"), filters, FALSE, import_tooling);
}

void tp_window_take_file(TpWindow *self, const char *path)
{
    const gboolean is_tooling = tp_file_is_tooling(path);
    if (!is_tooling && tp_file_is_project(path)) {
        tp_window_open(self, path);
        return;
    }
    if (!tp_window_has_project(self)) {
        gtk_widget_activate_action(GTK_WIDGET(self), "win.new", NULL);
        if (!is_tooling)
            tp_view_stack_show(self->pages, "spindle");
    }
    self->part_kind = TP_KIND_TOOL;
    self->measurement_list = tp_window_shows_page(self, "spindle") ? "/base/x" : "/taps";
    (is_tooling ? import_tooling : add_measurement)(self, path);
}

static gboolean on_drop(GtkDropTarget *target, const GValue *value, double x, double y,
                        TpWindow *self)
{
    for (const GSList *file = g_value_get_boxed(value); file; file = file->next) {
        const char *path = tp_local_path(self, file->data);
        if (!path)
            break;
        tp_window_take_file(self, path);
        /* Only measurements make sense by the handful. */
        if (tp_file_is_project(path) || tp_file_is_tooling(path))
            break;
    }
    return TRUE;
}

void tp_window_init_import(TpWindow *self)
{
    static const GActionEntry entries[] = {
        {"add-tap", on_add_measurement},
        {"add-spindle", on_add_measurement, "s"},
        {"choose-part", on_choose_part, "s"},
        {"import", on_import, "s"},
        {"locate", on_locate},
    };
    g_action_map_add_action_entries(G_ACTION_MAP(self), entries, G_N_ELEMENTS(entries), self);
    GtkWidget *column = gtk_widget_get_parent(GTK_WIDGET(self->toasts));
    gtk_box_insert_child_after(GTK_BOX(column), tp_missing_bar_new(self->document),
                               gtk_widget_get_first_child(column));
    GtkDropTarget *target = gtk_drop_target_new(GDK_TYPE_FILE_LIST, GDK_ACTION_COPY);
    g_signal_connect(
        tp_widget_add_controller(GTK_WIDGET(self->toasts), GTK_EVENT_CONTROLLER(target)), "drop",
        G_CALLBACK(on_drop), self);
}
