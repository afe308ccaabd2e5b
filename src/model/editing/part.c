#include "model/editing/part.h"

#include <glib/gi18n.h>

#include "model/bounds.h"
#include "model/editing/edit-trials.h"
#include "model/editing/edit.h"
#include "model/editing/learnt.h"
#include "model/keys/base-keys.h"

/* Copies sections between projects, and the materials with them. */
static void copy_sections(TpProject *to, const TpProject *from, TpPart part)
{
    const GArray *source = tp_part_sections(from, part);
    GArray *target = tp_part_sections(to, part);
    g_array_set_size(target, 0);
    for (guint i = 0; i < source->len; i++) {
        TpSection section = *tp_sections_at(source, i);
        const TpMaterial *material = tp_materials_find(from->materials, section.material);
        if (material)
            section.material = tp_edit_add_material(to, material);
        g_array_append_val(target, section);
    }
}

/* Whether the project stands on another tapped machine. A clamped or simulated base only stands in
 * for whichever is the real one. */
static gboolean leaves_machine(const TpProject *project, const TpBase *next)
{
    TpBase alike = *next;
    alike.name = project->base.name;
    alike.trials = project->base.trials;
    return tp_base_is_tapped(&project->base) &&
           !tp_schema_structs_equal(&tp_base_schema, &project->base, &alike);
}

/* Trial cuts cost work and metal, so they stay, each under the name of its spindle. */
static void replace_base(TpProject *to, const TpProject *from, const char *title)
{
    const char *former = to->base.name
                             ? to->base.name
                             : g_intern_static_string(NC_("stored name", "former spindle"));
    const gboolean leaves = leaves_machine(to, &from->base);
    g_autoptr(GArray) trials = g_array_ref(to->base.trials);
    for (guint i = 0; i < trials->len; i++) {
        TpTrialSeries *series = tp_trials_at(trials, i);
        if (tp_trial_kinship(series, to).same_machine)
            series->spindle = leaves || to->base.name ? former : title;
    }
    tp_base_clear(&to->base);
    to->base = tp_base_copy(&from->base);
    tp_edit_sign_trials(to, title);
    to->base.name = title;
    tp_edit_merge_trials(to, trials);
}

static void copy_part(TpProject *to, const TpProject *from, TpPartKind kind, const char *title)
{
    if (kind == TP_KIND_HOLDER) {
        to->flange = from->flange;
        copy_sections(to, from, TP_PART_HOLDER);
    } else if (kind == TP_KIND_TOOL) {
        to->tool.insertion_m = from->tool.insertion_m;
        to->tool.mass_kg = from->tool.mass_kg;
        to->tool.not_for_milling = from->tool.not_for_milling;
        copy_sections(to, from, TP_PART_TOOL);
    } else if (kind == TP_KIND_SPINDLE) {
        replace_base(to, from, title);
        copy_sections(to, from, TP_PART_ARTIFACT);
        copy_sections(to, from, TP_PART_ARTIFACT_TOOL);
        copy_sections(to, from, TP_PART_SHAFT);
    } else if (kind == TP_KIND_JOINT) {
        /* A fitted joint makes up for its model's errors, and suits no other. */
        tp_edit_take_joint(to, &from->joint);
        to->model = from->model;
    } else if (tp_materials_find(from->materials, title)) {
        tp_edit_add_material(to, tp_materials_find(from->materials, title));
    }
}

TpProject *tp_part_extract(const TpProject *project, TpPartKind kind, const char *title)
{
    TpProject *part = tp_project_new();
    part->title = g_intern_string(title);
    g_autoptr(TpProject) typed = tp_project_copy(project);
    tp_project_forget_carbide(typed);
    copy_part(part, typed, kind, part->title);
    if (kind == TP_KIND_JOINT)
        tp_edit_append(part, TP_PART_TOOL, 0.01, tp_project_shank_m(project));
    return part;
}

/* A new bore goes on to the holder's next step, rather than leave a thin wall before it. */
static double new_bore_depth_m(const TpProject *project, double insertion_m)
{
    for (guint i = project->holder->len; i-- > 1;) {
        const double step_m = tp_project_nose_m(project) - tp_sections_start_m(project->holder, i);
        if (step_m >= insertion_m && step_m < insertion_m + 0.005)
            return step_m;
    }
    return insertion_m;
}

static void seat_tool(TpProject *project, gboolean rebore)
{
    const GArray *tool = project->tool.sections;
    const double shank_m = tp_project_shank_m(project), bore_m = tp_project_nose_bore_m(project);
    const double shank_length_m = tp_sections_start_m(tool, (guint)tp_find_shank(tool) + 1);
    const double usual_m =
        round(1e3 * fmin(fmax(3 * shank_m, 0.02), 0.5 * tp_sections_length_m(tool))) / 1e3;
    double insertion_m =
        project->tool.insertion_m > 0 ? project->tool.insertion_m : fmin(usual_m, shank_length_m);
    insertion_m = fmin(insertion_m, tp_project_nose_m(project));

    if (rebore && fabs(bore_m - shank_m) > TP_FIT_TOLERANCE_M)
        tp_edit_bore_holder(project, shank_m,
                            bore_m > 0 ? tp_project_bore_depth_m(project, bore_m)
                                       : new_bore_depth_m(project, insertion_m));
    const double depth_m = tp_project_bore_depth_m(project, shank_m);
    project->tool.insertion_m = depth_m > 0 ? fmin(insertion_m, depth_m) : insertion_m;
    if (project->joint.contact_length_m > project->tool.insertion_m)
        project->joint.contact_length_m = NAN;
}

void tp_part_apply(TpProject *project, const TpProject *part, TpPartKind kind, gboolean rebore)
{
    /* Parts have their carbide as typed, whatever machine they were on. */
    if (kind == TP_KIND_SPINDLE || project->base.kind == TP_BASE_CALIBRATED)
        tp_project_forget_carbide(project);
    copy_part(project, part, kind, part->title);
    if (project->base.kind == TP_BASE_CALIBRATED)
        tp_project_learn_carbide(project);
    if ((kind == TP_KIND_HOLDER || kind == TP_KIND_TOOL) && tp_project_has_tool(project))
        seat_tool(project, rebore);
    if (kind == TP_KIND_SPINDLE)
        tp_edit_complete_base(project);
    if (kind == TP_KIND_SPINDLE && project->base.kind == TP_BASE_MEASURED)
        tp_edit_narrow_grid(project);
    if (kind == TP_KIND_SPINDLE && project->base.kind == TP_BASE_CALIBRATED)
        tp_project_adopt_machine(project);
}
