/* The pair of FRFs that a cut is judged by: where they come from, and whether they will do. */
#pragma once

#include "analysis/cutting/lobes.h"
#include "analysis/predict/predict.h"

void tp_cut_frfs_clear(TpCutFrfs *tip);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(TpCutFrfs, tp_cut_frfs_clear)

/* The FRF without its drift near 0 Hz; an error if it cannot be a tool tip's. */
TpFrf *tp_cut_frfs_prepare(const TpFrf *frf, GError **error);

/* In both directions, whichever the request names. */
gboolean tp_cut_frfs_predict(const TpProject *project, TpRequest request, TpCutFrfs *tip,
                             GPtrArray *warnings, GError **error);

/* Predicted, or from the taps, as the project's cut says. */
gboolean tp_cut_frfs_of_project(const TpProject *project, gboolean may_be_draft, TpCutFrfs *tip,
                                GPtrArray *warnings, GError **error);

typedef enum {
    TP_DIRECTIONS_BOTH,
    TP_DIRECTIONS_Y_AS_X,
    TP_DIRECTIONS_X_AS_Y,
    TP_DIRECTIONS_Y_RIGID,
} TpDirections;

/* What stands in for a direction that is not known. `project` is the pair's source, or NULL. */
TpDirections tp_cut_frfs_directions(TpCutFrfs tip, const TpProject *project);

/* The frequencies that both directions have. */
double tp_cut_frfs_from_hz(TpCutFrfs tip);
double tp_cut_frfs_to_hz(TpCutFrfs tip);

/* Warns where the band is too narrow, or the step too coarse, for these limits (by rising speed).
 */
void tp_cut_frfs_review(TpCutFrfs tip, const TpCut *cut, const TpLimit *limits, guint count,
                        GPtrArray *warnings);
