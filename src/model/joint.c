#include "model/joint.h"

TpJointMatrix tp_joint_matrix_at(const TpJoint *joint, guint point)
{
    const TpJointMatrix *given = &g_array_index(joint->matrices, TpJointMatrix, 0);
    if (joint->matrices->len == 1)
        return given[0];
    if (joint->matrices->len == joint->points)
        return given[point];

    const double nose = (double)point / (joint->points - 1);
    return tp_joint_matrix_mix(&given[0], 1 - nose, &given[1], nose);
}

TpJointMatrix tp_joint_matrix_mix(const TpJointMatrix *a, double of_a, const TpJointMatrix *b,
                                  double of_b)
{
    TpJointMatrix mix = {.unknown_keys = a->unknown_keys};
    for (int i = 0; i < 2; i++) {
        for (int j = 0; j < 2; j++) {
            mix.stiffness[i][j] = of_a * a->stiffness[i][j] + of_b * b->stiffness[i][j];
            mix.viscous_damping[i][j] =
                of_a * a->viscous_damping[i][j] + of_b * b->viscous_damping[i][j];
            mix.hysteretic_damping[i][j] =
                of_a * a->hysteretic_damping[i][j] + of_b * b->hysteretic_damping[i][j];
        }
    }
    return mix;
}

TpMatrix2 tp_joint_matrix_evaluate(const TpJointMatrix *matrix, double omega)
{
    TpMatrix2 k;
    for (int i = 0; i < 2; i++)
        for (int j = 0; j < 2; j++)
            k.at[i][j] = matrix->stiffness[i][j] + I * (omega * matrix->viscous_damping[i][j] +
                                                        matrix->hysteretic_damping[i][j]);
    return k;
}

TpJoint tp_joint_new_rigid(void)
{
    return (TpJoint){
        .contact_length_m = NAN,
        .matrices = g_array_new(FALSE, TRUE, sizeof(TpJointMatrix)),
        .torsion.stiffness = NAN,
        .axial.stiffness = NAN,
        .radial_interference_m = NAN,
        .friction = NAN,
        .load_n = TP_USUAL_LOAD_N,
        .yield_strength_pa = TP_USUAL_YIELD_STRENGTH_PA,
    };
}

void tp_joint_assign(TpJoint *joint, const TpJoint *other)
{
    GArray *former = joint->matrices;
    *joint = *other;
    joint->matrices = g_array_copy(other->matrices);
    g_array_unref(former);
}
