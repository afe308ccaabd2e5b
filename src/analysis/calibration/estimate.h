/* The estimate from start to end: the modes, the final weights, and the scatter. */
#pragma once

#include "analysis/calibration/descent.h"
#include "analysis/tuning/fit-search.h"

/* Sets the guess, and the objective's weights and scatter. The progress rises to `permille`. */
void tp_estimate_machine(TpObjective *objective, TpGuess *guess, TpProgress *progress,
                         int permille);
