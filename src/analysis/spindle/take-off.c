#include "analysis/spindle/take-off.h"

#include "analysis/body/flutes.h"
#include "analysis/body/step-compliance.h"
#include "engine/removal.h"
#include "util/error.h"

/* Twisted flutes tie torsion to axial motion, so the artifact's end also moves in the way that was
 * not measured. The spindle gives way in one motion only, and so changes the clamped artifact's
 * receptances by a matrix of one shape, whatever its size. The measurement gives the size. */
static void complete_twist(const TpPlan *artifact, TpRequest request, const double *frequency_hz,
                           gsize count, TpMatrix2 *at_end)
{
    const int own = tp_request_column(request);
    g_autofree TpMatrix2 *clamped = g_new(TpMatrix2, count), *probed = g_new(TpMatrix2, count);
    tp_solve(&(TpKernelJob){.plan = artifact, .frequency_hz = frequency_hz, .matrix = clamped},
             count, request.execution);
    tp_solve(
        &(TpKernelJob){
            .plan = artifact, .frequency_hz = frequency_hz, .base = at_end, .matrix = probed},
        count, request.execution);
    for (gsize i = 0; i < count; i++) {
        const double complex size = (at_end[i].at[own][own] - clamped[i].at[own][own]) /
                                    (probed[i].at[own][own] - clamped[i].at[own][own]);
        for (int k = 0; k < 4; k++) {
            const double complex rigid = clamped[i].at[k / 2][k % 2];
            at_end[i].at[k / 2][k % 2] = rigid + size * (probed[i].at[k / 2][k % 2] - rigid);
        }
    }
}

static TpMatrix2 *at_flange_of(const TpPlan *removal, TpRequest request, const double *frequency_hz,
                               gsize count, const TpMatrix2 *at_end)
{
    TpMatrix2 *at_flange = g_new(TpMatrix2, count);
    tp_solve(
        &(TpKernelJob){
            .plan = removal, .frequency_hz = frequency_hz, .base = at_end, .matrix = at_flange},
        count, request.execution);
    /* The other motion was not measured here; it counts as clamped, which matters to twisted
     * flutes. */
    const int other = request.response == TP_RESPONSE_TORSION;
    for (gsize i = 0; request.response != TP_RESPONSE_BENDING && i < count; i++)
        at_flange[i].at[other][other] = 0;
    return at_flange;
}

gboolean tp_take_artifact_off(TpSpindle *spindle, const TpProject *project, TpRequest request,
                              const double *frequency_hz, TpMatrix2 *at_end, GError **error)
{
    const gsize count = spindle->count;
    const double top_hz = frequency_hz[count - 1];
    g_autoptr(TpProject) drawn = tp_project_of_artifact(project);
    g_autoptr(GError) failure = NULL;
    g_autoptr(TpProject) artifact = tp_project_resolve_flutes(drawn, &failure);
    if (!artifact)
        return tp_fail_with(error, tp_fault_in_artifact(tp_error_message(failure)));
    g_autoptr(GArray) hinges =
        artifact->holder->len > 0
            ? tp_step_compliance_of_assembly(
                  artifact,
                  (TpRequest){.response = request.response, .execution = request.execution},
                  &(gboolean){FALSE}, spindle->warnings)
            : g_array_new(FALSE, FALSE, sizeof(TpHinge));
    g_autoptr(TpPlan) removal = tp_removal_plan(artifact, hinges, request.response, top_hz, error);
    if (!removal)
        return FALSE;
    g_autoptr(TpPlan) twisted =
        request.response != TP_RESPONSE_BENDING && tp_project_has_tool(artifact)
            ? tp_assembly_plan(artifact, hinges, request.response, top_hz, INFINITY, NULL)
            : NULL;
    if (twisted)
        complete_twist(twisted, request, frequency_hz, count, at_end);
    spindle->at_flange = at_flange_of(removal, request, frequency_hz, count, at_end);
    if (request.is_analytic)
        return TRUE;
    for (gsize i = 0; i < count; i++)
        for (int k = 0; k < 4; k++)
            at_end[i].at[k / 2][k % 2] *= 1 + TP_USUAL_GAIN_ERROR;
    spindle->with_gain_error = at_flange_of(removal, request, frequency_hz, count, at_end);
    return TRUE;
}
