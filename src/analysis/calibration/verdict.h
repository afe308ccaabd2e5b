/* Whether the taps are of one machine, and which of them do not agree with the rest. */
#pragma once

#include "analysis/calibration/descent.h"

/* Sets each check's misfit, gain and place. Fails, naming the tap, if one does not belong. */
gboolean tp_judge_fit(const TpObjective *objective, const TpGuess *guess, TpTapCheck *checks,
                      GError **error);

/* Sets the agreement of checks that are otherwise complete, and warns of what it finds. */
void tp_judge_agreement(const TpProblem *problem, const TpGuess *guess, TpTapCheck *checks,
                        GPtrArray *warnings);
