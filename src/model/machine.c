#include "model/machine.h"

#include <math.h>

#include "model/material.h"
#include "model/section.h"

void tp_machine_state_init(TpMachineState *state)
{
    *state = (TpMachineState){
        .x = g_array_new(FALSE, TRUE, sizeof(TpFlangeMode)),
        .y = g_array_new(FALSE, TRUE, sizeof(TpFlangeMode)),
        .joints = g_array_new(FALSE, TRUE, sizeof(TpLearntJoint)),
        .carbide_factor = 1,
    };
}

void tp_machine_state_clear(TpMachineState *state)
{
    g_array_unref(state->x);
    g_array_unref(state->y);
    g_array_unref(state->joints);
}

TpMachineState tp_machine_state_copy(const TpMachineState *state)
{
    TpMachineState copy = *state;
    copy.x = g_array_copy(state->x);
    copy.y = g_array_copy(state->y);
    copy.joints = g_array_copy(state->joints);
    return copy;
}

const GArray *tp_machine_state_modes(const TpMachineState *state, TpDirection direction)
{
    return state->x->len == 0 || (direction == TP_DIRECTION_Y && state->y->len > 0) ? state->y
                                                                                    : state->x;
}

void tp_setup_init(TpSetup *setup)
{
    *setup = (TpSetup){
        .materials = g_array_new(FALSE, TRUE, sizeof(TpMaterial)),
        .holder = tp_sections_new(),
        .tool = {.mass_kg = NAN, .sections = tp_sections_new()},
        .contact_length_m = NAN,
        .taps = tp_measurements_new(),
        .checks = g_array_new(FALSE, TRUE, sizeof(TpTapCheck)),
    };
}

void tp_setup_clear(TpSetup *setup)
{
    g_array_unref(setup->materials);
    g_array_unref(setup->holder);
    g_array_unref(setup->tool.sections);
    g_array_unref(setup->taps);
    g_array_unref(setup->checks);
}

TpSetup tp_setup_copy(const TpSetup *setup)
{
    TpSetup copy = *setup;
    copy.materials = g_array_copy(setup->materials);
    copy.holder = g_array_copy(setup->holder);
    copy.tool.sections = g_array_copy(setup->tool.sections);
    copy.taps = tp_measurements_copy(setup->taps);
    copy.checks = g_array_copy(setup->checks);
    return copy;
}

static void clear_setup(gpointer setup)
{
    tp_setup_clear(setup);
}

GArray *tp_setups_new(void)
{
    GArray *setups = g_array_new(FALSE, TRUE, sizeof(TpSetup));
    g_array_set_clear_func(setups, clear_setup);
    return setups;
}

guint tp_setups_count_taps(const GArray *setups)
{
    guint count = 0;
    for (guint i = 0; i < setups->len; i++)
        count += tp_setups_at(setups, i)->taps->len;
    return count;
}

static void clear_state(gpointer state)
{
    tp_machine_state_clear(state);
}

static GArray *states_new(void)
{
    GArray *states = g_array_new(FALSE, TRUE, sizeof(TpMachineState));
    g_array_set_clear_func(states, clear_state);
    return states;
}

void tp_machine_init(TpMachine *machine)
{
    *machine = (TpMachine){
        .draws = states_new(),
        .estimates = g_array_new(FALSE, TRUE, sizeof(TpEstimate)),
        .setups = tp_setups_new(),
        .advice.narrowing = NAN,
    };
    tp_machine_state_init(&machine->best);
}

void tp_machine_clear(TpMachine *machine)
{
    tp_machine_state_clear(&machine->best);
    g_array_unref(machine->draws);
    g_array_unref(machine->estimates);
    g_array_unref(machine->setups);
}

TpMachine tp_machine_copy(const TpMachine *machine)
{
    TpMachine copy = *machine;
    copy.best = tp_machine_state_copy(&machine->best);
    copy.estimates = g_array_copy(machine->estimates);
    copy.draws = states_new();
    for (guint i = 0; i < machine->draws->len; i++) {
        const TpMachineState draw =
            tp_machine_state_copy(&g_array_index(machine->draws, TpMachineState, i));
        g_array_append_val(copy.draws, draw);
    }
    copy.setups = tp_setups_new();
    for (guint i = 0; i < machine->setups->len; i++) {
        const TpSetup setup = tp_setup_copy(tp_setups_at(machine->setups, i));
        g_array_append_val(copy.setups, setup);
    }
    return copy;
}

const TpEstimate *tp_machine_estimate(const TpMachine *machine, const char *name)
{
    for (guint i = 0; i < machine->estimates->len; i++)
        if (g_strcmp0(g_array_index(machine->estimates, TpEstimate, i).parameter, name) == 0)
            return &g_array_index(machine->estimates, TpEstimate, i);
    return NULL;
}
