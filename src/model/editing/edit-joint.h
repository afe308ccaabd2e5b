/* Changes to a project's joint. */
#pragma once

#include "model/project.h"

/* None, one, two or one per point, keeping the profile as far as that many can. */
void tp_edit_set_matrix_count(TpProject *project, guint count);

/* Takes over all of another joint but its contact length. */
void tp_edit_take_joint(TpProject *project, const TpJoint *joint);

/* Makes a joint without springs into one with them. Returns whether it had none. */
gboolean tp_edit_give_joint_springs(TpProject *project);

/* Gives the joint what its kind needs and it lacks. */
void tp_edit_complete_joint(TpProject *project);

/* With `keep_total`, the points together stay as stiff and as damped as they were. */
void tp_edit_set_points(TpProject *project, double points, gboolean keep_total);
