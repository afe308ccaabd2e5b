#include "analysis/calibration/guess.h"

#include <string.h>

#include "analysis/calibration/clamping.h"
#include "model/editing/learnt.h"

/* Too weak a coupling to change a new mode. */
#define FIRST_DAMPER 0.2

guint tp_guess_count_modes(const TpGuess *guess, TpDirection direction)
{
    guint count = 0;
    for (guint i = 0; i < guess->modes; i++)
        count += guess->label[i].direction == direction;
    return count;
}

void tp_guess_add_mode(const TpProblem *problem, TpGuess *guess, TpDirection direction,
                       TpModeRole role, const TpFlangeMode *mode)
{
    double *x = guess->x + tp_mode_unknowns(problem, guess->modes);
    guess->label[guess->modes++] = (TpModeLabel){direction, role, mode->frequency_hz};
    x[TP_MODE_LOG_FREQUENCY] = log(mode->frequency_hz);
    x[TP_MODE_LOG_DAMPING] = log(mode->damping_ratio);
    x[TP_MODE_LOG_COMPLIANCE] = -log(mode->stiffness_n_m);
    x[TP_MODE_TILT] = mode->tilt_per_m;
    /* A damper that no mode moves has no slope to follow, so each starts a golden angle on. */
    const double angle = G_PI * (3 - sqrt(5)) * tp_guess_count_modes(guess, direction);
    x[TP_MODE_DAMPER] = FIRST_DAMPER * cos(angle);
    x[TP_MODE_DAMPER + 1] = FIRST_DAMPER * sin(angle);
}

void tp_guess_remove_mode(const TpProblem *problem, TpGuess *guess, guint index)
{
    const gsize later = --guess->modes - index;
    double *x = guess->x + tp_mode_unknowns(problem, index);
    memmove(x, x + TP_MODE_UNKNOWNS, later * TP_MODE_UNKNOWNS * sizeof *x);
    memmove(guess->label + index, guess->label + index + 1, later * sizeof *guess->label);
}

TpFlangeMode tp_guess_mode(const TpProblem *problem, const TpGuess *guess, guint index)
{
    const double *x = guess->x + tp_mode_unknowns(problem, index);
    const double *u = x + TP_MODE_DAMPER, length = sqrt(1 + u[0] * u[0] + u[1] * u[1]);
    return (TpFlangeMode){exp(x[TP_MODE_LOG_FREQUENCY]),
                          exp(x[TP_MODE_LOG_DAMPING]),
                          exp(-x[TP_MODE_LOG_COMPLIANCE]),
                          x[TP_MODE_TILT],
                          {u[0] / length, u[1] / length}};
}

TpLearntJoint tp_guess_joint(const TpProblem *problem, const TpGuess *guess, guint index)
{
    const double *x = guess->x + tp_joint_unknowns(index);
    TpLearntJoint joint = g_array_index(problem->kinds, TpLearntJoint, index);
    joint.stiffness_n_m = exp(x[TP_JOINT_LOG_STIFFNESS]);
    joint.tilt_stiffness_nm_rad = exp(x[TP_JOINT_LOG_TILT_STIFFNESS]);
    joint.damping_ns_m = joint.stiffness_n_m * exp(x[TP_JOINT_LOG_LAG]);
    joint.tilt_damping_nms_rad = joint.tilt_stiffness_nm_rad * exp(x[TP_JOINT_LOG_TILT_LAG]);
    joint.loss_factor = exp(x[TP_JOINT_LOG_LOSS]);
    joint.coupling = tp_coupling_of(x[TP_JOINT_COUPLING]);
    return joint;
}

TpClamping tp_guess_clamping(const TpProblem *problem, const TpGuess *guess, guint rig)
{
    TpClamping clamping = {0};
    memcpy(clamping.by, guess->x + tp_clamping_unknowns(problem, rig), sizeof clamping.by);
    return clamping;
}

static int compare_modes(const void *a, const void *b)
{
    return tp_compare_doubles(&((const TpFlangeMode *)a)->frequency_hz,
                              &((const TpFlangeMode *)b)->frequency_hz);
}

TpMachineState tp_guess_state(const TpProblem *problem, const TpGuess *guess)
{
    TpMachineState state;
    tp_machine_state_init(&state);
    for (guint i = 0; i < guess->modes; i++) {
        const TpFlangeMode mode = tp_guess_mode(problem, guess, i);
        g_array_append_val(guess->label[i].direction == TP_DIRECTION_X ? state.x : state.y, mode);
    }
    g_array_sort(state.x, compare_modes);
    g_array_sort(state.y, compare_modes);
    for (guint i = 0; i < problem->kinds->len; i++) {
        const TpLearntJoint joint = tp_guess_joint(problem, guess, i);
        g_array_append_val(state.joints, joint);
    }
    state.carbide_factor = exp(guess->x[TP_SHOP_LOG_CARBIDE]);
    return state;
}

TpProject *tp_guess_version(const TpProblem *problem, const TpGuess *guess, guint rig)
{
    TpProject *version = tp_project_copy(tp_problem_rig(problem, rig)->project);
    if (tp_project_has_tool(version)) {
        const TpLearntJoint joint =
            tp_guess_joint(problem, guess, tp_problem_rig(problem, rig)->joint);
        tp_project_set_learnt_joint(version, &joint);
    }
    const TpClamping clamping = tp_guess_clamping(problem, guess, rig);
    tp_project_scale_carbide(version, exp(guess->x[TP_SHOP_LOG_CARBIDE]));
    tp_project_deviate(version, &clamping);
    return version;
}

double complex tp_guess_chain(const TpProblem *problem, const TpGuess *guess, guint tap,
                              double frequency_hz)
{
    const double delay_s =
        tp_problem_tap(problem, tap)->states_delay ? 0 : guess->x[TP_SHOP_DELAY_S];
    return tp_complex(guess->x[TP_SHOP_LOG_GAIN] +
                          guess->x[tp_tap_unknowns(problem, tap) + TP_TAP_LOG_GAIN],
                      -tp_angular(frequency_hz) * delay_s);
}
