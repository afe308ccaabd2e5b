#include "analysis/calibration/weights.h"

/* Far below the noise of any bin. */
#define NO_ERROR 1e-4

static const struct {
    /* Errors follow Student's t with so many degrees of freedom. With few, a spike of mains hum or
     * a mode of the sensor's cable does not bend the rest. */
    double freedom;
    /* Where the model is off, neighbouring bins err alike, and up to so many count as one. A smooth
     * error spans about an octave, which has some thirty. */
    double most_alike;
    /* As a share of |H|. No assembly is drawn more truly than the second. The first keeps the
     * search from bending the assemblies for the sake of small things. */
    double least_error;
    /* The least error is a smooth one even if the residuals are not: the fit hides such an error
     * by bending the assemblies. So many bins share it. */
    double least_alike;
} weighings[] = {
    [TP_WEIGHTS_SEARCHING] = {1000, 2, 0.012, 1},
    [TP_WEIGHTS_FINAL] = {8, 30, 0.008, 30},
};

static double variance_of(const TpBins *bins, guint i, double model_error)
{
    return bins->noise[i] * bins->noise[i] + pow(model_error * bins->softness[i], 2);
}

/* What is left of a bin's weight, if its two parts are `square` standard errors squared off. */
static double trust(double square, TpWeighing weighing)
{
    return (weighings[weighing].freedom + 2) / (weighings[weighing].freedom + square);
}

/* Per part of log H: that at which the residuals are as large as expected. */
static double model_error_of(const TpBins *bins, const double complex *residuals,
                             TpWeighing weighing)
{
    double low = NO_ERROR, high = 10;
    while (high > 1.01 * low) {
        const double middle = sqrt(low * high);
        double sum = 0;
        for (guint i = 0; i < bins->count; i++) {
            const double square = tp_norm(residuals[i]) / variance_of(bins, i, middle);
            sum += trust(square, weighing) * square;
        }
        *(sum < 2 * bins->count ? &high : &low) = middle;
    }
    return low == NO_ERROR ? 0 : high;
}

double tp_tap_misfit(const TpTap *tap, const double complex *residuals)
{
    return G_SQRT2 * model_error_of(&tap->bins, residuals + tap->first_bin, TP_WEIGHTS_SEARCHING);
}

/* With a correlation ρ between neighbours, (1 + ρ) / (1 − ρ) bins are worth one. */
static double count_alike(const double complex *residuals, const double *weight, guint count)
{
    double square = 0, product = 0;
    for (guint i = 0; i + 1 < count; i++) {
        square += tp_norm(weight[i] * residuals[i]);
        product += weight[i] * weight[i + 1] * creal(residuals[i] * conj(residuals[i + 1]));
    }
    return product < square ? (square + product) / (square - product) : INFINITY;
}

void tp_objective_reweigh(TpObjective *objective, const TpGuess *guess, TpWeighing weighing)
{
    const TpProblem *problem = objective->problem;
    g_autofree double complex *all = g_new0(double complex, problem->bins);
    tp_objective_cost(objective, guess, all);
    g_autofree double *own_error = g_new(double, problem->taps->len);
    for (guint t = 0; t < problem->taps->len; t++) {
        const TpTap *tap = tp_problem_tap(problem, t);
        own_error[t] = model_error_of(&tap->bins, all + tap->first_bin, weighing);
    }
    /* A tap that fitted better than most would gain weight, and fit better still at their cost. */
    g_autofree double *sorted = g_memdup2(own_error, problem->taps->len * sizeof(double));
    const double least_error =
        fmax(weighings[weighing].least_error, tp_median(sorted, problem->taps->len));
    objective->roughness = weighing == TP_WEIGHTS_SEARCHING ? least_error : 0;

    for (guint t = 0; t < problem->taps->len; t++) {
        const TpTap *tap = tp_problem_tap(problem, t);
        const double complex *residuals = all + tap->first_bin;
        double *weight = objective->weight + tap->first_bin;
        const double model_error = fmax(own_error[t], least_error);
        for (guint i = 0; i < tap->bins.count; i++) {
            const double variance = variance_of(&tap->bins, i, model_error);
            weight[i] = sqrt(trust(tp_norm(residuals[i]) / variance, weighing) / variance);
        }
        const double alike = fmax(
            fmin(count_alike(residuals, weight, tap->bins.count), weighings[weighing].most_alike),
            1);
        const double smooth_error =
            weighings[weighing].least_error * sqrt(weighings[weighing].least_alike);
        for (guint i = 0; i < tap->bins.count; i++)
            weight[i] /= sqrt(fmax(alike, variance_of(&tap->bins, i, smooth_error) /
                                              variance_of(&tap->bins, i, model_error)));
    }
}
