#include "engine/shaft-plan.h"

typedef struct {
    double position_m;
    TpImpedance impedance;
} Attachment;

/* Coordinates are deflection and slope in bending, and twist and axial motion in a rod. */
static void set_spring(TpImpedance *impedance, int coordinate, double stiffness, double damping)
{
    impedance->term[0].at[coordinate][coordinate] = stiffness;
    impedance->term[1].at[coordinate][coordinate] = I * damping;
}

static int compare_attachments(gconstpointer first, gconstpointer second)
{
    const Attachment *a = first, *b = second;
    return tp_compare_doubles(&a->position_m, &b->position_m);
}

static GArray *list_attachments(const TpBase *base, gboolean is_rod)
{
    GArray *attachments = g_array_new(FALSE, FALSE, sizeof(Attachment));
    for (guint i = 0; i < base->bearings->len; i++) {
        const TpBearing *bearing = &g_array_index(base->bearings, TpBearing, i);
        Attachment attachment = {.position_m = bearing->position_m};
        if (!is_rod) {
            set_spring(&attachment.impedance, 0, bearing->stiffness_n_m, bearing->damping_ns_m);
            set_spring(&attachment.impedance, 1, bearing->tilt_stiffness_nm_rad,
                       bearing->tilt_damping_nms_rad);
        } else if (bearing->axial_stiffness_n_m > 0 || bearing->axial_damping_ns_m > 0) {
            set_spring(&attachment.impedance, 1, bearing->axial_stiffness_n_m,
                       bearing->axial_damping_ns_m);
        } else {
            continue;
        }
        g_array_append_val(attachments, attachment);
    }
    for (guint i = 0; i < base->masses->len; i++) {
        const TpMass *mass = &g_array_index(base->masses, TpMass, i);
        Attachment attachment = {.position_m = mass->position_m};
        attachment.impedance.term[2].at[0][0] =
            is_rod ? -mass->polar_inertia_kg_m2 : -mass->mass_kg;
        attachment.impedance.term[2].at[1][1] =
            is_rod ? -mass->mass_kg : -mass->diametral_inertia_kg_m2;
        g_array_append_val(attachments, attachment);
    }
    g_array_sort(attachments, compare_attachments);
    return attachments;
}

/* The shaft between two distances from its tail, with what is attached from the first of them up
 * to just before the second. */
static void add_stretch(TpPlan *plan, TpBeam beam, const TpProject *project, double from_m,
                        double to_m)
{
    const GArray *shaft = project->base.sections;
    g_autoptr(GArray) attachments = list_attachments(&project->base, plan->theory == TP_THEORY_ROD);
    for (guint i = 0; i < attachments->len; i++) {
        const Attachment *attachment = &g_array_index(attachments, Attachment, i);
        if (attachment->position_m < from_m || attachment->position_m >= to_m)
            continue;
        tp_plan_add_sections(plan, beam, project, shaft, from_m, attachment->position_m);
        tp_plan_ground(plan, beam, &attachment->impedance);
        from_m = attachment->position_m;
    }
    tp_plan_add_sections(plan, beam, project, shaft, from_m, to_m);
}

/* The shaft is the inner beam here, so that the holder goes on as the outer one. Torque and axial
 * force pass at the flange face. */
static void add_interface(TpPlan *plan, const TpProject *project)
{
    const TpInterface *interface = &project->base.interface;
    TpImpedance rear = {0}, front = {0};
    if (plan->theory != TP_THEORY_ROD) {
        set_spring(&rear, 0, interface->rear_stiffness_n_m, interface->rear_damping_ns_m);
        set_spring(&front, 0, interface->front_stiffness_n_m, interface->front_damping_ns_m);
    } else {
        front = tp_impedance_rigid();
        if (!isnan(interface->axial_stiffness_n_m))
            set_spring(&front, 1, interface->axial_stiffness_n_m, interface->axial_damping_ns_m);
    }
    const TpSection cone = tp_interface_taper(interface, project->holder);
    g_autoptr(GArray) taper = tp_sections_new();
    g_array_append_val(taper, cone);

    const double rear_m = fmax(tp_sections_length_m(project->base.sections) - cone.length_m, 0);
    add_stretch(plan, TP_BEAM_INNER, project, 0, rear_m);
    tp_plan_start_like(plan, TP_BEAM_OUTER, -cone.length_m, project, project->base.sections, 1);
    tp_plan_link(plan, &rear);
    add_stretch(plan, TP_BEAM_INNER, project, rear_m, INFINITY);
    tp_plan_add_sections(plan, TP_BEAM_OUTER, project, taper, 0, INFINITY);
    tp_plan_link_and_stay(plan, &front);
}

void tp_plan_add_shaft(TpPlan *plan, const TpProject *project, gboolean may_stop_turning)
{
    const GArray *shaft = project->base.sections;
    const gboolean has_interface = tp_interface_is_given(&project->base.interface);
    const TpBeam beam = has_interface ? TP_BEAM_INNER : TP_BEAM_OUTER;
    tp_plan_start_like(plan, beam, -tp_sections_length_m(shaft), project, shaft, 1);
    if (may_stop_turning)
        tp_plan_ground(plan, beam,
                       &(TpImpedance){.term[0].at[0][0] = cabs(plan->beam[beam].shunt[0])});
    if (has_interface)
        add_interface(plan, project);
    else
        add_stretch(plan, beam, project, 0, INFINITY);
    plan->shaft_steps = plan->steps->len;
}

gboolean tp_shaft_is_held(const TpBase *base, TpResponse response)
{
    double first_m = INFINITY, last_m = -INFINITY;
    gboolean resists_tilt = FALSE, resists_thrust = FALSE;
    for (guint i = 0; i < base->bearings->len; i++) {
        const TpBearing *bearing = &g_array_index(base->bearings, TpBearing, i);
        resists_tilt |= bearing->tilt_stiffness_nm_rad > 0;
        resists_thrust |= bearing->axial_stiffness_n_m > 0;
        if (bearing->stiffness_n_m > 0) {
            first_m = fmin(first_m, bearing->position_m);
            last_m = fmax(last_m, bearing->position_m);
        }
    }
    if (response != TP_RESPONSE_BENDING)
        return response == TP_RESPONSE_AXIAL && resists_thrust;
    return last_m - first_m > TP_SAME_PLACE_M || (resists_tilt && isfinite(first_m));
}
