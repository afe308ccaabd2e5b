/* The random numbers of an ensemble: a Latin hypercube, the same on every run. */
#pragma once

#include "model/machine.h"

#define TP_RISK_SEED 20261221

/* A fit's further axes are its least. */
#define TP_DRAWN_FIT_AXES 8

/* Those that come in twos are for x and y. */
typedef enum {
    TP_VARIATE_CLAMPING,
    TP_VARIATE_SPINDLE = TP_VARIATE_CLAMPING + TP_CLAMPING_WAYS,
    TP_VARIATE_BEARING_DAMPING,
    TP_VARIATE_DAMPING_LAW,
    TP_VARIATE_RADIAL_FORCE,
    TP_VARIATE_FREQUENCY,
    TP_VARIATE_DAMPING = TP_VARIATE_FREQUENCY + 2,
    TP_VARIATE_STIFFNESS = TP_VARIATE_DAMPING + 2,
    TP_VARIATE_FIT_AXIS = TP_VARIATE_STIFFNESS + 2,
    TP_VARIATES = TP_VARIATE_FIT_AXIS + TP_DRAWN_FIT_AXES,
} TpVariate;

/* One member's. Each is standard normal. */
typedef struct {
    guint index;
    double of[TP_VARIATES];
} TpVariates;

TpVariates *tp_variates_new(guint members);
