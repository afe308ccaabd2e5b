/* How likely a series of trial cuts is, given a member and how it is moved.
 *
 * In logarithms, the real limit at a speed is the member's, plus the gain, plus a local error that
 * the cuts at one speed share. A cut chatters above the real limit, give or take how well a cut
 * repeats, and now and then it is marked wrongly. */
#pragma once

#include "analysis/risk/limit-table.h"
#include "analysis/risk/local-error.h"
#include "analysis/risk/moves.h"

/* A standard deviation of the limit's logarithm. */
#define TP_REPEAT_SPREAD 0.02

/* Noise is taken for chatter, or light chatter is missed, or a row is mistyped. */
#define TP_WRONG_MARK_CHANCE 0.02

/* The cuts at one speed. Its lists go by the limit's logarithm, in even steps. */
typedef struct {
    int node;
    double least;
    int count;
    double *of_real;                     /* their likelihood by the real limit, up to a factor */
    float *log_of_model[TP_ROUGHNESSES]; /* its logarithm by the limit without the local error */
    GArray *heard_hz;                    /* double: the chatter frequencies that are known */
} TpWitness;

typedef struct {
    GArray *witnesses; /* TpWitness, by rising speed */
    guint teeth;
} TpEvidence;

/* From a list of TpTrialCut, which may be empty. */
void tp_evidence_init(TpEvidence *evidence, const GArray *cuts, guint teeth);
void tp_evidence_clear(TpEvidence *evidence);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(TpEvidence, tp_evidence_clear)

static inline const TpWitness *tp_evidence_at(const TpEvidence *evidence, guint index)
{
    return &g_array_index(evidence->witnesses, TpWitness, index);
}

/* From its first speed to its last. It must not be empty. */
TpNodes tp_evidence_nodes(const TpEvidence *evidence);

/* Adds the logarithm of the likelihood to one value for each gain. */
void tp_evidence_add(const TpEvidence *evidence, const TpLimitTable *table, const TpMoves *moves,
                     guint member, int shift, int roughness, double *by_gain);

/* A local error that suits a witness's cuts, for a chance between 0 and 1. */
double tp_witness_draw_error(const TpWitness *witness, double log_limit, int roughness,
                             double chance);
