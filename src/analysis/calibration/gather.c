#include "analysis/calibration/gather.h"

#include "analysis/spindle/spindle.h"
#include "analysis/tuning/match.h"
#include "model/editing/learnt.h"

/* Sizes that went through a file differ by less. */
#define SAME_SHARE 1e-9

static gboolean is_same(double a, double b)
{
    return fabs(a - b) <= SAME_SHARE * fabs(a) || (isnan(a) && isnan(b));
}

static gboolean same_sections(const GArray *a, const GArray *b)
{
    gboolean same = a->len == b->len;
    for (guint i = 0; i < a->len && same; i++) {
        const TpSection *one = tp_sections_at(a, i), *other = tp_sections_at(b, i);
        same = is_same(one->length_m, other->length_m) && one->material == other->material &&
               is_same(tp_section_ratio(one), tp_section_ratio(other));
        for (int end = 0; end < 2; end++)
            same &= is_same(tp_section_diameter_at(one, end), tp_section_diameter_at(other, end)) &&
                    is_same(tp_section_bore_at(one, end), tp_section_bore_at(other, end));
    }
    return same;
}

gboolean tp_setup_is_of(const TpSetup *setup, const TpProject *project)
{
    return same_sections(setup->holder, project->holder) &&
           same_sections(setup->tool.sections, project->tool.sections) &&
           is_same(setup->tool.insertion_m, project->tool.insertion_m);
}

/* Whether the tool's flutes are the setup's, at the size that was learnt for them. */
static gboolean has_flutes_of(const TpProject *project, const TpSetup *setup)
{
    const GArray *typed = setup->tool.sections, *now = project->tool.sections;
    const double factor = exp(setup->deviation.by[TP_CLAMPING_FLUTE_DIAMETER]);
    gboolean has = typed->len == now->len && factor != 1;
    for (guint i = 0; i < now->len && has; i++)
        has = !tp_section_is_fluted(tp_sections_at(now, i)) ||
              is_same(tp_section_ratio(tp_sections_at(now, i)),
                      fmin(factor * tp_section_ratio(tp_sections_at(typed, i)), 1));
    return has;
}

void tp_project_as_typed(TpProject *project)
{
    const GArray *setups = project->base.machine.setups;
    tp_project_forget_carbide(project);
    for (guint i = 0; i < setups->len; i++) {
        const TpSetup *setup = tp_setups_at(setups, i);
        if (!has_flutes_of(project, setup))
            continue;
        for (guint j = 0; j < project->tool.sections->len; j++)
            if (tp_section_is_fluted(tp_sections_at(project->tool.sections, j)))
                tp_sections_at(project->tool.sections, j)->diameter_ratio =
                    tp_sections_at(setup->tool.sections, j)->diameter_ratio;
        return;
    }
}

static gboolean same_corrections(const TpMeasurement *a, const TpMeasurement *b)
{
    return a->unit == b->unit && a->flip_sign == b->flip_sign && is_same(a->delay_s, b->delay_s) &&
           is_same(a->sensor_mass_kg, b->sensor_mass_kg) && is_same(a->hammer_v_n, b->hammer_v_n) &&
           is_same(a->sensor_v_g, b->sensor_v_g);
}

/* A file may have got a new name, or been read with other corrections. But other numbers from the
 * same file with the same corrections are a new tap that was saved over the old one. */
static gboolean same_tap(const TpMeasurement *a, const TpMeasurement *b)
{
    return (a->frf && b->frf && tp_frf_equal(a->frf, b->frf)) ||
           (a->file && a->file == b->file && a->record == b->record && a->columns == b->columns &&
            !same_corrections(a, b));
}

/* The setup that has the tap, or NULL. */
static TpSetup *find_tap(const GArray *setups, const TpMeasurement *tap)
{
    for (guint i = 0; i < setups->len; i++)
        for (guint j = 0; j < tp_setups_at(setups, i)->taps->len; j++)
            if (same_tap(tp_measurements_at(tp_setups_at(setups, i)->taps, j), tap))
                return tp_setups_at(setups, i);
    return NULL;
}

static void add_tap(TpSetup *setup, TpMeasurement tap)
{
    tap.overhang_m = tap.insertion_m = 0;
    tap.outdated_copy = NULL;
    tap.notes = NULL;
    tap.is_missing = FALSE;
    if (tap.frf)
        tp_frf_ref(tap.frf);
    g_array_append_val(setup->taps, tap);
}

static void add_materials(GArray *materials, const TpProject *project, const GArray *sections)
{
    for (guint i = 0; i < sections->len; i++) {
        const char *name = tp_sections_at(sections, i)->material;
        const TpMaterial *material = tp_materials_find(project->materials, name);
        if (material && !tp_materials_find(materials, name))
            g_array_append_vals(materials, material, 1);
    }
}

static TpSetup *add_setup(GArray *setups, const TpProject *project, const char *title)
{
    TpSetup setup;
    tp_setup_init(&setup);
    setup.title = title;
    add_materials(setup.materials, project, project->holder);
    add_materials(setup.materials, project, project->tool.sections);
    g_array_append_vals(setup.holder, project->holder->data, project->holder->len);
    if (tp_project_has_tool(project)) {
        g_array_append_vals(setup.tool.sections, project->tool.sections->data,
                            project->tool.sections->len);
        setup.tool.insertion_m = project->tool.insertion_m;
        setup.tool.mass_kg = project->tool.mass_kg;
        setup.contact_length_m = project->joint.contact_length_m;
    }
    setup.from_hz = fmax(project->grid.from_hz, project->tuning.from_hz);
    setup.to_hz = fmin(project->grid.to_hz, project->tuning.to_hz);
    setup.sensor_mass_kg = project->tuning.sensor_mass_kg;
    g_array_append_val(setups, setup);
    return tp_setups_at(setups, setups->len - 1);
}

static void add_artifact(GArray *setups, const TpProject *project, const char *title)
{
    g_autoptr(TpProject) artifact =
        tp_project_at_place(project, TP_PLACE_ARTIFACT, TP_RESPONSE_BENDING);
    TpSetup *setup = NULL;
    for (TpDirection direction = TP_DIRECTION_X; direction <= TP_DIRECTION_Y; direction++) {
        const GArray *hits = direction == TP_DIRECTION_X ? project->base.x : project->base.y;
        for (guint i = 0; i < hits->len; i++) {
            TpMeasurement hit = *tp_measurements_at(hits, i);
            hit.direction = direction;
            if (find_tap(setups, &hit))
                continue;
            setup = setup ? setup : add_setup(setups, artifact, title);
            add_tap(setup, hit);
        }
    }
}

static gboolean holds_tap(const TpProject *project, const TpMeasurement *tap)
{
    return project->base.kind == TP_BASE_CALIBRATED && find_tap(project->base.machine.setups, tap);
}

static gboolean bring_new_tap(const TpProject *const *projects, guint count)
{
    for (guint i = 0; i < count; i++) {
        for (guint j = 0; j < projects[i]->taps->len; j++) {
            gboolean is_held = FALSE;
            for (guint k = 0; k < count; k++)
                is_held |= holds_tap(projects[k], tp_measurements_at(projects[i]->taps, j));
            if (!is_held)
                return TRUE;
        }
    }
    return FALSE;
}

/* The project's taps that stand for one assembly are of one clamping. A calibrated project may have
 * been drawn on since its taps were learnt from. Where a new tap comes in, the drawing is the next
 * tool's, and the old taps stay with theirs. Otherwise it is a correction. */
static void add_assemblies(GArray *setups, const TpProject *project, const char *title,
                           gboolean has_new_tap)
{
    const guint first = setups->len;
    for (guint i = 0; i < project->taps->len; i++) {
        const TpMeasurement *tap = tp_measurements_at(project->taps, i);
        if (find_tap(setups, tap))
            continue;
        g_autoptr(TpProject) tapped = tp_project_as_tapped(project, tap);
        if (has_new_tap && holds_tap(project, tap) &&
            !tp_setup_is_of(find_tap(project->base.machine.setups, tap), tapped))
            continue;
        guint index = first;
        while (index < setups->len && !tp_setup_is_of(tp_setups_at(setups, index), tapped))
            index++;
        add_tap(index < setups->len ? tp_setups_at(setups, index)
                                    : add_setup(setups, tapped, title),
                *tap);
    }
}

/* Taps that no project has brought go with those of their clamping that one has. */
static void add_stored(GArray *setups, const TpSetup *stored)
{
    TpSetup *setup = NULL;
    for (guint i = 0; i < stored->taps->len && !setup; i++)
        setup = find_tap(setups, tp_measurements_at(stored->taps, i));
    if (!setup && stored->taps->len > 0) {
        TpSetup copy = tp_setup_copy(stored);
        g_array_set_size(copy.checks, 0);
        copy.deviation = (TpClamping){0};
        g_array_append_val(setups, copy);
        return;
    }
    for (guint i = 0; i < stored->taps->len; i++)
        if (!find_tap(setups, tp_measurements_at(stored->taps, i)))
            add_tap(setup, *tp_measurements_at(stored->taps, i));
}

GArray *tp_gather_setups(const TpProject *const *projects, const char *const *names, guint count)
{
    GArray *setups = tp_setups_new();
    const gboolean has_new_tap = bring_new_tap(projects, count);
    for (guint i = 0; i < count; i++) {
        g_autofree char *name = names ? g_filename_display_basename(names[i]) : NULL;
        const char *title = projects[i]->title ? projects[i]->title : g_intern_string(name);
        g_autoptr(TpProject) typed = tp_project_copy(projects[i]);
        tp_project_as_typed(typed);
        add_assemblies(setups, typed, title, has_new_tap);
        if (typed->base.kind == TP_BASE_MEASURED)
            add_artifact(setups, typed, title);
    }
    for (guint i = 0; i < count; i++) {
        const TpBase *base = &projects[i]->base;
        for (guint j = 0; j < base->machine.setups->len && base->kind == TP_BASE_CALIBRATED; j++)
            add_stored(setups, tp_setups_at(base->machine.setups, j));
    }
    return setups;
}
