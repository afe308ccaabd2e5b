/* Which unknown costs most depth, and what would remove it. */
#pragma once

#include "analysis/risk/belief.h"

/* At one speed: the one that explains most of how the cases' limits differ. */
TpMessage *tp_costliest_unknown(const TpProject *project, const TpEnsemble *ensemble,
                                const TpBelief *belief, int node);
