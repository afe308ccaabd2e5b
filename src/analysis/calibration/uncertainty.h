/* How sure a calibration is: intervals for the user, and machines for an ensemble. */
#pragma once

#include "analysis/calibration/descent.h"
#include "analysis/tuning/fit-search.h"

/* Appends TpEstimate with 95 % intervals: the chain's, the carbide's and the joints'. */
void tp_add_estimates(const TpProblem *problem, const TpGuess *guess, const double *covariance,
                      GArray *estimates);

/* Appends TpMachineState. `linear` is the objective at the guess. The progress rises by
 * `permille`. */
void tp_add_draws(const TpObjective *objective, const TpGuess *guess, const TpLinear *linear,
                  GArray *draws, TpProgress *progress, int permille);
