/* By how much the real limit at one speed differs from that of lobes with the right modes and
 * coefficients, in its logarithm: they leave out run-out, the helix and process damping. */
#pragma once

/* Limits are tabled in steps of this. */
#define TP_ERROR_STEP 0.01
#define TP_ERROR_REACH 70 /* steps, to either side */

/* A set-up's lobes are either smooth or rough, at all its speeds. */
#define TP_ROUGHNESSES 2

typedef struct {
    double chance;                            /* of this roughness, before any trial */
    double chance_of[2 * TP_ERROR_REACH + 1]; /* each error, from the lowest up */
} TpRoughness;

const TpRoughness *tp_roughness(int index);

/* The error that has this chance of lying above the real one. Each chance is first multiplied by
 * its weight, unless those are NULL. */
double tp_local_error(int roughness, const double *weights, double chance);
