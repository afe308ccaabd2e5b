/* A spindle as the holder meets it, at the frequencies of one prediction. */
#pragma once

#include "engine/request.h"

/* Of a hammer and a sensor together, as calibrated by their makers. */
#define TP_USUAL_GAIN_ERROR 0.02

typedef struct {
    gsize first, count; /* which of the frequencies asked for it covers */
    TpMatrix2 *at_flange;
    TpMatrix2 *with_gain_error; /* the same from a measurement that much too large; or NULL */
    guint serial;               /* its own, from 1, for caches to know it by */
    GPtrArray *warnings;
} TpSpindle;
