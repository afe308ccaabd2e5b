/* Surface location error: where forced vibration has the tool as a tooth makes the wall. */
#pragma once

#include "analysis/cutting/lobes.h"

/* Per axial depth, in a stable cut with straight teeth. Positive leaves material on the wall; of a
 * slot's two walls it is the down-milled one. `across` is the FRF in y, or NULL for rigid. */
double tp_surface_error_per_depth(const TpCut *cut, const TpFrf *across, double rpm);
