#include "model/editing/edit-sections.h"

#include "model/editing/edit-materials.h"

static TpSectionId insert(TpProject *project, TpSectionId after, const TpSection *section)
{
    g_array_insert_vals(tp_part_sections(project, after.part), (guint)(after.index + 1), section,
                        1);
    return (TpSectionId){after.part, after.index + 1};
}

static TpSectionId split_at(TpProject *project, TpSectionId id, double cut_m)
{
    TpSection *section = tp_project_section(project, id);
    const TpSection rest = tp_section_slice(section, cut_m, section->length_m);
    *section = tp_section_slice(section, 0, cut_m);
    return insert(project, id, &rest);
}

TpSectionId tp_edit_split(TpProject *project, TpSectionId id)
{
    return split_at(project, id, tp_project_section(project, id)->length_m / 2);
}

TpSectionId tp_edit_duplicate(TpProject *project, TpSectionId id)
{
    const TpSection twin = *tp_project_section(project, id);
    return insert(project, id, &twin);
}

TpSectionId tp_edit_insert_after(TpProject *project, TpSectionId id)
{
    const TpSection *before = tp_project_section(project, id);
    const TpSection section = tp_section_make(0.01, tp_section_diameter_at(before, 1),
                                              tp_section_bore_at(before, 1), before->material);
    return insert(project, id, &section);
}

TpSectionId tp_edit_delete(TpProject *project, TpSectionId id)
{
    GArray *sections = tp_part_sections(project, id.part);
    g_array_remove_index(sections, (guint)id.index);
    if (id.part == TP_PART_TOOL && sections->len == 0)
        project->tool = (TpTool){.mass_kg = NAN, .sections = sections};
    return (TpSectionId){id.part, MIN(id.index, (int)sections->len - 1)};
}

TpSectionId tp_edit_toggle_flutes(TpProject *project, TpSectionId id)
{
    TpSection *section = tp_project_section(project, id);
    section->fluted = !tp_section_is_fluted(section);
    section->diameter_ratio = section->fluted ? TP_FLUTE_DIAMETER_RATIO : 0;
    section->flutes = 0;
    if (isnan(tp_project_weighed_ratio(project)))
        project->tool.mass_kg = NAN;
    return id;
}

TpSectionId tp_edit_append(TpProject *project, TpPart part, double length_m, double diameter_m)
{
    const TpSectionId last = {part, (int)tp_part_sections(project, part)->len - 1};
    const TpSection *before = tp_project_section(project, last);
    const TpSection section =
        tp_section_make(length_m, diameter_m, before ? tp_section_bore_at(before, 1) : 0,
                        before ? before->material : tp_edit_use_material(project, "steel"));
    return insert(project, last, &section);
}

void tp_edit_bore_holder(TpProject *project, double bore_m, double depth_m)
{
    /* A sliver of a section would only be in the way. */
    const double sliver_m = 1e-5;
    double left_m = depth_m;
    for (int i = (int)project->holder->len - 1; i >= 0 && left_m > TP_SAME_PLACE_M; i--) {
        TpSectionId id = {TP_PART_HOLDER, i};
        const TpSection *whole = tp_project_section(project, id);
        const gboolean is_bored = whole->bore_m == bore_m && tp_section_bore_at(whole, 1) == bore_m;
        if (!is_bored && whole->length_m > left_m + sliver_m)
            id = split_at(project, id, whole->length_m - left_m);
        TpSection *section = tp_project_section(project, id);
        section->bore_m = bore_m;
        section->end_bore_m = NAN;
        left_m -= section->length_m;
    }
}

static guint section_at_nose(const TpProject *project)
{
    const GArray *sections = project->tool.sections;
    guint index = 0;
    while (index + 1 < sections->len &&
           tp_sections_start_m(sections, index + 1) < project->tool.insertion_m - TP_SAME_PLACE_M)
        index++;
    return index;
}

double tp_project_least_overhang_m(const TpProject *project)
{
    if (!tp_project_has_tool(project))
        return 0;
    return fmax(0, tp_project_overhang_m(project) -
                       tp_sections_at(project->tool.sections, section_at_nose(project))->length_m);
}

void tp_edit_set_overhang(TpProject *project, double overhang_m)
{
    const double change_m = overhang_m - tp_project_overhang_m(project);
    TpSection *section = tp_sections_at(project->tool.sections, section_at_nose(project));
    const TpMaterial *material = tp_materials_find(project->materials, section->material);
    /* A weighed tool gains the mass of the added shank, so that its flutes stay as they are. */
    if (material && section->length_m > 0)
        project->tool.mass_kg +=
            material->density_kg_m3 * tp_section_volume_m3(section) * change_m / section->length_m;
    section->length_m += change_m;
}
