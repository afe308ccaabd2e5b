#include "model/editing/edit-materials.h"

const char *tp_edit_add_material(TpProject *project, const TpMaterial *material)
{
    TpMaterial added = *material;
    for (int number = 2;; number++) {
        const TpMaterial *present = tp_materials_find(project->materials, added.name);
        if (!present)
            g_array_append_val(project->materials, added);
        if (!present || tp_material_same_properties(present, material))
            return added.name;
        g_autofree char *name = g_strdup_printf("%s (%d)", material->name, number);
        added.name = g_intern_string(name);
    }
}

const char *tp_edit_use_material(TpProject *project, const char *name)
{
    if (tp_materials_find(project->materials, name))
        return g_intern_string(name);
    g_autoptr(GArray) built_in = tp_materials_new_built_in();
    return tp_edit_add_material(project, tp_materials_find(built_in, name));
}

/* Counts the sections of a material, and gives them the name `to` unless that is NULL. */
static guint visit_material(const TpProject *project, const char *name, const char *to)
{
    guint count = 0;
    for (TpPart part = TP_PART_HOLDER; part < TP_PART_COUNT; part++) {
        const GArray *sections = tp_part_sections(project, part);
        for (guint i = 0; i < sections->len; i++) {
            TpSection *section = tp_sections_at(sections, i);
            if (g_strcmp0(section->material, name) != 0)
                continue;
            count++;
            if (to)
                section->material = to;
        }
    }
    return count;
}

gboolean tp_project_uses_material(const TpProject *project, const char *name)
{
    return visit_material(project, name, NULL) > 0;
}

void tp_edit_rename_material(TpProject *project, const char *from, const char *to)
{
    TpMaterial *material = (TpMaterial *)tp_materials_find(project->materials, from);
    material->name = g_intern_string(to);
    visit_material(project, from, material->name);
}

void tp_edit_set_material(TpProject *project, TpSectionId id, const TpMaterial *material)
{
    TpSection *section = tp_project_section(project, id);
    const char *former = section->material;
    section->material = tp_edit_add_material(project, material);

    g_autoptr(GArray) built_in = tp_materials_new_built_in();
    const TpMaterial *idle = tp_materials_find(project->materials, former);
    const TpMaterial *stock = tp_materials_find(built_in, former);
    if (idle && stock && tp_material_same_properties(idle, stock) &&
        !tp_project_uses_material(project, former))
        g_array_remove_index(project->materials,
                             (guint)(idle - &g_array_index(project->materials, TpMaterial, 0)));
}
