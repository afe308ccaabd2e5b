/* A frequency response: complex values at rising frequencies. Shared, and never changed once
 * it has been handed on. */
#pragma once

#include <complex.h>
#include <glib.h>

typedef enum {
    TP_ORIGIN_MEASURED, /* it may have noise, and drift near 0 Hz */
    TP_ORIGIN_SMOOTH,   /* computed, and true from its first point */
    TP_ORIGIN_FLOATING, /* computed for a body that nothing holds, so it starts from infinity */
} TpOrigin;

typedef struct {
    gsize count;
    double *frequency_hz;
    double complex *value; /* SI */
    double *coherence;     /* from 0 to 1; NULL unless it was measured */
    guint serial;          /* its own, for caches to know it by */
    TpOrigin origin;
    gboolean is_draft; /* predicted with a rough mesh */
} TpFrf;

/* Room for `count` points, for the caller to fill in. */
TpFrf *tp_frf_new(gsize count);
/* The points from `first` up to `end`, for the caller to change. */
TpFrf *tp_frf_slice(const TpFrf *frf, gsize first, gsize end);
TpFrf *tp_frf_ref(const TpFrf *frf);
void tp_frf_unref(TpFrf *frf);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(TpFrf, tp_frf_unref)

gboolean tp_frf_equal(const TpFrf *a, const TpFrf *b);

/* The first point at or above the frequency; `count` if there is none. */
gsize tp_frf_search(const TpFrf *frf, double frequency_hz);
/* The first point above it, which ends a range that includes the frequency. */
gsize tp_frf_search_above(const TpFrf *frf, double frequency_hz);

/* Linear between points, and the end value beyond an end. */
double complex tp_frf_interpolate(const TpFrf *frf, double frequency_hz);

double tp_frf_median_magnitude(const TpFrf *frf);
/* The highest |H| from the point `first` on; 0 if there is none. */
double tp_frf_peak_magnitude(const TpFrf *frf, gsize first);
