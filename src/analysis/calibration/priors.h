/* What is believed before any tap is seen. None of it comes from the projects' joints or from an
 * earlier calibration, so the same taps always give the same machine. */
#pragma once

#include "analysis/calibration/guess.h"

#define TP_ALONE G_MAXUINT

/* x[unknown] − x[less] is normal, with this mean and standard deviation. */
typedef struct {
    guint unknown, less; /* or TP_ALONE */
    double mean, deviation;
    double stride; /* of one that is alone: how far a search may expect to move it in one step */
} TpPrior;

/* TpPrior: one alone for each unknown, in their order, and then the ties. */
GArray *tp_priors_of(const TpProblem *problem, const TpGuess *guess, const TpClamping *scatter);

/* Keeps the modes above the band in place: a peak that still lacks a mode would pull them down. */
void tp_priors_hold_above(GArray *priors, const TpProblem *problem, const TpGuess *guess);

/* Keeps the joints uncoupled: a coupled one can be made to ring, and to stand in for a mode of the
 * spindle that has not been found yet. */
void tp_priors_hold_coupling(GArray *priors, const TpProblem *problem);

/* For a body that is plainly not as drawn: its stiffness, and its hits' gains and places. */
void tp_priors_loosen(GArray *priors, const TpProblem *problem);

static inline double tp_prior_residual(const TpPrior *prior, const double *x)
{
    return (x[prior->unknown] - (prior->less == TP_ALONE ? 0 : x[prior->less]) - prior->mean) /
           prior->deviation;
}

/* The priors' means, with no mode in the band yet. */
void tp_guess_init(const TpProblem *problem, TpGuess *guess);

/* The middle of the prior on a mode in the band. */
TpFlangeMode tp_usual_mode(double frequency_hz);

/* How far the joints of two kinds of holder differ in each logarithm, once scaled to one shank. */
#define TP_KIND_DEVIATION 0.8
