/* The joint's springs and matrices, or its shrink fit. */
#include <glib/gi18n.h>

#include "model/checks/checker.h"

static void check_matrix(TpChecker *checker, const char *name, const double terms[2][2])
{
    for (int i = 0; i < 2; i++) {
        for (int j = 0; j < 2; j++) {
            char key[64];
            g_snprintf(key, sizeof key, "%s/%d/%d", name, i, j);
            tp_require_range(checker, key, _("the term"), terms[i][j], -TP_MAX_JOINT_TERM,
                             TP_MAX_JOINT_TERM, "");
        }
    }
}

static void check_spring(TpChecker *checker, const char *name, const TpJointSpring *spring)
{
    tp_checker_enter(checker, "/joint/%s", name);
    if (!isnan(spring->stiffness))
        tp_require_range(checker, "stiffness", _("the stiffness"), spring->stiffness, 1e-6,
                         TP_MAX_JOINT_TERM, "");
    tp_require_range(checker, "viscous_damping", _("the damping"), spring->viscous_damping, 0,
                     TP_MAX_JOINT_TERM, "");
    tp_require_range(checker, "hysteretic_damping", _("the damping"), spring->hysteretic_damping, 0,
                     TP_MAX_JOINT_TERM, "");
}

static void check_shrink_fit(TpChecker *checker)
{
    const TpJoint *joint = &checker->project->joint;
    tp_require(checker, !isnan(joint->radial_interference_m), "radial_interference_um",
               _("a shrink fit needs its interference"));
    tp_require(checker, !isnan(joint->friction), "friction",
               _("a shrink fit needs its coefficient of friction"));
    tp_require_range(checker, "radial_interference_um", _("the interference"),
                     joint->radial_interference_m * 1e6, 0.01, 1000, " µm");
    tp_require_range(checker, "friction", _("the coefficient of friction"), joint->friction, 0.001,
                     2, "");
    tp_require_range(checker, "load_n", _("the load"), joint->load_n, 1e-3, 1e6, " N");
    tp_require_range(checker, "yield_strength_mpa", _("the yield strength"),
                     joint->yield_strength_pa / 1e6, 1, 1e5, " MPa");
    tp_require(checker, joint->points <= TP_MAX_POINTS, "points",
               _("a multi-point joint needs from 2 to %d points"), TP_MAX_POINTS);
}

void tp_check_joint(TpChecker *checker)
{
    const TpJoint *joint = &checker->project->joint;
    const guint matrices = joint->matrices->len;
    check_spring(checker, "torsion", &joint->torsion);
    check_spring(checker, "axial", &joint->axial);

    tp_checker_enter(checker, "/joint");
    if (joint->kind == TP_JOINT_SINGLE) {
        tp_require(checker, matrices > 0, "matrices", _("a single joint needs a matrix"));
    } else if (joint->kind == TP_JOINT_MULTIPOINT) {
        tp_require(checker, joint->points >= 2 && joint->points <= TP_MAX_POINTS, "points",
                   _("a multi-point joint needs from 2 to %d points"), TP_MAX_POINTS);
        tp_require(checker, matrices <= 2 || matrices == joint->points, "matrices",
                   _("%u matrices do not suit %u points: give one, two, or one per point"),
                   matrices, joint->points);
    } else {
        if (joint->kind == TP_JOINT_SHRINK_FIT)
            check_shrink_fit(checker);
        return;
    }
    for (guint i = 0; i < matrices; i++) {
        const TpJointMatrix *matrix = &g_array_index(joint->matrices, TpJointMatrix, i);
        tp_checker_enter(checker, "/joint/matrices/%u", i);
        check_matrix(checker, "stiffness", matrix->stiffness);
        check_matrix(checker, "viscous_damping", matrix->viscous_damping);
        check_matrix(checker, "hysteretic_damping", matrix->hysteretic_damping);
    }
}
