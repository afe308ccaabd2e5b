#pragma once

#include "model/project.h"

/* The project as the engine takes it: a weighed tool's flutes have the ratio that gives its mass,
 * and flutes with a count have their section's properties. The project must be valid. */
TpProject *tp_project_resolve_flutes(const TpProject *project, GError **error);
