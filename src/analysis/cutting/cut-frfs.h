/* The pair of FRFs that a cut is judged by: where they come from, and whether they will do. */
#pragma once

#include "analysis/cutting/lobes.h"
#include "analysis/predict/predict.h"

void tp_tip_clear(TpTip *tip);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(TpTip, tp_tip_clear)

/* The FRF without its drift near 0 Hz; an error if it cannot be a tool tip's. */
TpFrf *tp_tip_prepare(const TpFrf *frf, GError **error);

/* In both directions, whichever the request names. */
gboolean tp_tip_predict(const TpProject *project, TpRequest request, TpTip *tip,
                        GPtrArray *warnings, GError **error);

/* Predicted, or from the taps, as the project's cut says. */
gboolean tp_tip_of_project(const TpProject *project, gboolean may_be_draft, TpTip *tip,
                           GPtrArray *warnings, GError **error);

typedef enum {
    TP_DIRECTIONS_BOTH,
    TP_DIRECTIONS_Y_AS_X,
    TP_DIRECTIONS_X_AS_Y,
    TP_DIRECTIONS_Y_RIGID,
} TpDirections;

/* What stands in for a direction that is not known. `project` is the pair's source, or NULL. */
TpDirections tp_tip_directions(TpTip tip, const TpProject *project);

/* The frequencies that both directions have. */
double tp_tip_from_hz(TpTip tip);
double tp_tip_to_hz(TpTip tip);

/* Warns where the band is too narrow, or the step too coarse, for these limits (by rising speed).
 */
void tp_tip_review(TpTip tip, const TpCut *cut, const TpLimit *limits, guint count,
                   GPtrArray *warnings);
