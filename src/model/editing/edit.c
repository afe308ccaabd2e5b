#include "model/editing/edit.h"

#include <glib/gi18n.h>

#include "model/checks/validate.h"
#include "model/editing/catalogue.h"
#include "model/editing/parameter.h"
#include "model/editing/part.h"
#include "model/keys/pointer.h"

GArray *tp_part_sections(const TpProject *project, TpPart part)
{
    GArray *const lists[] = {project->holder, project->tool.sections, project->base.artifact,
                             project->base.sections};
    return lists[part];
}

static const char *part_pointer(TpPart part)
{
    static const char *const pointers[] = {"/holder", "/tool/sections", "/base/artifact",
                                           "/base/sections"};
    return pointers[part];
}

const char *tp_part_name(TpPart part)
{
    static const char *const names[] = {N_("Holder"), N_("Tool"), N_("Artifact"), N_("Shaft")};
    return _(names[part]);
}

TpPart tp_base_body(const TpBase *base)
{
    return base->kind == TP_BASE_MEASURED ? TP_PART_ARTIFACT
           : base->kind == TP_BASE_SHAFT  ? TP_PART_SHAFT
                                          : TP_PART_HOLDER;
}

TpSection *tp_project_section(const TpProject *project, TpSectionId id)
{
    const GArray *sections = tp_part_sections(project, id.part);
    return id.index >= 0 && (guint)id.index < sections->len
               ? tp_sections_at(sections, (guint)id.index)
               : NULL;
}

const char *tp_section_pointer(TpSectionId id, const char *key)
{
    g_autofree char *pointer = g_strdup_printf("%s/%d/%s", part_pointer(id.part), id.index, key);
    return g_intern_string(pointer);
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

static void set_overhang(TpProject *project, double overhang_m)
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

void tp_edit_set_matrix_count(TpProject *project, guint count)
{
    /* A usual collet's stiffness in all, for a start. */
    static const TpJointMatrix start = {.stiffness = {{2e8, 0}, {0, 1e5}},
                                        .viscous_damping = {{400, 0}, {0, 0.1}}};
    TpJoint *joint = &project->joint;
    g_autoptr(GArray) old = g_array_copy(joint->matrices);
    g_array_set_size(joint->matrices, 0);
    for (guint i = 0; i < count; i++) {
        const double place =
            old->len == 0 ? 0 : (old->len - 1) * (count > 1 ? i / (count - 1.0) : 0.5);
        const guint below = (guint)place, above = MIN(below + 1, MAX(old->len, 1) - 1);
        const double share = joint->kind == TP_JOINT_MULTIPOINT ? 1.0 / MAX(joint->points, 1) : 1;
        const TpJointMatrix matrix =
            old->len == 0
                ? tp_joint_matrix_mix(&start, share, &start, 0)
                : tp_joint_matrix_mix(&g_array_index(old, TpJointMatrix, below),
                                      1 - (place - below),
                                      &g_array_index(old, TpJointMatrix, above), place - below);
        g_array_append_val(joint->matrices, matrix);
    }
}

static void complete_joint(TpProject *project)
{
    TpJoint *joint = &project->joint;
    if (joint->kind == TP_JOINT_MULTIPOINT && joint->points == 0)
        joint->points = 7;
    if ((joint->kind == TP_JOINT_SINGLE || joint->kind == TP_JOINT_MULTIPOINT) &&
        joint->matrices->len == 0)
        tp_edit_set_matrix_count(project, 1);
    /* About a thousandth of the radius, as the paper has it. */
    if (joint->kind == TP_JOINT_SHRINK_FIT && isnan(joint->radial_interference_m))
        joint->radial_interference_m = fmax(round(tp_project_shank_m(project) / 2e-3), 3) * 1e-6;
    if (joint->kind == TP_JOINT_SHRINK_FIT && isnan(joint->friction))
        joint->friction = 0.15;
}

/* An end mill's usual core and helix. */
static void complete_flutes(TpProject *project)
{
    for (guint i = 0; i < project->tool.sections->len; i++) {
        TpSection *section = tp_sections_at(project->tool.sections, i);
        if (section->flutes > 0 && section->core_diameter_m == 0) {
            section->fluted = TRUE;
            section->core_diameter_m = 0.6 * section->diameter_m;
            section->helix_rad = G_PI / 6;
        }
    }
}

static void complete_base(TpProject *project)
{
    if (project->base.kind == TP_BASE_FREE && project->grid.from_hz == 0)
        project->grid.from_hz = project->grid.step_hz;
    if (project->base.kind == TP_BASE_SHAFT && project->base.sections->len == 0)
        tp_catalogue_add_simulated_spindle(project);
}

void tp_edit_take_joint(TpProject *project, const TpJoint *joint)
{
    TpJoint taken = *joint;
    taken.contact_length_m = project->joint.contact_length_m;
    taken.matrices = g_array_copy(joint->matrices);
    g_array_unref(project->joint.matrices);
    project->joint = taken;
}

gboolean tp_edit_give_joint_springs(TpProject *project)
{
    TpJoint *joint = &project->joint;
    const gboolean has_kind = joint->kind == TP_JOINT_SINGLE || joint->kind == TP_JOINT_MULTIPOINT;
    if (has_kind && joint->matrices->len > 0)
        return FALSE;
    if (!has_kind)
        joint->kind = project->tool.insertion_m > 0 ? TP_JOINT_MULTIPOINT : TP_JOINT_SINGLE;
    complete_joint(project);
    return TRUE;
}

static void set_points(TpProject *project, double points, gboolean keep_total)
{
    TpJoint *joint = &project->joint;
    const guint before = joint->points;
    if (keep_total && !(points >= 2 && points <= TP_MAX_POINTS))
        return;
    tp_project_set_number(project, "/joint/points", points);
    if (joint->matrices->len > 2 && joint->points >= 2 && joint->points <= TP_MAX_POINTS)
        tp_edit_set_matrix_count(project, joint->points);
    for (guint i = 0; keep_total && before > 0 && i < joint->matrices->len; i++) {
        TpJointMatrix *matrix = &g_array_index(joint->matrices, TpJointMatrix, i);
        *matrix = tp_joint_matrix_mix(matrix, (double)before / joint->points, matrix, 0);
    }
}

const TpKey *tp_edit_find_key(const char *pointer)
{
    static const TpKey overhang = {
        "overhang_mm",
        TP_KEY_NUMBER,
        .required = TRUE,
        .unit = &tp_unit_length,
        .label = N_("overhang, by a longer or shorter shank"),
        .help = N_("From the nose to the tip. The insertion stays as it is.")};
    if (g_str_equal(pointer, TP_POINTER_OVERHANG))
        return &overhang;
    return tp_pointer_find_key(
        g_str_equal(pointer, TP_POINTER_POINTS_KEEPING_TOTAL) ? "/joint/points" : pointer);
}

double tp_edit_get(const TpProject *project, const char *pointer)
{
    TpParameter parameter;
    if (g_str_equal(pointer, TP_POINTER_OVERHANG))
        return tp_project_overhang_m(project);
    if (g_str_equal(pointer, TP_POINTER_POINTS_KEEPING_TOTAL))
        return project->joint.points;
    if (g_str_has_suffix(pointer, "/diameter_ratio") &&
        tp_project_get_number(project, pointer) == 0)
        return NAN;
    return tp_parameter_of_pointer(pointer, &parameter) ? tp_parameter_get(project, parameter)
                                                        : tp_project_get_number(project, pointer);
}

void tp_edit_set(TpProject *project, const char *pointer, double value)
{
    TpParameter parameter;
    if (g_str_equal(pointer, TP_POINTER_OVERHANG) && tp_project_has_tool(project))
        set_overhang(project, value);
    else if (g_str_has_prefix(pointer, "/joint/points"))
        set_points(project, value, g_str_equal(pointer, TP_POINTER_POINTS_KEEPING_TOTAL));
    else if (tp_parameter_of_pointer(pointer, &parameter))
        tp_parameter_set(project, parameter, value);
    else
        tp_project_set_number(project, pointer, value);

    if (g_str_equal(pointer, "/joint/kind"))
        complete_joint(project);
    else if (g_str_equal(pointer, "/base/kind"))
        complete_base(project);
    else if (g_str_has_suffix(pointer, "/flutes"))
        complete_flutes(project);
}

void tp_edit_remove(TpProject *project, const char *pointer)
{
    guint index;
    GArray *list = tp_project_locate_item(project, pointer, &index);
    if (list)
        g_array_remove_index(list, index);
}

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
                        before ? before->material : tp_catalogue_use_material(project, "steel"));
    return insert(project, last, &section);
}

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

/* Counts the sections of a material, and gives them the name `to` unless that is NULL. */
static guint visit_material(const TpProject *project, const char *name, const char *to)
{
    guint count = 0;
    for (TpPart part = TP_PART_HOLDER; part <= TP_PART_SHAFT; part++) {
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

double tp_project_bore_depth_m(const TpProject *project, double shank_m)
{
    double depth_m = 0;
    for (guint i = project->holder->len; i-- > 0;) {
        const TpSection *section = tp_sections_at(project->holder, i);
        if (fmin(section->bore_m, tp_section_bore_at(section, 1)) < shank_m - TP_FIT_TOLERANCE_M)
            break;
        depth_m += section->length_m;
    }
    return depth_m;
}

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
