#include "model/editing/edit-joint.h"

#include "model/bounds.h"
#include "model/keys/pointer.h"
#include "model/shank.h"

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

void tp_edit_complete_joint(TpProject *project)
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

void tp_edit_take_joint(TpProject *project, const TpJoint *joint)
{
    const double contact_length_m = project->joint.contact_length_m;
    tp_joint_assign(&project->joint, joint);
    project->joint.contact_length_m = contact_length_m;
}

gboolean tp_edit_give_joint_springs(TpProject *project)
{
    TpJoint *joint = &project->joint;
    const gboolean has_kind = joint->kind == TP_JOINT_SINGLE || joint->kind == TP_JOINT_MULTIPOINT;
    if (has_kind && joint->matrices->len > 0)
        return FALSE;
    if (!has_kind)
        joint->kind = project->tool.insertion_m > 0 ? TP_JOINT_MULTIPOINT : TP_JOINT_SINGLE;
    tp_edit_complete_joint(project);
    return TRUE;
}

void tp_edit_set_points(TpProject *project, double points, gboolean keep_total)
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
