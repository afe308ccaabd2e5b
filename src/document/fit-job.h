/* Fits the joint or calibrates the machine, and follows a dragged peak, off the main thread.
 *
 * Signal: "changed". */
#pragma once

#include "analysis/tuning/match.h"
#include "document/document.h"

#define TP_TYPE_FIT_JOB (tp_fit_job_get_type())
G_DECLARE_FINAL_TYPE(TpFitJob, tp_fit_job, TP, FIT_JOB, GObject)

typedef enum {
    TP_FIT_JOINT,
    TP_FIT_MACHINE,
} TpFitKind;

TpFitJob *tp_fit_job_new(TpDocument *document, TpFitKind kind);
TpDocument *tp_fit_job_get_document(TpFitJob *self);
void tp_fit_job_watch(TpFitJob *self, GCallback func, gpointer listener);

/* The result is one step of undo. An edit in the meantime cancels the fit. */
void tp_fit_job_fit(TpFitJob *self);
void tp_fit_job_cancel(TpFitJob *self);

/* From 0 to 1, or negative while no fit is running. */
double tp_fit_job_get_progress(TpFitJob *self);

/* What the last fit had to say, until the project changes again. */
const GPtrArray *tp_fit_job_get_messages(TpFitJob *self);

/* The whole drag is one step of undo. */
void tp_fit_job_grab_peak(TpFitJob *self, TpDirection direction, double frequency_hz);
void tp_fit_job_move_peak(TpFitJob *self, TpPeak wanted);
void tp_fit_job_release_peak(TpFitJob *self);
