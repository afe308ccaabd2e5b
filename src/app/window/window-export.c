#include "app/window/window-export.h"

#include <glib/gi18n.h>

#include "app/parts/part-chooser.h"
#include "app/study/study-page.h"
#include "app/widgets/dialogs.h"
#include "app/widgets/field.h"
#include "app/window/window-tasks.h"
#include "draw/frf/frf-export.h"
#include "draw/report/report.h"
#include "io/project/library.h"
#include "util/error.h"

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
    self->part_kind = tp_part_kind_of_target(kind);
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
    TpWindow *self = window;
    if (tp_window_shows_page(self, "study")) {
        tp_study_page_export(adw_view_stack_get_visible_child(self->pages), path);
        return;
    }
    g_autoptr(GError) error = NULL;
    const TpPage page = {900, 560, FALSE};
    TpLobesJob *lobes_job = self->lobes_job;
    const TpChartPlot lobes = tp_lobes_job_get_plot(lobes_job);
    if (!tp_lobes_job_is_active(lobes_job) && tp_predictor_is_draft(self->predictor))
        tp_fail(&error, TP_CODE_NO_RESULT,
                N_("The curve is still being refined: export it again in a moment"));
    else if (!tp_lobes_job_is_active(lobes_job))
        tp_export_frf_plot(plot_of(self), page, path, &error);
    else if (!lobes.chart || tp_lobes_job_is_busy(lobes_job))
        tp_fail(&error, TP_CODE_NO_RESULT, N_("There are no finished lobes to export"));
    else
        tp_export_chart(&lobes, page, path, &error);
    report_export(self, path, error);
}

typedef struct {
    char *path, *name;
    TpProject *project;
    TpReportOptions options; /* borrow the name */
    GPtrArray *warnings;
    GError *error;
} ReportExport;

static void free_export(gpointer data)
{
    ReportExport *export = data;
    g_free(export->path);
    g_free(export->name);
    tp_project_unref(export->project);
    g_ptr_array_unref(export->warnings);
    g_clear_error(&export->error);
    g_free(export);
}

static void write_report(gpointer data)
{
    ReportExport *export = data;
    tp_report_write(export->project, export->options, export->path, export->warnings,
                    &export->error);
}

static void finish_report(TpWindow *self, gpointer data)
{
    const ReportExport *export = data;
    report_export(self, export->path, export->error);
}

static void export_report(gpointer window, const char *path)
{
    static const TpWindowTask task = {write_report, finish_report, free_export};
    TpWindow *self = window;
    ReportExport *export = g_new0(ReportExport, 1);
    export->path = g_strdup(path);
    export->warnings = tp_warnings_new();
    export->project = tp_project_ref(tp_document_get_project(self->document));
    export->name = tp_window_dup_stem(self);
    export->options = (TpReportOptions){export->name, tp_predictor_get_request(self->predictor),
                                        plot_of(self)->view, plot_of(self)->unit};
    tp_warn_of_all(export->warnings, tp_document_get_notices(self->document), NULL);
    tp_window_run_task(self, &task, export);
}

static void on_export(GSimpleAction *action, GVariant *ending, gpointer window)
{
    TpWindow *self = window;
    tp_field_commit_focused(window);
    const TpMessage *problem = tp_predictor_get_problem(self->predictor);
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

void tp_window_init_export(TpWindow *self)
{
    static const GActionEntry entries[] = {
        {"save-part", on_save_part, "s"},
        {"export-plot", on_export, "s"},
        {"export-report", on_export},
    };
    g_action_map_add_action_entries(G_ACTION_MAP(self), entries, G_N_ELEMENTS(entries), self);
}
