#include "engine/joint-impedance.h"

static TpImpedance impedance_of_matrix(const TpJointMatrix *matrix)
{
    TpImpedance impedance = {.term[0] = tp_joint_matrix_evaluate(matrix, 0)};
    for (int i = 0; i < 2; i++)
        for (int j = 0; j < 2; j++)
            impedance.term[1].at[i][j] = I * matrix->viscous_damping[i][j];
    return impedance;
}

static TpImpedance impedance_of_springs(const TpJoint *joint)
{
    const TpJointSpring *const springs[] = {&joint->torsion, &joint->axial};
    TpImpedance impedance = tp_impedance_rigid();
    for (int i = 0; i < 2; i++) {
        if (isnan(springs[i]->stiffness))
            continue;
        impedance.term[0].at[i][i] = springs[i]->stiffness + I * springs[i]->hysteretic_damping;
        impedance.term[1].at[i][i] = I * springs[i]->viscous_damping;
    }
    return impedance;
}

TpImpedance tp_impedance_at_point(const TpJoint *joint, guint point)
{
    if (joint->matrices->len == 0)
        return tp_impedance_rigid();
    const TpJointMatrix matrix = tp_joint_matrix_at(joint, point);
    return impedance_of_matrix(&matrix);
}

gboolean tp_impedance_at_nose(const TpJoint *joint, TpTheory theory, TpImpedance *impedance)
{
    if (theory != TP_THEORY_ROD && joint->kind == TP_JOINT_SINGLE)
        *impedance = impedance_of_matrix(&g_array_index(joint->matrices, TpJointMatrix, 0));
    else if (theory == TP_THEORY_ROD &&
             !(isnan(joint->torsion.stiffness) && isnan(joint->axial.stiffness)))
        *impedance = impedance_of_springs(joint);
    else
        return FALSE;
    return TRUE;
}

gboolean tp_joint_is_reciprocal(const TpJoint *joint)
{
    for (guint i = 0; i < joint->matrices->len; i++) {
        const TpImpedance impedance =
            impedance_of_matrix(&g_array_index(joint->matrices, TpJointMatrix, i));
        if (!tp_impedance_is_symmetric(&impedance))
            return FALSE;
    }
    return TRUE;
}
