#include "analysis/risk/joint-prior.h"

#include "model/editing/learnt.h"
#include "model/shank.h"

/* A collet needs a nut, which is wider than this many shanks. Shrink fits and hydraulic chucks
 * without one are slimmer. */
#define SLIM_NOSE_SHANKS 2.1

/* That of steel and carbide. */
#define USUAL_LOSS_FACTOR 0.0015

/* Assumed, to give a long end mill in a clamped holder a damping ratio of about 1.5 % in a collet,
 * and 0.4 % when it is shrunk in. A spindle adds its own. */
static const TpLearntJoint collet = {
    .shank_m = 0.0127,
    .stiffness_n_m = 4e7,
    .tilt_stiffness_nm_rad = 1e4,
    .damping_ns_m = 80,
    .tilt_damping_nms_rad = 0.02,
    .loss_factor = 0.05,
};
static const TpLearntJoint shrink_fit = {
    .shank_m = 0.0127,
    .stiffness_n_m = 2e8,
    .tilt_stiffness_nm_rad = 6e4,
    .damping_ns_m = 300,
    .tilt_damping_nms_rad = 0.09,
    .loss_factor = 0.04,
};

void tp_project_take_usual_joint(TpProject *project)
{
    const TpLearntJoint kind = tp_learnt_joint_kind(project);
    const gboolean is_shrunk = project->joint.kind == TP_JOINT_SHRINK_FIT ||
                               kind.nose_diameter_m <= SLIM_NOSE_SHANKS * kind.shank_m;
    tp_project_set_learnt_joint(project, is_shrunk ? &shrink_fit : &collet);
}

static gboolean is_damped(const TpJointMatrix *matrix)
{
    return matrix->viscous_damping[0][0] != 0 || matrix->viscous_damping[1][1] != 0 ||
           matrix->hysteretic_damping[0][0] != 0 || matrix->hysteretic_damping[1][1] != 0;
}

void tp_project_take_usual_damping(TpProject *project)
{
    for (guint i = 0; i < project->joint.matrices->len; i++) {
        TpJointMatrix *matrix = &g_array_index(project->joint.matrices, TpJointMatrix, i);
        if (is_damped(matrix))
            continue;
        for (int k = 0; k < 2; k++)
            matrix->hysteretic_damping[k][k] = collet.loss_factor * fabs(matrix->stiffness[k][k]);
    }
    for (guint i = 0; i < project->materials->len; i++) {
        TpMaterial *material = &g_array_index(project->materials, TpMaterial, i);
        if (material->loss_factor == 0)
            material->loss_factor = USUAL_LOSS_FACTOR;
    }
}
