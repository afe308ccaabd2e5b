#include "analysis/calibration/plausible.h"

#include "analysis/calibration/clamping.h"
#include "analysis/calibration/priors.h"
#include "model/editing/learnt.h"
#include "util/random.h"

/* The joint of a kind of holder that was never tapped. */
static void stray(TpLearntJoint *joint, GRand *rand)
{
    double factor[TP_JOINT_UNKNOWNS];
    for (guint k = 0; k < TP_JOINT_UNKNOWNS; k++)
        factor[k] = exp(TP_KIND_DEVIATION * tp_random_normal(rand));
    joint->stiffness_n_m *= factor[TP_JOINT_LOG_STIFFNESS];
    joint->tilt_stiffness_nm_rad *= factor[TP_JOINT_LOG_TILT_STIFFNESS];
    joint->damping_ns_m *= factor[TP_JOINT_LOG_STIFFNESS] * factor[TP_JOINT_LOG_LAG];
    joint->tilt_damping_nms_rad *=
        factor[TP_JOINT_LOG_TILT_STIFFNESS] * factor[TP_JOINT_LOG_TILT_LAG];
    joint->loss_factor *= factor[TP_JOINT_LOG_LOSS];
}

static void take_state(TpProject *project, const TpMachineState *state, GRand *rand)
{
    TpMachineState *best = &project->base.machine.best;
    const TpLearntJoint *nearest =
        tp_project_has_tool(project) && tp_project_has_learnt_joint(project)
            ? tp_learnt_joint_nearest(state, project)
            : NULL;
    if (nearest) {
        const TpLearntJoint kind = tp_learnt_joint_kind(project);
        TpLearntJoint joint = *nearest;
        if (!tp_learnt_joint_same_kind(&kind, nearest))
            stray(&joint, rand);
        tp_project_set_learnt_joint(project, &joint);
    }
    tp_project_scale_carbide(project, state->carbide_factor / best->carbide_factor);
    tp_machine_state_clear(best);
    *best = tp_machine_state_copy(state);
}

TpProject *tp_plausible_project(const TpProject *project, TpDrawSources sources, guint32 seed,
                                guint index)
{
    const TpMachine *machine = &project->base.machine;
    g_autoptr(TpProject) resolved = tp_project_resolve_joint(project);
    TpProject *drawn = tp_project_copy(resolved);
    g_array_set_size(drawn->taps, 0);
    g_array_set_size(drawn->base.machine.setups, 0);
    g_array_set_size(drawn->base.machine.draws, 0);

    /* The clamping's numbers come first, so that they do not depend on the sources. */
    g_autoptr(GRand) rand = g_rand_new_with_seed_array((const guint32[]){seed, index}, 2);
    TpClamping deviation = {0};
    for (TpClampingWay way = 0; way < TP_CLAMPING_WAYS; way++)
        deviation.by[way] = machine->scatter.by[way] * tp_random_normal(rand);
    if (sources & TP_DRAW_MACHINE && machine->draws->len > 0)
        take_state(
            drawn,
            &g_array_index(machine->draws, TpMachineState, (seed + index) % machine->draws->len),
            rand);
    if (sources & TP_DRAW_CLAMPING) {
        tp_project_part_materials(drawn);
        tp_project_deviate(drawn, &deviation);
    }
    return drawn;
}
