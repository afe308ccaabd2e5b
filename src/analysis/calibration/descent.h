/* The most probable guess: the least sum of squares of the weighted residuals and of the priors. */
#pragma once

#include <gio/gio.h>

#include "analysis/calibration/priors.h"
#include "analysis/calibration/response.h"

typedef struct {
    const TpProblem *problem;
    double *weight;              /* per bin: one over the error that is expected of it */
    const gboolean *is_left_out; /* per tap, or NULL */
    TpClamping scatter;
    gboolean is_loose; /* see tp_priors_loosen() */
    double roughness;  /* the middle tap's model error while modes are sought, and then 0 */
    const double complex *target; /* per bin, or NULL: the residuals to aim at instead of 0 */
    const double *prior_target;   /* the same for the priors */
    GCancellable *cancellable;    /* or NULL */
} TpObjective;

/* TpPrior. While the spindle is rough they are drawn tighter, as the misfit is then no news about
 * the assemblies. */
GArray *tp_objective_priors(const TpObjective *objective, const TpGuess *guess);

/* The sum of squares. It fills in the unweighted residuals of the taps that count. */
double tp_objective_cost(const TpObjective *objective, const TpGuess *guess,
                         double complex *residuals);

/* The objective near a guess. */
typedef struct {
    guint size, taps;
    TpSlopes *slopes;  /* per tap, with `by_column` weighted */
    double *curvature; /* JᵀJ with the priors, size × size: the inverse of the covariance */
} TpLinear;

TpLinear tp_linear_at(const TpObjective *objective, const TpGuess *guess);
void tp_linear_clear(TpLinear *linear);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(TpLinear, tp_linear_clear)

/* Laplace's approximation, size × size; NULL if the curvature is not finite. */
double *tp_linear_covariance(const TpLinear *linear);

/* Jᵀr with the priors, for the residuals at any guess. */
double *tp_linear_gradient(const TpObjective *objective, const TpLinear *linear,
                           const TpGuess *guess, const double complex *residuals);

/* Adds JᵀJ of one tap's columns to a matrix with a row for each unknown. */
void tp_slopes_add_square(const TpSlopes *slopes, guint bins, guint size, double *matrix);

/* Improves the guess in at most so many steps, until one gains less than `tolerance`. Returns the
 * cost. `start` is the objective at a guess that was the best for other targets, or else NULL. */
double tp_descend(const TpObjective *objective, TpGuess *guess, const TpLinear *start, guint steps,
                  double tolerance);
