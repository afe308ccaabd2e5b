/* Cuts in simulated shops at the speeds and depths that are recommended, and scores what happens.
 */
#pragma once

#include "analysis/risk/risk-chart.h"
#include "support/shop.h"

#define TP_SCORED_RISKS 3
extern const double tp_scored_risks[TP_SCORED_RISKS]; /* 5, 20 and 50 % */
#define TP_SCORED_TRIALS 3

/* One clamping of a tool in one cut, as it really is. */
typedef struct {
    TpCutFrfs tip; /* while the spindle turns */
    TpCut cut;
} TpRealCut;

/* Gives a typed project an ordinary cut with coefficients of its own. */
void tp_shop_choose_cut(TpShop *shop, TpProject *typed);

/* With the errors of one clamping and one cut, and up to this frequency. If the project's cut is
 * to use a measured FRF, the project gets taps of that clamping. */
TpRealCut tp_shop_real_cut(TpShop *shop, TpProject *typed, double to_hz);
void tp_real_cut_clear(TpRealCut *real);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(TpRealCut, tp_real_cut_clear)

TpLimit tp_real_limit(const TpRealCut *real, double rpm);

/* What a machinist would mark, without the chatter's frequency. */
TpTrialCut tp_real_trial(const TpRealCut *real, double rpm, double depth_m);

typedef struct {
    guint tools;
    guint chatters[TP_SCORED_RISKS]; /* of the best speeds at each risk */
    double removal; /* the sum of the shares of the true best rate at 5 %; chatter counts as none */
    guint learnt_chatters;
    double learnt_removal; /* the same after the trial cuts that were proposed */
} TpCutScores;

/* What is known of a shop's tools. */
typedef enum {
    TP_FROM_CALIBRATION, /* from an artifact and blanks if the seed is even, else from four mills */
    TP_FROM_TAPS,        /* of each very clamping, in x and y */
    TP_FROM_ARTIFACT,    /* a measured spindle, and a rigid joint */
    TP_FROM_DRAWING,     /* a clamped holder, and a rigid joint */
} TpShopSource;

void tp_shop_cut_tools(guint32 seed, TpShopSource source, guint tools, TpCutScores *scores);
char *tp_cut_scores_describe(const TpCutScores *scores);

typedef struct {
    guint tools, chatters;
    GArray *shares; /* double: each depth over the true limit */
} TpSmallScores;

/* The same with end mills of 3 to 6 mm, on a spindle that was tapped to 5 kHz. */
void tp_shop_cut_small_tools(guint32 seed, guint tools, TpSmallScores *scores);
