/* The spindle at the flange, from a calibrated machine's modes. */
#pragma once

#include "analysis/spindle/receptances.h"

/* Fills in a spindle whose frequencies have been chosen; `frequency_hz` starts with its first. */
void tp_calibrated_fill(TpSpindle *spindle, const TpMachine *machine, TpRequest request,
                        const double *frequency_hz);

/* For a cache: all that that depends on. */
void tp_calibrated_add_to_key(const TpMachine *machine, TpRequest request, GByteArray *key);

/* Warns where the project asks for more than its machine has learnt. */
void tp_calibrated_review(const TpProject *project, TpRequest request, GPtrArray *warnings);
