#include "model/editing/edit-base.h"

#include <glib/gi18n.h>

#include "model/editing/edit-materials.h"

#define MM 1e-3

void tp_edit_assembly_to_artifact(TpProject *project)
{
    TpBase *base = &project->base;
    g_array_set_size(base->artifact, 0);
    g_array_append_vals(base->artifact, project->holder->data, project->holder->len);
    tp_edit_remove_artifact_tool(project);
    if (!tp_project_has_tool(project))
        return;
    tp_tool_assign(&base->artifact_tool, &project->tool);
    tp_joint_assign(&base->artifact_joint, &project->joint);
}

void tp_edit_remove_artifact_tool(TpProject *project)
{
    g_autoptr(TpProject) blank = tp_project_new();
    tp_tool_assign(&project->base.artifact_tool, &blank->tool);
    tp_joint_assign(&project->base.artifact_joint, &blank->joint);
}

void tp_edit_narrow_grid(TpProject *project)
{
    const TpFrf *frf =
        project->base.x->len > 0 ? tp_measurements_at(project->base.x, 0)->frf : NULL;
    if (!frf)
        return;
    TpGrid *grid = &project->grid;
    const double skipped = ceil((frf->frequency_hz[0] - grid->from_hz) / grid->step_hz - 1e-9);
    const double from_hz = grid->from_hz + fmax(skipped, 0) * grid->step_hz;
    const double to_hz = fmin(grid->to_hz, frf->frequency_hz[frf->count - 1]);
    if (from_hz < to_hz) {
        grid->from_hz = from_hz;
        grid->to_hz = to_hz;
    }
}

void tp_edit_add_simulated_spindle(TpProject *project)
{
    static const double steps[][3] = {
        {80, 56, 26}, {220, 66, 28}, {140, 70, 34}, {30, 78, 40}, {26, 63, 18}};
    static const TpBearing bearings[] = {
        {40 * MM, 2.0e8, 6000}, {330 * MM, 4.5e8, 12000}, {415 * MM, 4.5e8, 16000}};
    static const TpMass rotor = {190 * MM, 5.5};

    TpBase *base = &project->base;
    /* Of its own, so that editing the holder's steel leaves the spindle alone. */
    const char *steel = tp_edit_add_material(
        project, &(TpMaterial){g_intern_static_string(NC_("stored name", "spindle steel")), 200e9,
                               7800, 0.29, 0.0015, NAN, NULL});
    for (gsize i = 0; i < G_N_ELEMENTS(steps); i++) {
        const TpSection section =
            tp_section_make(steps[i][0] * MM, steps[i][1] * MM, steps[i][2] * MM, steel);
        g_array_append_val(base->sections, section);
    }
    g_array_set_size(base->bearings, 0);
    g_array_set_size(base->masses, 0);
    g_array_append_vals(base->bearings, bearings, G_N_ELEMENTS(bearings));
    g_array_append_val(base->masses, rotor);
}

void tp_edit_complete_base(TpProject *project)
{
    if (project->base.kind == TP_BASE_FREE && project->grid.from_hz == 0)
        project->grid.from_hz = project->grid.step_hz;
    if (project->base.kind == TP_BASE_SHAFT && project->base.sections->len == 0)
        tp_edit_add_simulated_spindle(project);
}
