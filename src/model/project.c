#include "model/project.h"

#include "util/error.h"

TpProject *tp_project_new(void)
{
    TpProject *project = g_atomic_rc_box_new0(TpProject);
    project->grid = (TpGrid){.from_hz = 0, .to_hz = 5000, .step_hz = 1};
    project->materials = g_array_new(FALSE, TRUE, sizeof(TpMaterial));
    tp_base_init(&project->base);
    project->holder = tp_sections_new();
    project->tool.sections = tp_sections_new();
    project->tool.mass_kg = NAN;
    project->joint = tp_joint_new_rigid();
    project->cut = tp_cut_usual();
    project->uncertainty = tp_uncertainty_unset();
    project->reach = (TpReach){NAN, NAN};
    project->taps = tp_measurements_new();
    project->tuning = (TpTuning){
        .from_hz = NAN,
        .to_hz = NAN,
        .estimates = g_array_new(FALSE, TRUE, sizeof(TpEstimate)),
        .deviations = g_array_new(FALSE, TRUE, sizeof(TpDeviation)),
    };
    return project;
}

TpProject *tp_project_copy(const TpProject *project)
{
    TpProject *copy = g_atomic_rc_box_new(TpProject);
    *copy = *project;
    copy->materials = g_array_copy(project->materials);
    copy->base = tp_base_copy(&project->base);
    copy->holder = g_array_copy(project->holder);
    copy->tool.sections = g_array_copy(project->tool.sections);
    copy->joint.matrices = g_array_copy(project->joint.matrices);
    copy->taps = tp_measurements_copy(project->taps);
    copy->tuning.estimates = g_array_copy(project->tuning.estimates);
    copy->tuning.deviations = g_array_copy(project->tuning.deviations);
    return copy;
}

TpProject *tp_project_ref(const TpProject *project)
{
    return g_atomic_rc_box_acquire((TpProject *)project);
}

static void clear_project(gpointer data)
{
    TpProject *project = data;
    g_array_unref(project->materials);
    tp_base_clear(&project->base);
    g_array_unref(project->holder);
    g_array_unref(project->tool.sections);
    g_array_unref(project->joint.matrices);
    g_array_unref(project->taps);
    g_array_unref(project->tuning.estimates);
    g_array_unref(project->tuning.deviations);
}

void tp_project_unref(TpProject *project)
{
    g_atomic_rc_box_release_full(project, clear_project);
}

double tp_project_nose_m(const TpProject *project)
{
    return tp_sections_length_m(project->holder);
}

double tp_project_shank_end_m(const TpProject *project)
{
    return tp_project_nose_m(project) -
           (tp_project_has_tool(project) ? project->tool.insertion_m : 0);
}

double tp_project_tip_m(const TpProject *project)
{
    return tp_project_shank_end_m(project) + tp_sections_length_m(project->tool.sections);
}

double tp_project_overhang_m(const TpProject *project)
{
    return tp_project_tip_m(project) - tp_project_nose_m(project);
}

double tp_project_contact_length_m(const TpProject *project)
{
    const double given_m = project->joint.contact_length_m;
    return isnan(given_m) ? project->tool.insertion_m : given_m;
}

double tp_project_flute_length_m(const TpProject *project)
{
    double length_m = 0;
    for (guint i = 0; i < project->tool.sections->len; i++) {
        const TpSection *section = tp_sections_at(project->tool.sections, i);
        length_m += tp_section_is_fluted(section) ? section->length_m : 0;
    }
    return length_m > 0 ? length_m : NAN;
}

double tp_project_mass_kg(const TpProject *project, const GArray *sections)
{
    if (sections == project->tool.sections && !isnan(project->tool.mass_kg))
        return project->tool.mass_kg;
    double mass_kg = 0;
    for (guint i = 0; i < sections->len; i++) {
        const TpSection *section = tp_sections_at(sections, i);
        const TpMaterial *material = tp_materials_find(project->materials, section->material);
        if (material)
            mass_kg += material->density_kg_m3 * tp_section_volume_m3(section);
    }
    return mass_kg;
}

double tp_project_weighed_ratio(const TpProject *project)
{
    double fixed_kg = 0, fluted_kg = 0;
    for (guint i = 0; i < project->tool.sections->len; i++) {
        TpSection section = *tp_sections_at(project->tool.sections, i);
        const TpMaterial *material = tp_materials_find(project->materials, section.material);
        const double density = material ? material->density_kg_m3 : NAN;
        const gboolean is_fluted = tp_section_is_fluted(&section);
        section.diameter_ratio = 1;
        fixed_kg += density * tp_section_volume_m3(&section);
        section.bore_m = section.end_bore_m = 0;
        fluted_kg += is_fluted ? density * tp_section_volume_m3(&section) : 0;
    }
    return fluted_kg > 0 ? sqrt(1 + (project->tool.mass_kg - fixed_kg) / fluted_kg) : NAN;
}

TpCut tp_project_cut(const TpProject *project)
{
    const GArray *body = tp_project_has_tool(project) ? project->tool.sections : project->holder;
    if (body->len == 0)
        return tp_cut_complete(project->cut, NAN, 0);
    const TpSection *tip = tp_sections_at(body, body->len - 1);
    return tp_cut_complete(project->cut, tp_section_diameter_at(tip, 1), tip->flutes);
}

TpProject *tp_project_of_artifact(const TpProject *project)
{
    const TpBase *base = &project->base;
    TpProject *artifact = tp_project_new();
    artifact->grid = project->grid;
    artifact->model = project->model;
    g_array_append_vals(artifact->materials, project->materials->data, project->materials->len);
    g_array_append_vals(artifact->holder, base->artifact->data, base->artifact->len);
    tp_tool_assign(&artifact->tool, &base->artifact_tool);
    tp_joint_assign(&artifact->joint, &base->artifact_joint);
    return artifact;
}

TpMessage *tp_fault_in_artifact(const TpMessage *fault)
{
    const char *pointer = fault->pointer ? fault->pointer : "";
    g_autofree char *moved =
        g_str_has_prefix(pointer, "/holder")
            ? g_strconcat("/base/artifact", pointer + strlen("/holder"), NULL)
        : g_str_has_prefix(pointer, "/tool") || g_str_has_prefix(pointer, "/joint")
            ? g_strconcat("/base/artifact_", pointer + 1, NULL)
            : g_strdup(fault->pointer);
    return tp_message_moved(fault, fault->file, moved);
}

static void add_places(GArray *places, TpMeasurementPlace place)
{
    for (; place.index < place.list->len; place.index++) {
        place.measurement = tp_measurements_at(place.list, place.index);
        g_array_append_val(places, place);
    }
}

GArray *tp_project_list_measurements(const TpProject *project)
{
    const TpBase *base = &project->base;
    const TpMeasurementPlace lists[] = {
        {.list = base->x, .pointer = "/base/x"},
        {.list = base->y, .pointer = "/base/y"},
        {.list = base->torsion, .pointer = "/base/torsion"},
        {.list = base->axial, .pointer = "/base/axial"},
        {.list = project->taps, .pointer = "/taps"},
    };
    GArray *places = g_array_new(FALSE, FALSE, sizeof(TpMeasurementPlace));
    for (gsize i = 0; i < G_N_ELEMENTS(lists); i++)
        add_places(places, lists[i]);
    for (guint i = 0; i < base->machine.setups->len; i++) {
        g_autofree char *pointer = g_strdup_printf("/base/machine/setups/%u/taps", i);
        add_places(places, (TpMeasurementPlace){.list = tp_setups_at(base->machine.setups, i)->taps,
                                                .pointer = g_intern_string(pointer),
                                                .is_of_machine = TRUE});
    }
    return places;
}

guint tp_project_count_missing(const TpProject *project)
{
    g_autoptr(GArray) places = tp_project_list_measurements(project);
    guint count = 0;
    for (guint i = 0; i < places->len; i++)
        count += g_array_index(places, TpMeasurementPlace, i).measurement->is_missing ? 1 : 0;
    return count;
}

void tp_project_warn_of_measurements(const TpProject *project, GPtrArray *warnings)
{
    g_autoptr(GArray) places = tp_project_list_measurements(project);
    for (guint i = 0; i < places->len; i++) {
        const TpMeasurementPlace *place = &g_array_index(places, TpMeasurementPlace, i);
        for (const TpMessage *const *note = place->measurement->notes; note && *note; note++) {
            const char *within = (*note)->pointer;
            g_autofree char *pointer =
                within ? g_strdup_printf("%s/%u%s", place->pointer, place->index, within) : NULL;
            tp_warn_with(warnings, tp_message_moved(*note, (*note)->file, pointer));
        }
    }
}

gsize tp_grid_count(const TpGrid *grid)
{
    /* The margin keeps the last frequency where a step such as 0.1 is not exact in binary. */
    return (gsize)floor((grid->to_hz - grid->from_hz) / grid->step_hz + 1e-6) + 1;
}

double tp_grid_frequency_hz(const TpGrid *grid, gsize index)
{
    return MIN(grid->from_hz + (double)index * grid->step_hz, grid->to_hz);
}
