#include "analysis/calibration/calibrate.h"

#include <glib/gi18n.h>

#include "analysis/calibration/advice.h"
#include "analysis/calibration/clamping.h"
#include "analysis/calibration/estimate.h"
#include "analysis/calibration/gather.h"
#include "analysis/calibration/left-out.h"
#include "analysis/calibration/screen.h"
#include "analysis/calibration/uncertainty.h"
#include "analysis/calibration/verdict.h"
#include "model/checks/validate.h"
#include "model/editing/edit-base.h"
#include "model/editing/edit-trials.h"
#include "model/editing/learnt.h"
#include "util/error.h"

/* The parts of the work, as they take time. */
#define ESTIMATE_PERMILLE 600
#define CHECK_PERMILLE 180
#define DRAWS_PERMILLE 200

/* Taps that start within this share of the band from 0 Hz count as starting there: a held body is
 * a plain spring at the lowest frequencies, where an accelerometer shows only noise. */
#define STATIC_SHARE 0.015

static void set_band(TpMachine *machine, const TpProblem *problem)
{
    double from_hz[2] = {NAN, NAN}, to_hz[2] = {NAN, NAN};
    for (guint t = 0; t < problem->taps->len; t++) {
        const TpTap *tap = tp_problem_tap(problem, t);
        const double first_hz = fmax(tap->source->frf->frequency_hz[0],
                                     tp_setups_at(problem->setups, tap->rig)->from_hz);
        from_hz[tap->direction] = fmin(from_hz[tap->direction], first_hz);
        to_hz[tap->direction] = fmax(to_hz[tap->direction], tap->bins.to_hz);
    }
    machine->from_hz = fmax(from_hz[0], from_hz[1]);
    machine->to_hz = fmin(to_hz[0], to_hz[1]);
    if (machine->from_hz <= STATIC_SHARE * machine->to_hz)
        machine->from_hz = 0;
}

static void record_checks(GArray *setups, const TpProblem *problem, const TpGuess *guess,
                          const TpTapCheck *checks)
{
    for (guint t = 0; t < problem->taps->len; t++)
        g_array_append_vals(tp_setups_at(setups, tp_problem_tap(problem, t)->rig)->checks,
                            &checks[t], 1);
    for (guint i = 0; i < setups->len; i++)
        tp_setups_at(setups, i)->deviation = tp_guess_clamping(problem, guess, i);
}

/* Fills in a machine that has its setups and its model. */
static gboolean learn(TpMachine *machine, TpProgress *progress, GPtrArray *warnings, GError **error)
{
    g_auto(TpProblem) problem = {0};
    if (!tp_screen_setups(machine->setups, error) ||
        !tp_problem_init(&problem, machine->setups, (TpModel)machine->model, error) ||
        !tp_screen_taps(&problem, error))
        return FALSE;
    set_band(machine, &problem);
    if (machine->from_hz >= machine->to_hz)
        return tp_fail(error, TP_CODE_BAND, N_("the taps in x and y have no frequency in common"));

    g_autofree double *weight = g_new0(double, problem.bins);
    g_autofree TpTapCheck *checks = g_new0(TpTapCheck, problem.taps->len);
    g_autofree TpGuess *guess = g_new(TpGuess, 1);
    TpObjective objective = {&problem, weight, .cancellable = progress->cancellable};
    tp_estimate_machine(&objective, guess, progress, ESTIMATE_PERMILLE);
    if (g_cancellable_set_error_if_cancelled(progress->cancellable, error) ||
        !tp_judge_fit(&objective, guess, checks, error))
        return FALSE;
    g_auto(TpLinear) linear = tp_linear_at(&objective, guess);
    g_autofree double *covariance = tp_linear_covariance(&linear);
    if (!covariance)
        return tp_fail(error, TP_CODE_NO_RESULT,
                       N_("the taps lead to no machine: check their units and their assemblies"));
    tp_check_left_out(&objective, guess, checks, progress, CHECK_PERMILLE);
    tp_add_draws(&objective, guess, &linear, machine->draws, progress, DRAWS_PERMILLE);
    if (g_cancellable_set_error_if_cancelled(progress->cancellable, error))
        return FALSE;

    tp_judge_agreement(&problem, guess, checks, warnings);
    record_checks(machine->setups, &problem, guess, checks);
    tp_machine_state_clear(&machine->best);
    machine->best = tp_guess_state(&problem, guess);
    machine->scatter = objective.scatter;
    machine->advice = tp_advise(&objective, guess, &linear);
    tp_add_estimates(&problem, guess, covariance, machine->estimates);
    g_atomic_int_set(&progress->permille, 1000);
    return TRUE;
}

/* A tool keeps its flutes at any overhang, so if it was tapped it gets their size. Counted flutes
 * stay as they are drawn. */
static void give_own_flutes(TpProject *project)
{
    const GArray *setups = project->base.machine.setups;
    for (guint i = 0; i < project->tool.sections->len; i++)
        if (tp_sections_at(project->tool.sections, i)->flutes > 0)
            return;
    for (guint i = 0; i < setups->len; i++) {
        const TpSetup *setup = tp_setups_at(setups, i);
        if (tp_setup_is_of(setup, project)) {
            tp_project_scale_flutes(project, exp(setup->deviation.by[TP_CLAMPING_FLUTE_DIAMETER]));
            return;
        }
    }
}

/* The artifact's hits have gone into the machine. It stays itself for torsion and axial motion. */
static void become_calibrated(TpProject *project)
{
    TpBase *base = &project->base;
    if (base->kind == TP_BASE_MEASURED) {
        g_array_set_size(base->x, 0);
        g_array_set_size(base->y, 0);
        if (base->torsion->len + base->axial->len == 0) {
            g_array_set_size(base->artifact, 0);
            tp_edit_remove_artifact_tool(project);
        }
    } else if (base->kind != TP_BASE_CALIBRATED) {
        base->name = NULL;
    }
    base->kind = TP_BASE_CALIBRATED;
    g_array_set_size(project->tuning.estimates, 0);
    g_array_set_size(project->tuning.deviations, 0);
    give_own_flutes(project);
    tp_project_adopt_machine(project);
}

/* As far as it is used: a joint is not, nor a base that was not measured. */
static gboolean check_project(const TpProject *project, GError **error)
{
    g_autoptr(TpProject) used = tp_project_copy(project);
    used->joint.kind = TP_JOINT_RIGID;
    if (used->base.kind != TP_BASE_MEASURED)
        used->base.kind = TP_BASE_CLAMPED;
    used->base.method = TP_METHOD_MODAL;
    return tp_project_validate(used, error);
}

TpProject *tp_calibrate(const TpProject *const *projects, const char *const *names, guint count,
                        TpProgress *progress, GPtrArray *warnings, GError **error)
{
    g_return_val_if_fail(count > 0, NULL);
    for (guint i = 0; i < count; i++) {
        if (!check_project(projects[i], error)) {
            tp_error_set_file(error, names ? names[i] : NULL);
            return NULL;
        }
    }
    g_autoptr(TpProject) project = tp_project_copy(projects[0]);
    tp_project_as_typed(project);
    TpMachine *machine = &project->base.machine;
    tp_machine_clear(machine);
    tp_machine_init(machine);
    g_array_unref(machine->setups);
    machine->setups = tp_gather_setups(projects, names, count);
    machine->model = project->model;
    TpProgress unwatched = {0};
    if (!learn(machine, progress ? progress : &unwatched, warnings, error))
        return NULL;
    become_calibrated(project);
    /* The projects stand on one machine, whatever each calls it. */
    for (guint i = 0; i < count; i++) {
        g_autoptr(TpProject) other = tp_project_copy(projects[i]);
        tp_edit_sign_trials(other, project->base.name);
        tp_edit_merge_trials(project, other->base.trials);
    }
    return g_steal_pointer(&project);
}

gboolean tp_calibration_lacks_taps(const TpProject *project)
{
    g_autoptr(GArray) setups = tp_gather_setups(&project, NULL, 1);
    return tp_setups_count_taps(setups) > tp_setups_count_taps(project->base.machine.setups);
}
