/* What a calibrated machine has learnt, as it applies to a project. */
#pragma once

#include "model/project.h"

/* The setup as a project on a clamped base, with a rigid joint and with its taps. */
TpProject *tp_setup_project(const TpSetup *setup);

/* Whether the shop's carbide factor applies to it. */
gboolean tp_material_is_carbide(const TpMaterial *material);

/* A joint without values, of the kind of the project's holder. The project must have a tool. */
TpLearntJoint tp_learnt_joint_kind(const TpProject *project);
gboolean tp_learnt_joint_same_kind(const TpLearntJoint *a, const TpLearntJoint *b);

/* The same joint, drawn larger or smaller to hold another shank. */
TpLearntJoint tp_learnt_joint_scaled(const TpLearntJoint *joint, double shank_m);

/* The joint of the project's kind of holder, or else of the nearest kind; NULL if there is none. */
const TpLearntJoint *tp_learnt_joint_nearest(const TpMachineState *state, const TpProject *project);

TpJointMatrix tp_learnt_joint_matrix(const TpLearntJoint *joint);

/* Keeps the contact's length, and the springs for torsion and axial motion. */
void tp_project_set_learnt_joint(TpProject *project, const TpLearntJoint *joint);

/* Whether the base is calibrated and the joint is one of its own, at any shank's size. Such a joint
 * follows the holder. Any other is the user's, and stays. */
gboolean tp_project_has_learnt_joint(const TpProject *project);

/* The project with the learnt joint for its holder in place of another learnt one. */
TpProject *tp_project_resolve_joint(const TpProject *project);

/* Gives a project with a calibrated base that machine's joint and carbide. */
void tp_project_adopt_machine(TpProject *project);

/* Gives the shop's modulus to each carbide that has the typed one of a tapped tool. */
void tp_project_learn_carbide(TpProject *project);

/* Takes a clamping out of the machine; what was learnt from it stays until the next calibration.
 * The project gives up the taps that the machine held, so that they do not come back as the drawn
 * tool's. */
void tp_project_remove_setup(TpProject *project, guint index);

/* Puts the typed carbide back, as before the project leaves its machine. */
void tp_project_forget_carbide(TpProject *project);
