/* The keys of a TpBase, and of a TpBearing, a TpMass and a TpInterface within it. */
#pragma once

#include "model/keys/key.h"

extern const TpSchema tp_bearing_schema, tp_mass_schema, tp_interface_schema, tp_base_schema;
