/* Fitting a joint to simulated taps. */
#include "analysis/body/step-compliance.h"
#include "analysis/cutting/stability-chart.h"
#include "analysis/signal/corrections.h"
#include "analysis/signal/peaks.h"
#include "analysis/tuning/confidence.h"
#include "analysis/tuning/joint-fit.h"
#include "analysis/tuning/joint-trend.h"
#include "analysis/tuning/peak-drag.h"
#include "model/editing/edit.h"
#include "model/editing/joint-presets.h"
#include "model/keys/schema.h"
#include "support/random.h"
#include "support/support.h"
#include "util/error.h"

#define TUNE(name) TP_TESTS_DIR "/data/cases/tune/" name ".toolpoint"

static TpPeak main_peak(const TpProject *project)
{
    g_autoptr(TpProject) fine = tp_project_copy(project);
    fine->grid.step_hz = 1;
    g_autoptr(TpFrf) frf = tp_test_predict(fine, (TpRequest){0});
    g_autoptr(GArray) peaks = tp_frf_find_peaks(frf, 1);
    return tp_peak_at(frf, g_array_index(peaks, gsize, 0));
}

static TpProject *fit(const TpProject *project, GPtrArray *warnings)
{
    g_autoptr(GError) error = NULL;
    TpProject *fitted = tp_fit_joint(&project, NULL, 1, NULL, warnings, &error);
    g_assert_no_error(error);
    return fitted;
}

static void test_cases(void)
{
    static const char *const inputs[][2] = {
        {TUNE("overhang-62")}, {TUNE("overhang-112")}, {TUNE("overhang-62"), TUNE("overhang-112")}};
    g_autoptr(TpProject) truth = tp_test_load(TUNE("true-joint-overhang-87"));
    g_autofree char *path = tp_test_scratch_path("fitted.toolpoint");
    for (gsize i = 0; i < G_N_ELEMENTS(inputs); i++) {
        g_auto(TpRun) run = tp_test_run_cli("fit", "-o", path, inputs[i][0], inputs[i][1], NULL);
        g_assert_cmpint(run.status, ==, 0);
        tp_assert_contains(run.out, "parameter,value,low,high,determined\nk_fy,");
        g_autoptr(TpProject) fitted = tp_test_load(path);
        g_assert_true(tp_project_has_confidence(fitted));
        tp_edit_set(fitted, TP_POINTER_OVERHANG, 0.087);
        const TpPeak found = main_peak(fitted), expected = main_peak(truth);
        tp_assert_published_error(
            "frequency, %", tp_test_percent_off(found.frequency_hz, expected.frequency_hz), 0.005);
        tp_assert_published_error("height, %", tp_test_percent_off(found.height, expected.height),
                                  0.12);
    }
}

static TpFrf *add_tap(TpProject *project, const TpProject *truth, double noise, GRand *rand)
{
    const TpMeasurement tap = {.frf = tp_test_predict(truth, (TpRequest){0})};
    for (gsize i = 0; i < tap.frf->count; i++)
        tap.frf->value[i] *= 1 + noise * tp_random_gaussian(rand);
    g_array_append_val(project->taps, tap);
    return tap.frf;
}

static TpProject *tapped_copy(const TpProject *truth, guint32 seed)
{
    g_autoptr(GRand) rand = g_rand_new_with_seed(seed);
    TpProject *project = tp_project_copy(truth);
    add_tap(project, truth, 0.02, rand);
    return project;
}

static void test_delay(void)
{
    g_autoptr(TpProject) truth = tp_test_load(TUNE("true-joint-overhang-87"));
    g_autoptr(TpProject) project = tapped_copy(truth, 5);
    tp_frf_remove_delay(tp_measurements_at(project->taps, 0)->frf, -30e-6);
    g_autoptr(GPtrArray) warnings = tp_warnings_new();
    g_autoptr(TpProject) fitted = fit(project, warnings);
    g_assert_true(tp_test_has_warning(warnings, "lags the force by about 30 µs"));
    const TpPeak found = main_peak(fitted), expected = main_peak(truth);
    tp_assert_near(found.frequency_hz, expected.frequency_hz, 0.001);
    tp_assert_near(found.height, expected.height, 0.02);
}

static TpProject *random_truth(GRand *rand, TpParameter usual[4])
{
    TpProject *truth = tp_test_load(TUNE("true-joint-overhang-87"));
    truth->grid.step_hz = 8;
    truth->joint.kind = g_rand_int_range(rand, 0, 4) == 0 ? TP_JOINT_SINGLE : TP_JOINT_MULTIPOINT;
    truth->joint.points = (guint)g_rand_int_range(rand, 2, 8);
    tp_edit_set(truth, TP_POINTER_OVERHANG, g_rand_double_range(rand, 0.05, 0.12));
    tp_parameters_usual(truth, usual);
    const double stiffness[] = {tp_random_log(rand, 1e7, 2e8), tp_random_log(rand, 3e3, 6e4)};
    for (int i = 0; i < 2; i++) {
        tp_parameter_set(truth, usual[i], stiffness[i]);
        tp_parameter_set(truth, usual[2 + i], stiffness[i] * tp_random_log(rand, 1e-6, 1e-5));
    }
    return truth;
}

/* Recovered: the fitted joint predicts another overhang as the true one does. */
static void test_random_joints(void)
{
    int recovered = 0, covered = 0;
    for (guint32 seed = 1; seed <= 100; seed++) {
        g_autoptr(GRand) rand = g_rand_new_with_seed(seed);
        TpParameter usual[4];
        g_autoptr(TpProject) truth = random_truth(rand, usual);
        g_autoptr(TpProject) start = tapped_copy(truth, seed);
        for (int i = 0; i < 4; i++)
            tp_parameter_set(start, usual[i],
                             tp_parameter_get(truth, usual[i]) *
                                 (g_rand_boolean(rand) ? 100 : 0.01));
        g_autoptr(TpProject) fitted = fit(start, NULL);
        for (int i = 0; i < 4; i++) {
            const TpEstimate *estimate = tp_parameter_estimate(fitted, usual[i]);
            covered += estimate->low <= tp_parameter_get(truth, usual[i]) &&
                       tp_parameter_get(truth, usual[i]) <= estimate->high;
        }
        tp_edit_set(truth, TP_POINTER_OVERHANG, 0.08);
        tp_edit_set(fitted, TP_POINTER_OVERHANG, 0.08);
        const TpPeak found = main_peak(fitted), expected = main_peak(truth);
        recovered += fabs(found.frequency_hz / expected.frequency_hz - 1) < 0.005 &&
                     fabs(found.height / expected.height - 1) < 0.1;
    }
    tp_assert_published_value("joints recovered", recovered, 99, 1);
    /* 380 is expected. Rounding decides a true value that lies at the very end of its interval. */
    tp_assert_published_value("true values inside their interval", covered, 382, 2);
}

static void test_taps_at_several_overhangs(void)
{
    g_autoptr(GRand) rand = g_rand_new_with_seed(1);
    g_autoptr(TpProject) truth = tp_test_load(TUNE("true-joint-overhang-87"));
    g_autoptr(TpProject) project = tp_project_copy(truth);
    project->joint.kind = TP_JOINT_RIGID;
    for (guint i = 0; i < 2; i++) {
        tp_edit_set(truth, TP_POINTER_OVERHANG, 0.05 + 0.07 * i);
        add_tap(project, truth, 0.02, rand);
        tp_measurements_at(project->taps, i)->overhang_m = tp_project_overhang_m(truth);
    }
    g_autoptr(TpProject) fitted = fit(project, NULL);
    tp_assert_near(tp_edit_get(fitted, "/parameter/k_fy"), 3e7, 0.03);
    tp_assert_near(tp_project_overhang_m(fitted), 0.087, 1e-12);
}

static void test_lock_and_free(void)
{
    g_autoptr(TpProject) truth = tp_test_load(TUNE("true-joint-overhang-87"));
    tp_edit_append(truth, TP_PART_TOOL, 0.025, 0.0105);
    g_autoptr(TpProject) project = tapped_copy(truth, 1);
    const TpFrf *tap = tp_measurements_at(project->taps, 0)->frf;
    for (gsize i = 0; i < tap->count; i++)
        tap->value[i] = tp_with_sensor(tap->value[i], tap->frequency_hz[i], 0.0008);
    project->tuning.lock = g_intern_string("k_mt, c_mt");
    project->tuning.free = g_intern_string("tool_modulus flute_diameter sensor_mass");
    tp_edit_set(project, "/parameter/tool_modulus", 500e9);
    tp_edit_set(project, "/parameter/flute_diameter", 0.0115);
    tp_edit_set(project, "/parameter/k_fy", 3e8);

    g_autoptr(TpProject) fitted = fit(project, NULL);
    g_assert_cmpfloat(tp_edit_get(fitted, "/parameter/k_mt"), ==, 8000);
    tp_assert_near(tp_edit_get(fitted, "/parameter/tool_modulus"), 550e9, 0.01);
    tp_assert_near(tp_edit_get(fitted, "/parameter/flute_diameter"), 0.0105, 0.01);
    tp_assert_near(fitted->tuning.sensor_mass_kg, 0.0008, 0.15);
}

/* With the solid model, and flutes that are much thinner than the shank. */
static TpProject *solid_truth(void)
{
    TpProject *truth = tp_test_load(TUNE("true-joint-overhang-87"));
    truth->model = TP_MODEL_SOLID;
    truth->grid.step_hz = 8;
    tp_edit_set(truth, TP_POINTER_OVERHANG, 0.02);
    tp_project_section(truth, tp_edit_append(truth, TP_PART_TOOL, 0.04, 0.0127))->diameter_ratio =
        0.6;
    return truth;
}

static TpProject *exactly_tapped_copy(const TpProject *truth)
{
    g_autoptr(GRand) rand = g_rand_new_with_seed(1);
    TpProject *project = tp_project_copy(truth);
    add_tap(project, truth, 0, rand);
    return project;
}

static void assert_fit_predicts(const TpProject *project, const TpProject *truth)
{
    g_autoptr(TpProject) fitted = fit(project, NULL);
    g_autoptr(TpFrf) found = tp_test_predict(fitted, (TpRequest){0});
    g_autoptr(TpFrf) expected = tp_test_predict(truth, (TpRequest){0});
    g_test_message("curve off by %.3g", tp_test_frf_error(found, expected));
    g_assert_cmpfloat(tp_test_frf_error(found, expected), <, 0.002);
}

static void test_mesh_follows_the_tool(void)
{
    g_autoptr(TpProject) truth = solid_truth();
    g_autoptr(TpProject) project = exactly_tapped_copy(truth);
    project->tuning.free = g_intern_string("tool_modulus flute_diameter");
    tp_edit_set(project, "/parameter/tool_modulus", 400e9);
    tp_edit_set(project, "/parameter/flute_diameter", 0.0115);
    assert_fit_predicts(project, truth);
}

static void test_mesh_of_weighed_tool(void)
{
    g_autoptr(TpProject) truth = solid_truth();
    truth->tool.mass_kg = tp_project_mass_kg(truth, truth->tool.sections);
    tp_sections_at(truth->tool.sections, truth->tool.sections->len - 1)->diameter_ratio = 0.95;
    g_autoptr(TpProject) project = exactly_tapped_copy(truth);
    assert_fit_predicts(project, truth);
}

static void test_band_does_not_mesh(void)
{
    g_autoptr(TpProject) truth = solid_truth();
    g_autoptr(TpProject) project = tapped_copy(truth, 1);
    project->tuning.free = g_intern_string("tool_modulus");
    g_autoptr(TpProject) fitted = fit(project, NULL);
    tp_frf_unref(tp_test_predict(fitted, (TpRequest){0}));
    const guint meshes = tp_step_compliance_mesh_count();
    g_autoptr(TpChart) chart = tp_chart_of_project(fitted, (TpChartOptions){20}, NULL, NULL);
    g_assert_nonnull(chart->low_m);
    g_assert_cmpuint(tp_step_compliance_mesh_count(), ==, meshes);
}

static void test_projects_of_different_models(void)
{
    g_autoptr(TpProject) first = tp_test_load(TUNE("overhang-62"));
    g_autoptr(TpProject) second = tp_test_load(TUNE("overhang-112"));
    second->model = TP_MODEL_EULER_BERNOULLI;
    g_autoptr(GPtrArray) warnings = tp_warnings_new();
    g_auto(TpFitProblem) problem = {0};
    g_assert_true(
        tp_fit_problem_init(&problem, (const TpProject *[]){first, second}, 2, warnings, NULL));
    g_assert_true(tp_test_has_warning(warnings, "different models"));
}

static void test_coherence_weighs(void)
{
    g_autoptr(TpProject) truth = tp_test_load(TUNE("true-joint-overhang-87"));
    g_autoptr(TpProject) project = tapped_copy(truth, 1);
    TpFrf *tap = tp_measurements_at(project->taps, 0)->frf;
    tap->coherence = g_new(double, tap->count);
    for (gsize i = 0; i < tap->count; i++) {
        const gboolean is_spoilt = tap->frequency_hz[i] > 2500;
        tap->coherence[i] = is_spoilt ? 0.05 : 0.999;
        tap->value[i] *= is_spoilt ? 3 : 1;
    }
    g_autoptr(TpProject) fitted = fit(project, NULL);
    tp_assert_near(main_peak(fitted).frequency_hz, main_peak(truth).frequency_hz, 0.001);
    tp_assert_near(tp_edit_get(fitted, "/parameter/k_fy"), 3e7, 0.15);
}

static void assert_refused(const TpProject *project, const char *cause)
{
    g_autoptr(GError) error = NULL;
    g_assert_null(tp_fit_joint(&project, NULL, 1, NULL, NULL, &error));
    tp_assert_contains(error->message, cause);
}

static void test_useless_taps(void)
{
    g_autoptr(GRand) rand = g_rand_new_with_seed(1);
    g_autoptr(TpProject) project = tp_test_load(TUNE("true-joint-overhang-87"));
    assert_refused(project, "no tap test");
    const TpFrf *tap = add_tap(project, project, 0, rand);
    project->tuning.from_hz = 6000;
    assert_refused(project, "does not overlap");
    project->tuning.from_hz = NAN;
    for (gsize i = 0; i < tap->count; i++)
        tap->value[i] *= -1;
    assert_refused(project, "upside down");
    for (int kind = 0; kind < 3; kind++) {
        for (gsize i = 0; i < tap->count; i++)
            tap->value[i] = 1e-7 * (tp_random_gaussian(rand) *
                                        (kind == 1 ? 1e6 / pow(tap->frequency_hz[i], 2) : 1) +
                                    (kind == 2 ? 3 : 0));
        assert_refused(project, "only noise");
    }
}

static void test_plain_speaking(void)
{
    g_autoptr(TpProject) truth = tp_test_load(TUNE("true-joint-overhang-87"));
    g_autoptr(GPtrArray) warnings = tp_warnings_new();
    truth->joint.kind = TP_JOINT_RIGID;
    g_autoptr(TpProject) rigid = tapped_copy(truth, 1);
    tp_project_unref(fit(rigid, warnings));
    g_assert_true(tp_test_has_warning(warnings, "cannot be determined"));
    g_assert_false(tp_test_has_warning(warnings, "no joint explains"));

    tp_edit_set(rigid, TP_POINTER_OVERHANG, 0.097);
    tp_project_unref(fit(rigid, warnings));
    g_assert_true(tp_test_has_warning(warnings, "stiffer than even a rigid joint"));
}

static void test_cancel(void)
{
    g_autoptr(TpProject) project = tp_test_load(TUNE("overhang-62"));
    g_autoptr(GCancellable) cancellable = g_cancellable_new();
    g_autoptr(GError) error = NULL;
    g_cancellable_cancel(cancellable);
    g_assert_null(tp_fit_joint((const TpProject *[]){project}, NULL, 1,
                               &(TpProgress){cancellable, 0}, NULL, &error));
    g_assert_error(error, G_IO_ERROR, G_IO_ERROR_CANCELLED);
}

static void test_confidence_goes_with_the_joint(void)
{
    g_autoptr(TpProject) project = tp_test_load(TUNE("overhang-62"));
    g_autoptr(TpProject) fitted = fit(project, NULL);
    tp_edit_set(fitted, TP_POINTER_OVERHANG, 0.1);
    g_autoptr(GPtrArray) extremes = tp_confidence_extremes(fitted);
    g_assert_cmpuint(extremes->len, ==, 8);
    tp_edit_set(fitted, "/parameter/k_fy", 1e8);
    g_autoptr(GPtrArray) none = tp_confidence_extremes(fitted);
    g_assert_cmpuint(none->len, ==, 0);

    double low, high;
    tp_confidence_combine(
        &(double){10},
        (const double *[]){&(double){13}, &(double){9}, &(double){10}, &(double){14}}, 4, 1, &low,
        &high);
    g_assert_cmpfloat(low, ==, 9);
    g_assert_cmpfloat(high, ==, 15);
}

static void test_drag_peak(void)
{
    g_autoptr(TpProject) project = tp_test_load(TUNE("true-joint-overhang-87"));
    const TpPeak start = main_peak(project),
                 wanted = {0.96 * start.frequency_hz, 0.6 * start.height};
    double peak_hz = start.frequency_hz;
    g_autoptr(TpProject) moved = tp_drag_peak(project, TP_DIRECTION_X, &peak_hz, wanted);
    tp_assert_near(peak_hz, wanted.frequency_hz, 1e-3);
    tp_assert_near(cabs(tp_test_predict_one(moved, (TpRequest){0}, peak_hz)), wanted.height, 0.01);

    /* No further than a rigid joint would take it. */
    peak_hz = start.frequency_hz;
    g_autoptr(TpProject) stiffest =
        tp_drag_peak(project, TP_DIRECTION_X, &peak_hz, (TpPeak){2 * peak_hz, start.height});
    g_assert_cmpfloat(tp_edit_get(stiffest, "/parameter/k_fy"), >, 1e9);
    g_assert_cmpfloat(peak_hz, <, 1.4 * start.frequency_hz);
}

static void test_match(void)
{
    g_autoptr(TpProject) project = tp_test_load(TUNE("overhang-62"));
    g_autoptr(TpProject) fitted = fit(project, NULL);
    g_autoptr(TpFrf) frf = tp_test_predict(fitted, (TpRequest){0});
    g_auto(TpMatch) match = tp_match(fitted, frf, tp_measurements_at(project->taps, 0)->frf);
    tp_assert_near(match.error, 0.02, 0.2);
    g_assert_cmpuint(match.peaks->len, ==, 4);
    for (guint i = 0; i < match.peaks->len; i++) {
        const TpPeakPair *pair = &g_array_index(match.peaks, TpPeakPair, i);
        tp_assert_near(pair->predicted.frequency_hz, pair->measured.frequency_hz, 0.003);
        tp_assert_near(pair->predicted.height, pair->measured.height, 0.04);
    }
}

static void test_points_keep_total(void)
{
    g_autoptr(TpProject) project = tp_test_load(TUNE("true-joint-overhang-87"));
    tp_edit_set(project, TP_POINTER_POINTS_KEEPING_TOTAL, 14);
    tp_assert_near(tp_edit_get(project, "/parameter/k_fy"), 1.5e7, 1e-12);
    tp_edit_set(project, "/joint/points", 7);
    tp_assert_near(tp_edit_get(project, "/parameter/c_fy"), 30, 1e-12);
}

static void test_published_trend(void)
{
    g_autoptr(GPtrArray) presets = tp_joint_presets_new();
    g_autoptr(GPtrArray) family = tp_joint_family(presets, "ER32 collet", NULL);
    g_autoptr(GArray) trends = tp_joint_trends(family);
    g_assert_cmpuint(trends->len, ==, 1);
    const TpTrend *trend = &g_array_index(trends, TpTrend, 0);
    g_assert_cmpstr(tp_parameter_name(trend->parameter), ==, "k_mt");
    g_assert_cmpfloat_with_epsilon(trend->a, -204, 0.5);
    g_assert_cmpfloat_with_epsilon(trend->b, 8824, 0.5);
    g_assert_cmpfloat_with_epsilon(trend->c, -43940, 5);

    g_autoptr(GPtrArray) warnings = tp_warnings_new();
    tp_project_unref(tp_joint_for_diameter(family, 0.01, warnings, NULL));
    g_assert_cmpuint(warnings->len, ==, 0);
    tp_project_unref(tp_joint_for_diameter(family, 0.02, warnings, NULL));
    g_assert_true(tp_test_has_warning(warnings, "outside the range"));
    g_assert_null(tp_joint_for_diameter(family, 0.005, NULL, NULL));

    /* The presets are the joints of the cases that come from the same papers. */
    g_autoptr(TpProject) shrink_fit = tp_test_load_case("engine/shrink-fit-published");
    g_autoptr(TpProject) with_preset = tp_project_copy(shrink_fit);
    tp_edit_take_joint(with_preset, &((const TpProject *)presets->pdata[4])->joint);
    g_assert_true(tp_project_equal(with_preset, shrink_fit));
}

static void test_joint_library(void)
{
    g_auto(TpRun) saved = tp_test_run_cli("joints", TUNE("true-joint-overhang-87"), "--holder",
                                          "mine", "--save", NULL);
    g_assert_cmpint(saved.status, ==, 0);
    g_auto(TpRun) listed = tp_test_run_cli("joints", NULL);
    tp_assert_contains(listed.out, "\nmine,12.7,7\n");
    g_auto(TpRun) applied =
        tp_test_run_cli("joints", TUNE("overhang-62"), "--holder", "mine", NULL);
    tp_assert_contains(applied.out, "[[30000000, 0], [0, 8000]]");
}

int main(int argc, char **argv)
{
    tp_test_init(&argc, &argv);
    g_test_add_func("/fit/cases", test_cases);
    g_test_add_func("/fit/random-joints", test_random_joints);
    g_test_add_func("/fit/taps-at-several-overhangs", test_taps_at_several_overhangs);
    g_test_add_func("/fit/lock-and-free", test_lock_and_free);
    g_test_add_func("/fit/mesh-follows-the-tool", test_mesh_follows_the_tool);
    g_test_add_func("/fit/mesh-of-weighed-tool", test_mesh_of_weighed_tool);
    g_test_add_func("/fit/band-does-not-mesh", test_band_does_not_mesh);
    g_test_add_func("/fit/projects-of-different-models", test_projects_of_different_models);
    g_test_add_func("/fit/coherence-weighs", test_coherence_weighs);
    g_test_add_func("/fit/useless-taps", test_useless_taps);
    g_test_add_func("/fit/plain-speaking", test_plain_speaking);
    g_test_add_func("/fit/cancel", test_cancel);
    g_test_add_func("/fit/confidence-goes-with-the-joint", test_confidence_goes_with_the_joint);
    g_test_add_func("/fit/drag-peak", test_drag_peak);
    g_test_add_func("/fit/match", test_match);
    g_test_add_func("/fit/points-keep-total", test_points_keep_total);
    g_test_add_func("/fit/published-trend", test_published_trend);
    g_test_add_func("/fit/joint-library", test_joint_library);
    g_test_add_func("/fit/delay", test_delay);
    return tp_test_run();
}
