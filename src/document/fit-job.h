/* Fits the joint and follows a dragged peak, off the main thread.
 *
 * Signal: "changed". */
#pragma once

#include "analysis/tuning/match.h"
#include "document/document.h"

#define TP_TYPE_TUNER (tp_tuner_get_type())
G_DECLARE_FINAL_TYPE(TpTuner, tp_tuner, TP, TUNER, GObject)

TpTuner *tp_tuner_new(TpDocument *document);
void tp_tuner_watch(TpTuner *self, GCallback func, gpointer listener);

/* The result is one step of undo. An edit in the meantime cancels the fit. */
void tp_tuner_fit(TpTuner *self);
void tp_tuner_cancel(TpTuner *self);

/* From 0 to 1, or negative while no fit is running. */
double tp_tuner_get_progress(TpTuner *self);

/* What the last fit had to say, until the project changes again. */
const GPtrArray *tp_tuner_get_messages(TpTuner *self);

/* The whole drag is one step of undo. */
void tp_tuner_grab_peak(TpTuner *self, TpDirection direction, double frequency_hz);
void tp_tuner_move_peak(TpTuner *self, TpPeak wanted);
void tp_tuner_release_peak(TpTuner *self);
