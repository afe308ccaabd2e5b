/* The papers' literal method, which tests and benchmarks hold the fast path to. It is not linked
 * into the programs: it is slow, loses digits at low frequency, and fails at 0 Hz. */
#pragma once

#include "engine/assembly.h"

/* The four receptances at the tip of a valid project. A taper becomes a stair of cylinders. */
TpMatrix2 tp_reference_tip(const TpProject *project, TpResponse response, TpDirection direction,
                           double frequency_hz);
