/* How every cut of a plan moves under loads on the tip. */
#pragma once

#include "engine/kernel.h"

/* One matrix for the base, then one for each step's beam after that step. Free with g_free(). */
TpMatrix2 *tp_plan_motions(const TpPlan *plan, double frequency_hz, const TpMatrix2 *base);

/* As tp_solve(), for the cross receptance from the tip to the tail of the plan's shaft. */
void tp_solve_tail(const TpKernelJob *job, gsize count, guint threads);
