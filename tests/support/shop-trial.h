/* Calibrates simulated shops, and scores what that predicts of tools that were never tapped. */
#pragma once

#include "support/shop.h"

typedef enum {
    TP_TRIAL_ARTIFACT, /* an artifact and two blanks */
    TP_TRIAL_MILLS,    /* four end mills */
} TpTrialKind;

/* Lists of double: errors as shares of the truth, without their sign. */
typedef struct {
    GArray *frequency, *lowest_real;
} TpShopErrors;

typedef struct {
    guint held, count;
} TpCoverage;

typedef struct {
    guint shops, refusals, warnings;
    TpShopErrors usual;   /* against each tool as typed, with the shop's joint and carbide */
    TpShopErrors clamped; /* against one clamping of it, whose own errors nothing can know */
    TpShopErrors oracle;  /* of the true usual clamping against that one: the least there can be */
    TpCoverage of_usual, of_clamped; /* the 95 % intervals of the first two */
    TpCoverage of_delay, of_carbide;
    double worst_delay_s, most_seconds; /* processor time */
} TpShopScores;

void tp_shop_scores_init(TpShopScores *scores);
void tp_shop_scores_clear(TpShopScores *scores);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(TpShopScores, tp_shop_scores_clear)

/* Every fourth shop has the solid model. */
void tp_shop_trial(guint32 seed, TpTrialKind kind, TpShopScores *scores);

/* Calibrates a list of TpProject. */
TpProject *tp_shop_calibrate(const GPtrArray *projects, GPtrArray *warnings, GError **error);

/* Adds the errors of a prediction. Its frequency is that of its highest peak near the truth's. */
void tp_shop_errors_add(TpShopErrors *errors, const TpFrf *predicted, const TpFrf *truth);

void tp_shop_score_estimate(TpCoverage *coverage, const TpMachine *machine, const char *name,
                            double truth);

/* The error that this share of them does not exceed. */
double tp_shop_quantile(GArray *errors, double share);

char *tp_shop_scores_describe(TpShopScores *scores);
