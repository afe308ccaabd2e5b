#include "analysis/spindle/calibrated.h"

#include <glib/gi18n.h>

#include "analysis/spindle/flange.h"
#include "model/editing/learnt.h"
#include "model/units/amounts.h"
#include "util/cache.h"
#include "util/error.h"
#include "util/parallel.h"

/* Long enough to hide the cost of handing it out. */
#define RUN_LENGTH 1024

typedef struct {
    TpModalFlange flange;
    const double *frequency_hz;
    TpMatrix2 *at_flange;
} Synthesis;

static void synthesise(gsize first, gsize end, gconstpointer data)
{
    const Synthesis *job = data;
    TpFlangeMotion motion;
    for (gsize i = first; i < end; i++)
        job->at_flange[i] =
            tp_modal_flange_receptances(&job->flange, job->frequency_hz[i], &motion);
}

void tp_calibrated_fill(TpSpindle *spindle, const TpMachine *machine, TpRequest request,
                        const double *frequency_hz)
{
    const GArray *modes = tp_machine_state_modes(&machine->best, request.direction);
    spindle->at_flange = g_new(TpMatrix2, spindle->count);
    Synthesis job = {.frequency_hz = frequency_hz, .at_flange = spindle->at_flange};
    tp_modal_flange_init(&job.flange, &g_array_index(modes, TpFlangeMode, 0), modes->len);
    tp_parallel_runs(spindle->count, RUN_LENGTH, request.execution.threads, synthesise, &job);
}

void tp_calibrated_add_to_key(const TpMachine *machine, TpRequest request, GByteArray *key)
{
    const GArray *modes = tp_machine_state_modes(&machine->best, request.direction);
    tp_key_add(key, (double[]){machine->from_hz, machine->to_hz, modes->len}, 3);
    for (guint i = 0; i < modes->len; i++) {
        const TpFlangeMode *mode = &g_array_index(modes, TpFlangeMode, i);
        tp_key_add(key,
                   (double[]){mode->frequency_hz, mode->damping_ratio, mode->stiffness_n_m,
                              mode->tilt_per_m},
                   4);
        tp_key_add(key, mode->damper, TP_FLANGE_DAMPERS);
    }
}

static void review_joint(const TpProject *project, GPtrArray *warnings)
{
    const TpMachine *machine = &project->base.machine;
    const TpLearntJoint kind = tp_learnt_joint_kind(project),
                        *nearest = tp_learnt_joint_nearest(&machine->best, project);
    if (!nearest || !tp_project_has_learnt_joint(project))
        return;
    if (!tp_learnt_joint_same_kind(&kind, nearest))
        tp_warn_at(warnings, TP_CODE_ASSUMED, "/joint",
                   N_("no holder of this kind was tapped, so the joint is that of a %g shank in a "
                      "%g nose, scaled to this shank: tap a tool in it and calibrate again"),
                   tp_length(nearest->shank_m), tp_length(nearest->nose_diameter_m));
    if (project->model != machine->model)
        tp_warn_at(warnings, TP_CODE_BEYOND_MODEL, "/model",
                   N_("the joint was learnt with another model, and makes up for that one's "
                      "errors: calibrate again"));
}

/* The calibration said so once, but the curve is read long after. */
static void review_checks(const TpMachine *machine, GPtrArray *warnings)
{
    guint count = 0;
    for (guint i = 0; i < machine->setups->len; i++) {
        const GArray *checks = tp_setups_at(machine->setups, i)->checks;
        for (guint j = 0; j < checks->len; j++)
            count += g_array_index(checks, TpTapCheck, j).agreement == TP_TAP_DISAGREES;
    }
    if (count > 0)
        tp_warn_at(warnings, TP_CODE_POOR_MEASUREMENT, "/base/machine",
                   N_("it disagrees with %u of its %u taps, so the curve may be far off: put those "
                      "right or take them out, and calibrate again"),
                   count, tp_setups_count_taps(machine->setups));
}

void tp_calibrated_review(const TpProject *project, TpRequest request, GPtrArray *warnings)
{
    const TpMachineState *best = &project->base.machine.best;
    review_checks(&project->base.machine, warnings);
    if (request.direction == TP_DIRECTION_Y && best->y->len == 0)
        tp_warn(warnings, TP_CODE_ASSUMED,
                N_("the spindle was not measured in y: x stands in for it"));
    if (request.direction == TP_DIRECTION_X && best->x->len == 0)
        tp_warn(warnings, TP_CODE_ASSUMED,
                N_("the spindle was not measured in x: y stands in for it"));
    if (tp_project_has_tool(project))
        review_joint(project, warnings);
}
