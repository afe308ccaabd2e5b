#include "analysis/tuning/fit-problem.h"

#include <glib/gi18n.h>

#include "analysis/body/flutes.h"
#include "analysis/signal/corrections.h"
#include "analysis/signal/peaks.h"
#include "analysis/spindle/delay.h"
#include "model/editing/edit.h"
#include "model/editing/part.h"
#include "model/keys/pointer.h"
#include "model/units/amounts.h"
#include "util/error.h"

/* The search predicts hundreds of times, so it has few points; the polish can afford more. */
#define COARSE_POINTS 160
#define FINE_POINTS 2000

/* With fewer, the tap hardly overlaps the band, and leaves too few residuals to judge a fit by.
 */
#define LEAST_POINTS 12

/* The points of this many peaks are kept. More would crowd the coarse points with minor ones. */
#define KEPT_PEAKS 6

/* A target's floor, as a share of the tap's median size. Lower would let noisy valleys steer the
 * search, and higher would flatten weak modes. */
#define FLOOR_SHARE 0.3

/* A point's squared departure over its noise's is 1 on average in pure noise, so a signal needs a
 * mean well above that. The cap keeps a few spikes from supplying it. */
#define LEAST_SIGNAL_POWER_RATIO 3
#define MOST_POINT_POWER_RATIO 100

/* Zero has no logarithm, so such a parameter starts this far up its logarithmic range: high enough
 * to have an effect, and low enough not to dominate. */
#define ZERO_START_SHARE 0.4

/* Shanks closer than this are one size, rounded differently. */
#define SAME_SHANK_M 1e-4

/* Where there is no prediction: so large that a descent turns back. */
#define FAILED_RESIDUAL 1e4

/* In the search, a radian of phase counts this share of a unit of log size. Phase tells on which
 * side a peak lies, but jumps where it wraps round. */
#define PHASE_SHARE 0.5

/* The error model has only two terms, and is needed only roughly. */
#define ERROR_MODEL_ROUNDS 6

/* A less coherent point has an error of its own, and only this share of a say in the error model.
 * That is not 0, so that a tap without good points still has one. */
#define TRUSTED_COHERENCE 0.8
#define UNTRUSTED_SHARE 1e-3

/* Of |H|²: keeps the weights finite where the fit is exact. */
#define LEAST_VARIANCE_SHARE 1e-20

/* Errors up to twice the tap's scatter, which is only an estimate, still count as noise. */
#define NOISE_POWER_RATIO 4

/* An FRF does not say of how many hits it is the mean. More would make less of a low coherence. */
#define ASSUMED_HITS 4

/* Keeps the error of a point without coherence finite. */
#define LEAST_COHERENCE 1e-3

static void clear_target(gpointer data)
{
    TpTarget *target = data;
    tp_project_unref(target->project);
    g_clear_pointer(&target->meshed, tp_project_unref);
    g_clear_pointer(&target->fine, tp_frf_unref);
    g_clear_pointer(&target->coarse, tp_frf_unref);
    g_free(target->weight);
    g_free(target->noise);
}

/* About `wanted` of the points from `first` up to `end`: evenly spread, and those of the peaks. */
static TpFrf *thin_out(const TpFrf *frf, gsize first, gsize end, gsize wanted)
{
    g_autoptr(GArray) peaks = tp_frf_find_peaks(frf, KEPT_PEAKS);
    const gsize stride = (end - first + wanted - 1) / wanted;
    TpFrf *few = tp_frf_new(end - first);
    few->coherence = frf->coherence ? g_new(double, end - first) : NULL;
    few->count = 0;
    for (gsize i = first; i < end; i++) {
        if ((i - first) % stride != 0 && !tp_is_at_peak(peaks, i))
            continue;
        if (few->coherence)
            few->coherence[few->count] = frf->coherence[i];
        few->frequency_hz[few->count] = frf->frequency_hz[i];
        few->value[few->count++] = frf->value[i];
    }
    return few;
}

/* Whether the curve strays from its middle by more than its own scatter explains. */
static gboolean has_signal(const TpTarget *target)
{
    const TpFrf *tap = target->fine;
    g_autofree double *values = g_new(double, 2 * tap->count);
    for (gsize i = 0; i < tap->count; i++) {
        values[i] = creal(tap->value[i]);
        values[tap->count + i] = cimag(tap->value[i]);
    }
    const double complex middle =
        tp_complex(tp_median(values, tap->count), tp_median(values + tap->count, tap->count));
    double sum = 0;
    for (gsize i = 0; i < tap->count; i++)
        sum += tap->value[i] == middle
                   ? 0
                   : fmin(MOST_POINT_POWER_RATIO,
                          tp_norm(tap->value[i] - middle) / (target->noise[i] * target->noise[i]));
    return sum > LEAST_SIGNAL_POWER_RATIO * (double)tap->count;
}

static gboolean sample_tap(TpTarget *target, const TpFrf *tap, GError **error)
{
    gsize first, end;
    tp_tap_band(target->project, tap, &first, &end);
    if (end - first >= LEAST_POINTS) {
        g_autoptr(TpFrf) known =
            tp_predict_at(target->project, (TpRequest){.direction = target->direction},
                          tap->frequency_hz + first, end - first, NULL, error);
        if (!known)
            return FALSE;
        first = tp_frf_search(tap, known->frequency_hz[0]);
        end = tp_frf_search(tap, known->frequency_hz[known->count - 1]) + 1;
    }
    if (end - first < LEAST_POINTS)
        return tp_fail(
            error, TP_CODE_BAND,
            N_("the tap covers %g to %g, and does not overlap the band that is fitted (%g to %g)"),
            tp_bare(tp_frequency(tap->frequency_hz[0])),
            tp_frequency(tap->frequency_hz[tap->count - 1]),
            tp_bare(
                tp_frequency(fmax(target->project->tuning.from_hz, target->project->grid.from_hz))),
            tp_frequency(fmin(target->project->tuning.to_hz, target->project->grid.to_hz)));

    target->fine = thin_out(tap, first, end, FINE_POINTS);
    target->coarse = thin_out(tap, first, end, COARSE_POINTS);
    target->floor = FLOOR_SHARE * tp_frf_median_magnitude(target->fine);
    target->weight = g_new0(double, target->fine->count);
    target->noise = g_new(double, target->fine->count);
    for (gsize i = 0; i < target->fine->count; i++)
        target->noise[i] =
            tp_frf_local_noise(tap, tp_frf_search(tap, target->fine->frequency_hz[i]));
    if (!has_signal(target))
        return tp_fail(error, TP_CODE_POOR_MEASUREMENT,
                       N_("the tap is only noise in the band that is fitted: check the sensor, its "
                          "cable, and the hammer"));
    if (tp_frf_is_upside_down(target->fine))
        return tp_fail(
            error, TP_CODE_WRONG_SIGN,
            N_("the tap is upside down, with its imaginary peaks pointing up: flip its sign"));
    return TRUE;
}

/* A spindle whose measurements are used as they are keeps the chain's delay, and so does its tap.
 */
static TpFrf *without_delay(const TpProject *project, const TpMeasurement *tap, const char *pointer,
                            GPtrArray *warnings)
{
    const TpBase *base = &project->base;
    const gboolean is_literal =
        base->kind == TP_BASE_MEASURED &&
        (base->method == TP_METHOD_FINITE_DIFFERENCE || base->method == TP_METHOD_TRANSLATION);
    return is_literal || tap->delay_s != 0 ? tp_frf_ref(tap->frf)
                                           : tp_frf_without_delay(tap->frf, pointer, warnings);
}

static gboolean add_targets(TpFitProblem *problem, const TpProject *project, const TpProject *first,
                            GPtrArray *warnings, GError **error)
{
    if (!tp_project_has_tool(project))
        return tp_fail_at(error, TP_CODE_MISSING, "/tool",
                          N_("there is no tool, and so no joint to fit"));
    if (project->taps->len == 0)
        return tp_fail_at(error, TP_CODE_MISSING, "/taps",
                          N_("there is no tap test to fit the joint to"));
    for (guint i = 0; i < project->taps->len; i++) {
        const TpMeasurement *tap = tp_measurements_at(project->taps, i);
        const char *pointer = tp_pointer_printf("/taps/%u", i);
        if (!tp_measurement_check(tap, pointer, error))
            return FALSE;
        g_array_append_vals(problem->targets,
                            &(TpTarget){tp_project_as_tapped(project, tap), tap->direction}, 1);
        TpTarget *target = tp_fit_target(problem, problem->targets->len - 1);
        tp_edit_take_joint(target->project, &first->joint);
        target->project->tuning.from_hz = first->tuning.from_hz;
        target->project->tuning.to_hz = first->tuning.to_hz;
        g_autoptr(TpFrf) frf = without_delay(project, tap, pointer, warnings);
        if (!sample_tap(target, frf, error)) {
            tp_error_set_pointer(error, pointer);
            return FALSE;
        }
        if (!(target->meshed = tp_project_resolve_flutes(target->project, error)))
            return FALSE;
    }
    return TRUE;
}

static gboolean add_parameters(TpFitProblem *problem, const TpProject *project, GError **error)
{
    g_autoptr(GArray) parameters = tp_parameters_to_fit(project, error);
    if (!parameters)
        return FALSE;
    if (parameters->len == 0 || parameters->len > TP_MAX_FIT_PARAMETERS)
        return tp_fail_at(error, TP_CODE_OUT_OF_RANGE, "/fit/lock",
                          N_("%u parameters are free; there must be from 1 to %d"), parameters->len,
                          TP_MAX_FIT_PARAMETERS);
    problem->count = (int)parameters->len;
    for (int k = 0; k < problem->count; k++) {
        const TpParameter parameter = problem->parameter[k] =
            g_array_index(parameters, TpParameter, k);
        const double value = tp_parameter_get(project, parameter);
        double least, most;
        tp_parameter_range(project, parameter, &least, &most);
        problem->sign[k] = value < 0 && parameter.row != parameter.column ? -1 : 1;
        problem->start[k] = value == 0
                                ? (1 - ZERO_START_SHARE) * log(least) + ZERO_START_SHARE * log(most)
                                : log(fabs(value));
        problem->lower[k] = fmin(log(least), problem->start[k]);
        problem->upper[k] = fmax(log(most), problem->start[k]);
    }
    return TRUE;
}

gboolean tp_fit_problem_init(TpFitProblem *problem, const TpProject *const *projects, guint count,
                             GPtrArray *warnings, GError **error)
{
    *problem = (TpFitProblem){.targets = g_array_new(FALSE, FALSE, sizeof(TpTarget))};
    g_array_set_clear_func(problem->targets, clear_target);
    for (guint i = 0; i < count; i++) {
        if (!add_targets(problem, projects[i], projects[0], warnings, error)) {
            problem->culprit = i;
            return FALSE;
        }
        if (fabs(tp_project_shank_m(projects[i]) - tp_project_shank_m(projects[0])) > SAME_SHANK_M)
            tp_warn(
                warnings, TP_CODE_BEYOND_MODEL,
                N_("the projects have different shanks, and one joint will hardly suit them all"));
        if (projects[i]->model != projects[0]->model)
            tp_warn(warnings, TP_CODE_BEYOND_MODEL,
                    N_("the projects have different models, and a fitted joint holds only with "
                       "the model that it was fitted with"));
    }
    return add_parameters(problem, projects[0], error);
}

void tp_fit_problem_clear(TpFitProblem *problem)
{
    g_clear_pointer(&problem->targets, g_array_unref);
}

void tp_fit_problem_apply(const TpFitProblem *problem, const double *x, TpProject *project)
{
    for (int k = 0; k < problem->count; k++)
        tp_parameter_set(project, problem->parameter[k], problem->sign[k] * exp(x[k]));
}

TpProject *tp_fit_problem_project(const TpFitProblem *problem, guint index, const double *x)
{
    TpProject *project = tp_project_copy(tp_fit_target(problem, index)->project);
    tp_fit_problem_apply(problem, x, project);
    return project;
}

TpFrf *tp_fit_problem_predict(const TpFitProblem *problem, guint index, const double *x,
                              gboolean fine)
{
    const TpTarget *target = tp_fit_target(problem, index);
    const TpFrf *tap = fine ? target->fine : target->coarse;
    g_autoptr(TpProject) project = tp_fit_problem_project(problem, index, x);
    g_autoptr(TpFrf) frf = tp_predict_at(
        project, (TpRequest){.direction = target->direction, .mesh_like = target->meshed},
        tap->frequency_hz, tap->count, NULL, NULL);
    if (!frf || frf->count != tap->count)
        return NULL;
    for (gsize i = 0; i < frf->count; i++)
        frf->value[i] =
            tp_with_sensor(frf->value[i], frf->frequency_hz[i], project->tuning.sensor_mass_kg);
    return g_steal_pointer(&frf);
}

double tp_fit_problem_remesh(TpFitProblem *problem, const double *x)
{
    double moved2 = 0;
    for (guint t = 0; t < problem->targets->len; t++) {
        TpTarget *target = tp_fit_target(problem, t);
        g_autoptr(TpFrf) before = tp_fit_problem_predict(problem, t, x, TRUE);
        if (!before)
            continue;
        /* There is a prediction, so the project is valid and its flutes can be made. */
        g_autoptr(TpProject) project = tp_fit_problem_project(problem, t, x);
        tp_project_unref(target->meshed);
        target->meshed = tp_project_resolve_flutes(project, NULL);
        g_autoptr(TpFrf) after = tp_fit_problem_predict(problem, t, x, TRUE);
        for (gsize i = 0; after && i < after->count; i++)
            moved2 += tp_norm((after->value[i] - before->value[i]) * target->weight[i]);
    }
    return sqrt(moved2);
}

int tp_fit_problem_size(const TpFitProblem *problem, gboolean fine)
{
    gsize size = 0;
    for (guint t = 0; t < problem->targets->len; t++)
        size +=
            2 * (fine ? tp_fit_target(problem, t)->fine : tp_fit_target(problem, t)->coarse)->count;
    return (int)size;
}

static double coherence_at(const TpFrf *tap, gsize i)
{
    return tap->coherence ? CLAMP(tap->coherence[i], 0, 1) : 1;
}

void tp_fit_problem_residuals(const TpFitProblem *problem, const double *x, gboolean fine,
                              double *residuals)
{
    for (guint t = 0; t < problem->targets->len; t++) {
        const TpTarget *target = tp_fit_target(problem, t);
        const TpFrf *tap = fine ? target->fine : target->coarse;
        g_autoptr(TpFrf) frf = tp_fit_problem_predict(problem, t, x, fine);
        /* Shifted away from zero, where noise would turn the ratio's phase any way. */
        const double complex shift = -I * target->floor;
        for (gsize i = 0; i < tap->count; i++) {
            double complex residual = FAILED_RESIDUAL;
            if (frf && fine) {
                residual = (frf->value[i] - tap->value[i]) * target->weight[i];
            } else if (frf) {
                const double complex ratio = (frf->value[i] + shift) * conj(tap->value[i] + shift) /
                                             tp_norm(tap->value[i] + shift);
                residual = coherence_at(tap, i) *
                           tp_complex(log(tp_norm(ratio)) / 2, PHASE_SHARE * carg(ratio));
            }
            *residuals++ = tp_is_finite(residual) ? creal(residual) : 0;
            *residuals++ = tp_is_finite(residual) ? cimag(residual) : 0;
        }
    }
}

/* Error² = (share·|H|)² + floor², by rounds of weighted regression. The size is the smooth
 * prediction's, since weights from the noisy tap itself would pull the fit low. */
static void fit_error_model(const TpTarget *target, const TpFrf *frf, const double *size2,
                            double variance[2])
{
    const double typical2 = pow(target->floor / FLOOR_SHARE, 2);
    variance[0] = 1;
    variance[1] = typical2;
    for (int round = 0; round < ERROR_MODEL_ROUNDS; round++) {
        double explained[2] = {0}, total[2] = {0};
        for (gsize i = 0; i < frf->count; i++) {
            const double expected = variance[0] * size2[i] + variance[1],
                         error2 = tp_norm(frf->value[i] - target->fine->value[i]);
            const double trust = coherence_at(target->fine, i) > TRUSTED_COHERENCE
                                     ? 1
                                     : UNTRUSTED_SHARE,
                         part[2] = {size2[i], 1};
            for (int k = 0; k < 2; k++) {
                explained[k] += trust * part[k] * error2 / (expected * expected);
                total[k] += trust * part[k] / expected;
            }
        }
        variance[0] = fmax(variance[0] * explained[0] / total[0], LEAST_VARIANCE_SHARE);
        variance[1] = fmax(variance[1] * explained[1] / total[1], LEAST_VARIANCE_SHARE * typical2);
    }
}

void tp_fit_problem_reweigh(TpFitProblem *problem, const double *x)
{
    for (guint t = 0; t < problem->targets->len; t++) {
        const TpTarget *target = tp_fit_target(problem, t);
        const TpFrf *tap = target->fine;
        g_autoptr(TpFrf) frf = tp_fit_problem_predict(problem, t, x, TRUE);
        if (!frf)
            continue;
        g_autofree double *size2 = g_new0(double, frf->count);
        double variance[2], error = 0, size = 0, noise = 0;
        for (gsize i = 0; i < frf->count; i++) {
            size2[i] = tp_norm(frf->value[i]);
            error += tp_norm(frf->value[i] - tap->value[i]);
            size += tp_norm(tap->value[i]);
            noise += target->noise[i] * target->noise[i];
        }
        fit_error_model(target, frf, size2, variance);
        /* Where the model is off, the errors are not noise; then the peaks, which decide chatter,
         * must not be traded for the valleys. */
        const double systematic2 = fmax(0, error - NOISE_POWER_RATIO * noise) / (double)tap->count;
        for (gsize i = 0; i < tap->count; i++) {
            /* H1's random error is |H| √((1 − γ²) / γ²) over the root of the number of hits. */
            const double coherence = fmax(coherence_at(tap, i), LEAST_COHERENCE),
                         incoherent = (1 - coherence) / (ASSUMED_HITS * coherence);
            target->weight[i] = 1 / sqrt(variance[0] * size2[i] + variance[1] + systematic2 +
                                         incoherent * (size2[i] + size / (double)tap->count));
        }
    }
}
