/* From the tip back to where a cross hit was made. By reciprocity that hit reads as the deflection
 * there under a force on the tip, which the beam's equation gives from the tip's own deflection,
 * slope and load: see tp_plan_deflection_row(). */
#pragma once

#include "engine/assembly.h"

/* Behind the flange, an ordinary spindle's nose up to the middle of its front bearings. */
extern const TpPiece tp_usual_nose;

/* Along the assembly as if its tool were bonded in, and then the usual nose. `hinges` may be NULL;
 * with them, a hit on an assembly with a tool must be on its overhang. */
TpPlan *tp_plan_way_back(const TpProject *project, const GArray *hinges, double behind_m,
                         double top_hz);
