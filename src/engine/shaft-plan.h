/* The steps from a spindle shaft's tail to the flange face. */
#pragma once

#include "engine/request.h"

/* Leaves the cut on the outer beam. With `may_stop_turning` the tail is held in torsion: that
 * gives the rod's 2 × 2 receptance a value at 0 Hz, and changes nothing for a steady axial load,
 * under which the shaft carries no torque. */
void tp_plan_add_shaft(TpPlan *plan, const TpProject *project, gboolean may_stop_turning);

/* Whether the bearings resist a steady load of this kind. */
gboolean tp_shaft_is_held(const TpBase *base, TpResponse response);
