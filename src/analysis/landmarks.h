/* What the eye picks out of an FRF. */
#pragma once

#include "model/frf.h"

/* The first point past the slope that falls away from 0 Hz: the noise of an integrated
 * accelerometer signal, or a free body's inertia. It is 0 if there is no such slope. Scales, peaks
 * and fits start here. */
gsize tp_frf_first_trusted(const TpFrf *frf);

/* Indices (gsize) of the resonance peaks of |H|, highest first, at most `most`. Ripples that
 * hardly rise above their surroundings do not count. */
GArray *tp_frf_find_peaks(const TpFrf *frf, guint most);

/* The index of the lowest real part, which sets the chatter-free depth of cut. */
gsize tp_frf_lowest_real(const TpFrf *frf);
