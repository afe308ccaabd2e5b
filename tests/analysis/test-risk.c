/* The chance of chatter. With -m slow, the simulated shops that the docs' figures are from. */
#include "analysis/risk/ensemble.h"
#include "analysis/signal/peaks.h"
#include "draw/frf/band.h"
#include "io/batch/batch.h"
#include "io/project/project-file.h"
#include "model/editing/learnt.h"
#include "model/keys/risk-keys.h"
#include "support/milling.h"
#include "support/risk.h"
#include "support/shop-cuts.h"
#include "support/shop-trial.h"

#define TUNED TP_TESTS_DIR "/data/cases/tune/true-joint-overhang-87.toolpoint"

static void test_odds_table(void)
{
    g_autoptr(TpOdds) odds = tp_odds_new(tp_nodes_between(1000, 1000.1));
    const TpNodes nodes = tp_nodes_between(1000, 1000.1);
    float limits[1000];
    /* Even in the logarithm from 1 to 10 mm, but for a tenth that never chatters. */
    for (int i = 0; i < 1000; i++)
        limits[i] = (float)(i < 900 ? log(1e-3) + G_LN10 * (i + 0.5) / 900 : 100);
    for (int node = nodes.first; node <= nodes.last; node++)
        tp_odds_set(odds, node, limits, G_N_ELEMENTS(limits), 700);
    tp_assert_near(tp_odds_depth_m(odds, 1000, 0.45), sqrt(10) * 1e-3, 0.003);
    tp_assert_near(tp_odds_chance(odds, 1000, tp_odds_depth_m(odds, 1000, 0.05)), 0.05, 1e-6);
    g_assert_cmpfloat(tp_odds_chance(odds, 1000, 0), ==, 0);
    g_assert_true(isinf(tp_odds_depth_m(odds, 1000, 0.95)));
    g_assert_cmpfloat(tp_odds_chatter_hz(odds, 1000), ==, 700);
}

/* The share of the speeds at which the best guess is this close to the limit as drawn. A lobe's
 * steep flank may fall between two nodes. */
static double share_near_drawn(const TpChart *chart, double share)
{
    guint near = 0;
    for (const TpLimit *limit = chart->limits; limit < chart->limits + chart->count; limit++)
        near +=
            fabs(tp_odds_depth_m(chart->risk.odds, limit->rpm, 0.5) / limit->depth_m - 1) < share;
    return (double)near / chart->count;
}

static void test_certain_is_as_drawn(void)
{
    g_autoptr(TpProject) on_shaft = tp_test_load(TUNED);
    g_autoptr(TpProject) measured = tp_test_load_case("identify/overhang-110");
    tp_joint_assign(&measured->joint, &on_shaft->joint);
    TpProject *projects[] = {on_shaft, measured};
    for (gsize i = 0; i < G_N_ELEMENTS(projects); i++) {
        projects[i]->uncertainty = (TpUncertainty){0};
        projects[i]->grid.step_hz = 1;
        g_autoptr(TpChart) chart = tp_test_risk_chart(projects[i], NULL, NULL);
        g_assert_cmpfloat(share_near_drawn(chart, 0.03), >, 0.97);
    }
}

static void test_periodic(void)
{
    const TpTestMilling milling = tp_test_insperger(0.05);
    g_auto(TpCutFrfs) tip = tp_test_milling_tip(&milling);
    g_autoptr(TpProject) project = tp_project_new();
    project->cut = milling.cut;
    project->cut.method = TP_LOBES_PERIODIC;
    project->cut.from_rpm = 17000;
    project->cut.to_rpm = 19000;
    project->uncertainty = (TpUncertainty){0};
    g_autoptr(TpChart) chart = tp_test_risk_chart(project, &tip, NULL);
    /* The cut doubles its period there, at a far lower depth than zero-order gives. */
    TpLimit averaged = {18200};
    tp_lobes_zero_order(&chart->cut, tip, &averaged, 1);
    const double periodic_m = chart->limits[tp_chart_nearest(chart, 18200)].depth_m;
    g_assert_cmpfloat(periodic_m, <, averaged.depth_m / 2);
    tp_assert_near(tp_odds_depth_m(chart->risk.odds, 18200, 0.5), periodic_m, 0.05);
}

static void test_shift_moves_the_pockets(void)
{
    g_auto(TpCutFrfs) tip = {0};
    g_autoptr(TpProject) project = tp_test_one_mode_cut(&tip);
    project->uncertainty = (TpUncertainty){0};
    g_autoptr(TpChart) at_rest = tp_test_risk_chart(project, &tip, NULL);
    project->uncertainty.shift = -0.05;
    g_autoptr(TpChart) turning = tp_test_risk_chart(project, &tip, NULL);
    tp_assert_near(turning->best[0].rpm, 0.95 * at_rest->best[0].rpm, 0.004);
    tp_assert_near(tp_chart_chatter_hz(turning, tp_chart_nearest(turning, 0.95 * 9000)),
                   0.95 * tp_chart_chatter_hz(at_rest, tp_chart_nearest(at_rest, 9000)), 0.003);
}

static double lowest_depth_m(const TpChart *chart, double chance)
{
    double lowest_m = INFINITY;
    for (guint i = 0; i < chart->count; i++)
        lowest_m = fmin(lowest_m, tp_odds_depth_m(chart->risk.odds, chart->limits[i].rpm, chance));
    return lowest_m;
}

static void test_coefficients(void)
{
    g_auto(TpCutFrfs) tip = {0};
    g_autoptr(TpProject) project = tp_test_one_mode_cut(&tip);
    project->uncertainty = (TpUncertainty){.coefficients = 0.3};
    g_autoptr(TpChart) chart = tp_test_risk_chart(project, &tip, NULL);
    /* One deviation below the middle, and a little for the rest. */
    tp_assert_near(log(lowest_depth_m(chart, 0.5) / lowest_depth_m(chart, 0.16)), 0.33, 0.1);
    g_assert_nonnull(strstr(chart->risk.costliest->format, "Kt and Kr"));
}

static double coefficients_of(const char *cut)
{
    g_autofree char *text = tp_test_read(TUNED);
    g_autofree char *with_cut = g_strconcat("{\"cut\": ", cut, ",", strchr(text, '{') + 1, NULL);
    g_autoptr(TpProject) project = tp_project_from_text(with_cut, "/", NULL, NULL);
    g_autofree char *saved = tp_project_to_text(project, "/", NULL);
    g_autoptr(TpProject) opened = tp_project_from_text(saved, "/", NULL, NULL);
    g_assert_cmpint(tp_cut_is_typical(&opened->cut), ==, tp_cut_is_typical(&project->cut));
    return tp_project_uncertainty(opened).coefficients;
}

static void test_typed_coefficients_are_surer(void)
{
    g_assert_cmpfloat(coefficients_of("{}"), ==, 0.25);
    g_assert_cmpfloat(coefficients_of("{\"kt_n_mm2\": 800, \"kr_n_mm2\": 200}"), ==, 0.1);
    g_assert_cmpfloat(coefficients_of("{\"kt_n_mm2\": 2200, \"kr_n_mm2\": 900}"), ==, 0.1);
    g_assert_cmpfloat(coefficients_of("{\"kt_n_mm2\": 2200, \"kr_n_mm2\": 900, \"kcb_n_mm2\": 355, "
                                      "\"cm_cm3_min_kw\": 30}"),
                      ==, 0.25);
}

/* From 5 to 95 %, in the logarithm. */
static double mean_width(const TpChart *chart)
{
    double sum = 0;
    for (const TpLimit *limit = chart->limits; limit < chart->limits + chart->count; limit++)
        sum += log(tp_odds_depth_m(chart->risk.odds, limit->rpm, 0.95) /
                   tp_odds_depth_m(chart->risk.odds, limit->rpm, 0.05));
    return sum / chart->count;
}

/* Each spread alone must reach the lobes. */
static void test_every_spread_counts(void)
{
    g_autoptr(TpProject) project = tp_test_load(TUNED);
    tp_sections_at(project->tool.sections, 0)->length_m -= 0.03;
    TpSection flutes = tp_section_slice(tp_sections_at(project->tool.sections, 0), 0, 0.03);
    flutes.fluted = TRUE;
    g_array_append_val(project->tool.sections, flutes);
    project->cut.from_rpm = 15000;
    project->uncertainty = (TpUncertainty){0};
    g_autoptr(TpChart) certain = tp_test_risk_chart(project, NULL, NULL);
    for (const TpKey *key = tp_uncertainty_schema.keys; key->name; key++) {
        if (key->least < 0)
            continue;
        project->uncertainty = (TpUncertainty){0};
        G_STRUCT_MEMBER(double, &project->uncertainty, key->offset) =
            key->most * tp_key_to_si(key) / 2;
        g_autoptr(TpChart) chart = tp_test_risk_chart(project, NULL, NULL);
        g_test_message("%s", key->name);
        g_assert_cmpfloat(mean_width(chart), >, 1.3 * mean_width(certain));
        if (g_str_equal(key->name, "flutes_percent"))
            g_assert_nonnull(strstr(chart->risk.costliest->format, "weigh the tool"));
        if (g_str_equal(key->name, "shift_spread_percent"))
            g_assert_nonnull(strstr(chart->risk.costliest->format, "when the spindle turns"));
    }
}

static double median_damping_ratio(const TpProject *project)
{
    const TpEnsembleOptions options = {31, .keeps_base = TRUE};
    g_autoptr(TpEnsemble) ensemble = tp_ensemble_of_project(project, options, NULL, NULL);
    double ratios[31];
    for (guint i = 0; i < ensemble->count; i++) {
        const TpFrf *frf = ensemble->members[i].tip.x;
        /* For one mode, the peak over the static compliance is 1 / 2ζ. */
        ratios[i] = cabs(frf->value[0]) / (2 * tp_frf_peak_magnitude(frf, 0));
    }
    return tp_median(ratios, ensemble->count);
}

static void test_untuned_joint_is_damped(void)
{
    g_autoptr(TpShop) shop = tp_shop_new(1, TP_MODEL_TIMOSHENKO);
    shop->shank_m = 0.012;
    g_autoptr(TpProject) project = tp_shop_tool(shop, 0.05, 0.072, 0.03);
    g_autoptr(TpChart) chart = tp_test_risk_chart(project, NULL, NULL);
    g_assert_cmpfloat(lowest_depth_m(chart, 0.5), >, 5 * chart->floor_m);
    g_assert_cmpfloat(lowest_depth_m(chart, 0.05), >, chart->floor_m);
    g_assert_nonnull(strstr(chart->risk.costliest->format, "tap this tool"));
    tp_assert_published_value("damping in a collet, %", 100 * median_damping_ratio(project), 1.4,
                              0.1);
    tp_sections_at(project->holder, 1)->diameter_m = 0.024;
    tp_assert_published_value("damping in a slim nose, %", 100 * median_damping_ratio(project), 0.4,
                              0.1);
}

static TpProject *small_tool_on_measured_spindle(void)
{
    TpProject *project = tp_test_load_case("identify/overhang-80");
    for (guint i = 2; i < project->holder->len; i++)
        tp_sections_at(project->holder, i)->bore_m = 0.004;
    *tp_sections_at(project->tool.sections, 0) =
        tp_section_make(project->tool.insertion_m + 0.014, 0.004, 0, g_intern_string("carbide"));
    return project;
}

static void test_tool_above_the_taps(void)
{
    g_autoptr(TpProject) project = small_tool_on_measured_spindle();
    g_autoptr(TpEnsemble) ensemble =
        tp_ensemble_of_project(project, (TpEnsembleOptions){32}, NULL, NULL);
    for (guint i = 0; i < ensemble->count; i++) {
        const TpFrf *frf = ensemble->members[i].tip.x;
        const gsize lowest = tp_frf_lowest_real(frf);
        g_assert_cmpfloat(frf->frequency_hz[lowest], >, 5000);
        g_assert_cmpuint(lowest + 5, <, frf->count);
        for (gsize k = 0; k < frf->count; k++)
            g_assert_cmpfloat(cimag(frf->value[k]), <=, 1e-9 * cabs(frf->value[k]));
    }
    g_autoptr(GPtrArray) warnings = tp_warnings_new();
    g_autoptr(TpChart) chart = tp_test_risk_chart(project, NULL, warnings);
    g_assert_true(tp_test_has_warning(warnings, "where the spindle was not measured"));
    g_assert_false(tp_test_has_warning(warnings, "widen the band"));
    tp_assert_near(chart->risk.assumed_above_hz, 5000, 0.002);
    g_assert_cmpfloat(tp_chart_chatter_hz(chart, chart->best[0].index), >, 5000);
    g_assert_cmpfloat(chart->best[0].depth_m, <, chart->floor_m / 2);
    /* So many waves lie between two teeth that the lobes are nearly flat. */
    const double floor_m = tp_risk_floor_m(project, 0.05, 0, NULL, NULL, NULL);
    tp_assert_near(floor_m, lowest_depth_m(chart, 0.05), 0.3);
}

/* The frequencies that are plotted must not hide a mode from the risk. */
static void test_band_that_starts_high(void)
{
    g_autoptr(TpProject) on_shaft = tp_test_load(TUNED);
    const double floor_m = tp_risk_floor_m(on_shaft, 0.05, 0, NULL, NULL, NULL);
    on_shaft->grid.from_hz = 3000;
    g_assert_cmpfloat(tp_risk_floor_m(on_shaft, 0.05, 0, NULL, NULL, NULL), ==, floor_m);

    g_autoptr(TpProject) measured = tp_test_load_case("identify/overhang-110");
    const double whole_m = tp_risk_floor_m(measured, 0.05, 0, NULL, NULL, NULL);
    measured->grid.from_hz = 2000;
    g_autoptr(GPtrArray) warnings = tp_warnings_new();
    g_assert_cmpfloat(tp_risk_floor_m(measured, 0.05, 0, NULL, warnings, NULL), <, whole_m);
    g_assert_true(tp_test_has_warning(warnings, "the tool rings below"));
}

static void test_measured_y_beside_a_prediction(void)
{
    g_autoptr(TpProject) project = tp_test_load_case("identify/overhang-95");
    project->cut.from_rpm = 14000;
    g_auto(TpCutFrfs) tip = {0};
    g_assert_true(tp_cut_frfs_predict(project, (TpRequest){0}, &tip, NULL, NULL));
    project->uncertainty = (TpUncertainty){.modulus = 0.1};
    g_autoptr(TpChart) tapped = tp_test_risk_chart(project, &tip, NULL);
    g_autoptr(TpChart) mixed =
        tp_risk_chart(project, (TpRiskOptions){.tip = &tip, .has_own_x = TRUE}, NULL, NULL);
    g_assert_cmpfloat(mean_width(mixed), >, 1.3 * mean_width(tapped));
}

/* The window asks while a size is still being typed. */
static void test_calibrated_without_a_size(void)
{
    g_autoptr(TpProject) project = tp_test_load(TUNED);
    const TpLearntJoint joint = {0.0127, 0.047, 3e7, 8e3, 60, 0.03};
    const TpFlangeMode mode = {800, 0.04, 5e7, 3};
    project->base.kind = TP_BASE_CALIBRATED;
    project->base.machine.to_hz = 5000;
    g_array_append_val(project->base.machine.best.joints, joint);
    g_array_append_val(project->base.machine.best.x, mode);
    tp_project_adopt_machine(project);
    g_assert_cmpint(tp_project_knowledge(project), ==, TP_KNOWN_LEARNT);
    tp_sections_at(project->holder, 1)->diameter_m = 0;
    g_assert_true(isfinite(tp_project_uncertainty(project).joint_stiffness));
    g_autoptr(GError) error = NULL;
    g_assert_null(tp_risk_chart(project, (TpRiskOptions){0}, NULL, &error));
    g_assert_cmpstr(tp_error_message(error)->pointer, ==, "/holder/1/diameter_mm");
}

static void test_any_number_of_threads(void)
{
    g_autoptr(TpProject) project = small_tool_on_measured_spindle();
    tp_test_add_trials(project, (const double[][3]){{20000, 0.2, FALSE}, {21000, 0.6, TRUE}}, 2);
    project->cut.from_rpm = 18000;
    g_autoptr(TpChart) one =
        tp_risk_chart(project, (TpRiskOptions){.with_counsel = TRUE, .threads = 1}, NULL, NULL);
    g_autoptr(TpChart) many =
        tp_risk_chart(project, (TpRiskOptions){.with_counsel = TRUE, .threads = 7}, NULL, NULL);
    for (guint i = 0; i < one->count; i++)
        g_assert_cmpfloat(tp_chart_safe_depth_m(one, i), ==, tp_chart_safe_depth_m(many, i));
    g_assert_cmpfloat(one->risk.next_depth_m, ==, many->risk.next_depth_m);
}

static void test_delay_of_a_tap(void)
{
    g_auto(TpCutFrfs) tip = {0};
    g_autoptr(TpProject) project = tp_test_one_mode_cut(&tip);
    g_autoptr(TpChart) prompt = tp_test_risk_chart(project, &tip, NULL);
    TpFrf *late = tp_frf_slice(tip.x, 1, tip.x->count);
    for (gsize i = 0; i < late->count; i++)
        late->value[i] *= cexp(-I * tp_angular(late->frequency_hz[i]) * 40e-6);
    g_auto(TpCutFrfs) delayed = {late, tp_frf_slice(late, 0, late->count)};
    g_autoptr(GPtrArray) warnings = tp_warnings_new();
    g_autoptr(TpChart) chart = tp_test_risk_chart(project, &delayed, warnings);
    g_assert_true(tp_test_has_warning(warnings, "40.0 µs") ||
                  tp_test_has_warning(warnings, "40 µs"));
    tp_assert_near(lowest_depth_m(chart, 0.05), lowest_depth_m(prompt, 0.05), 0.02);
}

static void test_bad_values_and_cancel(void)
{
    g_autoptr(TpProject) project = tp_test_load(TUNED);
    g_autoptr(GCancellable) cancellable = g_cancellable_new();
    g_cancellable_cancel(cancellable);
    g_autoptr(GError) cancelled = NULL, error = NULL;
    g_assert_true(isnan(tp_risk_floor_m(project, 0.05, 0, cancellable, NULL, &cancelled)));
    g_assert_error(cancelled, G_IO_ERROR, G_IO_ERROR_CANCELLED);
    project->uncertainty.modulus = -0.01;
    g_assert_null(tp_risk_chart(project, (TpRiskOptions){0}, NULL, &error));
    g_assert_cmpstr(tp_error_message(error)->pointer, ==, "/uncertainty/modulus_percent");
}

static void test_band_of_the_frf(void)
{
    g_autoptr(TpProject) project = tp_test_load(TUNED);
    g_autoptr(TpFrf) frf = tp_test_predict(project, (TpRequest){0});
    g_autoptr(TpBand) band = tp_band_new(project, (TpRequest){0}, frf, NULL);
    guint held = 0;
    for (gsize i = 0; i < band->count; i++) {
        const double real = creal(tp_frf_interpolate(frf, band->frequency_hz[i]));
        held += band->low[TP_COMPONENT_REAL][i] < real && real < band->high[TP_COMPONENT_REAL][i];
    }
    g_assert_cmpfloat(held, >, 0.97 * (double)band->count);
    project->uncertainty = (TpUncertainty){0};
    g_autoptr(TpBand) certain = tp_band_new(project, (TpRequest){0}, frf, NULL);
    for (gsize i = 0; i < band->count; i++)
        g_assert_cmpfloat(certain->low[TP_COMPONENT_MAGNITUDE][i], ==,
                          certain->high[TP_COMPONENT_MAGNITUDE][i]);
    g_assert_null(tp_band_new(project, (TpRequest){.response = TP_RESPONSE_TORSION}, frf, NULL));
}

static void test_one_shop(void)
{
    TpCutScores scores = {0};
    tp_shop_cut_tools(2, TP_FROM_CALIBRATION, 2, &scores);
    g_assert_cmpuint(scores.chatters[0] + scores.learnt_chatters, ==, 0);
    g_assert_cmpfloat(scores.learnt_removal, >, scores.removal);
    g_assert_cmpfloat(scores.learnt_removal / scores.tools, >, 0.68);
}

/* These seeds were not used in development. */
#define FIRST_UNSEEN_SEED 6001

static void test_unseen_shops(void)
{
    TpCutScores scores = {0};
    for (guint32 seed = FIRST_UNSEEN_SEED; seed < FIRST_UNSEEN_SEED + 24; seed++)
        tp_shop_cut_tools(seed, TP_FROM_CALIBRATION, 10, &scores);
    g_autofree char *text = tp_cut_scores_describe(&scores);
    g_test_message("%s", text);
    const double tools = scores.tools;
    g_assert_cmpfloat(scores.chatters[0] / tools, <=, 0.08);
    g_assert_cmpfloat_with_epsilon(scores.chatters[1] / tools, 0.2, 0.08);
    g_assert_cmpfloat_with_epsilon(scores.chatters[2] / tools, 0.5, 0.1);
    g_assert_cmpfloat(scores.removal / tools, >=, 0.45);
    g_assert_cmpfloat(scores.learnt_removal / tools, >=, 0.68);
}

static void test_unseen_uncalibrated(void)
{
    static const char *const names[] = {[TP_FROM_TAPS] = "taps",
                                        [TP_FROM_ARTIFACT] = "an artifact",
                                        [TP_FROM_DRAWING] = "the drawing"};
    for (TpShopSource source = TP_FROM_TAPS; source <= TP_FROM_DRAWING; source++) {
        TpCutScores scores = {0};
        for (guint32 seed = FIRST_UNSEEN_SEED + 200; seed < FIRST_UNSEEN_SEED + 230; seed++)
            tp_shop_cut_tools(seed, source, 3, &scores);
        g_autofree char *text = tp_cut_scores_describe(&scores);
        g_test_message("from %s: %s", names[source], text);
        g_assert_cmpfloat((double)scores.chatters[0] / scores.tools, <=, 0.08);
    }
}

static void test_unseen_small_tools(void)
{
    g_autoptr(GArray) shares = g_array_new(FALSE, FALSE, sizeof(double));
    TpSmallScores scores = {.shares = shares};
    for (guint32 seed = FIRST_UNSEEN_SEED + 100; seed < FIRST_UNSEEN_SEED + 112; seed++)
        tp_shop_cut_small_tools(seed, 10, &scores);
    g_test_message(
        "%u of %u simulated small tools chatter; the median depth is %.0f %% of the limit",
        scores.chatters, scores.tools, 100 * tp_shop_quantile(shares, 0.5));
    g_assert_cmpuint(scores.chatters, <=, scores.tools / 10);
    g_assert_cmpfloat(tp_shop_quantile(shares, 0.5), >=, 0.15);
}

static gboolean count_depth(gpointer data, const TpBatchRow *row, GError **error)
{
    g_assert_no_error(row->rated->error);
    if (!row->tool->tool.not_for_milling) {
        g_assert_cmpfloat(row->rated->rating.depth_m, >, 0);
        ++*(guint *)data;
    }
    return TRUE;
}

static void test_every_mill_of_a_shop(void)
{
    g_autofree char *path = tp_test_shared_path("tooling/fusion_shop_all_types.json");
    if (!path)
        return;
    g_autoptr(GPtrArray) tools = tp_batch_load_tools(path, "carbide", NULL, NULL);
    g_autoptr(TpProject) project = tp_test_load_case("identify/overhang-80");
    /* Wide enough for the face mills' bodies. */
    for (guint i = 0; i < project->holder->len; i++)
        tp_sections_at(project->holder, i)->diameter_m = 0.063;
    guint depths = 0;
    const TpBatch batch = {.project = project,
                           .tools = tools,
                           .rebore = TRUE,
                           .take_row = count_depth,
                           .data = &depths};
    g_assert_true(tp_batch_run(&batch, (TpRatingOptions){.risk = 0.05}, NULL));
    g_assert_cmpuint(depths, ==, 139);
}

int main(int argc, char **argv)
{
    tp_test_init(&argc, &argv);
    g_test_add_func("/risk/odds-table", test_odds_table);
    g_test_add_func("/risk/certain-is-as-drawn", test_certain_is_as_drawn);
    g_test_add_func("/risk/periodic", test_periodic);
    g_test_add_func("/risk/shift-moves-the-pockets", test_shift_moves_the_pockets);
    g_test_add_func("/risk/coefficients", test_coefficients);
    g_test_add_func("/risk/typed-coefficients-are-surer", test_typed_coefficients_are_surer);
    g_test_add_func("/risk/every-spread-counts", test_every_spread_counts);
    g_test_add_func("/risk/untuned-joint-is-damped", test_untuned_joint_is_damped);
    g_test_add_func("/risk/tool-above-the-taps", test_tool_above_the_taps);
    g_test_add_func("/risk/band-that-starts-high", test_band_that_starts_high);
    g_test_add_func("/risk/measured-y-beside-a-prediction", test_measured_y_beside_a_prediction);
    g_test_add_func("/risk/calibrated-without-a-size", test_calibrated_without_a_size);
    g_test_add_func("/risk/any-number-of-threads", test_any_number_of_threads);
    g_test_add_func("/risk/delay-of-a-tap", test_delay_of_a_tap);
    g_test_add_func("/risk/bad-values-and-cancel", test_bad_values_and_cancel);
    g_test_add_func("/risk/band-of-the-frf", test_band_of_the_frf);
    g_test_add_func("/risk/one-shop", test_one_shop);
    if (g_test_slow()) {
        g_test_add_func("/risk/every-mill-of-a-shop", test_every_mill_of_a_shop);
        g_test_add_func("/risk/unseen-shops", test_unseen_shops);
        g_test_add_func("/risk/unseen-uncalibrated", test_unseen_uncalibrated);
        g_test_add_func("/risk/unseen-small-tools", test_unseen_small_tools);
    }
    return tp_test_run();
}
