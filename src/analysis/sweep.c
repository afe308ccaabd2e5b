#include "analysis/sweep.h"

#include <glib/gi18n.h>
#include <string.h>

#include "model/error.h"

#define MAX_BINS 400

typedef struct {
    TpSweep *sweep;
    GHashTable *said; /* warnings without their numbers */
    gboolean varies;
} Work;

double tp_sweep_value(const TpSweep *sweep, guint step)
{
    const TpSweepPlan *plan = &sweep->plan;
    if (step > 0 && step + 1 == plan->count)
        return plan->to;
    return plan->from + (plan->to - plan->from) * step / MAX(plan->count - 1, 1);
}

static TpProject *make_step(gpointer data, guint step, GPtrArray *warnings, GError **error)
{
    const TpSweep *sweep = ((const Work *)data)->sweep;
    return tp_variable_apply(&sweep->plan.variable, sweep->project, tp_sweep_value(sweep, step),
                             error);
}

/* A bin keeps its highest point, so that no sharp peak falls between two. */
static gboolean map_step(gpointer data, const TpTrial *trial, const TpFrf *frf, GError **error)
{
    const TpSweep *sweep = ((const Work *)data)->sweep;
    const TpGrid *grid = &sweep->project->grid;
    const double bins_per_hz = (sweep->bins - 1) / fmax(grid->to_hz - grid->from_hz, 1e-9);
    float *row = sweep->map_m_n + (gsize)trial->index * sweep->bins;
    for (gsize i = 0; i < frf->count; i++) {
        const double place = (frf->frequency_hz[i] - grid->from_hz) * bins_per_hz + 0.5;
        if (place >= 0 && place < sweep->bins)
            row[(guint)place] = fmaxf(row[(guint)place], (float)tp_magnitude(frf->value[i]));
    }
    return TRUE;
}

static char *at_step(const TpSweep *sweep, guint step, const char *message)
{
    const TpVariable *variable = &sweep->plan.variable;
    return g_strdup_printf(variable->is_length ? _("at %g mm: %s") : _("at %g: %s"),
                           tp_sweep_value(sweep, step) / variable->to_si, message);
}

static char *without_numbers(const char *message)
{
    char *kind = g_strdup(message), *end = kind;
    for (const char *c = message; *c; c++)
        if (!strchr("0123456789.,", *c))
            *end++ = *c;
    *end = '\0';
    return kind;
}

static gboolean collect_step(gpointer data, const TpTrial *trial, GError **error)
{
    Work *work = data;
    TpSweep *sweep = work->sweep;
    const TpRating *first = &sweep->ratings[0];
    sweep->ratings[trial->index] = trial->rating;
    work->varies |= trial->rating.peak_m_n != first->peak_m_n;
    work->varies |= isfinite(first->depth_m) && trial->rating.depth_m != first->depth_m;
    sweep->is_loose[trial->index] =
        trial->project && trial->project->tool.insertion_m <
                              tp_project_least_grip_m(sweep->project) - TP_SAME_PLACE_M;
    if (trial->error && !sweep->problem)
        sweep->problem = at_step(sweep, trial->index, trial->error->message);
    for (guint i = 0; i < trial->warnings->len; i++)
        if (g_hash_table_add(work->said, without_numbers(trial->warnings->pdata[i])))
            g_ptr_array_add(sweep->warnings,
                            at_step(sweep, trial->index, trial->warnings->pdata[i]));
    return TRUE;
}

TpSweep *tp_sweep_run(const TpProject *project, TpSweepPlan plan, TpTrialOptions options,
                      GError **error)
{
    const guint most = plan.with_map ? TP_MAX_MAPPED_STEPS : TP_MAX_SWEEP_STEPS;
    if (plan.count < 1 || plan.count > most) {
        tp_fail(error, _("this sweep may have from 1 to %u steps"), most);
        return NULL;
    }
    if (!isfinite(plan.to - plan.from)) {
        tp_fail(error, _("the ends of the sweep are too large"));
        return NULL;
    }
    g_autoptr(TpSweep) sweep = g_new(TpSweep, 1);
    *sweep = (TpSweep){plan, tp_project_ref(project), g_new(TpRating, plan.count),
                       g_new(gboolean, plan.count), .warnings = tp_warnings_new()};
    if (plan.with_map) {
        const TpGrid *grid = &project->grid;
        const double intervals = floor((grid->to_hz - grid->from_hz) / grid->step_hz);
        sweep->bins = (guint)fmin(fmax(intervals + 1, 2), MAX_BINS);
        sweep->map_m_n = g_new0(float, (gsize)plan.count * sweep->bins);
    }

    g_autoptr(GHashTable) said = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    Work work = {sweep, said};
    const TpTrialType type = {make_step, plan.with_map ? map_step : NULL, collect_step};
    if (!tp_trials_run(&type, &work, plan.count, options, error))
        return NULL;
    if (!work.varies && plan.count > 1 && plan.from != plan.to)
        tp_warn(sweep->warnings, _("%s has no effect on this result"), plan.variable.pointer);
    return g_steal_pointer(&sweep);
}

void tp_sweep_free(TpSweep *sweep)
{
    tp_project_unref(sweep->project);
    g_free(sweep->ratings);
    g_free(sweep->is_loose);
    g_free(sweep->map_m_n);
    g_ptr_array_unref(sweep->warnings);
    g_free(sweep->problem);
    g_free(sweep);
}

int tp_sweep_recommend(const TpSweep *sweep, double least_overhang_m, double most_overhang_m)
{
    int best = -1;
    for (guint step = 0; step < sweep->plan.count; step++) {
        const TpRating *rating = &sweep->ratings[step];
        if (!tp_rating_is_usable(rating) || sweep->is_loose[step] ||
            rating->overhang_m < least_overhang_m - TP_SAME_PLACE_M ||
            rating->overhang_m > most_overhang_m + TP_SAME_PLACE_M)
            continue;
        if (best < 0 || tp_rating_compare(rating, &sweep->ratings[best]) < 0)
            best = (int)step;
    }
    return best;
}
