/* The keys of a TpCut and a TpReach. */
#pragma once

#include "model/keys/key.h"

extern const TpSchema tp_cut_schema, tp_reach_schema;
