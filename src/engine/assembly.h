/* From a project to a plan. */
#pragma once

#include "engine/plan.h"

typedef enum {
    TP_RESPONSE_BENDING,
    TP_RESPONSE_TORSION,
    TP_RESPONSE_AXIAL,
} TpResponse;

TpTheory tp_assembly_theory(const TpProject *project, TpResponse response);

/* The project must be valid. With a measured base the plan starts at the artifact's end.
 * `longest_span_m` puts in extra cuts, for a deflection shape; otherwise it is INFINITY. */
TpPlan *tp_assembly_plan(const TpProject *project, TpResponse response, double top_hz,
                         double longest_span_m, GError **error);

/* Whether a static load on the tip meets resistance, so that 0 Hz has a finite answer. */
gboolean tp_assembly_is_held(const TpProject *project, TpResponse response);
