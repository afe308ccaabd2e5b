/* What the eye picks out of an FRF. */
#pragma once

#include "model/frf.h"

/* The drift has any sign, and fades slowly: what must be free of it starts this many times as far
 * from 0 Hz as the first trusted point. */
#define TP_DRIFT_MARGIN_RATIO 2

/* The first point past the slope that falls away from 0 Hz: the noise of an integrated
 * accelerometer signal, or a free body's inertia. It is 0 if there is no such slope. Scales, peaks
 * and fits start here. */
gsize tp_frf_first_trusted(const TpFrf *frf);

/* Indices (gsize) of the resonance peaks of |H|, highest first, at most `most`. Ripples that
 * hardly rise above their surroundings do not count. */
GArray *tp_frf_find_peaks(const TpFrf *frf, guint most);

/* Whether a point is within two of one of these peaks, which a thinned-out FRF must keep. */
gboolean tp_is_at_peak(const GArray *peaks, gsize index);

/* The index of the lowest real part, which sets the chatter-free depth of cut. */
gsize tp_frf_lowest_real(const TpFrf *frf);

/* Whether a driving point's modes have a positive imaginary part, as after a wrong sign. */
gboolean tp_frf_is_upside_down(const TpFrf *frf);

/* The half-power (√2) damping ratio of the peak at about this frequency, or NAN if it has no peak
 * of its own that falls that far on both sides. */
double tp_frf_half_power_damping(const TpFrf *frf, double frequency_hz, double damping_ratio);

/* The RMS scatter about a smooth curve, near a point. */
double tp_frf_local_noise(const TpFrf *frf, gsize index);
