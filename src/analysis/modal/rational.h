/* The poles of an FRF that is free of noise, by the AAA algorithm: Nakatsukasa, Sète and
 * Trefethen, "The AAA algorithm for rational approximation" (2018). It finds a resonance however
 * narrow it is against the spacing of the samples. */
#pragma once

#include "model/frf.h"

/* Near a pole, H(f) ≈ residue / (f − frequency_hz). */
typedef struct {
    double complex frequency_hz;
    double complex residue;
} TpPole;

/* Returns TpPole. `converged` is cleared if the FRF has too many resonances for one fit. */
GArray *tp_rational_poles(const TpFrf *frf, gboolean *converged);
