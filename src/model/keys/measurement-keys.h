/* The keys of a TpMeasurement. */
#pragma once

#include "model/keys/key.h"

extern const TpSchema tp_measurement_schema;
extern const char *const tp_direction_names[];
