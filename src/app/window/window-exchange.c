/* What goes into and out of a project: measurements, parts, pictures, and dropped files. */
#include <glib/gi18n.h>

#include "app/import/measurement-list.h"
#include "app/import/missing-files.h"
#include "app/parts/part-chooser.h"
#include "app/study/study-page.h"
#include "app/widgets/dialogs.h"
#include "app/widgets/field.h"
#include "app/widgets/form.h"
#include "app/widgets/widgets.h"
#include "app/window/window-private.h"
#include "draw/frf/frf-export.h"
#include "draw/report/report.h"
#include "io/project/library.h"
#include "io/project/project-file.h"
#include "io/tooling/tooling.h"
#include "util/error.h"

typedef struct {
    char *path;
    GPtrArray *warnings;
    GError *error;
    GArray *outlines;
    TpProject *project, *located;
    char *name;
    TpReportOptions report;
} Errand;

static Errand *new_errand(const char *path)
{
    return g_memdup2(&(Errand){.path = g_strdup(path), .warnings = tp_warnings_new()},
                     sizeof(Errand));
}

static void free_errand(gpointer data)
{
    Errand *errand = data;
    g_free(errand->path);
    g_free(errand->name);
    g_ptr_array_unref(errand->warnings);
    g_clear_error(&errand->error);
    g_clear_pointer(&errand->outlines, g_array_unref);
    g_clear_pointer(&errand->project, tp_project_unref);
    g_clear_pointer(&errand->located, tp_project_unref);
    g_free(errand);
}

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
        adw_view_stack_set_visible_child_name(self->pages, "spindle");
    tp_choose_files(self, direction ? _("Load a Spindle Measurement") : _("Load a Tap Test"), NULL,
                    TRUE, add_measurement);
}

static void search_folder(gpointer data)
{
    Errand *errand = data;
    errand->located = tp_project_find_missing(errand->project, errand->path);
}

static void locate_in(gpointer window, const char *folder);

static void finish_locating(TpWindow *self, gpointer data)
{
    Errand *errand = data;
    /* An edit made meanwhile must not be lost. */
    if (errand->project != tp_document_get_project(self->document)) {
        locate_in(self, errand->path);
        return;
    }
    const guint sought = tp_project_count_missing(errand->project);
    const guint left = tp_project_count_missing(errand->located);
    if (left >= sought) {
        tp_toast(self, _("No missing measurement was found in that folder"));
        return;
    }
    tp_document_commit(self->document, g_steal_pointer(&errand->located));
    tp_toast(self, ngettext("Found %u of %u measurement", "Found %u of %u measurements", sought),
             sought - left, sought);
}

static void locate_in(gpointer window, const char *folder)
{
    static const TpWindowTask task = {search_folder, finish_locating, free_errand};
    Errand *errand = new_errand(folder);
    errand->project = tp_project_ref(tp_document_get_project(TP_WINDOW(window)->document));
    tp_window_run_task(window, &task, errand);
}

static void on_locate(GSimpleAction *action, GVariant *unused, gpointer window)
{
    tp_field_commit_focused(window);
    tp_choose_folder(window, _("Locate the Project's Folder"), locate_in);
}

static TpPartKind kind_of(GVariant *name)
{
    static const char *const names[] = {"holder", "tool", "spindle", "joint"};
    TpPartKind kind = TP_KIND_JOINT;
    while (kind > TP_KIND_HOLDER && !g_str_equal(names[kind], g_variant_get_string(name, NULL)))
        kind--;
    return kind;
}

static void on_choose_part(GSimpleAction *action, GVariant *kind, gpointer window)
{
    tp_field_commit_focused(window);
    tp_part_chooser_show(window, TP_WINDOW(window)->document, kind_of(kind));
}

static void write_part(TpWindow *self, const char *title)
{
    g_autoptr(TpProject) part =
        tp_part_extract(tp_document_get_project(self->document), self->part_kind, title);
    g_autoptr(GError) error = NULL;
    if (tp_library_save(self->part_kind, part, &error))
        tp_toast(self, _("“%s” is in the library"), title);
    else
        tp_show_error(self, _("Could Not Save to the Library"), error);
}

static void on_replace_answered(gpointer window, const char *response, gpointer title)
{
    if (g_str_equal(response, "replace"))
        write_part(window, title);
}

static void save_part(gpointer window, const char *title)
{
    TpWindow *self = window;
    g_autoptr(TpProject) part =
        tp_part_extract(tp_document_get_project(self->document), self->part_kind, title);
    if (!tp_library_has(self->part_kind, part)) {
        write_part(self, title);
        return;
    }
    g_autofree char *body = g_strdup_printf(_("The library has a “%s” already."), title);
    const TpChoice choices[] = {
        {"cancel", _("_Cancel")}, {"replace", _("_Replace"), ADW_RESPONSE_DESTRUCTIVE}, {0}};
    tp_ask(self, _("Replace It?"), body, choices, on_replace_answered, g_strdup(title), g_free);
}

static void on_save_part(GSimpleAction *action, GVariant *kind, gpointer window)
{
    TpWindow *self = window;
    tp_field_commit_focused(window);
    self->part_kind = kind_of(kind);
    const TpProject *project = tp_document_get_project(self->document);
    if (tp_document_get_fault(self->document))
        tp_toast(self, _("Mend what is marked in red first"));
    else if ((self->part_kind == TP_KIND_TOOL || self->part_kind == TP_KIND_JOINT) &&
             !tp_project_has_tool(project))
        tp_toast(self, _("There is no tool to save"));
    else
        tp_ask_name(
            self,
            self->part_kind == TP_KIND_JOINT ? _("Name of the Holder") : _("Name in the Library"),
            self->part_kind == TP_KIND_SPINDLE && project->base.name ? project->base.name : "",
            save_part);
}

static void read_tooling(gpointer data)
{
    Errand *errand = data;
    errand->outlines = tp_tooling_load(errand->path, errand->warnings, &errand->error);
}

static void offer_tooling(TpWindow *self, gpointer data)
{
    const Errand *errand = data;
    if (errand->error)
        tp_show_error(self, _("Could Not Import"), errand->error);
    else
        tp_part_chooser_show_import(GTK_WINDOW(self), self->document, self->part_kind,
                                    errand->outlines, errand->warnings);
}

static void import_tooling(gpointer window, const char *path)
{
    static const TpWindowTask task = {read_tooling, offer_tooling, free_errand};
    tp_window_run_task(window, &task, new_errand(path));
}

static void on_import(GSimpleAction *action, GVariant *kind, gpointer window)
{
    const TpFileFilter filters[] = {
        {_("Fusion libraries and DXF drawings"), "*.tools *.json *.dxf *.DXF"}, {0}};
    TP_WINDOW(window)->part_kind = kind_of(kind);
    tp_choose_files(window, _("Import"), filters, FALSE, import_tooling);
}

static void report_export(TpWindow *self, const char *path, const GError *error)
{
    g_autofree char *name = g_filename_display_basename(path);
    if (error)
        tp_show_error(self, _("Could Not Export"), error);
    else
        tp_toast(self, _("Exported “%s”"), name);
}

static const TpFrfPlot *plot_of(TpWindow *self)
{
    return tp_plot_widget_get_plot(tp_plot_pane_get_widget(self->plot_pane));
}

static void export_plot(gpointer window, const char *path)
{
    AdwViewStack *pages = TP_WINDOW(window)->pages;
    if (tp_window_shows_page(window, "study")) {
        tp_study_page_export(adw_view_stack_get_visible_child(pages), path);
        return;
    }
    g_autoptr(GError) error = NULL;
    const TpPage page = {900, 560, FALSE};
    TpLobesJob *lobes_job = TP_WINDOW(window)->lobes_job;
    const TpChartPlot lobes = tp_lobes_job_get_plot(lobes_job);
    if (!tp_lobes_job_is_active(lobes_job) && tp_predictor_is_draft(TP_WINDOW(window)->predictor))
        tp_fail(&error, _("The curve is still being refined: export it again in a moment"));
    else if (!tp_lobes_job_is_active(lobes_job))
        tp_export_frf_plot(plot_of(window), page, path, &error);
    else if (!lobes.chart || tp_lobes_job_is_busy(lobes_job))
        tp_fail(&error, _("There are no finished lobes to export"));
    else
        tp_export_chart(&lobes, page, path, &error);
    report_export(window, path, error);
}

static void write_report(gpointer data)
{
    Errand *errand = data;
    tp_report_write(errand->project, errand->report, errand->path, errand->warnings,
                    &errand->error);
}

static void finish_report(TpWindow *self, gpointer data)
{
    report_export(self, ((const Errand *)data)->path, ((const Errand *)data)->error);
}

static void export_report(gpointer window, const char *path)
{
    static const TpWindowTask task = {write_report, finish_report, free_errand};
    TpWindow *self = window;
    Errand *errand = new_errand(path);
    errand->project = tp_project_ref(tp_document_get_project(self->document));
    errand->name = tp_window_dup_stem(self);
    errand->report = (TpReportOptions){errand->name, tp_predictor_get_request(self->predictor),
                                       plot_of(self)->view, plot_of(self)->unit};
    g_ptr_array_extend(errand->warnings, tp_document_get_notices(self->document),
                       (GCopyFunc)(GCallback)g_strdup, NULL);
    tp_window_run_task(self, &task, errand);
}

static void on_export(GSimpleAction *action, GVariant *ending, gpointer window)
{
    TpWindow *self = window;
    tp_field_commit_focused(window);
    g_autofree char *problem = tp_predictor_dup_problem(self->predictor);
    if (problem) {
        tp_toast(self, _("Mend what is marked in red first"));
        return;
    }
    g_autofree char *stem = tp_window_dup_stem(self);
    g_autofree char *name = ending ? g_strconcat(stem, g_variant_get_string(ending, NULL), NULL)
                                   : g_strdup_printf(_("%s report.pdf"), stem);
    g_autofree char *folder = tp_window_dup_folder(self);
    tp_choose_destination(self, ending ? _("Export Plot") : _("Export Report"), folder, name,
                          ending ? export_plot : export_report);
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
            adw_view_stack_set_visible_child_name(self->pages, "spindle");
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

void tp_window_init_exchange(TpWindow *self)
{
    static const GActionEntry entries[] = {
        {"add-tap", on_add_measurement},      {"add-spindle", on_add_measurement, "s"},
        {"choose-part", on_choose_part, "s"}, {"save-part", on_save_part, "s"},
        {"import", on_import, "s"},           {"export-plot", on_export, "s"},
        {"export-report", on_export},         {"locate", on_locate},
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
