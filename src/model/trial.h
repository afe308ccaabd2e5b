/* Trial cuts: what happened when an assembly really cut. */
#pragma once

#include "model/cut.h"
#include "model/joint.h"
#include "model/tool.h"

#define TP_MAX_TRIAL_CUTS 10000 /* of one series */

typedef enum {
    TP_OUTCOME_STABLE,
    TP_OUTCOME_CHATTER,
} TpOutcome;

typedef struct {
    double rpm, depth_m;
    TpOutcome outcome;
    double chatter_hz; /* NAN: not known */
    const char *unknown_keys;
} TpTrialCut;

/* The cuts of one assembly in one operation, with both as they were. */
typedef struct {
    const char *spindle; /* the name of the base that they were made on; NULL if it had none */
    GArray *materials;   /* TpMaterial */
    GArray *holder;      /* TpSection */
    TpTool tool;
    TpJoint joint;
    TpCut operation; /* completed */
    GArray *cuts;    /* TpTrialCut */
    const char *unknown_keys;
} TpTrialSeries;

GArray *tp_trial_cuts_new(void);

static inline TpTrialCut *tp_trial_cuts_at(const GArray *cuts, guint index)
{
    return &g_array_index(cuts, TpTrialCut, index);
}

void tp_trial_series_init(TpTrialSeries *series);
TpTrialSeries tp_trial_series_copy(const TpTrialSeries *series);

/* Lists of TpTrialSeries, which own them. */
GArray *tp_trials_new(void);
GArray *tp_trials_copy(const GArray *trials);

static inline TpTrialSeries *tp_trials_at(const GArray *trials, guint index)
{
    return &g_array_index(trials, TpTrialSeries, index);
}
