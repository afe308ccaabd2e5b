#include "analysis/calibration/clamping.h"

#include "model/editing/learnt.h"

/* Assumed as typical of a shop; a machine's taps then correct them. */
const TpClamping tp_usual_scatter = {{
    [TP_CLAMPING_TOOL_MODULUS] = 0.02,   /* grades and batches */
    [TP_CLAMPING_HOLDER_MODULUS] = 0.01, /* steels, and details that are not drawn */
    [TP_CLAMPING_FLUTE_DIAMETER] = 0.03, /* a ratio of 0.8 ± 0.025 */
    [TP_CLAMPING_OVERHANG] = 0.2e-3,     /* set with a caliper */
    [TP_CLAMPING_JOINT_STIFFNESS] = 0.1, /* the nut's torque, oil and dirt */
    [TP_CLAMPING_JOINT_TILT] = 0.07,
    [TP_CLAMPING_JOINT_DAMPING] = 0.15,
}};

static gboolean uses(const GArray *sections, const char *material)
{
    for (guint i = 0; i < sections->len; i++)
        if (tp_sections_at(sections, i)->material == material)
            return TRUE;
    return FALSE;
}

void tp_project_part_materials(TpProject *project)
{
    for (guint i = 0; i < project->tool.sections->len; i++) {
        TpSection *section = tp_sections_at(project->tool.sections, i);
        if (!uses(project->holder, section->material))
            continue;
        TpMaterial own = *tp_materials_find(project->materials, section->material);
        while (tp_materials_find(project->materials, own.name)) {
            g_autofree char *name = g_strconcat(own.name, "′", NULL);
            own.name = g_intern_string(name);
        }
        g_array_append_val(project->materials, own);
        section->material = own.name;
    }
}

gboolean tp_project_can_deviate(const TpProject *project, TpClampingWay way)
{
    if (way == TP_CLAMPING_FLUTE_DIAMETER)
        return !isnan(tp_project_flute_length_m(project)) && isnan(project->tool.mass_kg);
    return way == TP_CLAMPING_HOLDER_MODULUS || tp_project_has_tool(project);
}

void tp_project_scale_flutes(TpProject *project, double factor)
{
    if (!tp_project_can_deviate(project, TP_CLAMPING_FLUTE_DIAMETER))
        return;
    for (guint i = 0; i < project->tool.sections->len; i++) {
        TpSection *section = tp_sections_at(project->tool.sections, i);
        if (section->flutes > 0) {
            /* Their profile is costly, and holds for any size. */
            section->diameter_m *= factor;
            section->end_diameter_m *= factor;
            section->core_diameter_m *= factor;
        } else if (tp_section_is_fluted(section)) {
            section->diameter_ratio = fmin(tp_section_ratio(section) * factor, 1);
        }
    }
}

static void deviate_joint(TpJoint *joint, const TpClamping *deviation)
{
    const double stiffness = exp(deviation->by[TP_CLAMPING_JOINT_STIFFNESS]),
                 damping = exp(deviation->by[TP_CLAMPING_JOINT_DAMPING]);
    for (guint k = 0; k < joint->matrices->len; k++) {
        TpJointMatrix *matrix = &g_array_index(joint->matrices, TpJointMatrix, k);
        for (int i = 0; i < 4; i++) {
            matrix->stiffness[i / 2][i % 2] *= stiffness;
            matrix->viscous_damping[i / 2][i % 2] *= damping;
            matrix->hysteretic_damping[i / 2][i % 2] *= damping;
        }
        matrix->stiffness[1][1] *= exp(deviation->by[TP_CLAMPING_JOINT_TILT]);
    }
}

void tp_project_deviate(TpProject *project, const TpClamping *deviation)
{
    const GArray *tool = project->tool.sections;
    for (guint i = 0; i < project->materials->len; i++) {
        TpMaterial *material = &g_array_index(project->materials, TpMaterial, i);
        material->youngs_modulus_pa *=
            exp(deviation->by[uses(tool, material->name) ? TP_CLAMPING_TOOL_MODULUS
                                                         : TP_CLAMPING_HOLDER_MODULUS]);
    }
    if (tool->len == 0)
        return;
    tp_project_scale_flutes(project, exp(deviation->by[TP_CLAMPING_FLUTE_DIAMETER]));
    TpSection *tip = tp_sections_at(tool, tool->len - 1);
    const double spare_m = fmin(tip->length_m, tp_project_overhang_m(project)) / 2;
    tip->length_m += fmax(deviation->by[TP_CLAMPING_OVERHANG], -spare_m);
    deviate_joint(&project->joint, deviation);
}

void tp_project_scale_carbide(TpProject *project, double factor)
{
    for (guint i = 0; i < project->materials->len; i++) {
        TpMaterial *material = &g_array_index(project->materials, TpMaterial, i);
        if (tp_material_is_carbide(material))
            material->youngs_modulus_pa *= factor;
    }
}
