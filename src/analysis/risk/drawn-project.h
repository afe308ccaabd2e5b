/* A project as it may really be: one draw of its machine, joint and clamping. */
#pragma once

#include "analysis/risk/variates.h"
#include "model/project.h"

/* The middle of the ensemble: a valid project with a joint and damping that a real one may have,
 * its flutes resolved, and its uncertainty completed. It has no taps and no trials. */
TpProject *tp_middle_project(const TpProject *project, GError **error);

/* Every step lies where the middle one's does, so that one mesh serves. Taps reach up to
 * `measured_to_hz`, which may be INFINITY. */
TpProject *tp_drawn_project(const TpProject *middle, const TpVariates *variates,
                            double measured_to_hz);
