/* Keeps the curves and modes up with the document.
 *
 * Signal: "changed". */
#pragma once

#include "analysis/predict/shape.h"
#include "analysis/spindle/spindle.h"
#include "document/document.h"
#include "document/prediction.h"
#include "draw/frf/band.h"

#define TP_TYPE_PREDICTOR (tp_predictor_get_type())
G_DECLARE_FINAL_TYPE(TpPredictor, tp_predictor, TP, PREDICTOR, GObject)

TpPredictor *tp_predictor_new(TpDocument *document);
void tp_predictor_watch(TpPredictor *self, GCallback func, gpointer listener);
TpDocument *tp_predictor_get_document(TpPredictor *self);

/* With `both`, y is predicted beside x; the modes are those of the request's direction. */
void tp_predictor_set_request(TpPredictor *self, TpRequest request, gboolean both);
TpRequest tp_predictor_get_request(TpPredictor *self);
gboolean tp_predictor_shows(TpPredictor *self, TpDirection direction);

/* Where along the assembly to look. */
void tp_predictor_set_place(TpPredictor *self, TpPlace place);
TpPlace tp_predictor_get_place(TpPredictor *self);

/* The last good results, or NULL, and the snapshot that the curves came from. */
const TpCurve *tp_predictor_get_curve(TpPredictor *self, TpDirection direction);
const TpProject *tp_predictor_get_source(TpPredictor *self);
const GArray *tp_predictor_get_modes(TpPredictor *self);
const TpBand *tp_predictor_get_band(TpPredictor *self);
const TpShrinkFit *tp_predictor_get_shrink_fit(TpPredictor *self);

/* These may be empty, but not NULL. */
const GArray *tp_predictor_get_comparisons(TpPredictor *self);
const GPtrArray *tp_predictor_get_warnings(TpPredictor *self);

/* Why the document as it stands has no curve, or NULL. */
const TpMessage *tp_predictor_get_problem(TpPredictor *self);

gboolean tp_predictor_is_busy(TpPredictor *self);
gboolean tp_predictor_is_draft(TpPredictor *self); /* the curves are from a rough mesh */

/* −1 for none. */
void tp_predictor_choose_mode(TpPredictor *self, int index);
int tp_predictor_get_chosen_mode(TpPredictor *self);
const TpShape *tp_predictor_get_shape(TpPredictor *self);

/* For the start of a frame: gives a quick prediction the few milliseconds that it needs to be
 * painted along with the edit that caused it, and not a frame later. */
void tp_predictor_catch_up(TpPredictor *self);
