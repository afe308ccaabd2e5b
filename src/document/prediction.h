/* Everything that the plot and the pages show about one snapshot. It is computed on a worker, and
 * not changed afterwards. */
#pragma once

#include "analysis/body/shrink-fit.h"
#include "analysis/tuning/match.h"
#include "draw/frf/curve.h"

typedef struct {
    guint tap;
    TpCurve
        *own; /* the prediction for a tap of another overhang, or with a sensor's mass; or NULL */
    TpMatch match;
} TpComparison;

typedef struct {
    TpProject *project;
    TpCurve *curve[2];   /* by direction; NULL where not wanted */
    GArray *comparisons; /* TpComparison */
    GPtrArray *warnings;
    TpShrinkFit *shrink_fit; /* or NULL */
    gboolean is_draft;       /* some of this came from a rough mesh */
} TpPrediction;

/* With `both`, y is predicted beside x where they differ. */
TpPrediction *tp_prediction_new(const TpProject *project, TpRequest request, gboolean both,
                                GError **error);
void tp_prediction_free(TpPrediction *prediction);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(TpPrediction, tp_prediction_free)
