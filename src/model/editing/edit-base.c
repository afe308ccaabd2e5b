#include "model/editing/edit-base.h"

#include <glib/gi18n.h>

#include "model/editing/edit-materials.h"

#define MM 1e-3

static TpSection fuse(TpProject *project, const TpSectionPair *pair)
{
    const TpSection *const layers[] = {&pair->outer, &pair->inner};
    TpSection fused = pair->outer;
    fused.bore_m = pair->inner.bore_m;
    fused.end_bore_m = pair->inner.end_bore_m;
    const TpMaterial *outer = tp_materials_find(project->materials, pair->outer.material);
    if (!outer || pair->outer.material == pair->inner.material ||
        !tp_materials_find(project->materials, pair->inner.material))
        return fused;

    TpMaterial blend = *outer;
    blend.youngs_modulus_pa = blend.density_kg_m3 = 0;
    for (int i = 0; i < 2; i++) {
        const TpMaterial *material = tp_materials_find(project->materials, layers[i]->material);
        blend.density_kg_m3 += material->density_kg_m3 * tp_section_volume_m3(layers[i]) /
                               tp_section_volume_m3(&fused);
        blend.youngs_modulus_pa +=
            material->youngs_modulus_pa *
            (pow(tp_section_diameter_at(layers[i], 0.5), 4) -
             pow(tp_section_bore_at(layers[i], 0.5), 4)) /
            (pow(tp_section_diameter_at(&fused, 0.5), 4) - pow(tp_section_bore_at(&fused, 0.5), 4));
    }
    blend.name = g_intern_string(NC_("stored name", "holder with shank"));
    fused.material = tp_edit_add_material(project, &blend);
    return fused;
}

/* Only a tool can be weighed or have a count of flutes, so both turn into a diameter ratio. */
static GArray *tool_as_bar(const TpProject *project)
{
    const double weighed_ratio = tp_project_weighed_ratio(project);
    GArray *sections = g_array_copy(project->tool.sections);
    for (guint i = 0; i < sections->len; i++) {
        TpSection *section = tp_sections_at(sections, i);
        if (!tp_section_is_fluted(section))
            continue;
        section->diameter_ratio = isnan(weighed_ratio) ? tp_section_ratio(section) : weighed_ratio;
        section->flutes = 0;
        section->core_diameter_m = section->helix_rad = 0;
    }
    return sections;
}

void tp_edit_assembly_to_artifact(TpProject *project)
{
    const double shank_end_m = tp_project_shank_end_m(project),
                 insertion_m = project->tool.insertion_m;
    g_autoptr(GArray) behind = tp_sections_slice(project->holder, 0, shank_end_m);
    g_autoptr(GArray) tool = tool_as_bar(project);
    g_autoptr(GArray) pairs =
        tp_sections_overlap(project->holder, shank_end_m, tool, 0, insertion_m);
    g_autoptr(GArray) overhang = tp_sections_slice(tool, insertion_m, INFINITY);
    GArray *artifact = project->base.artifact;
    g_array_set_size(artifact, 0);
    g_array_append_vals(artifact, behind->data, behind->len);
    for (guint i = 0; i < pairs->len; i++) {
        const TpSection fused = fuse(project, &g_array_index(pairs, TpSectionPair, i));
        g_array_append_val(artifact, fused);
    }
    g_array_append_vals(artifact, overhang->data, overhang->len);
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
