/* What is believed of the real limit once the trial cuts are taken in, by Bayes's rule over all
 * members and moves. It is kept as equally likely cases. */
#pragma once

#include "analysis/risk/evidence.h"

#define TP_CASES 4096

typedef struct {
    guint member;
    int shift;
    int roughness;
    float gain;
    float local;  /* its local error, away from any trial */
    float repeat; /* that of one cut */
    float drift;  /* of its shift, per step of speed beyond the trials */
} TpCase;

/* From its member's, as logarithms. `unknown_share` of its local error is not pinned by trials. */
static inline float tp_case_limit(const TpCase *drawn, float of_member, float unknown_share)
{
    return of_member + drawn->gain + unknown_share * drawn->local + drawn->repeat;
}

/* A factor on the likelihood, from cuts of the same assembly in another operation. */
typedef struct {
    TpEvidence evidence;
    TpLimitTable *table;
    gboolean same_material;
} TpSideEvidence;

typedef struct {
    const TpMoves *moves;
    guint members;
    const TpLimitTable *table; /* may be NULL if `own` is empty and no limit is asked for */
    const TpEvidence *own;
    const GArray *side;    /* TpSideEvidence */
    const double *lessons; /* [shift][gain]: a factor from other assemblies; or NULL */
} TpBeliefSources;

typedef struct {
    TpBeliefSources sources; /* borrowed */
    TpCase cases[TP_CASES];
    float *errors; /* [witness][case]: the local error at each trial speed */
} TpBelief;

TpBelief *tp_belief_new(TpBeliefSources sources, guint threads);
void tp_belief_free(TpBelief *belief);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(TpBelief, tp_belief_free)

/* Each case's limit at a speed, as the logarithm of m. */
void tp_belief_limits(const TpBelief *belief, int node, float log_limits[TP_CASES]);

TpOdds *tp_belief_odds(const TpBelief *belief, TpNodes nodes, guint threads);
