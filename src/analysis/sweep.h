/* The FRF against one number of the project. */
#pragma once

#include "analysis/trials.h"
#include "model/variable.h"

#define TP_MAX_SWEEP_STEPS 1000000
#define TP_MAX_MAPPED_STEPS 2000

typedef struct {
    TpVariable variable;
    double from, to; /* SI, both included */
    guint count;
    gboolean with_map;
} TpSweepPlan;

typedef struct {
    TpSweepPlan plan;
    TpProject *project;
    TpRating *ratings;   /* one for each step */
    gboolean *is_loose;  /* the step has less than the project's least grip */
    guint bins;          /* evenly spaced over the project's band, both ends included */
    float *map_m_n;      /* [step × bins + bin]: the highest |H| in the bin; 0 for none */
    GPtrArray *warnings; /* each kind once, with the first value that gave it */
    char *problem;       /* of the first step that has no rating; or NULL */
} TpSweep;

/* A step that fails leaves a gap. NULL only for a plan that cannot be run, or when cancelled. */
TpSweep *tp_sweep_run(const TpProject *project, TpSweepPlan plan, TpTrialOptions options,
                      GError **error);
void tp_sweep_free(TpSweep *sweep);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(TpSweep, tp_sweep_free)

double tp_sweep_value(const TpSweep *sweep, guint step);

/* The step with the deepest stable cut among those that are gripped well and whose overhang is
 * within the limits, either of which may be NAN. −1 if there is none. */
int tp_sweep_recommend(const TpSweep *sweep, double least_overhang_m, double most_overhang_m);
