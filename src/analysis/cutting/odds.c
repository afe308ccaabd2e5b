#include "analysis/cutting/odds.h"

/* The chance is kept at depths from 10 nm to 10 m, in steps that are finer than a cut repeats. */
#define LEAST_LOG_DEPTH (-18.4)
#define DEPTH_STEP 0.025
#define DEPTHS 830

/* A trial is doubted if its own outcome is less likely than this. A cut just at the limit, which
 * may go either way, stays above it. */
#define DOUBTED_CHANCE 0.25

struct TpOdds {
    TpNodes nodes;
    float (*chance)[DEPTHS]; /* for each node, rising */
    double *chatter_hz;
};

TpNodes tp_nodes_between(double from_rpm, double to_rpm)
{
    return (TpNodes){(int)floor(log(from_rpm) / TP_SPEED_STEP),
                     (int)ceil(log(to_rpm) / TP_SPEED_STEP)};
}

TpOdds *tp_odds_new(TpNodes nodes)
{
    TpOdds *odds = g_new(TpOdds, 1);
    *odds = (TpOdds){nodes, g_malloc_n(tp_nodes_count(nodes), sizeof *odds->chance),
                     g_new(double, tp_nodes_count(nodes))};
    return odds;
}

void tp_odds_free(TpOdds *odds)
{
    g_free(odds->chance);
    g_free(odds->chatter_hz);
    g_free(odds);
}

void tp_odds_set(TpOdds *odds, int node, const float *log_limits, guint count, double chatter_hz)
{
    /* Each limit is counted at the first depth above it, and one beyond the last nowhere. */
    guint counts[DEPTHS + 1] = {0};
    for (guint i = 0; i < count; i++) {
        const double place = (log_limits[i] - LEAST_LOG_DEPTH) * (1 / DEPTH_STEP) + 1;
        counts[(int)CLAMP(place, 1, DEPTHS)]++;
    }
    float *chance = odds->chance[node - odds->nodes.first];
    for (guint k = 0, below = 0; k < DEPTHS; k++) {
        below += counts[k];
        chance[k] = (float)below / (float)count;
    }
    odds->chatter_hz[node - odds->nodes.first] = chatter_hz;
}

/* A speed between two nodes. */
typedef struct {
    const float *below, *above;
    double along;
} Column;

static double place_of(const TpOdds *odds, double rpm)
{
    return fmin(fmax(log(rpm) / TP_SPEED_STEP, odds->nodes.first), odds->nodes.last) -
           odds->nodes.first;
}

static Column column_at(const TpOdds *odds, double rpm)
{
    const double place = place_of(odds, rpm);
    return (Column){odds->chance[(int)floor(place)], odds->chance[(int)ceil(place)],
                    place - floor(place)};
}

static double chance_at(Column column, int depth)
{
    return column.below[depth] + column.along * (column.above[depth] - column.below[depth]);
}

double tp_odds_chance(const TpOdds *odds, double rpm, double depth_m)
{
    const Column column = column_at(odds, rpm);
    const double place = fmin(fmax((log(depth_m) - LEAST_LOG_DEPTH) / DEPTH_STEP, 0), DEPTHS - 1);
    const double below = chance_at(column, (int)floor(place));
    return below + (place - floor(place)) * (chance_at(column, (int)ceil(place)) - below);
}

double tp_odds_depth_m(const TpOdds *odds, double rpm, double chance)
{
    const Column column = column_at(odds, rpm);
    int low = 0, high = DEPTHS - 1;
    if (chance_at(column, high) <= chance)
        return INFINITY;
    while (high - low > 1) {
        const int middle = (low + high) / 2;
        *(chance_at(column, middle) <= chance ? &low : &high) = middle;
    }
    const double below = chance_at(column, low);
    const double place = low + (chance - below) / (chance_at(column, high) - below);
    return exp(LEAST_LOG_DEPTH + place * DEPTH_STEP);
}

double tp_odds_chatter_hz(const TpOdds *odds, double rpm)
{
    return odds->chatter_hz[lround(place_of(odds, rpm))];
}

gboolean tp_odds_doubt(const TpOdds *odds, const TpTrialCut *trial)
{
    const double chance = tp_odds_chance(odds, trial->rpm, trial->depth_m);
    return (trial->outcome == TP_OUTCOME_CHATTER ? chance : 1 - chance) < DOUBTED_CHANCE;
}
