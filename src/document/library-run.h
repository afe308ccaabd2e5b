/* A batch of a library's parts in the project, as a worker's job. */
#pragma once

#include "io/batch/ranking.h"

typedef struct {
    TpProject *project;
    TpPartKind kind;
    gboolean rebore;
    char *path; /* of a Fusion library; NULL for the user's own */
} TpLibrarySource;

typedef struct {
    TpLibrarySource source;
    GCancellable *stop; /* ends the run early; unlike the worker's, it lets the rows be delivered */
    gint done, count;   /* atomic */

    GPtrArray *parts;
    char *frf_folder; /* NULL for no files */

    GArray *rows; /* TpRanked, deepest usable cut first */
    guint failed, misfits, without_depth;
    GPtrArray *warnings; /* of the library, and those that all rows have */
    GError *error;
} TpLibraryRun;

/* Copies the source. Runs are counted references. */
TpLibraryRun *tp_library_run_new(TpLibrarySource source);
TpLibraryRun *tp_library_run_ref(TpLibraryRun *run);
void tp_library_run_unref(gpointer run);

/* The same parts again, to write their FRFs: keeping those would take memory without bound. */
TpLibraryRun *tp_library_run_again(const TpLibraryRun *run, const char *frf_folder);

void tp_library_run_work(gpointer run, GCancellable *cancellable);

/* The assembly of a row that was predicted. */
TpProject *tp_library_run_assemble(const TpLibraryRun *run, guint index);

/* In the columns of a batch, and the order of the ranking. */
gboolean tp_library_run_write_table(const TpLibraryRun *run, const char *path, GError **error);
