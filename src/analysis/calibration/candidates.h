/* Where the residuals ask for another mode. */
#pragma once

#include "analysis/calibration/descent.h"

typedef struct {
    double gain; /* what it promises to take off the cost */
    TpFlangeMode mode;
} TpCandidate;

/* For each direction TpCandidate, by falling gain: each the best among the frequencies near it.
 * Returns the cost at the guess. */
double tp_find_candidates(const TpObjective *objective, const TpGuess *guess, GArray *found[2]);
