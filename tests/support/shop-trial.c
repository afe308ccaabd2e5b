#include "support/shop-trial.h"

#include <time.h>

#include "analysis/calibration/calibrate.h"
#include "analysis/calibration/plausible.h"
#include "support/support.h"
#include "util/error.h"

#define TOOLS_PER_SHOP 6

/* A new value falls between the second and the last but one of these in 95 % of all cases. */
#define MEMBERS 79

#define PEAK_REACH 0.1

static TpShopErrors errors_new(void)
{
    return (TpShopErrors){g_array_new(FALSE, FALSE, sizeof(double)),
                          g_array_new(FALSE, FALSE, sizeof(double))};
}

void tp_shop_scores_init(TpShopScores *scores)
{
    *scores =
        (TpShopScores){.usual = errors_new(), .clamped = errors_new(), .oracle = errors_new()};
}

void tp_shop_scores_clear(TpShopScores *scores)
{
    g_array_unref(scores->usual.frequency);
    g_array_unref(scores->usual.lowest_real);
    g_array_unref(scores->clamped.frequency);
    g_array_unref(scores->clamped.lowest_real);
    g_array_unref(scores->oracle.frequency);
    g_array_unref(scores->oracle.lowest_real);
}

TpProject *tp_shop_calibrate(const GPtrArray *projects, GPtrArray *warnings, GError **error)
{
    return tp_calibrate((const TpProject *const *)projects->pdata, NULL, projects->len, NULL,
                        warnings, error);
}

void tp_shop_errors_add(TpShopErrors *errors, const TpFrf *predicted, const TpFrf *truth)
{
    const TpShopFigures real = tp_shop_figures(truth, 1, INFINITY),
                        figures = tp_shop_figures(predicted, real.frequency_hz, PEAK_REACH);
    const double frequency = fmin(fabs(figures.frequency_hz / real.frequency_hz - 1), PEAK_REACH),
                 lowest_real = fabs(figures.lowest_real_m_n / real.lowest_real_m_n - 1);
    g_array_append_val(errors->frequency, frequency);
    g_array_append_val(errors->lowest_real, lowest_real);
}

double tp_shop_quantile(GArray *errors, double share)
{
    g_array_sort(errors, tp_compare_doubles);
    return g_array_index(errors, double, (guint)ceil(share * errors->len) - 1);
}

static void cover(TpCoverage *coverage, double low, double truth, double high)
{
    coverage->held += low <= truth && truth <= high;
    coverage->count++;
}

/* The machine has fewer draws than MEMBERS, so its interval is taken from their spread. */
static void cover_by_members(TpCoverage *coverage, double *values, guint count, double truth)
{
    double mean = 0, variance = 0;
    for (guint i = 0; i < count; i++)
        mean += values[i] / count;
    for (guint i = 0; i < count; i++)
        variance += pow(values[i] - mean, 2) / count;
    qsort(values, count, sizeof *values, tp_compare_doubles);
    if (count == MEMBERS)
        cover(coverage, values[1], truth, values[count - 2]);
    else
        cover(coverage, mean - 1.96 * sqrt(variance), truth, mean + 1.96 * sqrt(variance));
}

static void score_intervals(TpCoverage *coverage, const TpProject *project, TpDirection direction,
                            TpDrawSources sources, guint32 seed, const TpFrf *truth)
{
    const TpShopFigures real = tp_shop_figures(truth, 1, INFINITY);
    const guint count = sources == TP_DRAW_ALL ? MEMBERS : project->base.machine.draws->len;
    double frequency_hz[MEMBERS], lowest_m_n[MEMBERS];
    for (guint i = 0; i < count; i++) {
        g_autoptr(TpProject) member = tp_plausible_project(project, sources, seed, i);
        g_autoptr(TpFrf) frf =
            tp_test_predict(member, (TpRequest){.direction = direction, .mesh_like = project});
        const TpShopFigures figures = tp_shop_figures(frf, real.frequency_hz, PEAK_REACH);
        frequency_hz[i] = fmax(figures.frequency_hz, (1 - PEAK_REACH) * real.frequency_hz);
        lowest_m_n[i] = figures.lowest_real_m_n;
    }
    cover_by_members(coverage, frequency_hz, count, real.frequency_hz);
    cover_by_members(coverage, lowest_m_n, count, real.lowest_real_m_n);
}

static void score_tool(TpShop *shop, const TpProject *calibrated, TpDirection direction,
                       TpShopScores *scores)
{
    g_autoptr(TpProject) typed = tp_shop_any_mill(shop);
    g_autoptr(TpProject) project = tp_shop_swap_tool(calibrated, typed);
    g_autoptr(TpFrf) predicted = tp_test_predict(project, (TpRequest){.direction = direction});
    g_autoptr(TpFrf) usual = NULL;
    for (int anew = 0; anew < 2; anew++) {
        g_autoptr(TpProject) real = tp_shop_real(shop, typed, anew);
        g_autoptr(TpFrf) truth = tp_shop_truth(shop, real, direction, 0);
        tp_shop_errors_add(anew ? &scores->clamped : &scores->usual, predicted, truth);
        score_intervals(anew ? &scores->of_clamped : &scores->of_usual, project, direction,
                        anew ? TP_DRAW_ALL : TP_DRAW_MACHINE, g_rand_int(shop->rand), truth);
        if (anew)
            tp_shop_errors_add(&scores->oracle, usual, truth);
        else
            usual = tp_frf_ref(truth);
    }
}

void tp_shop_score_estimate(TpCoverage *coverage, const TpMachine *machine, const char *name,
                            double truth)
{
    const TpEstimate *estimate = tp_machine_estimate(machine, name);
    cover(coverage, estimate->low, truth, estimate->high);
}

void tp_shop_trial(guint32 seed, TpTrialKind kind, TpShopScores *scores)
{
    g_autoptr(TpShop) shop =
        tp_shop_new(seed, seed % 4 == 3 ? TP_MODEL_SOLID : TP_MODEL_TIMOSHENKO);
    g_autoptr(GPtrArray) projects =
        kind == TP_TRIAL_ARTIFACT ? tp_shop_artifact_and_blanks(shop) : tp_shop_four_mills(shop);
    g_autoptr(GPtrArray) warnings = tp_warnings_new();
    const clock_t start = clock();
    g_autoptr(TpProject) calibrated = tp_shop_calibrate(projects, warnings, NULL);
    scores->most_seconds = fmax(scores->most_seconds, (double)(clock() - start) / CLOCKS_PER_SEC);
    scores->shops++;
    for (guint i = 0; i < warnings->len; i++)
        g_test_message("shop %u: %s", seed, tp_warnings_at(warnings, i)->format);
    scores->warnings += warnings->len;
    if (!calibrated) {
        scores->refusals++;
        return;
    }
    const TpMachine *machine = &calibrated->base.machine;
    scores->worst_delay_s =
        fmax(scores->worst_delay_s,
             fabs(tp_machine_estimate(machine, TP_ESTIMATE_DELAY)->value - shop->delay_s));
    tp_shop_score_estimate(&scores->of_delay, machine, TP_ESTIMATE_DELAY, shop->delay_s);
    tp_shop_score_estimate(&scores->of_carbide, machine, TP_ESTIMATE_CARBIDE,
                           550e9 * shop->carbide_factor);
    for (int i = 0; i < TOOLS_PER_SHOP; i++)
        score_tool(shop, calibrated, (TpDirection)(i % 2), scores);
}

static void describe_errors(GString *text, const char *title, TpShopErrors *errors,
                            TpCoverage coverage)
{
    g_string_append_printf(
        text,
        "%s: frequency %.2f %% (median) and %.2f %% (nine in ten); lowest real part %.1f %% and "
        "%.1f %%",
        title, 100 * tp_shop_quantile(errors->frequency, 0.5),
        100 * tp_shop_quantile(errors->frequency, 0.9),
        100 * tp_shop_quantile(errors->lowest_real, 0.5),
        100 * tp_shop_quantile(errors->lowest_real, 0.9));
    if (coverage.count > 0)
        g_string_append_printf(text, "; intervals hold %u of %u", coverage.held, coverage.count);
    g_string_append_c(text, '\n');
}

char *tp_shop_scores_describe(TpShopScores *scores)
{
    GString *text = g_string_new(NULL);
    g_string_append_printf(text, "%u simulated shops: %u refused, %u warnings, at most %.1f s\n",
                           scores->shops, scores->refusals, scores->warnings, scores->most_seconds);
    if (scores->refusals == scores->shops)
        return g_string_free(text, FALSE);
    describe_errors(text, "usual clamping", &scores->usual, scores->of_usual);
    describe_errors(text, "one clamping", &scores->clamped, scores->of_clamped);
    describe_errors(text, "one clamping, by an oracle", &scores->oracle, (TpCoverage){0});
    g_string_append_printf(text, "delay within %.2f µs; intervals hold: delay %u of %u, carbide %u",
                           1e6 * scores->worst_delay_s, scores->of_delay.held,
                           scores->of_delay.count, scores->of_carbide.held);
    return g_string_free(text, FALSE);
}
