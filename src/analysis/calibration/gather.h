/* Collects all that was tapped on one machine, each tap once. */
#pragma once

#include "model/project.h"

/* TpSetup: the projects' artifacts and tapped assemblies, and those that their machines hold. A tap
 * is known by its numbers. Where it comes twice, a project's word for its assembly goes before a
 * machine's, so that a wrong size can be put right. `names` may be NULL. */
GArray *tp_gather_setups(const TpProject *const *projects, const char *const *names, guint count);

/* Whether a setup is this project's holder and tool. */
gboolean tp_setup_is_of(const TpSetup *setup, const TpProject *project);

/* Takes out of a calibrated project what it has from its machine: the shop's carbide, and its own
 * flutes' size. */
void tp_project_as_typed(TpProject *project);
