#include "document/library-run.h"

#include <glib/gi18n.h>

#include "io/files.h"
#include "io/project/library.h"
#include "util/error.h"

TpLibraryRun *tp_library_run_new(TpLibrarySource source)
{
    TpLibraryRun *run = g_atomic_rc_box_new(TpLibraryRun);
    source.project = tp_project_ref(source.project);
    source.path = g_strdup(source.path);
    *run = (TpLibraryRun){source, g_cancellable_new(), .rows = tp_ranking_new(),
                          .warnings = tp_warnings_new()};
    return run;
}

TpLibraryRun *tp_library_run_again(const TpLibraryRun *run, const char *frf_folder)
{
    TpLibraryRun *again = tp_library_run_new(run->source);
    again->parts = g_ptr_array_ref(run->parts);
    again->frf_folder = g_strdup(frf_folder);
    tp_warn_of_all(again->warnings, run->warnings, NULL);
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

static gboolean take_row(gpointer data, const TpBatchRow *row, GError **error)
{
    TpLibraryRun *run = data;
    const TpRatedAssembly *rated = row->rated;
    tp_ranking_add(run->rows, row);
    run->failed += rated->error != NULL;
    run->misfits += row->is_misfit ? 1 : 0;
    run->without_depth += rated->rating.no_depth != NULL;
    return TRUE;
}

static gboolean load_parts(TpLibraryRun *run, GError **error)
{
    const TpLibrarySource *source = &run->source;
    run->parts = source->path ? tp_batch_load_tools(source->path, NULL, run->warnings, error)
                              : tp_library_load(source->kind, run->warnings);
    if (!run->parts || run->parts->len > 0)
        return run->parts != NULL;
    if (source->path)
        return tp_fail(error, TP_CODE_MISSING, N_("The file has no tools that can be used."));
    if (source->kind == TP_KIND_HOLDER)
        return tp_fail(
            error, TP_CODE_MISSING,
            N_("Your library has no holders yet. To add one, choose “Save to Library” in "
               "the holder's menu on the Assembly page."));
    return tp_fail(error, TP_CODE_MISSING,
                   N_("Your library has no tools yet. To add one, choose “Save to Library” in "
                      "the tool's menu on the Assembly page."));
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
    const TpRatingOptions options = {
        .cancellable = run->stop, .done = &run->done, .risk = run->source.project->cut.risk};
    tp_batch_run(&batch, options, &run->error);
    g_cancellable_disconnect(cancellable, link);
    if (g_error_matches(run->error, G_IO_ERROR, G_IO_ERROR_CANCELLED))
        g_clear_error(&run->error);
    tp_ranking_sort(run->rows, TP_TIES_FAILURES_LAST);
    tp_ranking_move_shared_warnings(run->rows, run->warnings);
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
