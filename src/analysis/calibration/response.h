/* What a guess says that a tap should have read, and how that changes with each unknown. */
#pragma once

#include "analysis/calibration/guess.h"

/* At the tap's place, but without the measuring chain. */
void tp_tap_response(const TpProblem *problem, const TpGuess *guess, guint tap,
                     const double *frequency_hz, gsize count, double complex *response);

/* For each of its bins, the logarithm of the prediction over the tap. */
void tp_tap_residuals(const TpProblem *problem, const TpGuess *guess, guint tap,
                      double complex *residuals);

/* The derivatives of those, by the unknowns that they depend on. */
typedef struct {
    guint columns;
    guint *unknown;            /* of each column */
    double complex *by_column; /* a column after another, each with a row for each bin */
    TpMatrix2 *by_flange;      /* for each bin the symmetric S in d log H = tr(S dB) */
} TpSlopes;

/* Half of the cost is for the bodies: their moduli and sizes, and the place of the hit. */
TpSlopes tp_tap_slopes(const TpProblem *problem, const TpGuess *guess, guint tap,
                       gboolean with_bodies);
void tp_slopes_clear(TpSlopes *slopes);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(TpSlopes, tp_slopes_clear)
