/* From the receptances at the artifact's end to the spindle's at the flange. */
#pragma once

#include "analysis/spindle/receptances.h"

/* Fills in the spindle's receptances at its frequencies. The artifact gets the corrections that it
 * would get as holder and tool. `at_end` is used up. */
gboolean tp_take_artifact_off(TpSpindle *spindle, const TpProject *project, TpRequest request,
                              const double *frequency_hz, TpMatrix2 *at_end, GError **error);
