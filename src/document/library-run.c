#include "document/library-run.h"

#include <glib/gi18n.h>

#include "io/files.h"
#include "io/project/library.h"
#include "util/error.h"
#include "util/text.h"

static void clear_ranked(gpointer data)
{
    TpRanked *row = data;
    g_free(row->name);
    g_free(row->csv);
    g_free(row->problem);
    g_ptr_array_unref(row->warnings);
}

static int compare_ranked(gconstpointer a, gconstpointer b)
{
    const TpRanked *first = a, *second = b;
    const int order = tp_rating_compare(&first->rating, &second->rating);
    return order != 0 ? order : (first->problem != NULL) - (second->problem != NULL);
}

TpLibraryRun *tp_library_run_new(TpLibrarySource source)
{
    TpLibraryRun *run = g_atomic_rc_box_new(TpLibraryRun);
    source.project = tp_project_ref(source.project);
    source.path = g_strdup(source.path);
    *run = (TpLibraryRun){source, g_cancellable_new(),
                          .rows = g_array_new(FALSE, FALSE, sizeof(TpRanked)),
                          .warnings = tp_warnings_new()};
    g_array_set_clear_func(run->rows, clear_ranked);
    return run;
}

TpLibraryRun *tp_library_run_again(const TpLibraryRun *run, const char *frf_folder)
{
    TpLibraryRun *again = tp_library_run_new(run->source);
    again->parts = g_ptr_array_ref(run->parts);
    again->frf_folder = g_strdup(frf_folder);
    for (guint i = 0; i < run->warnings->len; i++)
        tp_warn(again->warnings, "%s", (const char *)run->warnings->pdata[i]);
    return again;
}

TpLibraryRun *tp_library_run_ref(TpLibraryRun *run)
{
    return g_atomic_rc_box_acquire(run);
}

static void clear_run(gpointer data)
{
    TpLibraryRun *run = data;
    tp_project_unref(run->source.project);
    g_free(run->source.path);
    g_object_unref(run->stop);
    g_clear_pointer(&run->parts, g_ptr_array_unref);
    g_free(run->frf_folder);
    g_array_unref(run->rows);
    g_ptr_array_unref(run->warnings);
    g_clear_error(&run->error);
}

void tp_library_run_unref(gpointer run)
{
    g_atomic_rc_box_release_full(run, clear_run);
}

/* The widest flutes, since a point or a ball is modelled narrower than it is. */
static double cutter_diameter_m(const TpProject *project)
{
    const GArray *tool = project->tool.sections;
    double diameter_m = NAN;
    for (guint i = 0; i < tool->len; i++) {
        const TpSection *section = tp_sections_at(tool, i);
        if (tp_section_is_fluted(section) || (i + 1 == tool->len && isnan(diameter_m)))
            diameter_m = fmax(diameter_m, fmax(section->diameter_m, section->end_diameter_m));
    }
    return diameter_m;
}

static gboolean take_row(gpointer data, const TpBatchRow *row, GError **error)
{
    TpLibraryRun *run = data;
    const TpRatedAssembly *rated = row->rated;
    const TpProject *tool =
        run->source.kind == TP_KIND_TOOL ? run->parts->pdata[rated->index] : run->source.project;
    const TpRanked ranked = {
        rated->index,
        rated->rating,
        cutter_diameter_m(tool),
        tp_text_on_one_line(row->name),
        g_strdup(row->csv),
        rated->error ? g_strdup(rated->error->message) : NULL,
        tp_warnings_new(),
    };
    for (guint i = 0; i < rated->warnings->len && !rated->error; i++)
        if (g_strcmp0(rated->warnings->pdata[i], rated->rating.no_depth) != 0)
            g_ptr_array_add(ranked.warnings, g_strdup(rated->warnings->pdata[i]));
    g_array_append_val(run->rows, ranked);
    run->failed += rated->error != NULL;
    run->misfits += row->is_misfit ? 1 : 0;
    run->without_depth += rated->rating.no_depth != NULL;
    return TRUE;
}

static gboolean all_rows_warn(const GArray *rows, guint count, const char *warning)
{
    for (guint i = 0; i < count; i++)
        if (!g_ptr_array_find_with_equal_func(g_array_index(rows, TpRanked, i).warnings, warning,
                                              g_str_equal, NULL))
            return FALSE;
    return TRUE;
}

/* A warning that all rows have is the project's, and would hide those that tell them apart. The
 * predicted rows must come first. */
static void gather_shared_warnings(TpLibraryRun *run)
{
    const guint predicted = run->rows->len - run->failed;
    if (predicted < 2)
        return;
    const GPtrArray *first = g_array_index(run->rows, TpRanked, 0).warnings;
    for (guint k = first->len; k-- > 0;) {
        g_autofree char *warning = g_strdup(first->pdata[k]);
        if (!all_rows_warn(run->rows, predicted, warning))
            continue;
        tp_warn(run->warnings, "%s", warning);
        for (guint i = 0, place; i < predicted; i++) {
            GPtrArray *own = g_array_index(run->rows, TpRanked, i).warnings;
            if (g_ptr_array_find_with_equal_func(own, warning, g_str_equal, &place))
                g_ptr_array_remove_index(own, place);
        }
    }
}

static gboolean load_parts(TpLibraryRun *run, GError **error)
{
    const TpLibrarySource *source = &run->source;
    run->parts = source->path ? tp_batch_load_tools(source->path, NULL, run->warnings, error)
                              : tp_library_load(source->kind, run->warnings);
    if (!run->parts || run->parts->len > 0)
        return run->parts != NULL;
    if (source->path)
        return tp_fail(error, _("The file has no tools that can be used."));
    if (source->kind == TP_KIND_HOLDER)
        return tp_fail(error, _("Your library has no holders yet. To add one, choose “Save to "
                                "Library” in the holder's menu on the Assembly page."));
    return tp_fail(error, _("Your library has no tools yet. To add one, choose “Save to Library” "
                            "in the tool's menu on the Assembly page."));
}

static TpBatch batch_of(const TpLibraryRun *run)
{
    const gboolean of_holders = run->source.kind == TP_KIND_HOLDER;
    return (TpBatch){
        .project = run->source.project,
        .holders = of_holders ? run->parts : NULL,
        .tools = of_holders ? NULL : run->parts,
        .rebore = run->source.rebore,
        .folder = run->frf_folder,
    };
}

static void pass_on_cancel(GCancellable *cancellable, gpointer stop)
{
    g_cancellable_cancel(stop);
}

void tp_library_run_work(gpointer data, GCancellable *cancellable)
{
    TpLibraryRun *run = data;
    if (!run->parts && !load_parts(run, &run->error))
        return;
    g_atomic_int_set(&run->count, (gint)run->parts->len);
    TpBatch batch = batch_of(run);
    batch.take_row = take_row;
    batch.data = run;
    const gulong link =
        g_cancellable_connect(cancellable, G_CALLBACK(pass_on_cancel), run->stop, NULL);
    tp_batch_run(&batch, (TpRatingOptions){.cancellable = run->stop, .done = &run->done},
                 &run->error);
    g_cancellable_disconnect(cancellable, link);
    if (g_error_matches(run->error, G_IO_ERROR, G_IO_ERROR_CANCELLED))
        g_clear_error(&run->error);
    g_array_sort(run->rows, compare_ranked);
    gather_shared_warnings(run);
}

TpProject *tp_library_run_assemble(const TpLibraryRun *run, guint index)
{
    const TpBatch batch = batch_of(run);
    return tp_batch_assemble(&batch, index, NULL, NULL);
}

gboolean tp_library_run_write_table(const TpLibraryRun *run, const char *path, GError **error)
{
    g_autoptr(GString) csv = g_string_new(TP_BATCH_HEADER);
    for (guint i = 0; i < run->rows->len; i++)
        g_string_append(csv, g_array_index(run->rows, TpRanked, i).csv);
    return tp_file_write(path, csv->str, csv->len, error);
}
