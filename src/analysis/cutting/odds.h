/* The chance of chatter at any speed and depth. */
#pragma once

#include "model/trial.h"

/* Speeds are nodes of one lattice, evenly spaced in their logarithm. A shift of all modes by a
 * share is then a shift of the lobes by whole nodes. The hundredth lobe still has four of them. */
#define TP_SPEED_STEP 0.0025

static inline double tp_node_rpm(int node)
{
    return exp(node * TP_SPEED_STEP);
}

static inline int tp_nearest_node(double rpm)
{
    return (int)lround(log(rpm) / TP_SPEED_STEP);
}

typedef struct {
    int first, last; /* both included */
} TpNodes;

static inline guint tp_nodes_count(TpNodes nodes)
{
    return (guint)(nodes.last - nodes.first + 1);
}

/* The least that hold these speeds. */
TpNodes tp_nodes_between(double from_rpm, double to_rpm);

typedef struct TpOdds TpOdds;

/* Each of its speeds must then be set. Different speeds may be set from different threads. */
TpOdds *tp_odds_new(TpNodes nodes);
void tp_odds_free(TpOdds *odds);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(TpOdds, tp_odds_free)

/* From equally likely limits, as natural logarithms of m. */
void tp_odds_set(TpOdds *odds, int node, const float *log_limits, guint count, double chatter_hz);

/* A speed beyond the nodes counts as the nearest of them. */
double tp_odds_chance(const TpOdds *odds, double rpm, double depth_m);

/* The inverse of that; INFINITY if no depth is so likely to chatter. */
double tp_odds_depth_m(const TpOdds *odds, double rpm, double chance);

/* The likeliest; NAN if nothing chatters. */
double tp_odds_chatter_hz(const TpOdds *odds, double rpm);

/* Whether they expect the other outcome of a trial cut, though they have learnt from it. */
gboolean tp_odds_doubt(const TpOdds *odds, const TpTrialCut *trial);
