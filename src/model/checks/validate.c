#include "model/checks/validate.h"

#include <glib/gi18n.h>

#include "model/checks/validate-base.h"
#include "model/checks/validate-geometry.h"
#include "model/checks/validate-joint.h"
#include "model/checks/validate-machine.h"
#include "model/keys/cut-keys.h"
#include "model/keys/pointer.h"
#include "model/keys/risk-keys.h"
#include "model/keys/section-keys.h"
#include "util/error.h"

/* Below this share of the diameter a tooth is in the cut too briefly for any method. */
#define NARROWEST_CUT 1e-4
/* A slot typed in inches may come out this much wider than its cutter. */
#define SLOT_ROUNDING 1e-9

static void check_grid(TpChecker *checker)
{
    const TpGrid *grid = &checker->project->grid;
    tp_checker_enter(checker, &tp_grid_schema, grid, "/frequency");
    tp_require_limits(checker, "from_hz");
    tp_require_range(checker, "to_hz", grid->from_hz, TP_MAX_FREQUENCY_HZ);
    tp_require(checker, grid->step_hz > 0 && isfinite(grid->step_hz), TP_CODE_OUT_OF_RANGE,
               "step_hz", N_("the frequency step must be above 0 Hz"));
    tp_require(checker, (grid->to_hz - grid->from_hz) / grid->step_hz + 1 <= TP_MAX_FREQUENCIES,
               TP_CODE_OVER_LIMIT, "step_hz",
               N_("a step of %g gives more than the limit of %d frequencies"),
               tp_frequency(grid->step_hz), TP_MAX_FREQUENCIES);
    tp_require(checker, grid->from_hz > 0 || checker->project->base.kind != TP_BASE_FREE,
               TP_CODE_CONFLICT, "from_hz",
               N_("a free assembly has no finite response at 0 Hz: start above it"));
}

static void check_materials(TpChecker *checker)
{
    const GArray *materials = checker->project->materials;
    for (guint i = 0; i < materials->len; i++) {
        const TpMaterial *material = &g_array_index(materials, TpMaterial, i);
        g_autofree char *name = tp_pointer_escape(material->name);
        tp_checker_enter(checker, &tp_material_schema, material, "/materials/%s", name);
        tp_require_all_limits(checker);
    }
}

TpMessage *tp_project_find_geometry_fault(const TpProject *project)
{
    TpChecker checker = {.project = project};
    tp_check_geometry(&checker);
    tp_check_base_body(&checker);
    return checker.fault;
}

TpMessage *tp_project_find_fault(const TpProject *project)
{
    TpChecker checker = {.project = project};
    check_materials(&checker);
    tp_check_geometry(&checker);
    if (tp_project_has_tool(project))
        tp_check_joint(&checker);
    tp_check_base(&checker);
    check_grid(&checker);
    tp_checker_enter(&checker, &tp_reach_schema, &project->reach, "/reach");
    tp_require_all_limits(&checker);
    return checker.fault;
}

gboolean tp_project_validate(const TpProject *project, GError **error)
{
    TpMessage *fault = tp_project_find_fault(project);
    return !fault || tp_fail_with(error, fault);
}

gboolean tp_machine_validate(const TpProject *project, GError **error)
{
    TpChecker checker = {.project = project};
    tp_check_machine(&checker);
    return !checker.fault || tp_fail_with(error, checker.fault);
}

TpMessage *tp_cut_find_fault(const TpCut *cut)
{
    TpChecker checker = {0};
    tp_checker_enter(&checker, &tp_cut_schema, cut, "/cut");
    tp_require(&checker, !isnan(cut->diameter_m), TP_CODE_MISSING, "diameter_mm",
               N_("the cutter's diameter is not known"));
    tp_require_all_limits(&checker);
    tp_require_range(&checker, "radial_depth_mm", NARROWEST_CUT * cut->diameter_m,
                     (1 + SLOT_ROUNDING) * cut->diameter_m);
    const TpKey *speed = tp_schema_find_key(&tp_cut_schema, "to_rpm");
    tp_require_range(&checker, speed->name, cut->from_rpm, speed->most);
    return checker.fault;
}

gboolean tp_cut_validate(const TpCut *cut, GError **error)
{
    TpMessage *fault = tp_cut_find_fault(cut);
    return !fault || tp_fail_with(error, fault);
}

TpMessage *tp_risk_find_fault(const TpProject *project)
{
    TpChecker checker = {.project = project};
    tp_checker_enter(&checker, &tp_uncertainty_schema, &project->uncertainty, "/uncertainty");
    tp_require_all_limits(&checker);
    for (guint i = 0; i < project->base.trials->len; i++) {
        const TpTrialSeries *series = tp_trials_at(project->base.trials, i);
        tp_checker_enter(&checker, &tp_trial_series_schema, series, "/base/trials/%u", i);
        tp_require(&checker, series->cuts->len <= TP_MAX_TRIAL_CUTS, TP_CODE_OVER_LIMIT, "cuts",
                   N_("the trial cuts are more than the limit of %d"), TP_MAX_TRIAL_CUTS);
        for (guint k = 0; k < series->cuts->len && !checker.fault; k++) {
            tp_checker_enter(&checker, &tp_trial_cut_schema, tp_trial_cuts_at(series->cuts, k),
                             "/base/trials/%u/cuts/%u", i, k);
            tp_require_all_limits(&checker);
        }
    }
    return checker.fault;
}
