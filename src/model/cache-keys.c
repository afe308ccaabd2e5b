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

void tp_key_add_measurements(GByteArray *key, const GArray *measurements)
{
    tp_key_add_number(key, measurements->len);
    for (guint i = 0; i < measurements->len; i++) {
        tp_key_add_number(key, tp_measurements_at(measurements, i)->frf->serial);
        tp_key_add_number(key, tp_measurements_at(measurements, i)->offset_m);
    }
}
