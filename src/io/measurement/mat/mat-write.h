/* Writes a MATLAB 5 file with frequency_hz, frf, unit and, if there is any, coherence. */
#pragma once

#include "model/frf.h"
#include "model/units/frf-unit.h"

GString *tp_mat_write(const TpFrf *frf, TpQuantity quantity, GError **error);
