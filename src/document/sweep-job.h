/* Runs the newest sweep that is asked for, off the main thread. */
#pragma once

#include "analysis/study/sweep.h"

typedef struct TpSweepJob TpSweepJob;

/* `changed` is called with the owner as the work goes on, and when it ends. */
TpSweepJob *tp_sweep_job_new(void (*changed)(gpointer owner), gpointer owner);
void tp_sweep_job_free(TpSweepJob *self);

/* Starts after a short rest, so that typing or a drag does not start one for every change. */
void tp_sweep_job_ask(TpSweepJob *self, const TpProject *project, TpSweepPlan plan);

/* Drops the work. The result stays, in case it is asked for again. */
void tp_sweep_job_stop(TpSweepJob *self);

/* Drops the work and the result. */
void tp_sweep_job_reset(TpSweepJob *self);

/* From 0 to 1; negative at rest, and only then, unless stopped, is the result that of the last
 * question. */
double tp_sweep_job_get_progress(const TpSweepJob *self);

/* The last finished sweep, or NULL. */
const TpSweep *tp_sweep_job_get_result(const TpSweepJob *self);
