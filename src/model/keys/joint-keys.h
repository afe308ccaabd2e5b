/* The keys of a TpJoint with its matrices and springs, and of a TpTuning. */
#pragma once

#include "model/keys/key.h"

extern const TpSchema tp_matrix_schema, tp_spring_schema, tp_joint_schema, tp_tuning_schema;
extern const TpSchema tp_estimate_schema;
