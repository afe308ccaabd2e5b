/* How much each bin is to be believed. Its error is its noise, and a share of |H| by which the
 * model is off. That share is the tap's own, so a tap that does not belong loses its say. */
#pragma once

#include "analysis/calibration/descent.h"

/* The RMS of log H that the residuals have beyond the noise. */
double tp_tap_misfit(const TpTap *tap, const double complex *residuals);

typedef enum {
    TP_WEIGHTS_SEARCHING, /* modes may be missing, and their large residuals must show */
    TP_WEIGHTS_FINAL,
} TpWeighing;

/* Sets the objective's weights from the residuals at a guess. */
void tp_objective_reweigh(TpObjective *objective, const TpGuess *guess, TpWeighing weighing);
