#include "analysis/predict/predict.h"

#include <glib/gi18n.h>
#include <string.h>

#include "analysis/body/disc-review.h"
#include "analysis/body/flutes.h"
#include "analysis/body/step-compliance.h"
#include "analysis/signal/peaks.h"
#include "analysis/spindle/calibrated.h"
#include "analysis/spindle/spindle-review.h"
#include "analysis/spindle/spindle.h"
#include "engine/motions.h"
#include "engine/resume.h"
#include "model/checks/review.h"
#include "model/checks/validate.h"
#include "model/editing/learnt.h"
#include "model/units/amounts.h"
#include "util/error.h"

/* An imaginary part is positive beyond rounding above this share of |H|², and beyond the noise of a
 * measured spindle above this share of the peak. */
#define ROUNDING_POWER_SHARE 1e-10
#define NOISE_PEAK_SHARE 0.1

/* Wider than TP_DRIFT_MARGIN_RATIO, since one bad point is enough here. */
#define DRIFT_MARGIN_RATIO 3

/* Keeps the points from `first` up to `end`. */
static void keep_range(TpFrf *frf, gsize first, gsize end)
{
    frf->count = end - first;
    memmove(frf->frequency_hz, frf->frequency_hz + first, frf->count * sizeof(double));
}

static void drop_non_finite(TpFrf *frf, GPtrArray *warnings)
{
    gsize kept = 0;
    double first_dropped_hz = NAN;
    for (gsize i = 0; i < frf->count; i++) {
        if (tp_is_finite(frf->value[i])) {
            frf->frequency_hz[kept] = frf->frequency_hz[i];
            frf->value[kept++] = frf->value[i];
        } else if (kept == i) {
            first_dropped_hz = frf->frequency_hz[i];
        }
    }
    if (kept < frf->count)
        tp_warn(warnings, TP_CODE_LEFT_OUT,
                N_("frequencies without a finite response are left out: %zu, the first at %g"),
                frf->count - kept, tp_frequency(first_dropped_hz));
    frf->count = kept;
}

/* A structure that only stores and absorbs energy has Im ≤ 0 at a driving point. Noise breaks
 * that here and there in any measurement, so with a measured base it must be broken plainly. */
static void review_passivity(gboolean measured, const TpFrf *frf, GPtrArray *warnings)
{
    const gsize first =
        measured ? MIN(DRIFT_MARGIN_RATIO * tp_frf_first_trusted(frf), frf->count - 1) : 0;
    gsize worst = frf->count;
    double peak2 = 0;
    for (gsize i = first; i < frf->count; i++) {
        const double imaginary = cimag(frf->value[i]);
        peak2 = MAX(peak2, tp_norm(frf->value[i]));
        if (imaginary > 0 &&
            imaginary * imaginary > ROUNDING_POWER_SHARE * tp_norm(frf->value[i]) &&
            (worst == frf->count || imaginary > cimag(frf->value[worst])))
            worst = i;
    }
    if (worst == frf->count)
        return;
    if (!measured)
        tp_warn(warnings, TP_CODE_BEYOND_MODEL,
                N_("the prediction is not passive: its imaginary part turns positive at %g, "
                   "so the joint's matrices put energy in"),
                tp_frequency(frf->frequency_hz[worst]));
    else if (cimag(frf->value[worst]) > NOISE_PEAK_SHARE * sqrt(peak2))
        tp_warn(warnings, TP_CODE_BEYOND_MODEL,
                N_("the prediction is not passive: its imaginary part is clearly positive "
                   "near %g, which no real tool's is. Check the measurements and the "
                   "artifact, or use the modal method"),
                tp_frequency(frf->frequency_hz[worst]));
}

static void review_statics(const TpKernelJob *job, GPtrArray *warnings)
{
    const double zero_hz = 0;
    double complex value;
    tp_solve(&(TpKernelJob){job->plan, &zero_hz, NULL, job->row, job->column, &value}, 1,
             (TpExecution){0});
    if (creal(value) < 0)
        tp_warn(warnings, TP_CODE_BEYOND_MODEL,
                N_("the prediction is not passive: under a steady load the tip moves against "
                   "it, so the joint's stiffness is negative overall"));
}

static gboolean is_measured(const TpProject *project, TpRequest request)
{
    return tp_base_is_tapped(&project->base) && !tp_spindle_is_learnt(project, request);
}

static void review(const TpProject *project, TpRequest request, const TpKernelJob *job,
                   const TpFrf *frf, GPtrArray *warnings)
{
    tp_project_review(project, warnings);
    if (tp_spindle_is_learnt(project, request))
        tp_calibrated_review(project, request, warnings);
    if (request.response != TP_RESPONSE_TORSION)
        tp_disc_review(project, warnings);
    const gboolean is_shaft_rod =
        project->base.kind == TP_BASE_SHAFT && request.response != TP_RESPONSE_BENDING;
    if (is_shaft_rod && !tp_assembly_is_held(project, TP_RESPONSE_AXIAL))
        tp_warn(warnings, TP_CODE_BEYOND_MODEL,
                N_("the shaft's bearings have no axial stiffness, so it is free to turn and "
                   "to slide along its axis"));
    else if (is_shaft_rod && request.response == TP_RESPONSE_TORSION)
        tp_warn(warnings, TP_CODE_BEYOND_MODEL,
                N_("no bearing or motor holds the shaft in torsion, so it is free to turn"));
    if (!tp_request_is_driving_point(request))
        return;
    review_passivity(is_measured(project, request), frf, warnings);
    if (!tp_base_is_tapped(&project->base) && !is_shaft_rod &&
        tp_assembly_is_held(project, request.response))
        review_statics(job, warnings);
}

static void solve(const TpKernelJob *job, gsize count, const TpSpindle *spindle, TpRequest request)
{
    if (request.at_tail)
        tp_solve_tail(job, count, request.execution.threads);
    else
        tp_solve_resuming(job, count, spindle ? spindle->serial : 0, request.execution);
}

/* Redoes the job's first value, at 0 Hz, with the plan that stops a shaft from turning. */
static void solve_steady_thrust(const TpProject *project, const GArray *hinges, TpRequest request,
                                TpKernelJob job)
{
    g_autoptr(TpPlan) plan = tp_assembly_plan(project, hinges, request.response, 0, INFINITY, NULL);
    job.plan = plan;
    if (plan)
        solve(&job, 1, NULL, request);
}

/* Fills in the values at the FRF's frequencies, dropping those that have none. */
static gboolean fill(const TpProject *project, TpRequest request, TpFrf *frf, GPtrArray *warnings,
                     GError **error)
{
    if (request.at_tail && project->base.kind != TP_BASE_SHAFT)
        return tp_fail_at(error, TP_CODE_CONFLICT, "/base/kind",
                          N_("only a simulated shaft has a tail to look at"));
    const gboolean is_tapped = tp_base_is_tapped(&project->base);
    g_autoptr(TpSpindle) spindle =
        is_tapped ? tp_spindle_identify(project, request, frf->frequency_hz, frf->count, error)
                  : NULL;
    if (is_tapped && !spindle)
        return FALSE;
    const TpMatrix2 *base = spindle ? spindle->at_flange : NULL;
    if (spindle) {
        tp_warn_of_all(warnings, spindle->warnings, NULL);
        keep_range(frf, spindle->first, spindle->first + spindle->count);
    }

    g_autoptr(TpProject) joined = tp_project_resolve_joint(project);
    g_autoptr(TpProject) resolved = tp_project_resolve_flutes(joined, error);
    if (!resolved)
        return FALSE;
    g_autoptr(GArray) hinges =
        tp_step_compliance_of_assembly(resolved, request, &frf->is_draft, warnings);
    g_autoptr(TpPlan) plan = tp_assembly_plan(resolved, hinges, request.response,
                                              frf->frequency_hz[frf->count - 1], INFINITY, error);
    if (!plan)
        return FALSE;
    if (frf->frequency_hz[0] == 0 && !tp_assembly_is_held(project, request.response)) {
        tp_warn(warnings, TP_CODE_LEFT_OUT,
                N_("0 Hz is left out: nothing holds the tip against a steady load"));
        keep_range(frf, 1, frf->count);
        base = base ? base + 1 : NULL;
    }

    const TpKernelJob job = {
        plan,       frf->frequency_hz, base, tp_request_row(request), tp_request_column(request),
        frf->value,
    };
    solve(&job, frf->count, spindle, request);
    if (project->base.kind == TP_BASE_SHAFT && request.response == TP_RESPONSE_AXIAL &&
        frf->count > 0 && frf->frequency_hz[0] == 0)
        solve_steady_thrust(resolved, hinges, request, job);

    if (!is_measured(project, request) || project->base.method == TP_METHOD_MODAL ||
        project->base.method == TP_METHOD_SINGLE)
        frf->origin =
            tp_assembly_is_held(project, request.response) ? TP_ORIGIN_SMOOTH : TP_ORIGIN_FLOATING;
    drop_non_finite(frf, warnings);
    if (frf->count == 0)
        return tp_fail_at(error, TP_CODE_BAND, "/frequency",
                          N_("the response is not finite at any of the frequencies"));
    if (warnings && spindle)
        tp_spindle_review_effect(spindle, &job, frf, warnings);
    if (warnings)
        review(project, request, &job, frf, warnings);
    return TRUE;
}

TpFrf *tp_predict(const TpProject *project, TpRequest request, GPtrArray *warnings, GError **error)
{
    if (!tp_project_validate(project, error))
        return NULL;
    g_autoptr(TpFrf) frf = tp_frf_new(tp_grid_count(&project->grid));
    for (gsize i = 0; i < frf->count; i++)
        frf->frequency_hz[i] = tp_grid_frequency_hz(&project->grid, i);
    return fill(project, request, frf, warnings, error) ? g_steal_pointer(&frf) : NULL;
}

TpFrf *tp_predict_at(const TpProject *project, TpRequest request, const double *frequency_hz,
                     gsize count, GPtrArray *warnings, GError **error)
{
    g_return_val_if_fail(count > 0, NULL);
    if (!tp_project_validate(project, error))
        return NULL;
    g_autoptr(TpFrf) frf = tp_frf_new(count);
    memcpy(frf->frequency_hz, frequency_hz, count * sizeof(double));
    return fill(project, request, frf, warnings, error) ? g_steal_pointer(&frf) : NULL;
}
