#include "analysis/risk/risk-chart.h"

#include <glib/gi18n.h>

#include "analysis/risk/costliest.h"
#include "analysis/risk/next-trial.h"
#include "analysis/risk/outlook.h"
#include "model/checks/validate.h"
#include "model/editing/edit-trials.h"
#include "model/units/amounts.h"
#include "util/error.h"
#include "util/numbers.h"

/* Trial cuts leave few of the members standing, so they get more. Each costs the periodic method a
 * search of its own; a study wants one number of many assemblies. */
#define MEMBERS 128
#define LEARNING_MEMBERS 256
#define PERIODIC_MEMBERS 24
#define STUDY_MEMBERS 64

/* More are counted, and not named. */
#define MOST_NAMED_DOUBTS 3

/* Ten times as many as are marked wrongly by chance. */
#define MOST_DOUBTED_SHARE 0.2

/* No spread of the coefficients puts so many cases so far below their members. */
#define FAR_WEAKER_RATIO 2.5
#define FAR_WEAKER_SHARE 0.2

static gboolean validate(const TpProject *project, GError **error)
{
    TpMessage *fault = tp_risk_find_fault(project);
    return !fault || tp_fail_with(error, fault);
}

TpChart *tp_drawn_chart(const TpProject *project, TpChartOptions options, GPtrArray *warnings,
                        GError **error)
{
    options.is_for_odds = TRUE;
    g_autoptr(GPtrArray) all = tp_warnings_new();
    TpChart *chart = tp_chart_of_project(project, options, all, error);
    /* An ensemble that is predicted chooses its own band and steps, and a spindle if need be. */
    const gboolean keeps_band = !chart || tp_project_knowledge(project) == TP_KNOWN_TAPPED;
    for (guint i = 0; i < all->len; i++) {
        const TpMessage *warning = tp_warnings_at(all, i);
        if ((keeps_band || warning->code != TP_CODE_BAND) &&
            (warning->code != TP_CODE_MISSING || !tp_project_lacks_spindle(project)))
            tp_warn_with(warnings, tp_message_ref(warning));
    }
    if (!keeps_band)
        chart->misses_mode = FALSE;
    return chart;
}

static void review_spindle(const TpProject *project, const TpEnsemble *ensemble,
                           GPtrArray *warnings)
{
    if (ensemble->known != TP_KNOWN_TAPPED && tp_project_lacks_spindle(project))
        tp_warn(warnings, TP_CODE_ASSUMED,
                N_("the project has no spindle, so the depth allows for any ordinary one"));
    if (tp_ensemble_rings_above_taps(ensemble))
        tp_warn(warnings, TP_CODE_ASSUMED,
                N_("the tool rings above %.0f, where the spindle was not measured: the depth "
                   "allows for any ordinary spindle there"),
                tp_frequency(ensemble->measured_to_hz));
    if (tp_ensemble_rings_below_taps(ensemble))
        tp_warn(warnings, TP_CODE_ASSUMED,
                N_("the tool rings below %.0f, where the spindle is not known: the depth allows "
                   "for any ordinary spindle there, so widen the band if you can"),
                tp_frequency(ensemble->measured_from_hz));
}

static void review_trials(const TpOdds *odds, const GArray *trials, GPtrArray *warnings)
{
    guint doubted = 0;
    for (guint i = 0; i < trials->len; i++) {
        const TpTrialCut *trial = tp_trial_cuts_at(trials, i);
        if (tp_odds_doubt(odds, trial) && doubted++ < MOST_NAMED_DOUBTS)
            tp_warn(warnings, TP_CODE_IMPLAUSIBLE,
                    trial->outcome == TP_OUTCOME_CHATTER
                        ? N_("nothing explains the chatter at %.0f and %g, so it counts for "
                             "little: check the mark, the part's clamping and the tool's edge")
                        : N_("nothing explains the stable cut at %.0f and %g, so it counts for "
                             "little: check the mark, the material and the width of cut"),
                    tp_rpm(trial->rpm), tp_length(trial->depth_m));
    }
    if (doubted > MOST_NAMED_DOUBTS || (doubted > 1 && doubted > MOST_DOUBTED_SHARE * trials->len))
        tp_warn(warnings, TP_CODE_IMPLAUSIBLE,
                N_("nothing explains %u of the %u trial cuts, so the depths cannot be trusted: "
                   "check that they are of this tool and cut, and tap the tool"),
                doubted, trials->len);
}

static void review_belief(const TpBelief *belief, GPtrArray *warnings)
{
    guint far = 0;
    for (guint i = 0; i < TP_CASES; i++)
        far += belief->cases[i].gain < -log(FAR_WEAKER_RATIO) ? 1 : 0;
    if (far > FAR_WEAKER_SHARE * TP_CASES)
        tp_warn(warnings, TP_CODE_IMPLAUSIBLE,
                N_("the trial cuts chatter far sooner than this tool should, and the depths follow "
                   "them: check the part's clamping, the material and the number of teeth"));
    if (belief->sources.table && belief->sources.table->averaged > 0)
        tp_warn(warnings, TP_CODE_BEYOND_MODEL,
                N_("the periodic method failed for %d of %u possible tools, so the chance may miss "
                   "period doubling"),
                belief->sources.table->averaged, belief->sources.members);
}

static GArray *own_trials(const TpProject *project)
{
    const int own = tp_project_find_own_trials(project);
    return own < 0 ? tp_trial_cuts_new()
                   : g_array_copy(tp_trials_at(project->base.trials, (guint)own)->cuts);
}

static TpChart *start_chart(const TpProject *project, TpRiskOptions options, GPtrArray *warnings,
                            GError **error)
{
    if (!options.tip)
        return tp_drawn_chart(project, options.chart, warnings, error);
    const TpCut cut = tp_project_cut(project);
    options.chart.is_for_odds = TRUE;
    return tp_chart_new(&cut, *options.tip, options.chart, warnings, error);
}

TpChart *tp_risk_chart(const TpProject *project, TpRiskOptions options, GPtrArray *warnings,
                       GError **error)
{
    g_autoptr(TpChart) chart =
        validate(project, error) ? start_chart(project, options, warnings, error) : NULL;
    if (!chart)
        return NULL;
    g_autoptr(GArray) trials = own_trials(project);
    const TpEnsembleOptions how = {
        .members = chart->cut.method == TP_LOBES_PERIODIC ? PERIODIC_MEMBERS
                   : trials->len > 0                      ? LEARNING_MEMBERS
                                                          : MEMBERS,
        .threads = options.threads,
        .may_be_draft = options.chart.may_be_draft,
        .cancellable = options.chart.cancellable,
    };
    g_autoptr(TpEnsemble) ensemble = options.tip && !options.has_own_x
                                         ? tp_ensemble_of_tip(project, *options.tip, how, warnings)
                                         : tp_ensemble_of_project(project, how, warnings, error);
    if (!ensemble)
        return NULL;
    if (options.tip && options.has_own_x)
        tp_ensemble_replace_y(ensemble, project, options.tip->y, warnings);
    const TpNodes speeds = tp_nodes_between(chart->cut.from_rpm, chart->cut.to_rpm);
    g_autoptr(TpOutlook) outlook = tp_outlook_new(project, ensemble, &speeds, how, warnings, error);
    if (!outlook)
        return NULL;

    chart->is_draft |= ensemble->is_draft;
    const TpChartRisk risk = {
        tp_belief_odds(outlook->belief, outlook->nodes, options.threads),
        g_steal_pointer(&trials),
        tp_project_count_other_trials(project),
        tp_ensemble_rings_above_taps(ensemble) ? ensemble->measured_to_hz : 0,
    };
    review_spindle(project, ensemble, warnings);
    tp_chart_take_risk(chart, risk, warnings);
    review_trials(risk.odds, risk.trials, warnings);
    review_belief(outlook->belief, warnings);
    if (options.with_counsel)
        tp_propose_trial(chart, outlook->belief);
    /* Where no trial would gain, nothing that is unknown costs much. */
    if (chart->risk.next_rpm > 0)
        chart->risk.costliest = tp_costliest_unknown(project, ensemble, outlook->belief,
                                                     tp_nearest_node(chart->best[0].rpm));
    return g_steal_pointer(&chart);
}

/* Trials may have shown a lower limit at their own speeds than the lobes have anywhere. */
static double least_tried_m(const TpProject *project, const TpOutlook *outlook, double risk,
                            GPtrArray *warnings)
{
    g_autoptr(GArray) trials = own_trials(project);
    g_autoptr(TpOdds) odds =
        trials->len > 0 ? tp_belief_odds(outlook->belief, outlook->nodes, 1) : NULL;
    double least_m = INFINITY;
    for (guint i = 0; i < trials->len; i++)
        least_m = fmin(least_m, tp_odds_depth_m(odds, tp_trial_cuts_at(trials, i)->rpm, risk));
    review_trials(odds, trials, warnings);
    return least_m;
}

double tp_risk_floor_m(const TpProject *project, double risk, guint threads,
                       GCancellable *cancellable, GPtrArray *warnings, GError **error)
{
    TpProject predicted = *project;
    predicted.cut.source = TP_CUT_PREDICTED;
    predicted.cut.method = TP_LOBES_ZERO_ORDER;
    g_autoptr(TpProject) rated = tp_project_copy(&predicted);
    const TpEnsembleOptions how = {STUDY_MEMBERS, threads, .cancellable = cancellable};
    g_autoptr(TpEnsemble) ensemble =
        validate(rated, error) ? tp_ensemble_of_project(rated, how, warnings, error) : NULL;
    g_autoptr(TpOutlook) outlook =
        ensemble ? tp_outlook_new(rated, ensemble, NULL, how, warnings, error) : NULL;
    if (!outlook)
        return NAN;
    review_spindle(rated, ensemble, warnings);
    review_belief(outlook->belief, warnings);

    const TpCut cut = tp_project_cut(rated);
    double floors[STUDY_MEMBERS];
    for (guint i = 0; i < STUDY_MEMBERS; i++) {
        const TpCut own = tp_member_cut(&ensemble->members[i], &cut);
        floors[i] = tp_log_limit(tp_lobes_floor_m(&own, ensemble->members[i].tip));
    }
    float limits[TP_CASES];
    for (guint i = 0; i < TP_CASES; i++) {
        const TpCase *drawn = &outlook->belief->cases[i];
        limits[i] = tp_case_limit(drawn, (float)floors[drawn->member], 1);
    }
    g_autoptr(TpOdds) odds = tp_odds_new((TpNodes){0, 0});
    tp_odds_set(odds, 0, limits, TP_CASES, NAN);
    return fmin(tp_odds_depth_m(odds, tp_node_rpm(0), risk),
                least_tried_m(rated, outlook, risk, warnings));
}
