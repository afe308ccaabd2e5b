/* Finds how many modes the flange has, and where. */
#pragma once

#include "analysis/calibration/descent.h"
#include "analysis/tuning/fit-search.h"

/* Improves the guess, and sets the objective's weights. The progress rises towards `permille`. */
void tp_grow_modes(TpObjective *objective, TpGuess *guess, TpProgress *progress, int permille);
