#include "analysis/tuning/joint-fit.h"

#include <glib/gi18n.h>
#include <lapacke.h>
#include <string.h>

#include "analysis/modal/linear.h"
#include "analysis/signal/peaks.h"
#include "model/editing/edit.h"
#include "util/error.h"

/* The error in a logarithm beyond which nothing is known anyway. */
#define MOST_SPREAD_LOG 15.0

/* The normal distribution's two-sided 95 % point. */
#define CONFIDENCE_STANDARD_ERRORS 1.96

/* Keeps the error finite along an axis that the taps do not feel. It is far above MOST_SPREAD_LOG,
 * so that a parameter with a small part in that axis is undetermined too. */
#define MOST_AXIS_SPREAD_LOG 1e3

/* At 1 the intervals would be infinite; this widens them twenty times at most. */
#define MOST_CORRELATION 0.995

/* For slopes: small against the width of a peak, and large against a prediction's rounding. */
#define SLOPE_STEP_LOG 1e-4

/* A parameter this close to a bound has been stopped by it. */
#define AT_BOUND_LOG 1e-6

/* Of the main peak's frequency. Below it the response is within a fifth of the static one. */
#define STATIC_BAND_SHARE 0.4

/* A tap is stiffer than the rigid assembly if its static compliance is below the first share of
 * that one's; or if it is below the second, and its main peak is this much higher in frequency. The
 * margins allow for errors of calibration and of the frequency step. */
#define STIFFER_COMPLIANCE_SHARE 0.97
#define ALIKE_COMPLIANCE_SHARE 1.05
#define HIGHER_PEAK_RATIO 1.005

/* The tap's scatter is only an estimate, so this many times its power is excused. */
#define EXCUSED_NOISE_POWER_RATIO 2

/* Of the tap's RMS, left unexplained. Above the first a fit is doubtful, and is warned of if a
 * cause shows; above the second it is warned of anyway. */
#define DOUBTFUL_MISFIT_SHARE 0.1
#define BAD_MISFIT_SHARE 0.3

/* Neighbouring residuals go together where the model is off, and then count for fewer. */
static double error_variance(const double *residuals, int size, int count)
{
    double sum = 0, lagged = 0;
    for (int i = 0; i < size; i++) {
        sum += residuals[i] * residuals[i];
        lagged += i >= 2 ? residuals[i] * residuals[i - 2] : 0;
    }
    const double correlation = sum > 0 ? CLAMP(lagged / sum, 0, MOST_CORRELATION) : 0;
    return sum / MAX(size - count, 1) * (1 + correlation) / (1 - correlation);
}

/* The 95 % error along each principal axis of the covariance: spread[axis · n + parameter]. */
static void find_spread(const TpFitProblem *problem, const double *x, double *spread)
{
    const int n = problem->count, m = tp_fit_problem_size(problem, TRUE);
    g_autofree double *jacobian = g_new0(double, (gsize)m *(gsize)(n + 1));
    double *other = jacobian + (gsize)m * (gsize)n, moved[TP_MAX_FIT_PARAMETERS],
           values[TP_MAX_FIT_PARAMETERS];
    for (int k = 0; k < n; k++) {
        double *column = jacobian + (gsize)m * (gsize)k;
        memcpy(moved, x, (gsize)n * sizeof *x);
        moved[k] = x[k] + SLOPE_STEP_LOG;
        tp_fit_problem_residuals(problem, moved, TRUE, column);
        moved[k] = x[k] - SLOPE_STEP_LOG;
        tp_fit_problem_residuals(problem, moved, TRUE, other);
        for (int i = 0; i < m; i++)
            column[i] = (column[i] - other[i]) / (2 * SLOPE_STEP_LOG);
    }
    for (int i = 0; i < n * n; i++) {
        spread[i] = 0;
        for (int row = 0; row < m; row++)
            spread[i] += jacobian[(gsize)m * (gsize)(i / n) + (gsize)row] *
                         jacobian[(gsize)m * (gsize)(i % n) + (gsize)row];
    }
    tp_fit_problem_residuals(problem, x, TRUE, other);
    const double variance = error_variance(other, m, n);
    tp_lapack_init();
    const gboolean solved = LAPACKE_dsyev(LAPACK_COL_MAJOR, 'V', 'U', n, spread, n, values) == 0;
    for (int i = 0; i < n * n; i++) {
        if (solved)
            spread[i] *= fmin(CONFIDENCE_STANDARD_ERRORS *
                                  sqrt(variance / fmax(values[i / n], TP_LEAST_DIVISOR)),
                              MOST_AXIS_SPREAD_LOG);
        else
            spread[i] = MOST_SPREAD_LOG * (i / n == i % n);
    }
}

static void record_confidence(const TpFitProblem *problem, const double *x, TpProject *project,
                              GPtrArray *warnings)
{
    const int n = problem->count;
    double spread[TP_MAX_FIT_PARAMETERS * TP_MAX_FIT_PARAMETERS];
    find_spread(problem, x, spread);
    g_array_set_size(project->tuning.estimates, 0);
    g_array_set_size(project->tuning.deviations, 0);
    for (int k = 0; k < n; k++) {
        double total = 0;
        for (int axis = 0; axis < n; axis++)
            total = hypot(total, spread[axis * n + k]);
        const double value = tp_parameter_get(project, problem->parameter[k]),
                     factor = exp(fmin(total, MOST_SPREAD_LOG));
        const TpEstimate estimate = {tp_parameter_name(problem->parameter[k]), value,
                                     fmin(value / factor, value * factor),
                                     fmax(value / factor, value * factor), NULL};
        g_array_append_val(project->tuning.estimates, estimate);

        g_autofree char *name = tp_parameter_describe(problem->parameter[k]);
        if (!tp_estimate_is_determined(&estimate))
            tp_warn(warnings, TP_CODE_POOR_MEASUREMENT,
                    N_("%s (%s) cannot be determined from these taps: the curve hardly depends on "
                       "it. Leave it out of the fit, or add a tap at another overhang"),
                    name, estimate.parameter);
        else if (fmin(x[k] - problem->lower[k], problem->upper[k] - x[k]) < AT_BOUND_LOG)
            tp_warn(warnings, TP_CODE_NO_RESULT,
                    N_("%s (%s) has gone to the end of its range, so it is making up for something "
                       "else"),
                    name, estimate.parameter);
    }
    for (int axis = 0; axis < n; axis++) {
        /* Far out, a straight axis leaves the curved valley that it lies in. */
        double longest = 0;
        for (int k = 0; k < n; k++)
            longest = fmax(longest, fabs(spread[axis * n + k]));
        for (int k = 0; k < n; k++) {
            const TpDeviation deviation = {(guint)axis + 1,
                                           tp_parameter_name(problem->parameter[k]),
                                           exp(spread[axis * n + k] * fmin(1, 1 / longest)), NULL};
            g_array_append_val(project->tuning.deviations, deviation);
        }
    }
}

static double main_peak_hz(const TpFrf *frf)
{
    g_autoptr(GArray) peaks = tp_frf_find_peaks(frf, 1);
    return peaks->len > 0 ? frf->frequency_hz[g_array_index(peaks, gsize, 0)] : NAN;
}

/* A joint can only add give. At the low end, and in where the main peak lies, that shows. */
static gboolean is_stiffer_than_rigid(const TpTarget *target, const TpProject *fitted)
{
    const TpFrf *tap = target->fine;
    g_autoptr(TpProject) rigid = tp_project_copy(fitted);
    rigid->joint.kind = TP_JOINT_RIGID;
    g_autoptr(TpFrf) frf = tp_predict_at(rigid, (TpRequest){.direction = target->direction},
                                         tap->frequency_hz, tap->count, NULL, NULL);
    if (!frf || frf->count != tap->count)
        return FALSE;
    double measured = 0, predicted = 0;
    for (gsize i = 0;
         i < tap->count && tap->frequency_hz[i] < STATIC_BAND_SHARE * main_peak_hz(frf); i++) {
        measured += creal(tap->value[i]);
        predicted += creal(frf->value[i]);
    }
    return (measured > 0 && measured < STIFFER_COMPLIANCE_SHARE * predicted) ||
           (measured < ALIKE_COMPLIANCE_SHARE * predicted &&
            main_peak_hz(tap) > HIGHER_PEAK_RATIO * main_peak_hz(frf));
}

static void review_match(const TpFitProblem *problem, const double *x, GPtrArray *warnings)
{
    for (guint t = 0; t < problem->targets->len; t++) {
        const TpTarget *target = tp_fit_target(problem, t);
        g_autoptr(TpFrf) frf = tp_fit_problem_predict(problem, t, x, TRUE);
        double error = 0, noise = 0, size = 0;
        for (gsize i = 0; frf && i < frf->count; i++) {
            error += tp_norm(frf->value[i] - target->fine->value[i]);
            noise += target->noise[i] * target->noise[i];
            size += tp_norm(target->fine->value[i]);
        }
        const double unexplained =
            frf ? sqrt(fmax(0, error - EXCUSED_NOISE_POWER_RATIO * noise) / size) : 1;
        g_autoptr(TpProject) fitted = tp_fit_problem_project(problem, t, x);
        if (unexplained > DOUBTFUL_MISFIT_SHARE && is_stiffer_than_rigid(target, fitted))
            tp_warn(warnings, TP_CODE_NO_RESULT,
                    N_("no joint explains tap %u: it is stiffer than even a rigid joint would be. "
                       "Check the overhang, the flute diameter, the tool's material, and the "
                       "tap's unit"),
                    t + 1);
        else if (unexplained > BAD_MISFIT_SHARE)
            tp_warn(warnings, TP_CODE_NO_RESULT,
                    N_("no joint explains tap %u: the best is still %.0f %% off. Check the "
                       "spindle's measurement and direction, the overhang, and the tap's unit; or "
                       "fit a narrower band"),
                    t + 1, 100 * sqrt(error / size));
    }
}

TpProject *tp_fit_joint(const TpProject *const *projects, const char *const *names, guint count,
                        TpProgress *progress, GPtrArray *warnings, GError **error)
{
    g_autoptr(TpProject) fitted = tp_project_copy(projects[0]);
    if (tp_edit_give_joint_springs(fitted))
        tp_warn(warnings, TP_CODE_ASSUMED,
                N_("the joint had no springs, and has been given some to fit"));
    g_autofree const TpProject **all = g_memdup2(projects, count * sizeof(gpointer));
    all[0] = fitted;

    g_auto(TpFitProblem) problem = {0};
    TpProgress unwatched = {0};
    double x[TP_MAX_FIT_PARAMETERS];
    progress = progress ? progress : &unwatched;
    if (!tp_fit_problem_init(&problem, all, count, warnings, error)) {
        if (names)
            tp_error_set_file(error, names[problem.culprit]);
        return NULL;
    }
    if (!tp_fit_search(&problem, x, progress)) {
        g_cancellable_set_error_if_cancelled(progress->cancellable, error);
        return NULL;
    }
    tp_fit_problem_apply(&problem, x, fitted);
    review_match(&problem, x, warnings);
    record_confidence(&problem, x, fitted, warnings);
    return g_steal_pointer(&fitted);
}
