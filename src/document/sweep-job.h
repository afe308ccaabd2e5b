/* Runs the newest sweep that is asked for, off the main thread. */
#pragma once

#include "analysis/study/sweep.h"

typedef struct TpSweeper TpSweeper;

/* `changed` is called with the owner as the work goes on, and when it ends. */
TpSweeper *tp_sweeper_new(void (*changed)(gpointer owner), gpointer owner);
void tp_sweeper_free(TpSweeper *self);

/* Starts after a short rest, so that typing or a drag does not start one for every change. */
void tp_sweeper_ask(TpSweeper *self, const TpProject *project, TpSweepPlan plan);

/* Drops the work. The result stays, in case it is asked for again. */
void tp_sweeper_stop(TpSweeper *self);

/* Drops the work and the result. */
void tp_sweeper_reset(TpSweeper *self);

/* From 0 to 1; negative at rest, and only then, unless stopped, is the result that of the last
 * question. */
double tp_sweeper_get_progress(const TpSweeper *self);

/* The last finished sweep, or NULL. */
const TpSweep *tp_sweeper_get_result(const TpSweeper *self);
