/* A joint's springs, as a plan links the holder and the tool with them. */
#pragma once

#include "engine/plan.h"

/* Of a multi-point joint in bending. */
TpImpedance tp_impedance_at_point(const TpJoint *joint, guint point);

/* Whether there is a spring between the nose and the overhung tool. */
gboolean tp_impedance_at_nose(const TpJoint *joint, TpTheory theory, TpImpedance *impedance);

gboolean tp_joint_is_reciprocal(const TpJoint *joint);
