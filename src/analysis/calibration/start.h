/* Where the search for a machine sets out from. */
#pragma once

#include "analysis/calibration/descent.h"

#define TP_STARTS 3

/* Sets the guess and the objective's weights. The first start is the likeliest. */
void tp_start_search(TpObjective *objective, TpGuess *guess, guint start);
