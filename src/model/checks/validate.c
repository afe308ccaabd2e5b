#include "model/checks/validate.h"

#include <glib/gi18n.h>

#include "model/checks/checker.h"
#include "model/keys/pointer.h"
#include "util/error.h"

void tp_fault_free(TpFault *fault)
{
    g_free(fault->pointer);
    g_free(fault->cause);
    g_free(fault);
}

static void check_grid(TpChecker *checker)
{
    const TpGrid *grid = &checker->project->grid;
    tp_checker_enter(checker, "/frequency");
    tp_require_range(checker, "from_hz", _("the lowest frequency"), grid->from_hz, 0,
                     TP_MAX_FREQUENCY_HZ, " Hz");
    tp_require_range(checker, "to_hz", _("the highest frequency"), grid->to_hz, grid->from_hz,
                     TP_MAX_FREQUENCY_HZ, " Hz");
    tp_require(checker, grid->step_hz > 0 && isfinite(grid->step_hz), "step_hz",
               _("the frequency step must be above 0 Hz"));
    tp_require(checker, (grid->to_hz - grid->from_hz) / grid->step_hz + 1 <= TP_MAX_FREQUENCIES,
               "step_hz", _("a step of %g Hz gives more than the limit of %d frequencies"),
               grid->step_hz, TP_MAX_FREQUENCIES);
    tp_require(checker, grid->from_hz > 0 || checker->project->base.kind != TP_BASE_FREE, "from_hz",
               _("a free assembly has no finite response at 0 Hz: start above it"));
}

static void check_reach(TpChecker *checker)
{
    const TpReach *reach = &checker->project->reach;
    tp_checker_enter(checker, "/reach");
    if (!isnan(reach->least_m))
        tp_require_range(checker, "least_mm", _("the least overhang"), reach->least_m * 1e3, 0,
                         TP_MAX_SIZE_M * 1e3, " mm");
    if (!isnan(reach->most_m))
        tp_require_size(checker, "most_mm", _("the most overhang"), reach->most_m);
}

static void check_materials(TpChecker *checker)
{
    const GArray *materials = checker->project->materials;
    for (guint i = 0; i < materials->len; i++) {
        const TpMaterial *material = &g_array_index(materials, TpMaterial, i);
        g_autofree char *name = tp_pointer_escape(material->name);
        tp_checker_enter(checker, "/materials/%s", name);
        tp_require_range(checker, "youngs_modulus_gpa", _("Young's modulus"),
                         material->youngs_modulus_pa / 1e9, 1e-6, 1e9, " GPa");
        tp_require_range(checker, "density_kg_m3", _("the density"), material->density_kg_m3, 1e-9,
                         1e9, " kg/m³");
        tp_require_range(checker, "poisson_ratio", _("Poisson's ratio"), material->poisson_ratio,
                         -0.99, 0.5, "");
        tp_require_range(checker, "loss_factor", _("the loss factor"), material->loss_factor, 0, 10,
                         "");
        if (!isnan(material->shear_loss_factor))
            tp_require_range(checker, "shear_loss_factor", _("the shear loss factor"),
                             material->shear_loss_factor, 0, 10, "");
    }
}

TpFault *tp_project_find_geometry_fault(const TpProject *project)
{
    TpChecker checker = {.project = project};
    tp_check_geometry(&checker);
    if (project->base.kind == TP_BASE_SHAFT)
        tp_check_shaft(&checker);
    if (project->base.kind == TP_BASE_MEASURED)
        tp_check_sections(&checker, "/base", "artifact", project->base.artifact, TRUE);
    return checker.fault;
}

TpFault *tp_project_find_fault(const TpProject *project)
{
    TpChecker checker = {.project = project};
    check_materials(&checker);
    tp_check_geometry(&checker);
    if (tp_project_has_tool(project))
        tp_check_joint(&checker);
    tp_check_base(&checker);
    check_grid(&checker);
    check_reach(&checker);
    return checker.fault;
}

gboolean tp_project_validate(const TpProject *project, GError **error)
{
    g_autoptr(TpFault) fault = tp_project_find_fault(project);
    return fault ? tp_fail(error, "%s: %s", fault->pointer, fault->cause) : TRUE;
}
