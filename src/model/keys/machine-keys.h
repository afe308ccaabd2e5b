/* The keys of a TpMachine, and of what it holds. */
#pragma once

#include "model/keys/key.h"

extern const TpSchema tp_flange_mode_schema, tp_learnt_joint_schema, tp_machine_state_schema;
extern const TpSchema tp_scatter_schema, tp_setup_schema, tp_advice_schema, tp_machine_schema;

/* In the order of TpModel. A machine has one, as a project does. */
extern const char *const tp_model_names[];
