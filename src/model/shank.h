/* The shank, and the bore that it sits in. */
#pragma once

#include "model/project.h"

/* The index of the longest section that is neither fluted nor tapered, among those near the
 * shank's end; −1 without a tool. */
int tp_find_shank(const GArray *tool);
/* The diameter of the shank, past a chamfer at its end; 0 without a tool. */
double tp_project_shank_m(const TpProject *project);

/* The bore at the nose. */
double tp_project_nose_bore_m(const TpProject *project);
/* How far a shank of this diameter goes into the holder. */
double tp_project_bore_depth_m(const TpProject *project, double shank_m);
