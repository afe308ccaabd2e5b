#include "analysis/study/sweep.h"

#include <glib/gi18n.h>
#include <string.h>

#include "analysis/tuning/match.h"
#include "model/keys/schema.h"
#include "util/error.h"

/* Across the heat map. More would draw finer ridges, and cost memory at every step. */
#define MAX_BINS 400

/* Keeps a band of one frequency from dividing by zero. */
#define LEAST_BAND_HZ 1e-9

double tp_sweep_value(const TpSweep *sweep, guint step)
{
    const TpSweepPlan *plan = &sweep->plan;
    if (step > 0 && step + 1 == plan->count)
        return plan->to;
    return plan->from + (plan->to - plan->from) * step / MAX(plan->count - 1, 1);
}

static TpProject *make_step(gpointer data, guint step, GPtrArray *warnings, GError **error)
{
    const TpSweep *sweep = data;
    return tp_variable_apply(&sweep->plan.variable, sweep->project, tp_sweep_value(sweep, step),
                             error);
}

/* A bin keeps its highest point, so that no sharp peak falls between two. */
static gboolean map_step(gpointer data, const TpRatedAssembly *rated, const TpFrf *frf,
                         GError **error)
{
    const TpSweep *sweep = data;
    const TpGrid *grid = &sweep->project->grid;
    const double bins_per_hz = (sweep->bins - 1) / fmax(grid->to_hz - grid->from_hz, LEAST_BAND_HZ);
    float *row = sweep->map_m_n + (gsize)rated->index * sweep->bins;
    for (gsize i = 0; i < frf->count; i++) {
        const double place = (frf->frequency_hz[i] - grid->from_hz) * bins_per_hz + 0.5;
        if (place >= 0 && place < sweep->bins)
            row[(guint)place] = fmaxf(row[(guint)place], (float)tp_magnitude(frf->value[i]));
    }
    return TRUE;
}

static void clear_note(gpointer note)
{
    g_clear_pointer(&((TpSweepNote *)note)->message, tp_message_unref);
}

static gboolean has_said(const TpSweep *sweep, const TpMessage *warning)
{
    for (guint i = 0; i < sweep->warnings->len; i++)
        if (tp_message_is_like(g_array_index(sweep->warnings, TpSweepNote, i).message, warning))
            return TRUE;
    return FALSE;
}

static gboolean collect_step(gpointer data, const TpRatedAssembly *rated, GError **error)
{
    TpSweep *sweep = data;
    const TpRating *first = &sweep->ratings[0];
    sweep->ratings[rated->index] = rated->rating;
    if (rated->rating.peak_m_n != first->peak_m_n || tp_rating_compare(&rated->rating, first) != 0)
        sweep->is_flat = FALSE;
    if (rated->error && !sweep->problem.message)
        sweep->problem =
            (TpSweepNote){rated->index, tp_message_ref(tp_error_message(rated->error))};
    for (guint i = 0; i < rated->warnings->len; i++) {
        const TpMessage *warning = tp_warnings_at(rated->warnings, i);
        if (!has_said(sweep, warning))
            g_array_append_vals(sweep->warnings,
                                &(TpSweepNote){rated->index, tp_message_ref(warning)}, 1);
    }
    return TRUE;
}

TpSweep *tp_sweep_run(const TpProject *project, TpSweepPlan plan, TpRatingOptions options,
                      GError **error)
{
    const guint most = plan.with_map ? TP_MAX_MAPPED_STEPS : TP_MAX_SWEEP_STEPS;
    if (plan.count < 1 || plan.count > most) {
        tp_fail(error, TP_CODE_OUT_OF_RANGE, N_("this sweep may have from 1 to %u steps"), most);
        return NULL;
    }
    if (!isfinite(plan.to - plan.from)) {
        tp_fail(error, TP_CODE_OUT_OF_RANGE, N_("the ends of the sweep are too large"));
        return NULL;
    }
    g_autoptr(TpSweep) sweep = g_new(TpSweep, 1);
    *sweep = (TpSweep){plan,
                       tp_project_ref(project),
                       g_new(TpRating, plan.count),
                       .warnings = g_array_new(FALSE, FALSE, sizeof(TpSweepNote)),
                       .is_flat = plan.count > 1 && plan.from != plan.to,
                       .risk = options.risk};
    g_array_set_clear_func(sweep->warnings, clear_note);
    if (plan.with_map) {
        const TpGrid *grid = &project->grid;
        const double intervals = floor((grid->to_hz - grid->from_hz) / grid->step_hz);
        sweep->bins = (guint)fmin(fmax(intervals + 1, 2), MAX_BINS);
        sweep->map_m_n = g_new0(float, (gsize)plan.count * sweep->bins);
    }

    const TpRatingSteps for_each_step = {make_step, plan.with_map ? map_step : NULL, collect_step};
    if (!tp_rate_assemblies(&for_each_step, sweep, plan.count, options, error))
        return NULL;
    return g_steal_pointer(&sweep);
}

void tp_sweep_free(TpSweep *sweep)
{
    tp_project_unref(sweep->project);
    g_free(sweep->ratings);
    g_free(sweep->map_m_n);
    g_array_unref(sweep->warnings);
    clear_note(&sweep->problem);
    g_free(sweep);
}

static gboolean give_same_steps(const TpSweep *sweep, const TpProject *a, const TpProject *b)
{
    for (guint step = 0; step < sweep->plan.count; step++) {
        const double value = tp_sweep_value(sweep, step);
        g_autoptr(TpProject) from_a = tp_variable_apply(&sweep->plan.variable, a, value, NULL);
        g_autoptr(TpProject) from_b = tp_variable_apply(&sweep->plan.variable, b, value, NULL);
        if (from_a && from_b ? !tp_project_equal_but_for_reach(from_a, from_b) : from_a != from_b)
            return FALSE;
    }
    return TRUE;
}

/* Whether `b` is one of the steps of `a`. Its own steps then differ by rounding alone, unless the
 * step has lost something: a profile that is scaled to 0, or the contact of a tool that is slid. */
static gboolean is_lossless_step(const TpSweep *sweep, const TpProject *a, const TpProject *b)
{
    const TpSweepPlan *plan = &sweep->plan;
    const double value = tp_variable_get(&plan->variable, b);
    const double step = round((value - plan->from) / (plan->to - plan->from) * (plan->count - 1));
    if (!(step >= 0 && step < plan->count) || value == 0 ||
        g_str_equal(plan->variable.pointer, TP_POINTER_STICKOUT))
        return FALSE;
    g_autoptr(TpProject) made =
        tp_variable_apply(&plan->variable, a, tp_sweep_value(sweep, (guint)step), NULL);
    return made && tp_project_equal_but_for_reach(made, b);
}

gboolean tp_sweep_adopt(TpSweep *sweep, const TpProject *project)
{
    if (project == sweep->project)
        return TRUE;
    g_autoptr(TpProject) old = tp_project_copy(sweep->project);
    g_autoptr(TpProject) new = tp_project_copy(project);
    tp_project_anchor_taps(old);
    tp_project_anchor_taps(new);
    if (!is_lossless_step(sweep, old, new) && !give_same_steps(sweep, old, new))
        return FALSE;
    tp_project_unref(sweep->project);
    sweep->project = tp_project_ref(project);
    return TRUE;
}

int tp_sweep_recommend(const TpSweep *sweep, TpReach reach)
{
    const double least_grip_m = tp_project_least_grip_m(sweep->project);
    int best = -1;
    for (guint step = 0; step < sweep->plan.count; step++) {
        const TpRating *rating = &sweep->ratings[step];
        if (isnan(rating->depth_m) || rating->insertion_m < least_grip_m - TP_SAME_PLACE_M ||
            rating->overhang_m < reach.least_m - TP_SAME_PLACE_M ||
            rating->overhang_m > reach.most_m + TP_SAME_PLACE_M)
            continue;
        if (best < 0 || tp_rating_compare(rating, &sweep->ratings[best]) < 0)
            best = (int)step;
    }
    return best;
}

const char *tp_sweep_qualify(const TpSweep *sweep, guint best, TpReach reach)
{
    const double overhang_m = sweep->ratings[best].overhang_m;
    gboolean has_shorter = FALSE, has_longer = FALSE;
    for (guint step = 0; step < sweep->plan.count; step++) {
        const TpRating *rating = &sweep->ratings[step];
        has_shorter |= !isnan(rating->depth_m) && rating->overhang_m < overhang_m - TP_SAME_PLACE_M;
        has_longer |= rating->overhang_m > overhang_m + TP_SAME_PLACE_M;
    }
    if (has_longer && !has_shorter && isnan(reach.least_m))
        return _("This is merely the shortest overhang that has a result. Enter the reach that the "
                 "job needs.");
    const gboolean is_at_reach = fabs(overhang_m - reach.least_m) < TP_SAME_PLACE_M ||
                                 fabs(overhang_m - reach.most_m) < TP_SAME_PLACE_M;
    if ((best == 0 || best + 1 == sweep->plan.count) && !is_at_reach)
        return _("This is an end of the range, so a better value may lie beyond it.");
    return NULL;
}
