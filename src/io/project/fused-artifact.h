/* Release 422bc25 kept an assembly that was the artifact as one bar, with the shank and the holder
 * round it blended into one material. The solid model corrects such a bar otherwise than the
 * assembly, so that taking off the one and putting on the other changed the measurement. */
#pragma once

#include "model/project.h"

/* Where the artifact is that bar of the project's own holder and tool, it becomes these again,
 * bonded as the bar was. */
void tp_project_unfuse_artifact(TpProject *project);
