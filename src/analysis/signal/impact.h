/* From the accepted hits of an impact test to an FRF. */
#pragma once

#include "analysis/signal/hits.h"
#include "model/frf.h"

typedef struct {
    double from_hz, to_hz; /* both 0 if there is none */
} TpUsableBand;

typedef struct {
    TpFrf *frf;          /* response per force as recorded; with coherence from two hits on */
    double strong_to_hz; /* up to here the force is within 20 dB of its greatest */
    double decay_per_s;  /* of the exponential window, which adds decay/ω to each damping ratio */
} TpImpact;

/* H1 = Σ F* X / Σ |F|². It leaves out 0 Hz, and ends where the force has fallen by 60 dB. */
gboolean tp_impact_average(const TpTake *takes, const GArray *hits, double step_s, TpImpact *impact,
                           GError **error);

/* The widest band below `limit_hz` in which the coherence, if there is any, is 0.9 or more but for
 * dips as narrow as those at antiresonances. */
TpUsableBand tp_usable_band(const TpFrf *frf, double limit_hz);
