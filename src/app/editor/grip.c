#include "app/editor/grip.h"

#include "model/checks/validate.h"
#include "model/editing/part.h"

#define MAX_MAGNETS 16

TpSnap tp_snap_for(double scale, TpLengthUnit unit, gboolean fine)
{
    static const double steps[2][6] = {{0.01, 0.05, 0.1, 0.5, 1, 5},
                                       {0.001, 0.005, 1 / 64.0, 1 / 32.0, 1 / 16.0, 0.25}};
    const double unit_m = tp_length_unit_m(unit);
    if (fine)
        return (TpSnap){steps[unit][0] * unit_m, 0};
    int i = 0;
    while (i < 5 && steps[unit][i] * unit_m * scale < (i < 4 ? 2.5 : 0.8))
        i++;
    return (TpSnap){steps[unit][i] * unit_m, 5 / scale};
}

static gboolean is_bore(TpGripKind kind)
{
    return kind >= TP_GRIP_BORE && kind <= TP_GRIP_END_BORE;
}

double tp_grip_get(const TpProject *project, TpGrip grip)
{
    if (grip.kind == TP_GRIP_INSERTION)
        return project->tool.insertion_m;
    const TpSection *section = tp_project_section(project, grip.section);
    if (grip.kind == TP_GRIP_LENGTH)
        return section->length_m;
    const double along = grip.kind == TP_GRIP_END_DIAMETER || grip.kind == TP_GRIP_END_BORE;
    return is_bore(grip.kind) ? tp_section_bore_at(section, along)
                              : tp_section_diameter_at(section, along);
}

static void set_value(TpProject *project, TpGrip grip, double value_m)
{
    TpSection *section = tp_project_section(project, grip.section);
    if (grip.kind == TP_GRIP_INSERTION || grip.kind == TP_GRIP_LENGTH) {
        *(grip.kind == TP_GRIP_LENGTH ? &section->length_m : &project->tool.insertion_m) = value_m;
        return;
    }
    double *start = is_bore(grip.kind) ? &section->bore_m : &section->diameter_m;
    double *end = is_bore(grip.kind) ? &section->end_bore_m : &section->end_diameter_m;
    if (isnan(*end))
        *end = *start;
    if (grip.kind == TP_GRIP_DIAMETER || grip.kind == TP_GRIP_BORE)
        *end += value_m - *start;
    *(grip.kind == TP_GRIP_END_DIAMETER || grip.kind == TP_GRIP_END_BORE ? end : start) = value_m;
    if (fabs(*end - *start) < TP_SAME_PLACE_M)
        *end = NAN;
}

/* Sizes that the value is likely meant to match. */
static int find_magnets(const TpProject *project, TpGrip grip, double magnets[MAX_MAGNETS])
{
    int count = 0;
    if (grip.kind == TP_GRIP_INSERTION) {
        double depth_m = 0;
        for (guint i = project->holder->len; i-- > 0 && count < MAX_MAGNETS - 1;)
            magnets[count++] = depth_m += tp_sections_at(project->holder, i)->length_m;
        magnets[count++] = project->joint.contact_length_m;
        return count;
    }
    if (grip.kind == TP_GRIP_LENGTH)
        return 0;

    double (*size_at)(const TpSection *, double) =
        is_bore(grip.kind) ? tp_section_bore_at : tp_section_diameter_at;
    const TpSectionId id = grip.section;
    const TpSection *before = tp_project_section(project, (TpSectionId){id.part, id.index - 1});
    const TpSection *after = tp_project_section(project, (TpSectionId){id.part, id.index + 1});
    if (before)
        magnets[count++] = size_at(before, 1);
    if (after)
        magnets[count++] = size_at(after, 0);
    /* A taper's other end, which straightens it. */
    if (grip.kind != TP_GRIP_DIAMETER && grip.kind != TP_GRIP_BORE)
        magnets[count++] =
            size_at(tp_project_section(project, id),
                    grip.kind == TP_GRIP_START_DIAMETER || grip.kind == TP_GRIP_START_BORE);
    if (id.part == TP_PART_HOLDER && is_bore(grip.kind))
        magnets[count++] = tp_project_shank_m(project);
    if (id.part == TP_PART_TOOL && !is_bore(grip.kind))
        magnets[count++] = tp_project_nose_bore_m(project);
    return count;
}

static gboolean is_possible(const TpProject *project)
{
    g_autoptr(TpMessage) fault = tp_project_find_geometry_fault(project);
    return fault == NULL;
}

static gboolean allows(const TpProject *project, TpGrip grip, double value_m)
{
    g_autoptr(TpProject) trial = tp_project_copy(project);
    set_value(trial, grip, value_m);
    return is_possible(trial);
}

static double on_grid(double value_m, double step_m)
{
    return round(round(value_m / step_m) * step_m * 1e10) / 1e10;
}

/* The furthest round or matching value between the possible `from_m` and the impossible `to_m`. */
static double stop_at_limit(const TpProject *project, TpGrip grip, double from_m, double to_m,
                            double step_m)
{
    double inside_m = from_m;
    while (fabs(to_m - inside_m) > 1e-8) {
        const double middle_m = (inside_m + to_m) / 2;
        *(allows(project, grip, middle_m) ? &inside_m : &to_m) = middle_m;
    }
    double candidates[MAX_MAGNETS + 2] = {
        on_grid(inside_m, step_m), on_grid(inside_m + copysign(step_m, from_m - to_m), step_m)};
    const int count = 2 + find_magnets(project, grip, candidates + 2);
    double best_m = from_m;
    for (int i = 0; i < count; i++)
        if (fabs(candidates[i] - inside_m) < fabs(best_m - inside_m) &&
            allows(project, grip, candidates[i]))
            best_m = candidates[i];
    return best_m;
}

TpProject *tp_grip_move(const TpProject *project, TpGrip grip, double wanted_m, TpSnap snap)
{
    double magnets[MAX_MAGNETS], nearest_m = snap.reach_m;
    double value_m = on_grid(wanted_m, snap.step_m);
    for (int i = find_magnets(project, grip, magnets); i-- > 0;) {
        if (fabs(magnets[i] - wanted_m) < nearest_m) {
            nearest_m = fabs(magnets[i] - wanted_m);
            value_m = magnets[i];
        }
    }
    const double present_m = tp_grip_get(project, grip);
    const double least_m = is_bore(grip.kind) ? 0
                           : present_m > 0    ? fmin(snap.step_m, present_m)
                                              : snap.step_m;
    value_m = fmax(value_m, least_m);
    /* From an impossible start the drag is free, since it may be the way out. */
    if (is_possible(project) && !allows(project, grip, value_m))
        value_m = stop_at_limit(project, grip, present_m, value_m, snap.step_m);

    TpProject *moved = tp_project_copy(project);
    if (fabs(value_m - present_m) > TP_SAME_PLACE_M)
        set_value(moved, grip, value_m);
    return moved;
}
