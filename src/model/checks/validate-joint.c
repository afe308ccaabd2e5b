#include "model/checks/validate-joint.h"

#include <glib/gi18n.h>

#include "model/keys/joint-keys.h"

static void check_spring(TpChecker *checker, const char *name, const TpJointSpring *spring)
{
    tp_checker_enter(checker, &tp_spring_schema, spring, "/joint/%s", name);
    tp_require_all_limits(checker);
}

static void check_shrink_fit(TpChecker *checker)
{
    const TpJoint *joint = &checker->project->joint;
    tp_require(checker, !isnan(joint->radial_interference_m), TP_CODE_MISSING,
               "radial_interference_um", N_("a shrink fit needs its interference"));
    tp_require(checker, !isnan(joint->friction), TP_CODE_MISSING, "friction",
               N_("a shrink fit needs its coefficient of friction"));
    tp_require_limits(checker, "radial_interference_um");
    tp_require_limits(checker, "friction");
    tp_require_limits(checker, "load_n");
    tp_require_limits(checker, "yield_strength_mpa");
    tp_require(checker, joint->points <= TP_MAX_POINTS, TP_CODE_OUT_OF_RANGE, "points",
               N_("a multi-point joint needs from 2 to %d points"), TP_MAX_POINTS);
}

void tp_check_joint(TpChecker *checker)
{
    const TpJoint *joint = &checker->project->joint;
    const guint matrices = joint->matrices->len;
    check_spring(checker, "torsion", &joint->torsion);
    check_spring(checker, "axial", &joint->axial);

    tp_checker_enter(checker, &tp_joint_schema, joint, "/joint");
    if (joint->kind == TP_JOINT_SINGLE) {
        tp_require(checker, matrices > 0, TP_CODE_MISSING, "matrices",
                   N_("a single joint needs a matrix"));
    } else if (joint->kind == TP_JOINT_MULTIPOINT) {
        tp_require(checker, joint->points >= 2 && joint->points <= TP_MAX_POINTS,
                   TP_CODE_OUT_OF_RANGE, "points",
                   N_("a multi-point joint needs from 2 to %d points"), TP_MAX_POINTS);
        tp_require(checker, matrices <= 2 || matrices == joint->points, TP_CODE_CONFLICT,
                   "matrices",
                   N_("%u matrices do not suit %u points: give one, two, or one per point"),
                   matrices, joint->points);
    } else {
        if (joint->kind == TP_JOINT_SHRINK_FIT)
            check_shrink_fit(checker);
        return;
    }
    for (guint i = 0; i < matrices; i++) {
        const TpJointMatrix *matrix = &g_array_index(joint->matrices, TpJointMatrix, i);
        tp_checker_enter(checker, &tp_matrix_schema, matrix, "/joint/matrices/%u", i);
        tp_require_all_limits(checker);
    }
}
