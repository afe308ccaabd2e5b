#include "support/shop-cuts.h"

#include "analysis/cutting/unseen-modes.h"
#include "model/editing/edit-trials.h"
#include "support/random.h"
#include "support/shop-trial.h"
#include "util/random.h"

const double tp_scored_risks[TP_SCORED_RISKS] = {0.05, 0.2, 0.5};

#define TRUTH_POINTS 6000

void tp_shop_choose_cut(TpShop *shop, TpProject *typed)
{
    static const double widths[] = {0.25, 0.5, 0.5, 1}, tops_rpm[] = {12000, 16000, 24000};
    TpCut *cut = &typed->cut;
    cut->teeth = (guint)g_rand_int_range(shop->rand, 2, 5);
    cut->milling = g_rand_boolean(shop->rand) ? TP_MILLING_DOWN : TP_MILLING_UP;
    cut->radial_depth_m = widths[g_rand_int_range(shop->rand, 0, G_N_ELEMENTS(widths))] *
                          tp_project_cut(typed).diameter_m;
    cut->to_rpm = tops_rpm[g_rand_int_range(shop->rand, 0, G_N_ELEMENTS(tops_rpm))];
    cut->kt_pa = 850e6;
    cut->kr_pa = 250e6;
}

static TpFrf *turning(const TpShop *shop, const TpProject *real, TpDirection direction,
                      double shift)
{
    TpFrf *frf = tp_shop_truth(shop, real, direction, 0);
    for (gsize i = 0; i < frf->count; i++)
        frf->frequency_hz[i] *= shift;
    return frf;
}

TpRealCut tp_shop_real_cut(TpShop *shop, TpProject *typed, double to_hz)
{
    g_autoptr(TpProject) real = tp_shop_real(shop, typed, TRUE);
    for (TpDirection direction = 0; typed->cut.source == TP_CUT_MEASURED && direction < 2;
         direction++) {
        const TpMeasurement tap = tp_shop_measure(shop, real, direction, 0);
        g_array_append_val(typed->taps, tap);
    }
    TpShop wide = *shop;
    wide.to_hz = to_hz;
    real->grid = (TpGrid){to_hz / TRUTH_POINTS, to_hz, to_hz / TRUTH_POINTS};
    const double shift = 0.99 + 0.012 * tp_random_normal(shop->rand);
    TpRealCut made = {
        {turning(&wide, real, TP_DIRECTION_X, shift), turning(&wide, real, TP_DIRECTION_Y, shift)},
        tp_project_cut(typed),
    };
    made.cut.kt_pa *= 1 + 0.1 * tp_random_normal(shop->rand);
    made.cut.kr_pa *= 1 + 0.1 * tp_random_normal(shop->rand);
    return made;
}

void tp_real_cut_clear(TpRealCut *real)
{
    tp_cut_frfs_clear(&real->tip);
}

TpLimit tp_real_limit(const TpRealCut *real, double rpm)
{
    TpLimit limit = {rpm};
    tp_lobes_zero_order(&real->cut, real->tip, &limit, 1);
    return limit;
}

TpTrialCut tp_real_trial(const TpRealCut *real, double rpm, double depth_m)
{
    const gboolean chatters = depth_m > tp_real_limit(real, rpm).depth_m;
    return (TpTrialCut){rpm, depth_m, chatters ? TP_OUTCOME_CHATTER : TP_OUTCOME_STABLE, NAN};
}

static TpChart *chart_of(const TpProject *project)
{
    g_autoptr(GError) error = NULL;
    TpChart *chart = tp_risk_chart(project, (TpRiskOptions){.with_counsel = TRUE}, NULL, &error);
    g_assert_no_error(error);
    g_assert_cmpuint(chart->best_count, >, 0);
    return chart;
}

/* As speed times depth, within the power and the flutes. */
static double true_best_rate(const TpChart *chart, const TpRealCut *real)
{
    g_autofree TpLimit *limits = g_memdup2(chart->limits, chart->count * sizeof(TpLimit));
    tp_lobes_zero_order(&real->cut, real->tip, limits, chart->count);
    double best = 0;
    for (const TpLimit *limit = limits; limit < limits + chart->count; limit++)
        best = fmax(best, limit->rpm *
                              fmin(limit->depth_m, tp_chart_feasible_depth_m(chart, limit->rpm)));
    return best;
}

/* At the speed that is best for that risk, whatever the power and the flutes allow. */
static gboolean chatters_at_risk(const TpChart *chart, const TpRealCut *real, double risk)
{
    TpLimit best = {0};
    for (guint i = 0; i < chart->count; i++) {
        const double rpm = chart->limits[i].rpm;
        const double depth_m = tp_odds_depth_m(chart->risk.odds, rpm, risk);
        if (rpm * depth_m > best.rpm * best.depth_m)
            best = (TpLimit){rpm, depth_m};
    }
    return best.depth_m > tp_real_limit(real, best.rpm).depth_m;
}

static double removal_share(const TpChart *chart, const TpRealCut *real)
{
    const TpBestSpeed *best = &chart->best[0];
    return best->depth_m > tp_real_limit(real, best->rpm).depth_m
               ? 0
               : best->rpm * best->depth_m / true_best_rate(chart, real);
}

/* A truth holds whatever rings, however far the taps went. */
static double true_band_hz(const TpShop *shop, const TpProject *typed)
{
    return fmax(shop->to_hz, 2 * tp_overhang_as_cantilever(typed).frequency_hz);
}

/* `machine` is NULL where the tool is known as typed. */
static void cut_tool(TpShop *shop, TpShopSource source, const TpProject *machine,
                     TpCutScores *scores)
{
    g_autoptr(TpProject) typed = tp_shop_any_mill(shop);
    tp_shop_choose_cut(shop, typed);
    typed->cut.source = source == TP_FROM_TAPS ? TP_CUT_MEASURED : TP_CUT_PREDICTED;
    g_auto(TpRealCut) real = tp_shop_real_cut(shop, typed, true_band_hz(shop, typed));
    g_autoptr(TpProject) project =
        machine ? tp_shop_swap_tool(machine, typed) : tp_project_copy(typed);
    project->cut = typed->cut;
    g_autoptr(TpChart) chart = chart_of(project);
    scores->tools++;
    for (int i = 0; i < TP_SCORED_RISKS; i++)
        scores->chatters[i] += chatters_at_risk(chart, &real, tp_scored_risks[i]) ? 1 : 0;
    scores->removal += removal_share(chart, &real);

    for (int i = 0; i < TP_SCORED_TRIALS && chart->risk.next_rpm > 0; i++) {
        tp_edit_add_trial(project,
                          tp_real_trial(&real, chart->risk.next_rpm, chart->risk.next_depth_m));
        tp_chart_free(chart);
        chart = chart_of(project);
    }
    const double learnt = removal_share(chart, &real);
    scores->learnt_chatters += learnt == 0 ? 1 : 0;
    scores->learnt_removal += learnt;
}

static TpProject *calibrate(TpShop *shop, guint32 seed)
{
    g_autoptr(GPtrArray) projects =
        seed % 2 == 0 ? tp_shop_artifact_and_blanks(shop) : tp_shop_four_mills(shop);
    g_autoptr(GError) error = NULL;
    TpProject *calibrated = tp_shop_calibrate(projects, NULL, &error);
    g_assert_no_error(error);
    return calibrated;
}

void tp_shop_cut_tools(guint32 seed, TpShopSource source, guint tools, TpCutScores *scores)
{
    g_autoptr(TpShop) shop = tp_shop_new(seed, TP_MODEL_TIMOSHENKO);
    g_autoptr(TpProject) machine = source == TP_FROM_CALIBRATION ? calibrate(shop, seed) : NULL;
    if (source == TP_FROM_ARTIFACT) {
        g_autoptr(GPtrArray) projects = tp_shop_artifact_and_blanks(shop);
        machine = tp_project_ref(projects->pdata[0]);
    }
    for (guint i = 0; i < tools; i++)
        cut_tool(shop, source, machine, scores);
}

char *tp_cut_scores_describe(const TpCutScores *scores)
{
    const double percent = 100.0 / scores->tools;
    return g_strdup_printf(
        "%u simulated tools: %.1f, %.1f and %.1f %% chatter; %.1f %% of the best removal rate. "
        "After trial cuts: %.1f %% chatter; %.1f %% of the best removal rate",
        scores->tools, percent * scores->chatters[0], percent * scores->chatters[1],
        percent * scores->chatters[2], percent * scores->removal, percent * scores->learnt_chatters,
        percent * scores->learnt_removal);
}

/* In a small holder of a kind that was not tapped, whose joint is the shop's only roughly. */
static void cut_small_tool(TpShop *shop, const TpProject *calibrated, TpSmallScores *scores)
{
    TpShop small = *shop;
    small.shank_m = 1e-3 * g_rand_int_range(shop->rand, 3, 7);
    small.nose_diameter_m = g_rand_double_range(shop->rand, 0.022, 0.04);
    const double size = small.shank_m / shop->shank_m;
    for (int k = 0; k < 2; k++) {
        const double factor = pow(size, 1 + 2 * k) * tp_random_log(shop->rand, 0.5, 2);
        small.joint.stiffness[k][k] *= factor;
        small.joint.viscous_damping[k][k] *= factor * tp_random_log(shop->rand, 0.3, 1.5);
    }
    g_autoptr(TpProject) typed =
        tp_shop_tool(&small, 0.07, small.shank_m * g_rand_double_range(shop->rand, 3, 5.5),
                     small.shank_m * g_rand_double_range(shop->rand, 1.5, 2.5));
    tp_shop_choose_cut(&small, typed);
    g_auto(TpRealCut) real = tp_shop_real_cut(&small, typed, true_band_hz(shop, typed));
    g_autoptr(TpProject) project = tp_shop_swap_tool(calibrated, typed);
    project->cut = typed->cut;
    g_autoptr(TpChart) chart = chart_of(project);
    const double rpm = chart->best[0].rpm;
    const double share =
        tp_odds_depth_m(chart->risk.odds, rpm, chart->cut.risk) / tp_real_limit(&real, rpm).depth_m;
    scores->tools++;
    scores->chatters += share > 1 ? 1 : 0;
    g_array_append_val(scores->shares, share);
}

void tp_shop_cut_small_tools(guint32 seed, guint tools, TpSmallScores *scores)
{
    g_autoptr(TpShop) shop = tp_shop_new(seed, TP_MODEL_TIMOSHENKO);
    shop->to_hz = 5000;
    g_autoptr(TpProject) calibrated = calibrate(shop, seed);
    for (guint i = 0; i < tools; i++)
        cut_small_tool(shop, calibrated, scores);
}
