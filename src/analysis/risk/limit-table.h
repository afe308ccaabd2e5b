/* The lobes of every member of an ensemble, on the lattice of speeds. */
#pragma once

#include "analysis/cutting/odds.h"
#include "analysis/risk/ensemble.h"

typedef struct {
    guint members;
    TpNodes nodes;
    float *log_depth;  /* [node][member], of m; large where nothing chatters */
    float *chatter_hz; /* then NAN */
    gint averaged;     /* members that have zero-order lobes because the periodic method failed */
} TpLimitTable;

/* The cut is completed and valid. After a cancel the values mean nothing. */
TpLimitTable *tp_limit_table_new(const TpEnsemble *ensemble, const TpCut *cut, TpNodes nodes,
                                 TpEnsembleOptions options);
void tp_limit_table_free(TpLimitTable *table);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(TpLimitTable, tp_limit_table_free)

static inline gsize tp_limit_index(const TpLimitTable *table, guint member, int node)
{
    return (gsize)(node - table->nodes.first) * table->members + member;
}

/* Stands in for a limit of 0 or of infinity, which have no logarithm. */
double tp_log_limit(double depth_m);
