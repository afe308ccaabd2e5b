/* How a project's joint is fitted to its taps, and how sure the last fit was. */
#pragma once

#include <glib.h>

/* A parameter as the fit left it, with its 95 % confidence interval. */
typedef struct {
    const char *parameter;
    double value, low, high; /* SI */
    const char *unknown_keys;
} TpEstimate;

/* The parameters' errors go together. Along each of a few independent axes, a parameter is off by
 * up to this factor. */
typedef struct {
    guint axis;
    const char *parameter;
    double factor;
    const char *unknown_keys;
} TpDeviation;

typedef struct {
    double from_hz, to_hz; /* NAN: as far as the project's frequencies go */
    const char *lock;      /* names of parameters, parted by spaces, that are not fitted… */
    const char *free;      /* …and of those that are, besides the joint's usual four */
    double sensor_mass_kg; /* on the tip during the taps, and not corrected for in them */
    GArray *estimates;     /* TpEstimate */
    GArray *deviations;    /* TpDeviation */
    const char *unknown_keys;
} TpTuning;
