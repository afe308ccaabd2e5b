/* Whether a file can hold a project. That asks far less than validation does. */
#pragma once

#include "model/project.h"

/* FALSE where a number is infinite, or undefined without a default that says so: as when a taper
 * of no length is split. Such a project would be written, but not read back. */
gboolean tp_project_is_storable(const TpProject *project);
