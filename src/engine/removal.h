/* Inverse coupling: from the receptances at an assembly's tip to those at its flange.
 *
 * Let D be the assembly's dynamic stiffness between flange f and tip t, and B the spindle's
 * receptances. At the tip, G⁻¹ = Dtt − Dtf (B⁻¹ + Dff)⁻¹ Dft. Join a second assembly with the
 * stiffness −D to that tip, and look at its flange:
 *
 *     −Dff − Dft (G⁻¹ − Dtt)⁻¹ Dtf = B⁻¹.
 *
 * So the plan is the assembly's own, walked backwards with every sign turned: spans are inverted,
 * and links and hinges are negative. That holds for any joint. */
#pragma once

#include "engine/assembly.h"

/* Takes the same project and hinges as tp_assembly_plan(); the base is not looked at, and the
 * holder may be empty. */
TpPlan *tp_removal_plan(const TpProject *project, const GArray *hinges, TpResponse response,
                        double top_hz, GError **error);
