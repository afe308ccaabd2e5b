/* Ordinary spindles, drawn at random, for where a project does not know its own. Each is a shaft on
 * damped bearings, and so passive. */
#pragma once

#include "engine/plan.h"

/* The same index gives the same spindle. The plan is shared, and lives as long as the program. */
const TpPlan *tp_unknown_spindle(guint index);

/* Its receptances at the flange. */
void tp_unknown_spindle_fill(const TpPlan *spindle, const double *frequency_hz, gsize count,
                             TpMatrix2 *at_flange);
