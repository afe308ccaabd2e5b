#include "engine/removal.h"

#include "engine/joint-impedance.h"

typedef struct {
    TpPlan *plan;
    const TpProject *project;
    const GArray *hinges;
    guint hinges_left; /* those not yet passed; the tail's is not among them */
} Removal;

static TpMatrix2 negated(TpMatrix2 matrix)
{
    for (int k = 0; k < 4; k++)
        matrix.at[k / 2][k % 2] *= -1;
    return matrix;
}

static void remove_link(TpPlan *plan, TpImpedance impedance)
{
    for (gsize k = 0; k < G_N_ELEMENTS(impedance.term); k++)
        impedance.term[k] = negated(impedance.term[k]);
    tp_plan_link(plan, &impedance);
}

static void remove_hinge(TpPlan *plan, TpBeam beam, const TpHinge *hinge)
{
    const TpMatrix2 compliance = negated(hinge->compliance);
    tp_plan_hinge(plan, beam, &compliance);
}

static void remove_sections(const Removal *removal, TpBeam beam, const GArray *sections,
                            double from_m, double to_m)
{
    g_autoptr(GArray) pieces = tp_pieces_of(removal->project, sections, from_m, to_m);
    tp_plan_remove_pieces(removal->plan, beam, pieces);
}

/* From `to_z_m` back to `from_z_m`, of a list that starts at `start_m`, with the hinges beyond
 * `hinges_z_m`. */
static void remove_hinged(Removal *removal, const GArray *sections, double start_m, double from_z_m,
                          double to_z_m, double hinges_z_m)
{
    const TpBeam beam = removal->plan->tip_beam;
    for (; removal->hinges_left > 0; removal->hinges_left--) {
        const TpHinge *hinge = &g_array_index(removal->hinges, TpHinge, removal->hinges_left - 1);
        if (hinge->z_m < hinges_z_m)
            break;
        remove_sections(removal, beam, sections, hinge->z_m - start_m, to_z_m - start_m);
        remove_hinge(removal->plan, beam, hinge);
        to_z_m = hinge->z_m;
    }
    remove_sections(removal, beam, sections, from_z_m - start_m, to_z_m - start_m);
}

/* Starts the beam that is not being carried, and returns it. */
static TpBeam start_other(const Removal *removal, const GArray *like)
{
    const TpBeam other = removal->plan->tip_beam == TP_BEAM_OUTER ? TP_BEAM_INNER : TP_BEAM_OUTER;
    tp_plan_start_like(removal->plan, other, 0, removal->project, like, 1);
    return other;
}

/* The shank behind the contact, on a beam that then ends. */
static void remove_tail(const Removal *removal, TpBeam beam, double tail_m)
{
    const GArray *hinges = removal->hinges;
    if (hinges->len > 0 && g_array_index(hinges, TpHinge, hinges->len - 1).is_in_tail)
        remove_hinge(removal->plan, beam, &g_array_index(hinges, TpHinge, hinges->len - 1));
    remove_sections(removal, beam, removal->project->tool.sections, 0, tail_m);
    tp_plan_drop(removal->plan, beam);
    tp_plan_release(removal->plan, removal->plan->tip_beam);
}

static void remove_multipoint_contact(const Removal *removal, double contact_m)
{
    const TpProject *project = removal->project;
    const double start_m = tp_project_nose_m(project) - contact_m;
    const double tail_m = project->tool.insertion_m - contact_m;
    const double pitch_m = contact_m / (project->joint.points - 1);
    const TpBeam tool = removal->plan->tip_beam, holder = start_other(removal, project->holder);
    for (guint point = project->joint.points; point-- > 0;) {
        remove_link(removal->plan, tp_impedance_at_point(&project->joint, point));
        if (point == 0)
            break;
        const double from_m = (point - 1) * pitch_m, to_m = point * pitch_m;
        remove_sections(removal, holder, project->holder, start_m + from_m, start_m + to_m);
        remove_sections(removal, tool, project->tool.sections, tail_m + from_m, tail_m + to_m);
    }
    remove_tail(removal, tool, tail_m);
}

static void remove_rigid_contact(const Removal *removal, double contact_m)
{
    const TpProject *project = removal->project;
    TpPlan *plan = removal->plan;
    TpImpedance spring;
    if (tp_impedance_at_nose(&project->joint, plan->theory, &spring)) {
        const TpBeam tool = plan->tip_beam, holder = start_other(removal, project->holder);
        remove_link(plan, spring);
        tp_plan_drop(plan, tool);
        tp_plan_release(plan, holder);
    }
    g_autoptr(GArray) pieces = tp_pieces_of_contact(project);
    tp_plan_remove_pieces(plan, plan->tip_beam, pieces);
    const double tail_m = project->tool.insertion_m - contact_m;
    if (tail_m <= TP_SAME_PLACE_M)
        return;
    const TpBeam tail = start_other(removal, project->tool.sections);
    remove_link(plan, tp_impedance_rigid());
    remove_tail(removal, tail, tail_m);
}

TpPlan *tp_removal_plan(const TpProject *project, const GArray *hinges, TpResponse response,
                        double top_hz, GError **error)
{
    g_autoptr(TpPlan) plan =
        tp_plan_new(tp_assembly_theory(project, response), tp_angular(fmax(top_hz, 1)));
    Removal removal = {plan, project, hinges, hinges->len};
    if (hinges->len > 0 && g_array_index(hinges, TpHinge, hinges->len - 1).is_in_tail)
        removal.hinges_left--;
    double holder_end_m = INFINITY;
    if (tp_project_has_tool(project)) {
        const double nose_m = tp_project_nose_m(project),
                     contact_m = tp_project_contact_length_m(project);
        holder_end_m = nose_m - contact_m;
        remove_hinged(&removal, project->tool.sections, tp_project_shank_end_m(project), nose_m,
                      INFINITY, holder_end_m + TP_SAME_PLACE_M);
        if (project->joint.kind == TP_JOINT_MULTIPOINT && plan->theory != TP_THEORY_ROD)
            remove_multipoint_contact(&removal, contact_m);
        else
            remove_rigid_contact(&removal, contact_m);
    }
    remove_hinged(&removal, project->holder, 0, 0, holder_end_m, -INFINITY);
    return tp_plan_check_length(plan, error) ? g_steal_pointer(&plan) : NULL;
}
