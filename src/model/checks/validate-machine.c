#include "model/checks/validate-machine.h"

#include <glib/gi18n.h>

#include "model/keys/machine-keys.h"

static void check_modes(TpChecker *checker, const char *state, const char *key, const GArray *modes)
{
    for (guint i = 0; i < modes->len && !checker->fault; i++) {
        const TpFlangeMode *mode = &g_array_index(modes, TpFlangeMode, i);
        tp_checker_enter(checker, &tp_flange_mode_schema, mode, "%s/%s/%u", state, key, i);
        tp_require_all_limits(checker);
        tp_require(checker, hypot(mode->damper[0], mode->damper[1]) < 1, TP_CODE_OUT_OF_RANGE,
                   "first_damper", N_("the squares of the two dampers must add up to less than 1"));
    }
}

static void check_state(TpChecker *checker, const TpMachineState *state, const char *pointer)
{
    tp_checker_enter(checker, &tp_machine_state_schema, state, "%s", pointer);
    tp_require_all_limits(checker);
    tp_require(checker, state->x->len + state->y->len > 0, TP_CODE_MISSING, "x",
               N_("the machine has no modes: calibrate it from its taps first"));
    tp_require(checker, MAX(state->x->len, state->y->len) <= TP_MAX_FLANGE_MODES,
               TP_CODE_OVER_LIMIT, state->x->len > state->y->len ? "x" : "y",
               N_("the modes are more than the limit of %d"), TP_MAX_FLANGE_MODES);
    check_modes(checker, pointer, "x", state->x);
    check_modes(checker, pointer, "y", state->y);
    for (guint i = 0; i < state->joints->len && !checker->fault; i++) {
        tp_checker_enter(checker, &tp_learnt_joint_schema,
                         &g_array_index(state->joints, TpLearntJoint, i), "%s/joints/%u", pointer,
                         i);
        tp_require_all_limits(checker);
    }
}

/* A draw is checked when it has become a project's best, so that a drag does not pay for all. */
void tp_check_machine(TpChecker *checker)
{
    const TpMachine *machine = &checker->project->base.machine;
    check_state(checker, &machine->best, "/base/machine/best");
    tp_checker_enter(checker, &tp_machine_schema, machine, "/base/machine");
    tp_require_limits(checker, "from_hz");
    tp_require_range(checker, "to_hz", machine->from_hz, TP_MAX_FREQUENCY_HZ);
    tp_checker_enter(checker, &tp_scatter_schema, &machine->scatter, "/base/machine/scatter");
    tp_require_all_limits(checker);
}
