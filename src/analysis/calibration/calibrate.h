/* Learns a machine from all that was tapped on it: see docs/calibration.md. */
#pragma once

#include "analysis/tuning/fit-search.h"

/* The first project on a calibrated base, with the machine's joint and carbide; or NULL. It learns
 * from the projects' taps, from the hits on a measured base's artifact, and from the taps that a
 * calibrated base holds. The same taps give the same result, on any number of threads. `names` are
 * the projects' files; they and `progress` may be NULL. */
TpProject *tp_calibrate(const TpProject *const *projects, const char *const *names, guint count,
                        TpProgress *progress, GPtrArray *warnings, GError **error);

/* Whether a calibrated project has taps that its machine has not learnt from. */
gboolean tp_calibration_lacks_taps(const TpProject *project);
