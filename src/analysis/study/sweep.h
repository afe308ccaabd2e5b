/* The FRF against one number of the project. */
#pragma once

#include "analysis/study/rating.h"
#include "model/editing/variable.h"

#define TP_MAX_SWEEP_STEPS 1000000
#define TP_MAX_MAPPED_STEPS 2000

typedef struct {
    TpVariable variable;
    double from, to; /* SI, both included */
    guint count;
    gboolean with_map;
} TpSweepPlan;

typedef struct {
    guint step;
    TpMessage *message;
} TpSweepNote;

typedef struct {
    TpSweepPlan plan;
    TpProject *project;
    TpRating *ratings;   /* one for each step */
    guint bins;          /* evenly spaced over the project's band, both ends included */
    float *map_m_n;      /* [step × bins + bin]: the highest |H| in the bin; 0 for none */
    GArray *warnings;    /* TpSweepNote: each kind once, at the first step that gave it */
    TpSweepNote problem; /* of the first step that has no rating; else without a message */
    gboolean is_flat;    /* the variable has no effect */
    double risk;         /* of its depths: see TpRatingOptions */
} TpSweep;

/* A step that fails leaves a gap. NULL only for a plan that cannot be run, or when cancelled. */
TpSweep *tp_sweep_run(const TpProject *project, TpSweepPlan plan, TpRatingOptions options,
                      GError **error);
void tp_sweep_free(TpSweep *sweep);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(TpSweep, tp_sweep_free)

double tp_sweep_value(const TpSweep *sweep, guint step);

/* Makes it the sweep of another project, if that would give the same steps. */
gboolean tp_sweep_adopt(TpSweep *sweep, const TpProject *project);

/* The step with the deepest usable cut among those that are gripped well and whose overhang is
 * within the reach. −1 if there is none. */
int tp_sweep_recommend(const TpSweep *sweep, TpReach reach);

/* A sentence on why the recommended step may be no true optimum, or NULL. */
const char *tp_sweep_qualify(const TpSweep *sweep, guint best, TpReach reach);
