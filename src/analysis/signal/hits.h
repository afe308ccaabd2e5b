/* Finding the hits in a hammer's record, and judging each. */
#pragma once

#include <glib.h>

/* A shorter hit would give a spectrum of too few lines to show a mode. */
#define TP_LEAST_HIT_SAMPLES 32

/* One recording of both channels, with any number of hits. */
typedef struct {
    const double *force, *response;
    gsize count;
} TpTake;

typedef enum {
    TP_HIT_ACCEPTED,
    TP_HIT_DOUBLE,
    TP_HIT_CLIPPED,
    TP_HIT_CUT_SHORT, /* too little was recorded after it */
} TpVerdict;

typedef struct {
    guint take;
    gsize start, end; /* from a little before the pulse, up to the next hit */
    gsize pulse_start, pulse_end;
    double time_s, peak; /* the peak is in the record's unit, above its baseline */
    double baseline;
    TpVerdict verdict;
} TpHit;

/* The hits of all takes, as TpHit. */
GArray *tp_hits_find(const TpTake *takes, guint count, double step_s);

const char *tp_verdict_describe(TpVerdict verdict);

/* The share of a signal's samples that are a tenth of its peak or more: least for the hammer. */
double tp_signal_duty(const double *signal, gsize count);
