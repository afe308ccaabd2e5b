#include "analysis/risk/lessons.h"

#include <glib/gi18n.h>

#include "model/checks/validate.h"
#include "model/editing/edit-trials.h"
#include "model/editing/learnt.h"
#include "model/keys/project-cache-key.h"
#include "util/error.h"

/* Another assembly's own errors are only summed over, which takes fewer. */
#define MEMBERS 64
#define PERIODIC_MEMBERS 12

/* Two tools' modes shift alike to this share, unless one of them hardly moves the spindle. */
#define SHIFT_APART 0.004
#define OWN_SHIFT_CHANCE 0.3

/* Two edges in one material cut alike to this share. */
#define GAIN_APART 0.07

/* The likelihood of a series by its own shift and gain, up to a factor. */
static double *weigh_moves(const TpEvidence *evidence, const TpLimitTable *table,
                           const TpMoves *moves)
{
    const gsize size = tp_moves_size(moves);
    double *sums = g_new0(double, size), most = -INFINITY;
    g_autofree double *logs = g_new(double, size);
    for (guint i = 0; i < table->members * TP_ROUGHNESSES; i++) {
        const int roughness = (int)(i % TP_ROUGHNESSES);
        memset(logs, 0, size * sizeof(double));
        for (int shift = moves->shifts.first; shift <= moves->shifts.last; shift++)
            tp_evidence_add(evidence, table, moves, i / TP_ROUGHNESSES, shift, roughness,
                            &logs[(gsize)(shift - moves->shifts.first) * (gsize)moves->gains]);
        const double before = most;
        for (gsize k = 0; k < size; k++)
            most = MAX(most, logs[k]);
        const double rescale = exp(before - most);
        for (gsize k = 0; k < size; k++)
            sums[k] = sums[k] * rescale + tp_roughness(roughness)->chance * exp(logs[k] - most);
    }
    return sums;
}

/* Along one axis of `count` values, `stride` apart: each becomes the mean of those that another
 * tool may have instead. That is a near one, or with `own_chance` any that the prior allows. */
static void loosen(double *values, int count, gsize stride, const double *prior, double apart_steps,
                   double own_chance)
{
    g_autofree double *given = g_new(double, (gsize)count);
    g_autofree double *bell = g_new(double, (gsize)count);
    double any = 0;
    for (int i = 0; i < count; i++) {
        given[i] = values[(gsize)i * stride];
        bell[i] = exp(-0.5 * pow(i / apart_steps, 2));
        any += prior[i] * given[i];
    }
    for (int i = 0; i < count; i++) {
        double near = 0, whole = 0;
        for (int k = 0; k < count; k++) {
            near += bell[abs(i - k)] * given[k];
            whole += bell[abs(i - k)];
        }
        values[(gsize)i * stride] = own_chance * any + (1 - own_chance) * near / whole;
    }
}

static gboolean add_lesson(double *lessons, const TpTrialSeries *series, const TpProject *project,
                           const TpMoves *moves, TpEnsembleOptions options, GError **error)
{
    g_autoptr(TpProject) other = tp_trial_project(series, project);
    if (other->base.kind == TP_BASE_CALIBRATED)
        tp_project_adopt_machine(other);
    const gboolean same_material = tp_trial_kinship(series, project).same_material;
    if (same_material)
        tp_cut_take_coefficients(&other->cut, &project->cut);
    const TpCut cut = tp_project_cut(other);
    options.members = cut.method == TP_LOBES_PERIODIC ? PERIODIC_MEMBERS : MEMBERS;
    options.may_be_draft = FALSE;
    g_autoptr(TpEnsemble) ensemble = tp_ensemble_of_project(other, options, NULL, error);
    if (!ensemble || !tp_cut_validate(&cut, error))
        return FALSE;
    g_auto(TpEvidence) evidence;
    tp_evidence_init(&evidence, series->cuts, cut.teeth);
    g_autoptr(TpLimitTable) table = tp_limit_table_new(
        ensemble, &cut, tp_moves_reach(moves, tp_evidence_nodes(&evidence)), options);
    g_autofree double *lesson = weigh_moves(&evidence, table, moves);

    const int shifts = (int)tp_nodes_count(moves->shifts);
    for (int shift = 0; shift < shifts; shift++)
        loosen(&lesson[(gsize)shift * (gsize)moves->gains], moves->gains, 1, moves->gain_chance,
               GAIN_APART / TP_GAIN_STEP, same_material ? 0 : 1);
    for (int gain = 0; gain < moves->gains; gain++)
        loosen(&lesson[gain], shifts, (gsize)moves->gains, moves->shift_chance,
               SHIFT_APART / TP_SPEED_STEP, OWN_SHIFT_CHANCE);
    double most = TP_LEAST_DIVISOR;
    for (gsize k = 0; k < tp_moves_size(moves); k++)
        most = fmax(most, lessons[k] * lesson[k]);
    for (gsize k = 0; k < tp_moves_size(moves); k++)
        lessons[k] *= lesson[k] / most;
    return TRUE;
}

static gboolean teaches(const TpTrialSeries *series, const TpProject *project)
{
    const TpKinship kinship = tp_trial_kinship(series, project);
    return kinship.same_machine && !kinship.same_assembly && series->cuts->len > 0;
}

typedef struct {
    GPtrArray *warnings;
    double factors[];
} Lessons;

static void clear_lessons(gpointer data)
{
    g_ptr_array_unref(((Lessons *)data)->warnings);
}

void tp_lessons_release(const double *lessons)
{
    g_atomic_rc_box_release_full((char *)lessons - offsetof(Lessons, factors), clear_lessons);
}

static Lessons *learn(const TpProject *project, const TpMoves *moves, TpEnsembleOptions options)
{
    Lessons *lessons =
        g_atomic_rc_box_alloc(sizeof(Lessons) + tp_moves_size(moves) * sizeof(double));
    lessons->warnings = tp_warnings_new();
    for (gsize k = 0; k < tp_moves_size(moves); k++)
        lessons->factors[k] = 1;
    for (guint i = 0; i < project->base.trials->len; i++) {
        const TpTrialSeries *series = tp_trials_at(project->base.trials, i);
        g_autoptr(GError) error = NULL;
        if (teaches(series, project) &&
            !add_lesson(lessons->factors, series, project, moves, options, &error))
            tp_warn(lessons->warnings, TP_CODE_LEFT_OUT,
                    N_("the trial cuts of series %u are left out: %s"), i + 1,
                    tp_error_message(error));
    }
    return lessons;
}

const double *tp_lessons_find(const TpProject *project, const TpMoves *moves,
                              TpEnsembleOptions options, GPtrArray *warnings)
{
    static TpCache cache = {.clear = clear_lessons};
    g_autoptr(GByteArray) key = g_byte_array_new();
    for (guint i = 0; i < project->base.trials->len; i++) {
        const TpTrialSeries *series = tp_trials_at(project->base.trials, i);
        if (teaches(series, project))
            tp_key_add(key, (double[]){i, tp_trial_kinship(series, project).same_material}, 2);
    }
    if (key->len == 0)
        return NULL;
    tp_key_add(key, moves->shift_chance, tp_nodes_count(moves->shifts));
    tp_key_add(key, moves->gain_chance, (gsize)moves->gains);
    tp_key_add(key, (double[]){project->cut.kt_pa, project->cut.kr_pa}, 2);
    TpProject shared = *project;
    g_autoptr(GArray) none = tp_sections_new();
    shared.holder = none;
    shared.tool = (TpTool){.sections = none};
    shared.joint = (TpJoint){.matrices = none};
    shared.cut = tp_cut_usual();
    tp_key_add_project(key, &shared);

    Lessons *lessons = tp_cache_find(&cache, key);
    if (!lessons) {
        lessons = learn(project, moves, options);
        if (g_cancellable_is_cancelled(options.cancellable)) {
            tp_lessons_release(lessons->factors);
            return NULL;
        }
        tp_cache_store(&cache, key, lessons);
    }
    tp_warn_of_all(warnings, lessons->warnings, NULL);
    return lessons->factors;
}
