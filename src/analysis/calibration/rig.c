#include "analysis/calibration/rig.h"

#include "analysis/body/flutes.h"
#include "analysis/body/step-compliance.h"
#include "analysis/calibration/clamping.h"
#include "analysis/spindle/way-back.h"
#include "engine/motions.h"

gboolean tp_rig_init(TpRig *rig, const TpProject *project, GError **error)
{
    g_autoptr(TpProject) resolved = tp_project_resolve_flutes(project, error);
    if (!resolved)
        return FALSE;
    g_autoptr(GArray) hinges =
        tp_step_compliance_of_assembly(resolved, (TpRequest){0}, &(gboolean){FALSE}, NULL);
    g_autoptr(TpPlan) plan = tp_assembly_plan(resolved, hinges, TP_RESPONSE_BENDING,
                                              project->grid.to_hz, INFINITY, error);
    if (!plan)
        return FALSE;
    *rig = (TpRig){tp_project_copy(resolved), g_steal_pointer(&hinges)};
    g_array_set_size(rig->project->taps, 0);
    tp_project_part_materials(rig->project);
    return TRUE;
}

void tp_rig_clear(TpRig *rig)
{
    g_clear_pointer(&rig->project, tp_project_unref);
    g_clear_pointer(&rig->hinges, g_array_unref);
}

/* Plans the version with a cut at the hit. */
static void aim_at_holder(TpStrike *strike, const TpRig *rig, const TpProject *version, double z_m)
{
    g_autoptr(TpProject) cut = tp_project_copy(version);
    g_autoptr(GArray) beyond = tp_sections_slice(version->holder, z_m, INFINITY);
    g_array_unref(cut->holder);
    cut->holder = tp_sections_slice(version->holder, 0, z_m);
    g_array_append_vals(cut->holder, beyond->data, beyond->len);
    g_clear_pointer(&strike->plan, tp_plan_free);
    strike->plan = tp_assembly_plan(cut, rig->hinges, TP_RESPONSE_BENDING,
                                    strike->frequency_hz[strike->count - 1], INFINITY, NULL);
    strike->is_on_holder = TRUE;
    strike->behind_flange_m = fmax(-z_m, 0);
    for (guint i = 0; strike->plan && i < strike->plan->steps->len; i++) {
        const TpStep *step = &g_array_index(strike->plan->steps, TpStep, i);
        if (step->kind == TP_STEP_SPAN && step->beam == TP_BEAM_OUTER &&
            step->z_m < z_m + TP_SAME_PLACE_M)
            strike->steps_to_hit = i + 1;
    }
}

static double complex holder_motion(const TpStrike *strike, gsize index, const TpMatrix2 *flange)
{
    g_autofree TpMatrix2 *motions =
        tp_plan_motions(strike->plan, strike->frequency_hz[index], &flange[index]);
    const TpMatrix2 *there = &motions[strike->steps_to_hit];
    return there->at[0][0] - strike->behind_flange_m * there->at[1][0];
}

TpStrike tp_strike_new(const TpRig *rig, const TpProject *version, double offset_m, double place_m,
                       const double *frequency_hz, gsize count)
{
    const double top_hz = frequency_hz[count - 1];
    TpStrike strike = {
        .plan = tp_assembly_plan(version, rig->hinges, TP_RESPONSE_BENDING, top_hz, INFINITY, NULL),
        .frequency_hz = frequency_hz,
        .count = count,
        .row = g_malloc0_n(count, sizeof *strike.row),
        .sensor_mass_kg = version->tuning.sensor_mass_kg,
    };
    if (tp_project_has_tool(version) && offset_m > tp_project_overhang_m(rig->project)) {
        aim_at_holder(&strike, rig, version, tp_project_tip_m(version) - offset_m - place_m);
        return strike;
    }
    g_autoptr(TpPlan) way_back =
        offset_m > 0 ? tp_plan_way_back(version, rig->hinges, offset_m + place_m, top_hz) : NULL;
    for (gsize i = 0; i < count; i++) {
        strike.row[i][0] = 1;
        strike.row[i][1] = -place_m;
        if (way_back)
            tp_plan_deflection_row(way_back, tp_angular(frequency_hz[i]), strike.row[i]);
    }
    return strike;
}

void tp_strike_clear(TpStrike *strike)
{
    g_clear_pointer(&strike->plan, tp_plan_free);
    g_free(strike->row);
}

void tp_strike_respond(const TpStrike *strike, const TpMatrix2 *flange, double complex *response)
{
    /* A wild trial of the search may be too soft to have a plan. */
    if (!strike->plan) {
        for (gsize i = 0; i < strike->count; i++)
            response[i] = NAN;
        return;
    }
    g_autofree TpMatrix2 *tip = g_new(TpMatrix2, strike->count);
    tp_solve(&(TpKernelJob){strike->plan, strike->frequency_hz, flange, .matrix = tip},
             strike->count, (TpExecution){.threads = 1});
    for (gsize i = 0; i < strike->count; i++) {
        const double omega = tp_angular(strike->frequency_hz[i]);
        const double complex h = tip[i].at[0][0], n = tip[i].at[1][0], *row = strike->row[i];
        const double complex bare = strike->is_on_holder ? holder_motion(strike, i, flange)
                                                         : row[0] * h + row[1] * n + row[2];
        response[i] = bare * tp_reciprocal(1 - strike->sensor_mass_kg * omega * omega * h);
    }
}
