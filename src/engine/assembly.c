#include "engine/assembly.h"

#include "engine/joint-impedance.h"
#include "engine/shaft-plan.h"

TpTheory tp_assembly_theory(const TpProject *project, TpResponse response)
{
    if (response != TP_RESPONSE_BENDING)
        return TP_THEORY_ROD;
    return project->model == TP_MODEL_EULER_BERNOULLI ? TP_THEORY_EULER_BERNOULLI
                                                      : TP_THEORY_TIMOSHENKO;
}

static void add_base(TpPlan *plan, const TpProject *project, gboolean may_stop_turning)
{
    if (project->base.kind == TP_BASE_FREE) {
        /* At low frequency only its inertia holds it, which is far softer. */
        tp_plan_start_like(plan, TP_BEAM_OUTER, 0, project, project->holder, 1e-3);
    } else if (project->base.kind == TP_BASE_SHAFT) {
        tp_plan_add_shaft(plan, project, may_stop_turning);
    } else if (project->base.kind == TP_BASE_MEASURED) {
        /* Taking off a joint that is not reciprocal leaves a spindle that is not. */
        plan->reciprocal = tp_joint_is_reciprocal(&project->base.artifact_joint);
    }
}

/* Starts the inner beam with the shank that hangs free behind the contact. */
static void add_shank_tail(TpPlan *plan, const TpProject *project, double tail_m,
                           const GArray *hinges)
{
    tp_plan_start_like(plan, TP_BEAM_INNER, tp_project_shank_end_m(project), project,
                       project->tool.sections, 1);
    tp_plan_add_sections(plan, TP_BEAM_INNER, project, project->tool.sections, 0, tail_m);
    if (hinges->len > 0 && g_array_index(hinges, TpHinge, hinges->len - 1).is_in_tail)
        tp_plan_hinge(plan, TP_BEAM_INNER,
                      &g_array_index(hinges, TpHinge, hinges->len - 1).compliance);
}

static void add_multipoint_contact(TpPlan *plan, const TpProject *project, double contact_m,
                                   const GArray *hinges)
{
    const TpJoint *joint = &project->joint;
    const double holder_start_m = tp_project_nose_m(project) - contact_m;
    const double tail_m = project->tool.insertion_m - contact_m;
    const double pitch_m = contact_m / (joint->points - 1);

    add_shank_tail(plan, project, tail_m, hinges);
    for (guint point = 0; point < joint->points; point++) {
        const TpImpedance impedance = tp_impedance_at_point(joint, point);
        if (point + 1 == joint->points) {
            tp_plan_link_and_leave(plan, &impedance);
            break;
        }
        tp_plan_link(plan, &impedance);
        const double from_m = point * pitch_m, to_m = (point + 1) * pitch_m;
        tp_plan_add_sections(plan, TP_BEAM_OUTER, project, project->holder, holder_start_m + from_m,
                             holder_start_m + to_m);
        tp_plan_add_sections(plan, TP_BEAM_INNER, project, project->tool.sections, tail_m + from_m,
                             tail_m + to_m);
    }
}

static void add_rigid_contact(TpPlan *plan, const TpProject *project, double contact_m,
                              const GArray *hinges)
{
    const double tail_m = project->tool.insertion_m - contact_m;
    if (tail_m > TP_SAME_PLACE_M) {
        add_shank_tail(plan, project, tail_m, hinges);
        tp_plan_merge(plan);
    }
    g_autoptr(GArray) pieces = tp_pieces_of_contact(project);
    tp_plan_add_pieces(plan, TP_BEAM_OUTER, pieces);
    tp_plan_release(plan, TP_BEAM_OUTER);
}

static void add_nose_spring(TpPlan *plan, const TpProject *project)
{
    TpImpedance impedance;
    if (!tp_impedance_at_nose(&project->joint, plan->theory, &impedance))
        return;
    tp_plan_start_like(plan, TP_BEAM_INNER, tp_project_nose_m(project), project,
                       project->tool.sections, 1);
    tp_plan_link_and_leave(plan, &impedance);
}

/* Sections from `from_z_m` to `to_z_m`, whose list starts at `start_m`, with the hinges among them.
 * Returns the index of the next hinge. */
static guint add_hinged(TpPlan *plan, TpBeam beam, const TpProject *project, const GArray *sections,
                        double start_m, double from_z_m, double to_z_m, const GArray *hinges,
                        guint next)
{
    for (;
         next < hinges->len && g_array_index(hinges, TpHinge, next).z_m < to_z_m + TP_SAME_PLACE_M;
         next++) {
        const TpHinge *hinge = &g_array_index(hinges, TpHinge, next);
        if (hinge->is_in_tail)
            break;
        tp_plan_add_sections(plan, beam, project, sections, from_z_m - start_m,
                             hinge->z_m - start_m);
        tp_plan_hinge(plan, beam, &hinge->compliance);
        from_z_m = hinge->z_m;
    }
    tp_plan_add_sections(plan, beam, project, sections, from_z_m - start_m, to_z_m - start_m);
    return next;
}

static void add_holder_and_tool(TpPlan *plan, const TpProject *project, const GArray *hinges)
{
    const double nose_m = tp_project_nose_m(project);
    const double contact_m =
        tp_project_has_tool(project) ? tp_project_contact_length_m(project) : 0;
    const guint next = add_hinged(plan, TP_BEAM_OUTER, project, project->holder, 0, 0,
                                  nose_m - contact_m, hinges, 0);
    if (!tp_project_has_tool(project))
        return;
    if (project->joint.kind == TP_JOINT_MULTIPOINT && plan->theory != TP_THEORY_ROD) {
        add_multipoint_contact(plan, project, contact_m, hinges);
    } else {
        add_rigid_contact(plan, project, contact_m, hinges);
        add_nose_spring(plan, project);
    }
    add_hinged(plan, plan->tip_beam, project, project->tool.sections,
               tp_project_shank_end_m(project), nose_m, INFINITY, hinges, next);
}

TpPlan *tp_assembly_plan(const TpProject *project, const GArray *hinges, TpResponse response,
                         double top_hz, double longest_span_m, GError **error)
{
    g_autoptr(TpPlan) plan =
        tp_plan_new(tp_assembly_theory(project, response), tp_angular(fmax(top_hz, 1)));
    plan->longest_span_m = longest_span_m;
    add_base(plan, project, response == TP_RESPONSE_AXIAL && top_hz == 0);
    add_holder_and_tool(plan, project, hinges);
    tp_plan_release(plan, plan->tip_beam);
    return tp_plan_check_length(plan, error) ? g_steal_pointer(&plan) : NULL;
}

/* Whether the joint's matrices resist both ways in which the tool can move as a rigid body. */
static gboolean tool_is_held(const TpProject *project)
{
    const TpJoint *joint = &project->joint;
    if (!tp_project_has_tool(project) || joint->kind == TP_JOINT_RIGID ||
        joint->kind == TP_JOINT_SHRINK_FIT || joint->matrices->len == 0)
        return TRUE;

    const gboolean single = joint->kind == TP_JOINT_SINGLE;
    double complex total[2][2] = {0};
    for (guint point = 0; point < (single ? 1 : joint->points); point++) {
        const TpJointMatrix matrix = single ? g_array_index(joint->matrices, TpJointMatrix, 0)
                                            : tp_joint_matrix_at(joint, point);
        const TpMatrix2 k = tp_joint_matrix_evaluate(&matrix, 0);
        const double z =
            single ? 0 : point * tp_project_contact_length_m(project) / (joint->points - 1);
        total[0][0] += k.at[0][0];
        total[0][1] += k.at[0][0] * z + k.at[0][1];
        total[1][0] += k.at[0][0] * z + k.at[1][0];
        total[1][1] += (k.at[0][0] * z + k.at[0][1] + k.at[1][0]) * z + k.at[1][1];
    }
    const double complex diagonal = total[0][0] * total[1][1];
    return cabs(diagonal - total[0][1] * total[1][0]) > 1e-13 * cabs(diagonal);
}

gboolean tp_assembly_is_held(const TpProject *project, TpResponse response)
{
    if (project->base.kind == TP_BASE_FREE)
        return FALSE;
    if (project->base.kind == TP_BASE_SHAFT && !tp_shaft_is_held(&project->base, response))
        return FALSE;
    return response != TP_RESPONSE_BENDING || tool_is_held(project);
}
