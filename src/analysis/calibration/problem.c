#include "analysis/calibration/problem.h"

#include "analysis/signal/peaks.h"
#include "model/editing/learnt.h"
#include "util/error.h"

static void clear_rig(gpointer rig)
{
    tp_rig_clear(rig);
}

static void clear_tap(gpointer tap)
{
    tp_bins_clear(&((TpTap *)tap)->bins);
}

static guint find_or_add_kind(GArray *kinds, const TpProject *project)
{
    const TpLearntJoint kind = tp_learnt_joint_kind(project);
    for (guint i = 0; i < kinds->len; i++)
        if (tp_learnt_joint_same_kind(&kind, &g_array_index(kinds, TpLearntJoint, i)))
            return i;
    g_array_append_val(kinds, kind);
    return kinds->len - 1;
}

/* Drift is smooth, and so does not pass for noise. */
static double end_of_drift_hz(const TpFrf *frf)
{
    const gsize first = tp_frf_first_trusted(frf);
    return first > 0 ? TP_DRIFT_MARGIN_RATIO * frf->frequency_hz[first] : 0;
}

static void add_taps(TpProblem *problem, guint rig)
{
    const TpSetup *setup = tp_setups_at(problem->setups, rig);
    for (guint i = 0; i < setup->taps->len; i++) {
        const TpMeasurement *source = tp_measurements_at(setup->taps, i);
        const TpTap tap = {
            .rig = rig,
            .index = i,
            .source = source,
            .direction = source->direction,
            .offset_m = source->offset_m,
            .states_delay = source->delay_s != 0,
            .bins = tp_bins_of(source->frf, fmax(setup->from_hz, end_of_drift_hz(source->frf)),
                               setup->to_hz),
            .first_bin = problem->bins,
        };
        g_array_append_val(problem->taps, tap);
        problem->bins += tap.bins.count;
        problem->top_hz = fmax(problem->top_hz, tap.bins.to_hz);
    }
}

gboolean tp_problem_init(TpProblem *problem, const GArray *setups, TpModel model, GError **error)
{
    *problem = (TpProblem){
        .setups = setups,
        .rigs = g_array_new(FALSE, FALSE, sizeof(TpRig)),
        .taps = g_array_new(FALSE, FALSE, sizeof(TpTap)),
        .kinds = g_array_new(FALSE, FALSE, sizeof(TpLearntJoint)),
    };
    g_array_set_clear_func(problem->rigs, clear_rig);
    g_array_set_clear_func(problem->taps, clear_tap);
    for (guint i = 0; i < setups->len; i++) {
        g_autoptr(TpProject) project = tp_setup_project(tp_setups_at(setups, i));
        project->model = model;
        TpRig rig;
        if (!tp_rig_init(&rig, project, error)) {
            tp_error_set_file(error, project->title);
            return FALSE;
        }
        if (tp_project_has_tool(project))
            rig.joint = find_or_add_kind(problem->kinds, project);
        g_array_append_val(problem->rigs, rig);
        add_taps(problem, i);
    }
    return TRUE;
}

void tp_problem_clear(TpProblem *problem)
{
    g_clear_pointer(&problem->rigs, g_array_unref);
    g_clear_pointer(&problem->taps, g_array_unref);
    g_clear_pointer(&problem->kinds, g_array_unref);
}

gboolean tp_problem_has_direction(const TpProblem *problem, TpDirection direction)
{
    for (guint i = 0; i < problem->taps->len; i++)
        if (tp_problem_tap(problem, i)->direction == direction)
            return TRUE;
    return FALSE;
}

gboolean tp_problem_is_one_body(const TpProblem *problem)
{
    for (guint t = 0; t < problem->taps->len; t++)
        if (tp_problem_tap(problem, t)->offset_m > 0)
            return problem->rigs->len == 1;
    return FALSE;
}

char *tp_tap_name(const TpMeasurement *tap)
{
    g_autofree char *name = g_filename_display_basename(tap->file ? tap->file : "?");
    return tap->record > 0 ? g_strdup_printf("%s #%u", name, tap->record) : g_steal_pointer(&name);
}
