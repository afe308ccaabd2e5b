/* Changes to what the holder stands on. */
#pragma once

#include "model/project.h"

/* Makes the artifact what the holder, the tool and their joint are now. */
void tp_edit_assembly_to_artifact(TpProject *project);
void tp_edit_remove_artifact_tool(TpProject *project);

/* Keeps the frequencies within the spindle's first measurement, so that not every curve warns of
 * those that it lacks. */
void tp_edit_narrow_grid(TpProject *project);
/* Fills the base's shaft with a made-up spindle of ordinary size. */
void tp_edit_add_simulated_spindle(TpProject *project);

/* Gives the project what its kind of base needs and it lacks. */
void tp_edit_complete_base(TpProject *project);
