/* The keys of a TpUncertainty, and of trial cuts. */
#pragma once

#include "model/keys/key.h"

extern const TpSchema tp_uncertainty_schema, tp_trial_cut_schema, tp_trial_series_schema;

/* In the order of TpOutcome, ending with NULL. */
extern const char *const tp_outcome_names[];
