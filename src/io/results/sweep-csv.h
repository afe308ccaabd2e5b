/* A sweep as a table. Values are in the unit of the variable's key. */
#pragma once

#include "analysis/study/sweep.h"

GString *tp_sweep_to_csv(const TpSweep *sweep, gboolean with_depth);

/* With the depth, and a last column that names the quantity. */
GString *tp_sweep_to_labelled_csv(const TpSweep *sweep);
