/* Writes datasets 164 and 58 or 58b, in double precision. */
#pragma once

#include "model/frf.h"
#include "model/units/frf-unit.h"

GString *tp_uff_write(const TpFrf *frf, TpQuantity quantity, gboolean binary, GError **error);
