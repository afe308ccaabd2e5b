/* FRFs on as few frequencies as their lobes need. */
#pragma once

#include "model/frf.h"

/* Sampling starts on every TP_FIRST_STRIDE-th of the frequencies e^(n · step), and halves where the
 * FRF changes quickly. So whatever is tabled on those frequencies is seldom interpolated. */
#define TP_FREQUENCY_STEP 0.00125
#define TP_FIRST_STRIDE 16

/* Fills in the values at rising frequencies. */
typedef void TpSampleFunc(const double *frequency_hz, gsize count, double complex *values,
                          gconstpointer data);

/* Without the values that are not finite; NULL if fewer than two are. */
TpFrf *tp_frf_sample(double from_hz, double to_hz, TpSampleFunc *sample, gconstpointer data);

/* The means of runs of points between which the FRF hardly changes. That also evens out noise. */
TpFrf *tp_frf_thin(const TpFrf *frf);
