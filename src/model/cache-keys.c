#include "model/cache-keys.h"

void tp_key_add_sections(GByteArray *key, const TpProject *project, const GArray *sections)
{
    tp_key_add_number(key, sections->len);
    for (guint i = 0; i < sections->len; i++) {
        const TpSection *section = tp_sections_at(sections, i);
        const TpMaterial *material = tp_materials_find(project->materials, section->material);
        const double values[] = {
            section->length_m,         section->diameter_m,
            section->end_diameter_m,   section->bore_m,
            section->end_bore_m,       material->youngs_modulus_pa,
            material->density_kg_m3,   material->poisson_ratio,
            material->loss_factor,     material->shear_loss_factor,
            tp_section_ratio(section),
        };
        tp_key_add(key, values, G_N_ELEMENTS(values));
    }
}

void tp_key_add_assembly(GByteArray *key, const TpProject *project)
{
    tp_key_add_sections(key, project, project->holder);
    tp_key_add_sections(key, project, project->tool.sections);
    for (guint i = 0; i < project->tool.sections->len; i++) {
        const TpSection *section = tp_sections_at(project->tool.sections, i);
        tp_key_add(key, (double[]){section->flutes, section->core_diameter_m, section->helix_rad},
                   3);
    }
    const TpJoint *joint = &project->joint;
    const double values[] = {
        project->tool.insertion_m,
        project->tool.mass_kg,
        joint->kind,
        joint->points,
        joint->contact_length_m,
        joint->torsion.stiffness,
        joint->torsion.viscous_damping,
        joint->torsion.hysteretic_damping,
        joint->axial.stiffness,
        joint->axial.viscous_damping,
        joint->axial.hysteretic_damping,
        joint->matrices->len,
    };
    tp_key_add(key, values, G_N_ELEMENTS(values));
    for (guint i = 0; i < joint->matrices->len; i++) {
        const TpJointMatrix *matrix = &g_array_index(joint->matrices, TpJointMatrix, i);
        for (int row = 0; row < 2; row++) {
            tp_key_add(key, matrix->stiffness[row], 2);
            tp_key_add(key, matrix->viscous_damping[row], 2);
            tp_key_add(key, matrix->hysteretic_damping[row], 2);
        }
    }
}

void tp_key_add_measurements(GByteArray *key, const GArray *measurements)
{
    tp_key_add_number(key, measurements->len);
    for (guint i = 0; i < measurements->len; i++) {
        tp_key_add_number(key, tp_measurements_at(measurements, i)->frf->serial);
        tp_key_add_number(key, tp_measurements_at(measurements, i)->offset_m);
    }
}
