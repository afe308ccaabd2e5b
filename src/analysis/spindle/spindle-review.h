/* What can be wrong with a spindle's measurements, said in a machinist's words. */
#pragma once

#include "analysis/spindle/receptances.h"

/* Whether a hit lies behind an artifact of this length, and behind the flange too. */
gboolean tp_hit_is_behind_flange(const TpMeasurement *hit, double artifact_m);

/* Within the band that is used. */
void tp_spindle_review(const TpProject *project, TpRequest request, double from_hz, double to_hz,
                       GPtrArray *warnings);

/* Whether an ordinary error in the measurement would much change the curve that the job gave. */
void tp_spindle_review_effect(const TpSpindle *spindle, const TpKernelJob *job, const TpFrf *frf,
                              GPtrArray *warnings);
