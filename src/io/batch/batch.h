/* Many assemblies to one table, and to a file each. */
#pragma once

#include "analysis/study/rating.h"
#include "model/editing/part.h"

#define TP_BATCH_HEADER                                                                            \
    "item,name,dominant_hz,peak_m_n,min_real_m_n,depth_mm,overhang_mm,length_mm,file,problem,"     \
    "warnings,flute_length_mm\n"

typedef struct {
    const TpRatedAssembly *rated;
    const char *name;
    const char *csv;       /* its line of the table */
    gboolean is_misfit;    /* its shank is not the bore's size */
    const TpProject *tool; /* the part or project that its tool is from; NULL for a project file */
} TpBatchRow;

typedef struct {
    /* Either project files, */
    const char *const *paths;
    guint path_count;
    /* or one project with every holder and every tool. A list of NULL keeps the project's own. */
    const TpProject *project;
    const GPtrArray *holders, *tools;
    gboolean rebore; /* else a shank that is not the bore's size is that entry's problem */

    const char *folder; /* for the FRFs; NULL for none */

    /* On the calling thread, in order. Its failure ends the batch. */
    gboolean (*take_row)(gpointer data, const TpBatchRow *row, GError **error);
    gpointer data;
} TpBatch;

guint64 tp_batch_count(const TpBatch *batch);

/* The assembly of one row. `warnings` may be NULL. */
TpProject *tp_batch_assemble(const TpBatch *batch, guint index, GPtrArray *warnings,
                             GError **error);

/* An assembly that fails gets a row that says why, and the rest go on. */
gboolean tp_batch_run(const TpBatch *batch, TpRatingOptions options, GError **error);

/* The tools of a Fusion library, as parts. `material` is for those that name none, and may be
 * NULL. Each tool that cannot be used gives a warning. */
GPtrArray *tp_batch_load_tools(const char *path, const char *material, GPtrArray *warnings,
                               GError **error);
