/* A tap as the estimator sees it: a few hundred means of log H, each with its noise. The logarithm
 * turns gain and delay into sums, makes relative noise even, and has wide valleys where a peak is
 * misplaced. */
#pragma once

#include "model/frf.h"

typedef struct {
    guint count;
    double *frequency_hz;
    double complex *log_value;
    double *noise;    /* the standard deviation of either part of that mean */
    double *softness; /* from 1: how much more a model's error shows here, at an antiresonance */
    double from_hz, to_hz; /* the first and the last line that count */
} TpBins;

/* Of the lines between two frequencies. Those that are mostly noise are left out. */
TpBins tp_bins_of(const TpFrf *frf, double from_hz, double to_hz);
void tp_bins_clear(TpBins *bins);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(TpBins, tp_bins_clear)

/* The bin with the largest |H|. */
guint tp_bins_highest(const TpBins *bins);
