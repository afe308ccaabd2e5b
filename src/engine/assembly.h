/* From a project to a plan. */
#pragma once

#include "engine/request.h"

/* Give that the beams lack, at a place where one piece ends and the next starts. */
typedef struct {
    double z_m;
    TpMatrix2 compliance;
    gboolean
        is_in_tail; /* at the root of the shank that hangs free behind the contact; it comes last */
} TpHinge;

TpTheory tp_assembly_theory(const TpProject *project, TpResponse response);

/* The project must be valid, and no hinge inside its contact. With a measured base the plan starts
 * on the spindle's receptances. `longest_span_m` puts in extra cuts, for a deflection shape;
 * otherwise it is INFINITY. The steady axial response of a shaft needs a plan of its own, with a
 * `top_hz` of 0. */
TpPlan *tp_assembly_plan(const TpProject *project, const GArray *hinges, TpResponse response,
                         double top_hz, double longest_span_m, GError **error);

/* Whether a static load on the tip meets resistance, so that 0 Hz has a finite answer. */
gboolean tp_assembly_is_held(const TpProject *project, TpResponse response);
