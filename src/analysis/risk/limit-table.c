#include "analysis/risk/limit-table.h"

#include "analysis/cutting/periodic-lobes.h"
#include "analysis/signal/peaks.h"
#include "util/parallel.h"

/* Beyond any real cut. */
#define SHALLOWEST_M 1e-12
#define DEEPEST_M 1e4

/* The periodic method costs a hundred times as much, so it is asked at every so many nodes. */
#define PERIODIC_STRIDE 4

/* With more waves between two teeth, the lobes have merged into one floor by either method. */
#define MOST_WAVES 40

double tp_log_limit(double depth_m)
{
    return log(CLAMP(depth_m, SHALLOWEST_M, DEEPEST_M));
}

typedef struct {
    TpLimitTable *table;
    const TpEnsemble *ensemble;
    const TpCut *cut;
    GCancellable *cancellable;
} Filling;

static TpLimit *limits_at(TpNodes nodes, guint stride, guint count)
{
    TpLimit *limits = g_new0(TpLimit, count);
    for (guint i = 0; i < count; i++)
        limits[i].rpm = tp_node_rpm(nodes.first + (int)(i * stride));
    return limits;
}

/* The nodes that are fast enough for the periodic method to differ from zero-order. */
static TpNodes periodic_nodes(TpNodes all, const TpCut *cut, const TpFrf *frf)
{
    const double rpm = 60 * frf->frequency_hz[tp_frf_lowest_real(frf)] / (MOST_WAVES * cut->teeth);
    return (TpNodes){MAX(all.first, tp_nearest_node(fmax(rpm, 1))), all.last};
}

/* Fails where no modes fit. */
static gboolean fill_periodic(const Filling *filling, guint member, const TpCut *cut)
{
    TpLimitTable *table = filling->table;
    const TpCutFrfs tip = filling->ensemble->members[member].tip;
    const TpNodes fast = periodic_nodes(table->nodes, cut, tip.x);
    if (fast.first > fast.last)
        return TRUE;
    const guint nodes = tp_nodes_count(fast), count = nodes / PERIODIC_STRIDE + 2;
    g_autofree TpLimit *limits = limits_at(fast, PERIODIC_STRIDE, count);
    if (!tp_lobes_periodic(cut, tip, limits, count, filling->cancellable, NULL, NULL))
        return FALSE;
    for (guint i = 0; i < nodes; i++) {
        const TpLimit *below = &limits[i / PERIODIC_STRIDE], *above = below + 1;
        const double along = (double)(i % PERIODIC_STRIDE) / PERIODIC_STRIDE;
        const gsize index = tp_limit_index(table, member, fast.first + (int)i);
        /* Reciprocals err to the safe side on a lobe's flank. */
        table->log_depth[index] =
            (float)tp_log_limit(1 / ((1 - along) / fmax(below->depth_m, SHALLOWEST_M) +
                                     along / fmax(above->depth_m, SHALLOWEST_M)));
        table->chatter_hz[index] = (float)(along < 0.5 ? below : above)->chatter_hz;
    }
    return TRUE;
}

static void fill_member(guint member, gpointer data)
{
    const Filling *filling = data;
    TpLimitTable *table = filling->table;
    const TpCut cut = tp_member_cut(&filling->ensemble->members[member], filling->cut);
    if (g_cancellable_is_cancelled(filling->cancellable))
        return;
    const guint count = tp_nodes_count(table->nodes);
    g_autofree TpLimit *limits = limits_at(table->nodes, 1, count);
    tp_lobes_zero_order(&cut, filling->ensemble->members[member].tip, limits, count);
    for (guint i = 0; i < count; i++) {
        const gsize index = tp_limit_index(table, member, table->nodes.first + (int)i);
        table->log_depth[index] = (float)tp_log_limit(limits[i].depth_m);
        table->chatter_hz[index] = (float)limits[i].chatter_hz;
    }
    if (cut.method == TP_LOBES_PERIODIC && !fill_periodic(filling, member, &cut))
        g_atomic_int_inc(&table->averaged);
}

TpLimitTable *tp_limit_table_new(const TpEnsemble *ensemble, const TpCut *cut, TpNodes nodes,
                                 TpEnsembleOptions options)
{
    const gsize size = (gsize)tp_nodes_count(nodes) * ensemble->count;
    TpLimitTable *table = g_new(TpLimitTable, 1);
    *table = (TpLimitTable){ensemble->count, nodes, g_new0(float, size), g_new0(float, size)};
    tp_parallel_for(ensemble->count, options.threads, fill_member,
                    &(Filling){table, ensemble, cut, options.cancellable});
    return table;
}

void tp_limit_table_free(TpLimitTable *table)
{
    g_free(table->log_depth);
    g_free(table->chatter_hz);
    g_free(table);
}
