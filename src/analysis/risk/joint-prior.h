/* What is expected of a joint that nobody has tuned. */
#pragma once

#include "model/project.h"

/* Of the logarithms of its stiffness and damping: a factor of 2.5, so that nineteen in twenty lie
 * between the softest published collet and a joint that is as good as rigid. */
#define TP_UNTUNED_JOINT_SPREAD 0.9

/* Gives a project with a tool the middle joint of its kind of holder. */
void tp_project_take_usual_joint(TpProject *project);

/* Gives a joint without any damping, and materials without loss, the usual amount. */
void tp_project_take_usual_damping(TpProject *project);
