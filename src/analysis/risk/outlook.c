#include "analysis/risk/outlook.h"

#include <glib/gi18n.h>

#include "analysis/risk/lessons.h"
#include "model/checks/validate.h"
#include "model/editing/edit-trials.h"
#include "util/error.h"

static void clear_side(gpointer data)
{
    TpSideEvidence *side = data;
    tp_evidence_clear(&side->evidence);
    tp_limit_table_free(side->table);
}

/* Sorts the cuts of the project's assembly into those of its own operation, which are returned, and
 * the others. */
static GArray *gather(TpOutlook *outlook, const TpProject *project, const TpEnsemble *ensemble,
                      TpEnsembleOptions options, GPtrArray *warnings)
{
    GArray *own = tp_trial_cuts_new();
    for (guint i = 0; i < project->base.trials->len; i++) {
        const TpTrialSeries *series = tp_trials_at(project->base.trials, i);
        const TpKinship kinship = tp_trial_kinship(series, project);
        if (!kinship.same_machine || !kinship.same_assembly || series->cuts->len == 0)
            continue;
        if (kinship.same_operation) {
            g_array_append_vals(own, series->cuts->data, series->cuts->len);
            continue;
        }
        TpProject then = *project;
        then.cut = series->operation;
        TpCut cut = tp_project_cut(&then);
        g_autoptr(TpMessage) fault = tp_cut_find_fault(&cut);
        if (fault) {
            tp_warn(warnings, TP_CODE_LEFT_OUT, N_("the trial cuts of series %u are left out: %s"),
                    i + 1, fault);
            continue;
        }
        /* The periodic method would take minutes for as many members as the other has. */
        cut.method = MIN(cut.method, project->cut.method);
        if (kinship.same_material)
            tp_cut_take_coefficients(&cut, &project->cut);
        TpSideEvidence side = {.same_material = kinship.same_material};
        tp_evidence_init(&side.evidence, series->cuts, cut.teeth);
        side.table = tp_limit_table_new(
            ensemble, &cut, tp_moves_reach(&outlook->moves, tp_evidence_nodes(&side.evidence)),
            options);
        g_array_append_val(outlook->side, side);
    }
    return own;
}

TpOutlook *tp_outlook_new(const TpProject *project, const TpEnsemble *ensemble,
                          const TpNodes *speeds, TpEnsembleOptions options, GPtrArray *warnings,
                          GError **error)
{
    g_autoptr(TpOutlook) outlook = g_new0(TpOutlook, 1);
    const TpCut cut = tp_project_cut(project);
    tp_moves_init(&outlook->moves, &ensemble->spread);
    outlook->side = g_array_new(FALSE, FALSE, sizeof(TpSideEvidence));
    g_array_set_clear_func(outlook->side, clear_side);
    g_autoptr(GArray) own = gather(outlook, project, ensemble, options, warnings);
    tp_evidence_init(&outlook->own, own, cut.teeth);
    outlook->lessons = tp_lessons_find(project, &outlook->moves, options, warnings);

    TpNodes *nodes = &outlook->nodes;
    *nodes = own->len > 0 ? tp_evidence_nodes(&outlook->own) : (TpNodes){G_MAXINT, G_MININT};
    if (speeds)
        *nodes = (TpNodes){MIN(nodes->first, speeds->first), MAX(nodes->last, speeds->last)};
    if (nodes->first <= nodes->last)
        outlook->table =
            tp_limit_table_new(ensemble, &cut, tp_moves_reach(&outlook->moves, *nodes), options);
    if (g_cancellable_set_error_if_cancelled(options.cancellable, error))
        return NULL;
    outlook->belief =
        tp_belief_new((TpBeliefSources){&outlook->moves, ensemble->count, outlook->table,
                                        &outlook->own, outlook->side, outlook->lessons},
                      options.threads);
    return g_steal_pointer(&outlook);
}

void tp_outlook_free(TpOutlook *outlook)
{
    g_clear_pointer(&outlook->belief, tp_belief_free);
    g_clear_pointer(&outlook->table, tp_limit_table_free);
    g_clear_pointer(&outlook->lessons, tp_lessons_release);
    g_array_unref(outlook->side);
    tp_evidence_clear(&outlook->own);
    tp_moves_clear(&outlook->moves);
    g_free(outlook);
}
