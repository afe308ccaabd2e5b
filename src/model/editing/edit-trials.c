#include "model/editing/edit-trials.h"

/* Far finer than a holder is measured or a speed is set, and far coarser than a file's rounding. */
#define SAME_SHARE 1e-6

/* Coefficients this close are a correction of one material's, unless both are listed ones. */
#define SAME_MATERIAL_SHARE 0.15

static gboolean is_same(double a, double b)
{
    return fabs(a - b) <= SAME_SHARE * fabs(b) || (isnan(a) && isnan(b));
}

static gboolean same_outline(const GArray *first, const GArray *second)
{
    gboolean same = first->len == second->len;
    for (guint i = 0; same && i < first->len; i++) {
        const TpSection *a = tp_sections_at(first, i), *b = tp_sections_at(second, i);
        same = a->material == b->material && a->flutes == b->flutes &&
               tp_section_is_fluted(a) == tp_section_is_fluted(b) &&
               is_same(a->length_m, b->length_m) && is_same(a->diameter_m, b->diameter_m) &&
               is_same(a->bore_m, b->bore_m) && is_same(a->end_diameter_m, b->end_diameter_m) &&
               is_same(a->end_bore_m, b->end_bore_m);
    }
    return same;
}

/* A series as the project would make it. It owns nothing. */
static TpTrialSeries series_like(const TpProject *project)
{
    const TpCut cut = tp_project_cut(project);
    TpCut operation = tp_cut_usual();
    operation.method = cut.method;
    operation.milling = cut.milling;
    operation.teeth = cut.teeth;
    operation.diameter_m = cut.diameter_m;
    operation.radial_depth_m = cut.radial_depth_m;
    operation.feed_m = cut.feed_m;
    tp_cut_take_coefficients(&operation, &cut);
    return (TpTrialSeries){project->base.name, project->materials, project->holder,
                           project->tool,      project->joint,     operation};
}

static gboolean is_same_material(const TpCut *a, const TpCut *b)
{
    const double share =
        tp_cut_is_typical(a) && tp_cut_is_typical(b) ? SAME_SHARE : SAME_MATERIAL_SHARE;
    return hypot(a->kt_pa - b->kt_pa, a->kr_pa - b->kr_pa) <= share * b->kt_pa;
}

/* A series without a spindle's name is of the base that holds it, whose name is `own`. */
static TpKinship kinship_of(const TpTrialSeries *first, const TpTrialSeries *second,
                            const char *own)
{
    const TpCut *a = &first->operation, *b = &second->operation;
    const gboolean same_material = is_same_material(a, b);
    return (TpKinship){
        .same_machine =
            (first->spindle ? first->spindle : own) == (second->spindle ? second->spindle : own),
        .same_assembly = same_outline(first->holder, second->holder) &&
                         same_outline(first->tool.sections, second->tool.sections) &&
                         (first->tool.sections->len == 0 ||
                          is_same(first->tool.insertion_m, second->tool.insertion_m)),
        .same_material = same_material,
        .same_operation = same_material && a->teeth == b->teeth &&
                          is_same(tp_cut_entry_rad(a), tp_cut_entry_rad(b)) &&
                          is_same(tp_cut_exit_rad(a), tp_cut_exit_rad(b)),
    };
}

TpKinship tp_trial_kinship(const TpTrialSeries *series, const TpProject *project)
{
    const TpTrialSeries own = series_like(project);
    return kinship_of(series, &own, project->base.name);
}

static int find_series(const TpBase *base, const TpTrialSeries *like)
{
    const GArray *trials = base->trials;
    for (guint i = 0; i < trials->len; i++) {
        const TpKinship kinship = kinship_of(tp_trials_at(trials, i), like, base->name);
        if (kinship.same_machine && kinship.same_assembly && kinship.same_operation)
            return (int)i;
    }
    return -1;
}

int tp_project_find_own_trials(const TpProject *project)
{
    const TpTrialSeries own = series_like(project);
    return find_series(&project->base, &own);
}

guint tp_project_count_other_trials(const TpProject *project)
{
    const int own = tp_project_find_own_trials(project);
    guint count = 0;
    for (guint i = 0; i < project->base.trials->len; i++) {
        const TpTrialSeries *series = tp_trials_at(project->base.trials, i);
        if ((int)i != own && tp_trial_kinship(series, project).same_machine)
            count += series->cuts->len;
    }
    return count;
}

TpProject *tp_trial_project(const TpTrialSeries *series, const TpProject *project)
{
    TpProject *made = tp_project_copy(project);
    g_array_set_size(made->taps, 0);
    g_array_set_size(made->base.trials, 0);
    /* The base's sections name materials too. */
    for (guint i = 0; i < series->materials->len; i++) {
        const TpMaterial *material = &g_array_index(series->materials, TpMaterial, i);
        if (!tp_materials_find(made->materials, material->name))
            g_array_append_vals(made->materials, material, 1);
    }
    g_array_unref(made->holder);
    made->holder = g_array_copy(series->holder);
    tp_tool_assign(&made->tool, &series->tool);
    tp_joint_assign(&made->joint, &series->joint);
    made->cut = series->operation;
    return made;
}

static GArray *cuts_like(TpBase *base, const TpTrialSeries *like)
{
    GArray *trials = base->trials;
    const int found = find_series(base, like);
    if (found >= 0)
        return tp_trials_at(trials, (guint)found)->cuts;
    g_autoptr(GArray) none = tp_trial_cuts_new();
    TpTrialSeries empty = *like;
    empty.cuts = none;
    const TpTrialSeries series = tp_trial_series_copy(&empty);
    g_array_append_val(trials, series);
    return series.cuts;
}

void tp_edit_add_trial(TpProject *project, TpTrialCut cut)
{
    const TpTrialSeries own = series_like(project);
    g_array_append_vals(cuts_like(&project->base, &own), &cut, 1);
}

static gboolean is_same_cut(const TpTrialCut *a, const TpTrialCut *b)
{
    return a->outcome == b->outcome && is_same(a->rpm, b->rpm) && is_same(a->depth_m, b->depth_m) &&
           is_same(a->chatter_hz, b->chatter_hz);
}

/* A cut that was made twice counts twice, so each known one stands for one new one. */
static void merge_cuts(TpBase *base, const TpTrialSeries *like, const GArray *added)
{
    if (added->len == 0)
        return;
    GArray *cuts = cuts_like(base, like);
    const guint known = cuts->len;
    g_autofree gboolean *is_matched = g_new0(gboolean, known + 1);
    for (guint i = 0; i < added->len; i++) {
        const TpTrialCut *cut = tp_trial_cuts_at(added, i);
        guint k = 0;
        while (k < known && (is_matched[k] || !is_same_cut(cut, tp_trial_cuts_at(cuts, k))))
            k++;
        is_matched[k] = TRUE;
        if (k == known)
            g_array_append_vals(cuts, cut, 1);
    }
}

void tp_edit_merge_own_trials(TpProject *project, const GArray *cuts)
{
    const TpTrialSeries own = series_like(project);
    merge_cuts(&project->base, &own, cuts);
}

void tp_edit_merge_trials(TpProject *project, const GArray *trials)
{
    for (guint i = 0; i < trials->len; i++)
        merge_cuts(&project->base, tp_trials_at(trials, i), tp_trials_at(trials, i)->cuts);
}

void tp_edit_remove_trial(TpProject *project, guint series, guint cut)
{
    GArray *cuts = tp_trials_at(project->base.trials, series)->cuts;
    g_array_remove_index(cuts, cut);
    if (cuts->len == 0)
        g_array_remove_index(project->base.trials, series);
}

void tp_edit_sign_trials(TpProject *project, const char *spindle)
{
    GArray *trials = project->base.trials;
    for (guint i = trials->len; i-- > 0;) {
        if (tp_trial_kinship(tp_trials_at(trials, i), project).same_machine)
            tp_trials_at(trials, i)->spindle = spindle;
        else
            g_array_remove_index(trials, i);
    }
}
