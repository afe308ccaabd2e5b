#include "model/base.h"

#include <glib/gi18n.h>

#include "model/section.h"
#include "util/language.h"

const TpMeasurement *tp_measurements_direct(const GArray *hits)
{
    guint index = 0;
    while (index + 1 < hits->len && tp_measurements_at(hits, index)->offset_m != 0)
        index++;
    return tp_measurements_at(hits, index);
}

void tp_base_init(TpBase *base)
{
    *base = (TpBase){
        .artifact = tp_sections_new(),
        .artifact_tool = {.mass_kg = NAN, .sections = tp_sections_new()},
        .artifact_joint = tp_joint_new_rigid(),
        .x = tp_measurements_new(),
        .y = tp_measurements_new(),
        .torsion = tp_measurements_new(),
        .axial = tp_measurements_new(),
        .sections = tp_sections_new(),
        .bearings = g_array_new(FALSE, TRUE, sizeof(TpBearing)),
        .masses = g_array_new(FALSE, TRUE, sizeof(TpMass)),
        .interface = tp_interface_none(),
        .trials = tp_trials_new(),
    };
    tp_machine_init(&base->machine);
}

void tp_base_clear(TpBase *base)
{
    g_array_unref(base->artifact);
    g_array_unref(base->artifact_tool.sections);
    g_array_unref(base->artifact_joint.matrices);
    g_array_unref(base->x);
    g_array_unref(base->y);
    g_array_unref(base->torsion);
    g_array_unref(base->axial);
    g_array_unref(base->sections);
    g_array_unref(base->bearings);
    g_array_unref(base->masses);
    tp_machine_clear(&base->machine);
    g_array_unref(base->trials);
}

TpBase tp_base_copy(const TpBase *base)
{
    TpBase copy = *base;
    copy.artifact = g_array_copy(base->artifact);
    copy.artifact_tool.sections = g_array_copy(base->artifact_tool.sections);
    copy.artifact_joint.matrices = g_array_copy(base->artifact_joint.matrices);
    copy.x = tp_measurements_copy(base->x);
    copy.y = tp_measurements_copy(base->y);
    copy.torsion = tp_measurements_copy(base->torsion);
    copy.axial = tp_measurements_copy(base->axial);
    copy.sections = g_array_copy(base->sections);
    copy.bearings = g_array_copy(base->bearings);
    copy.masses = g_array_copy(base->masses);
    copy.machine = tp_machine_copy(&base->machine);
    copy.trials = tp_trials_copy(base->trials);
    return copy;
}

const char *tp_base_list_key(const TpBase *base, const GArray *list)
{
    return list == base->x         ? "x"
           : list == base->y       ? "y"
           : list == base->torsion ? "torsion"
                                   : "axial";
}

double tp_base_artifact_length_m(const TpBase *base)
{
    const TpTool *tool = &base->artifact_tool;
    return tp_sections_length_m(base->artifact) +
           (tool->sections->len > 0 ? tp_sections_length_m(tool->sections) - tool->insertion_m : 0);
}

gboolean tp_base_differs_in_y(const TpBase *base)
{
    if (base->kind == TP_BASE_CALIBRATED)
        return base->machine.best.x->len > 0 && base->machine.best.y->len > 0;
    return base->kind == TP_BASE_MEASURED && base->y->len > 0;
}

char *tp_base_describe(const TpBase *base)
{
    static const char *const kinds[] = {N_("clamped flange"), N_("free flange"),
                                        N_("measured spindle"), N_("simulated spindle"),
                                        N_("calibrated spindle")};
    g_autofree char *name = base->name ? tp_name_translate(base->name) : NULL;
    if (name && base->kind == TP_BASE_MEASURED)
        return g_strdup_printf(_("measured spindle “%s”"), name);
    if (name && base->kind == TP_BASE_SHAFT)
        return g_strdup_printf(_("simulated spindle “%s”"), name);
    if (name && base->kind == TP_BASE_CALIBRATED)
        return g_strdup_printf(_("calibrated spindle “%s”"), name);
    return g_strdup(_(kinds[base->kind]));
}
