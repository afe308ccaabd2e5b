/* How well each tap is predicted by the others. A tool is left out with all its taps, as they share
 * the errors of its clamping; so its figures are those that an untapped tool would have. An
 * artifact is left out one hit at a time. */
#pragma once

#include "analysis/calibration/descent.h"
#include "analysis/tuning/fit-search.h"

/* Sets the peak and the two errors of each tap's check. The progress rises by `permille`. */
void tp_check_left_out(const TpObjective *objective, const TpGuess *guess, TpTapCheck *checks,
                       TpProgress *progress, int permille);
