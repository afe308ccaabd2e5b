/* What can be told of the taps before any fit. Every error names the tap, or its project. */
#pragma once

#include "analysis/calibration/problem.h"

/* That there are taps, that they were read, and that their assemblies can exist. */
gboolean tp_screen_setups(const GArray *setups, GError **error);

/* That no tap is noise or upside down, and that artifacts are of the size drawn. */
gboolean tp_screen_taps(const TpProblem *problem, GError **error);
