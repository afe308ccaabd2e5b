#include "model/joint.h"

TpJointMatrix tp_joint_matrix_at(const TpJoint *joint, guint point)
{
    const TpJointMatrix *given = &g_array_index(joint->matrices, TpJointMatrix, 0);
    if (joint->matrices->len == 1)
        return given[0];
    if (joint->matrices->len == joint->points)
        return given[point];

    const double nose = (double)point / (joint->points - 1), inner = 1 - nose;
    TpJointMatrix matrix = {0};
    for (int i = 0; i < 2; i++) {
        for (int j = 0; j < 2; j++) {
            matrix.stiffness[i][j] =
                inner * given[0].stiffness[i][j] + nose * given[1].stiffness[i][j];
            matrix.viscous_damping[i][j] =
                inner * given[0].viscous_damping[i][j] + nose * given[1].viscous_damping[i][j];
            matrix.hysteretic_damping[i][j] = inner * given[0].hysteretic_damping[i][j] +
                                              nose * given[1].hysteretic_damping[i][j];
        }
    }
    return matrix;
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
