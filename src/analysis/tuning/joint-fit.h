/* Fits one joint to the tap tests of one or more projects. */
#pragma once

#include "analysis/tuning/fit-search.h"

/* The first project with the fitted values and their confidence intervals, or NULL. A rigid joint
 * is given springs first. What the taps cannot determine or explain is said in `warnings`.
 * Errors start with the name of the project at fault. `names` and `progress` may be NULL. */
TpProject *tp_fit_joint(const TpProject *const *projects, const char *const *names, guint count,
                        TpProgress *progress, GPtrArray *warnings, GError **error);
