/* The solid model, folded into the beams. Near a step, material in the corner carries little load,
 * so the body gives more than its beams do. That difference is the step's compliance. It is local,
 * and depends only on the force and moment that pass there; so the engine takes it as a springy
 * hinge at the step, a TpHinge. */
#pragma once

#include "engine/assembly.h"

/* TpHinge by rising z, for a valid project with resolved flutes: every step's for the solid model,
 * those of the contact for a shrink fit, and otherwise none. A body that cannot be meshed has none,
 * with a warning. `is_draft` is set if the request allowed a rough answer and got one. */
GArray *tp_step_compliance_of_assembly(const TpProject *project, TpRequest request,
                                       gboolean *is_draft, GPtrArray *warnings);

/* How many meshes this process has solved, by which tests see what is remembered. */
guint tp_step_compliance_mesh_count(void);
