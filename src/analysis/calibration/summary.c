#include "analysis/calibration/summary.h"

#include <glib/gi18n.h>

#include "model/units/amounts.h"
#include "util/error.h"

static void add_estimate(GPtrArray *lines, const TpMachine *machine, const char *name,
                         const char *label, const TpUnit *unit)
{
    const TpEstimate *estimate = tp_machine_estimate(machine, name);
    if (estimate)
        g_ptr_array_add(lines, tp_message_new(TP_SEVERITY_WARNING, TP_CODE_ASSUMED, NULL,
                                              N_("%s: %.4g (95 %% interval: %.4g to %.4g)"), label,
                                              tp_amount(estimate->value, unit),
                                              tp_bare(tp_amount(estimate->low, unit)),
                                              tp_bare(tp_amount(estimate->high, unit))));
}

static void add_joint(GPtrArray *lines, const TpMachine *machine, guint index)
{
    const struct {
        const char *key, *label;
        const TpUnit *unit;
    } terms[] = {
        {"stiffness_n_m", _("stiffness"), &tp_unit_stiffness},
        {"tilt_stiffness_nm_rad", _("tilt stiffness"), &tp_unit_tilt_stiffness},
        {"damping_ns_m", _("damping"), &tp_unit_damping},
        {"tilt_damping_nms_rad", _("tilt damping"), &tp_unit_tilt_damping},
        {"loss_factor", _("loss factor"), &tp_unit_none},
        {"coupling", _("coupling"), &tp_unit_none},
    };
    const TpLearntJoint *joint = &g_array_index(machine->best.joints, TpLearntJoint, index);
    g_ptr_array_add(lines,
                    tp_message_new(TP_SEVERITY_WARNING, TP_CODE_ASSUMED, NULL,
                                   N_("joint of a %g shank in a %g nose, at each of %d points:"),
                                   tp_length(joint->shank_m), tp_length(joint->nose_diameter_m),
                                   TP_LEARNT_JOINT_POINTS));
    for (gsize k = 0; k < G_N_ELEMENTS(terms); k++) {
        g_autofree char *name = g_strdup_printf("%s@%u", terms[k].key, index + 1);
        g_autofree char *label = g_strconcat("  ", terms[k].label, NULL);
        add_estimate(lines, machine, name, label, terms[k].unit);
    }
}

GPtrArray *tp_machine_summary(const TpMachine *machine)
{
    GPtrArray *lines = tp_warnings_new();
    add_estimate(lines, machine, TP_ESTIMATE_DELAY, _("delay"), &tp_unit_delay);
    add_estimate(lines, machine, TP_ESTIMATE_GAIN, _("gain"), &tp_unit_none);
    add_estimate(lines, machine, TP_ESTIMATE_CARBIDE, _("carbide's modulus"), &tp_unit_modulus);
    for (guint i = 0; i < machine->best.joints->len; i++)
        add_joint(lines, machine, i);
    return lines;
}
