/* Calibration. All taps are simulated, except the end mill's in the reference folder. */
#include <glib/gstdio.h>

#include "analysis/calibration/calibrate.h"
#include "analysis/calibration/clamping.h"
#include "analysis/calibration/gather.h"
#include "analysis/calibration/plausible.h"
#include "analysis/calibration/priors.h"
#include "analysis/calibration/response.h"
#include "analysis/predict/modes.h"
#include "analysis/signal/corrections.h"
#include "analysis/signal/peaks.h"
#include "analysis/spindle/delay.h"
#include "analysis/spindle/flange.h"
#include "analysis/spindle/hit-fit.h"
#include "engine/reference/reference.h"
#include "io/project/project-file.h"
#include "model/checks/validate.h"
#include "model/editing/edit-base.h"
#include "model/editing/learnt.h"
#include "model/editing/part.h"
#include "model/keys/schema.h"
#include "support/random.h"
#include "support/shop-trial.h"
#include "support/support.h"
#include "util/error.h"

/* The constants were chosen on seeds up to 1020. */
#define FIRST_HELD_OUT_SEED 2001
#define HELD_OUT_SHOPS 20
#define QUICK_SHOPS 2

static GPtrArray *projects_new(void)
{
    return g_ptr_array_new_with_free_func((GDestroyNotify)tp_project_unref);
}

static TpProject *calibrate(const GPtrArray *projects, GPtrArray *warnings)
{
    g_autoptr(GError) error = NULL;
    TpProject *calibrated = tp_shop_calibrate(projects, warnings, &error);
    g_assert_no_error(error);
    return calibrated;
}

static const TpTapCheck *check_of(const TpProject *calibrated, guint setup, guint tap)
{
    return &g_array_index(tp_setups_at(calibrated->base.machine.setups, setup)->checks, TpTapCheck,
                          tap);
}

static TpMeasurement *tap_of(const GPtrArray *projects, guint project)
{
    return tp_measurements_at(((TpProject *)projects->pdata[project])->taps, 0);
}

/* A shop whose short band makes it quick. */
static TpShop *small_shop(guint32 seed)
{
    TpShop *shop = tp_shop_new(seed, TP_MODEL_TIMOSHENKO);
    shop->to_hz = 3000;
    shop->step_hz = 4;
    return shop;
}

/* So many mills, tapped in x, whose overhangs in shanks start at `first` and rise by `step`. */
static GPtrArray *tap_mills(TpShop *shop, guint count, double first, double step)
{
    GPtrArray *projects = projects_new();
    for (guint i = 0; i < count; i++) {
        TpProject *mill =
            tp_shop_tool(shop, 0.07, (first + i * step) * shop->shank_m, 2 * shop->shank_m);
        tp_shop_tap(shop, mill, FALSE);
        g_ptr_array_add(projects, mill);
    }
    return projects;
}

static void assert_refused(const GPtrArray *projects, TpCode code, const TpMeasurement *tap)
{
    g_autoptr(GError) error = NULL;
    g_assert_null(tp_shop_calibrate(projects, NULL, &error));
    g_assert_error(error, TP_ERROR, (gint)code);
    g_autofree char *name = g_path_get_basename(tap->file);
    tp_assert_contains(error->message, name);
}

static void run_trials(TpTrialKind kind, TpShopScores *scores)
{
    tp_shop_scores_init(scores);
    for (guint32 i = 0; i < (g_test_slow() ? HELD_OUT_SHOPS : QUICK_SHOPS); i++)
        tp_shop_trial(FIRST_HELD_OUT_SEED + i, kind, scores);
    g_autofree char *text = tp_shop_scores_describe(scores);
    g_test_message("%s", text);
    g_assert_cmpuint(scores->refusals, ==, 0);
}

static double share_held(TpCoverage coverage)
{
    return (double)coverage.held / coverage.count;
}

static void assert_nine_in_ten(TpShopErrors *errors, double frequency_share, double real_share)
{
    g_assert_cmpfloat(tp_shop_quantile(errors->frequency, 0.9), <, frequency_share);
    g_assert_cmpfloat(tp_shop_quantile(errors->lowest_real, 0.9), <, real_share);
}

static void assert_near_oracle(TpShopScores *scores)
{
    assert_nine_in_ten(&scores->clamped, 1.15 * tp_shop_quantile(scores->oracle.frequency, 0.9),
                       1.5 * tp_shop_quantile(scores->oracle.lowest_real, 0.9));
}

static void assert_intervals(const TpShopScores *scores, double delay_s)
{
    const TpCoverage coverages[] = {scores->of_usual, scores->of_clamped, scores->of_delay,
                                    scores->of_carbide};
    for (gsize i = 0; i < G_N_ELEMENTS(coverages); i++)
        g_assert_cmpfloat(share_held(coverages[i]), >=, 0.9);
    g_assert_cmpfloat(scores->worst_delay_s, <, delay_s);
}

/* The bounds for all twenty shops are the figures of docs/calibration.md, with a small margin. */
static void test_shops_with_artifact(void)
{
    g_auto(TpShopScores) scores;
    run_trials(TP_TRIAL_ARTIFACT, &scores);
    g_assert_cmpuint(scores.warnings, ==, 0);
    assert_nine_in_ten(&scores.usual, 0.015, 0.18);
    if (!g_test_slow())
        return;
    assert_nine_in_ten(&scores.usual, 0.013, 0.103);
    assert_nine_in_ten(&scores.clamped, 0.024, 0.14);
    assert_near_oracle(&scores);
    assert_intervals(&scores, 0.2e-6);
}

static void test_shops_with_mills(void)
{
    g_auto(TpShopScores) scores;
    run_trials(TP_TRIAL_MILLS, &scores);
    /* A known limit: in one of the twenty shops, four good taps are said to disagree. */
    g_assert_cmpuint(scores.warnings, <=, g_test_slow() ? 4 : 0);
    g_assert_cmpfloat(tp_shop_quantile(scores.usual.frequency, 0.5), <, 0.02);
    g_assert_cmpfloat(tp_shop_quantile(scores.usual.lowest_real, 0.5), <, 0.2);
    if (!g_test_slow())
        return;
    assert_nine_in_ten(&scores.usual, 0.01, 0.073);
    assert_nine_in_ten(&scores.clamped, 0.027, 0.205);
    assert_near_oracle(&scores);
    assert_intervals(&scores, 0.3e-6);
}

/* Only a joint of the learnt form has numbers to compare with. */
static void test_intervals_of_joint(void)
{
    TpCoverage coverage = {0};
    for (guint32 i = 0; i < HELD_OUT_SHOPS; i++) {
        g_autoptr(TpShop) shop = tp_shop_new(FIRST_HELD_OUT_SEED + i, TP_MODEL_TIMOSHENKO);
        shop->joint_form = TP_SHOP_PLAIN_JOINT;
        g_autoptr(GPtrArray) projects =
            i % 2 ? tp_shop_four_mills(shop) : tp_shop_artifact_and_blanks(shop);
        g_autoptr(TpProject) calibrated = calibrate(projects, NULL);
        const TpMachine *machine = &calibrated->base.machine;
        tp_shop_score_estimate(&coverage, machine, "stiffness_n_m@1", shop->joint.stiffness[0][0]);
        tp_shop_score_estimate(&coverage, machine, "tilt_stiffness_nm_rad@1",
                               shop->joint.stiffness[1][1]);
    }
    g_test_message("intervals hold %u of %u", coverage.held, coverage.count);
    g_assert_cmpfloat(share_held(coverage), >=, 0.9);
}

static char *case_path(const char *shop, const char *name)
{
    return g_build_filename(TP_TESTS_DIR, "data", "cases", "shop", shop, name, NULL);
}

static void assert_untapped(const TpProject *calibrated, const char *shop, double frequency_share,
                            double real_share)
{
    g_auto(TpShopScores) scores;
    tp_shop_scores_init(&scores);
    for (int i = 1; i <= 3; i++) {
        g_autofree char *name = g_strdup_printf("shop/%s/untapped/tool-%d", shop, i);
        g_autofree char *truth_name = g_strdup_printf("untapped/tool-%d.x.csv", i);
        g_autofree char *truth_path = case_path(shop, truth_name);
        g_autofree char *text = tp_test_read(truth_path);
        g_autoptr(TpFrf) truth = tp_test_parse_csv(text);
        g_autoptr(TpProject) typed = tp_test_load_case(name);
        g_autoptr(TpProject) project = tp_shop_swap_tool(calibrated, typed);
        g_autoptr(GPtrArray) warnings = tp_warnings_new();
        g_autoptr(TpFrf) predicted = tp_predict(project, (TpRequest){0}, warnings, NULL);
        g_assert_cmpuint(warnings->len, ==, 0);
        tp_shop_errors_add(&scores.usual, predicted, truth);
    }
    const double frequency = tp_shop_quantile(scores.usual.frequency, 1),
                 lowest_real = tp_shop_quantile(scores.usual.lowest_real, 1);
    g_test_message("%s: within %.2f %% and %.1f %%", shop, 100 * frequency, 100 * lowest_real);
    g_assert_cmpfloat(frequency, <, frequency_share);
    g_assert_cmpfloat(lowest_real, <, real_share);
}

static void assert_commands_work(const char *path)
{
    g_autofree char *picture = tp_test_scratch_path("frf.png");
    g_autofree char *report = tp_test_scratch_path("report.pdf");
    g_autofree char *fitted = tp_test_scratch_path("fitted.toolpoint");
    const char *const commands[][4] = {
        {"predict", "--direction=y"},
        {"modes"},
        {"lobes", "--teeth=4", "--radial-depth-mm=4", "--rpm=5000:9000:9"},
        {"sweep", "--vary=/tool/insertion_mm=30:40:3"},
        {"batch"},
        {"plot", "-o", picture},
        {"report", "-o", report},
        {"fit", "-o", fitted},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(commands); i++) {
        const char *const *words = commands[i];
        g_auto(TpRun) run = tp_test_run_cli(words[0], path, words[1], words[2], words[3], NULL);
        if (run.status != 0)
            g_error("%s: %s", words[0], run.err);
    }
    g_auto(TpRun) torsion = tp_test_run_cli("predict", path, "--response=torsion", NULL);
    g_assert_cmpint(torsion.status, ==, 1);
    tp_assert_contains(torsion.err, "not measured in torsion");
}

static void test_case_with_artifact(void)
{
    g_autofree char *first = case_path("artifact", "blank-64.toolpoint");
    g_autofree char *second = case_path("artifact", "blank-112.toolpoint");
    g_autofree char *out = tp_test_scratch_path("machine.toolpoint");
    g_auto(TpRun) run = tp_test_run_cli("calibrate", first, second, "-o", out, NULL);
    g_assert_cmpint(run.status, ==, 0);
    g_assert_null(strstr(run.err, "warning"));
    tp_assert_contains(run.err, "delay: 24.");
    tp_assert_contains(run.err, "would help most");
    tp_assert_contains(run.out, "\nblank-112-x.csv,blank-112.toolpoint,x,agrees,");

    /* Both projects name the artifact's six hits. */
    g_autoptr(TpProject) calibrated = tp_test_load(out);
    g_assert_cmpuint(tp_setups_count_taps(calibrated->base.machine.setups), ==, 8);
    assert_untapped(calibrated, "artifact", 0.007, 0.08);
    assert_commands_work(out);
}

static void test_case_with_mills(void)
{
    g_autoptr(GPtrArray) projects = projects_new();
    for (const int *overhang = (const int[]){36, 48, 60, 84, 0}; *overhang; overhang++) {
        g_autofree char *name = g_strdup_printf("shop/tools-only/mill-%d", *overhang);
        g_ptr_array_add(projects, tp_test_load_case(name));
    }
    g_autoptr(GPtrArray) warnings = tp_warnings_new();
    g_autoptr(TpProject) calibrated = calibrate(projects, warnings);
    g_assert_cmpuint(warnings->len, ==, 0);
    assert_untapped(calibrated, "tools-only", 0.008, 0.03);

    calibrated->model = TP_MODEL_TIMOSHENKO;
    g_autoptr(TpFrf) fast = tp_test_predict(calibrated, (TpRequest){.direction = TP_DIRECTION_Y});
    for (gsize i = fast->count / 10; i < fast->count; i += fast->count / 10) {
        const TpMatrix2 literal = tp_reference_tip(calibrated, TP_RESPONSE_BENDING, TP_DIRECTION_Y,
                                                   fast->frequency_hz[i]);
        g_assert_cmpfloat(cabs(literal.at[0][0] / fast->value[i] - 1), <, 1e-5);
    }
}

/* The five hits on the project's artifact; NULL without the reference folder. */
static TpProject *real_end_mill(void)
{
    static const double offsets_m[] = {0, 0.055, 0.09, 0.13, 0.165};
    g_autofree char *path = tp_test_shared_path("cases/end-mill/overhang-76.toolpoint");
    if (!path)
        return NULL;
    g_autoptr(TpProject) drawn = tp_test_load(path);
    tp_edit_assembly_to_artifact(drawn);
    g_array_set_size(drawn->base.x, 0);
    for (gsize i = 0; i < G_N_ELEMENTS(offsets_m); i++) {
        g_autofree char *name = g_strdup_printf("measured/end-mill/point-%zu.txt", i + 1);
        g_autofree char *file = tp_test_shared_path(name);
        const TpMeasurement hit = {g_intern_string(file), g_intern_string("m/N"),
                                   .offset_m = offsets_m[i]};
        g_array_append_val(drawn->base.x, hit);
    }
    return tp_project_find_missing(drawn, NULL);
}

/* Returns how many disagree. */
static guint assert_hits(const TpProject *project, double frequency_share, double real_share)
{
    g_autoptr(TpProject) calibrated = tp_calibrate(&project, NULL, 1, NULL, NULL, NULL);
    guint disagreeing = 0;
    for (guint i = 0; i < project->base.x->len; i++) {
        const TpTapCheck *check = check_of(calibrated, 0, i);
        g_test_message(
            "hit %u: %+.2f %% in frequency, %+.1f %% in lowest real part, misfit %.0f %%", i + 1,
            100 * check->frequency_error, 100 * check->real_error, 100 * check->misfit);
        g_assert_cmpfloat(fabs(check->frequency_error), <, frequency_share);
        g_assert_cmpfloat(fabs(check->real_error), <, real_share);
        disagreeing += check->agreement == TP_TAP_DISAGREES;
    }
    g_autoptr(GPtrArray) warnings = tp_warnings_new();
    tp_frf_unref(tp_predict(calibrated, (TpRequest){0}, warnings, NULL));
    g_assert_cmpint(tp_test_has_warning(warnings, "disagrees with"), ==, disagreeing > 0);
    return disagreeing;
}

/* Its sizes are read off a photograph. A tool of steel would alone give more than the tip does. */
static void test_real_end_mill(void)
{
    g_autoptr(TpProject) project = real_end_mill();
    if (!project)
        return;
    if (g_test_slow())
        g_assert_cmpuint(assert_hits(project, 0.009, 0.6), ==, 5);

    const TpMaterial carbide = {g_intern_string("carbide"), 580e9, 14400, 0.22, 0.0015, NAN};
    g_array_append_val(project->materials, carbide);
    for (guint i = 0; i < project->base.artifact_tool.sections->len; i++)
        tp_sections_at(project->base.artifact_tool.sections, i)->material = carbide.name;
    assert_hits(project, 0.01, 0.16);
}

/* The tool slides in its holder, and so keeps its modulus and its flutes. */
static void test_one_tool(void)
{
    g_auto(TpShopScores) scores;
    tp_shop_scores_init(&scores);
    for (guint32 i = 0; i < (g_test_slow() ? HELD_OUT_SHOPS : QUICK_SHOPS); i++) {
        g_autoptr(TpShop) shop = tp_shop_new(FIRST_HELD_OUT_SEED + i, TP_MODEL_TIMOSHENKO);
        g_autoptr(GPtrArray) projects = projects_new();
        g_ptr_array_add(projects, tp_shop_tool(shop, 0.07, 5 * shop->shank_m, 2 * shop->shank_m));
        g_autoptr(TpProject) real = tp_shop_real(shop, projects->pdata[0], TRUE);
        const TpMeasurement tap = tp_shop_measure(shop, real, TP_DIRECTION_X, 0);
        g_array_append_val(((TpProject *)projects->pdata[0])->taps, tap);
        g_autoptr(GPtrArray) warnings = tp_warnings_new();
        g_autoptr(TpProject) calibrated = calibrate(projects, warnings);
        g_assert_true(tp_test_has_warning(warnings, "nothing to check"));
        g_assert_cmpint(check_of(calibrated, 0, 0)->agreement, ==, TP_TAP_UNCHECKED);
        g_assert_cmpint(calibrated->base.machine.advice.direction, ==, TP_DIRECTION_Y);
        for (const double *shanks = (const double[]){-1, 2, 1, 0}; *shanks != 0; shanks++) {
            tp_sections_at(real->tool.sections, 0)->length_m += *shanks * shop->shank_m;
            tp_sections_at(calibrated->tool.sections, 0)->length_m += *shanks * shop->shank_m;
            g_autoptr(TpFrf) truth = tp_shop_truth(shop, real, TP_DIRECTION_X, 0);
            g_autoptr(TpFrf) predicted = tp_test_predict(calibrated, (TpRequest){0});
            tp_shop_errors_add(&scores.usual, predicted, truth);
        }
    }
    const double frequency = tp_shop_quantile(scores.usual.frequency, 0.9),
                 lowest_real = tp_shop_quantile(scores.usual.lowest_real, 0.9);
    g_test_message("medians %.2f %% and %.1f %%; nine in ten %.2f %% and %.1f %%",
                   100 * tp_shop_quantile(scores.usual.frequency, 0.5),
                   100 * tp_shop_quantile(scores.usual.lowest_real, 0.5), 100 * frequency,
                   100 * lowest_real);
    g_assert_cmpfloat(frequency, <, g_test_slow() ? 0.0045 : 0.015);
    g_assert_cmpfloat(lowest_real, <, g_test_slow() ? 0.088 : 0.18);
}

static TpProject *through_file(const TpProject *project)
{
    g_autofree char *path = tp_test_scratch_path("saved.toolpoint");
    g_assert_true(tp_project_save(project, path, NULL, NULL));
    g_autoptr(GPtrArray) warnings = tp_warnings_new();
    TpProject *loaded = tp_project_load(path, warnings, NULL);
    /* None of the simulated files exists; only the project's own taps may miss theirs. */
    g_assert_cmpuint(warnings->len, ==, project->taps->len);
    return loaded;
}

static double difference(const TpProject *a, const TpProject *b)
{
    g_autoptr(TpFrf) of_a = tp_test_predict(a, (TpRequest){0});
    g_autoptr(TpFrf) of_b = tp_test_predict(b, (TpRequest){0});
    return tp_test_frf_error(of_a, of_b);
}

static void test_adding_a_tap(void)
{
    g_autoptr(TpShop) shop = small_shop(1);
    g_autoptr(GPtrArray) all = tap_mills(shop, 2, 6, 2);
    g_autoptr(TpProject) at_once = calibrate(all, NULL);

    g_autoptr(GPtrArray) some = projects_new();
    g_ptr_array_add(some, tp_project_ref(all->pdata[0]));
    g_autoptr(TpProject) begun = calibrate(some, NULL);
    g_ptr_array_set_size(some, 0);
    g_ptr_array_add(some, through_file(begun));
    g_assert_cmpfloat(difference(some->pdata[0], begun), <, 1e-9);
    g_assert_false(tp_calibration_lacks_taps(some->pdata[0]));
    g_ptr_array_add(some, tp_project_ref(all->pdata[1]));
    g_autoptr(TpProject) added = calibrate(some, NULL);
    g_assert_cmpuint(tp_setups_count_taps(added->base.machine.setups), ==, 2);
    g_assert_cmpfloat(difference(added, at_once), <, 1e-3);

    /* Through the library, to a project that has the other tap. */
    g_autoptr(TpProject) part = tp_part_extract(begun, TP_KIND_SPINDLE, "Mill");
    g_autofree char *text = tp_part_to_text(part, NULL);
    g_autoptr(TpProject) stored = tp_part_from_text(text, NULL, NULL);
    g_autoptr(TpProject) taker = tp_project_copy(all->pdata[1]);
    tp_part_apply(taker, stored, TP_KIND_SPINDLE, FALSE);
    g_autoptr(TpProject) swapped = tp_shop_swap_tool(begun, taker);
    g_assert_cmpfloat(difference(taker, swapped), <, 1e-9);
    g_assert_true(tp_calibration_lacks_taps(taker));
    g_autoptr(TpProject) tool = tp_part_extract(all->pdata[1], TP_KIND_TOOL, "Long mill");
    tp_part_apply(swapped, tool, TP_KIND_TOOL, FALSE);
    g_assert_cmpfloat(difference(taker, swapped), <, 1e-9);
    g_autoptr(GArray) setups = tp_gather_setups((const TpProject *[]){taker}, NULL, 1);
    g_assert_cmpuint(setups->len, ==, 2);
    tp_assert_near(
        g_array_index(tp_setups_at(setups, 0)->materials, TpMaterial, 1).youngs_modulus_pa, 550e9,
        1e-12);

    g_autoptr(TpProject) again = calibrate(all, NULL);
    g_assert_true(tp_project_equal(again, at_once));
}

static void test_using_a_machine(void)
{
    g_autoptr(TpShop) shop = small_shop(2);
    g_autoptr(GPtrArray) projects = tap_mills(shop, 1, 7, 0);
    g_autoptr(TpProject) calibrated = calibrate(projects, NULL);

    calibrated->grid = (TpGrid){0, 5000, 1};
    calibrated->model = TP_MODEL_EULER_BERNOULLI;
    g_autoptr(GPtrArray) warnings = tp_warnings_new();
    g_autoptr(TpFrf) frf =
        tp_predict(calibrated, (TpRequest){.direction = TP_DIRECTION_Y}, warnings, NULL);
    g_assert_cmpfloat(frf->frequency_hz[frf->count - 1], ==, shop->to_hz);
    g_assert_true(tp_test_has_warning(warnings, "outside that band"));
    g_assert_true(tp_test_has_warning(warnings, "x stands in"));
    g_assert_true(tp_test_has_warning(warnings, "another model"));
    g_autoptr(GArray) modes = tp_modes_of_project(calibrated, (TpRequest){0}, NULL, NULL);
    g_assert_cmpfloat(g_array_index(modes, TpMode, modes->len - 1).frequency_hz, <, shop->to_hz);

    g_autoptr(TpProject) one = tp_plausible_project(calibrated, TP_DRAW_ALL, 7, 3);
    g_autoptr(TpProject) same = tp_plausible_project(calibrated, TP_DRAW_ALL, 7, 3);
    g_autoptr(TpProject) next = tp_plausible_project(calibrated, TP_DRAW_ALL, 7, 4);
    g_assert_true(tp_project_equal(one, same));
    g_assert_cmpfloat(difference(one, next), >, 0.01);

    g_array_index(calibrated->base.machine.best.x, TpFlangeMode, 0).damper[0] = 1;
    g_autoptr(TpMessage) fault = tp_project_find_fault(calibrated);
    g_assert_cmpstr(fault->pointer, ==, "/base/machine/best/x/0/first_damper");
}

/* A learnt joint follows the holder, and one that the user has changed does not. */
static void test_kinds_of_holder(void)
{
    g_autoptr(TpShop) shop = small_shop(4);
    shop->shank_m = 0.012;
    g_autoptr(GPtrArray) projects = tap_mills(shop, 1, 7, 0);
    shop->shank_m = 0.02;
    shop->joint = tp_joint_matrix_mix(&shop->joint, 4, &shop->joint, 0);
    g_ptr_array_extend_and_steal(projects, tap_mills(shop, 1, 6, 0));
    g_autoptr(TpProject) calibrated = calibrate(projects, NULL);
    const GArray *joints = calibrated->base.machine.best.joints;
    g_assert_cmpuint(joints->len, ==, 2);

    g_autoptr(TpProject) thick = tp_shop_swap_tool(calibrated, projects->pdata[1]);
    g_autoptr(TpProject) told = tp_project_copy(thick);
    tp_project_set_learnt_joint(told, &g_array_index(joints, TpLearntJoint, 1));
    g_array_index(told->joint.matrices, TpJointMatrix, 0).stiffness[0][0] *= 1 + 1e-9;
    g_assert_false(tp_project_has_learnt_joint(told));
    g_assert_cmpfloat(difference(thick, told), <, 1e-6);
    g_array_index(thick->joint.matrices, TpJointMatrix, 0).stiffness[0][0] *= 1 + 1e-9;
    g_assert_cmpfloat(difference(thick, told), >, 0.1);

    shop->shank_m = 0.016;
    g_autoptr(TpProject) typed = tp_shop_any_mill(shop);
    g_autoptr(TpProject) between = tp_shop_swap_tool(calibrated, typed);
    g_autoptr(GPtrArray) warnings = tp_warnings_new();
    tp_frf_unref(tp_predict(between, (TpRequest){0}, warnings, NULL));
    g_assert_true(tp_test_has_warning(warnings, "no holder of this kind was tapped"));
}

static void test_long_delay(void)
{
    g_autoptr(TpShop) shop = tp_shop_new(11, TP_MODEL_TIMOSHENKO);
    shop->delay_s = 130e-6;
    g_autoptr(GPtrArray) projects = tap_mills(shop, 1, 5, 0);
    g_autoptr(TpProject) calibrated = calibrate(projects, NULL);
    tp_assert_near(tp_machine_estimate(&calibrated->base.machine, TP_ESTIMATE_DELAY)->value,
                   shop->delay_s, 0.01);

    TpMeasurement *tap = tap_of(projects, 0);
    tap->delay_s = shop->delay_s;
    tp_frf_remove_delay(tap->frf, tap->delay_s);
    g_autoptr(TpProject) told = calibrate(projects, NULL);
    g_assert_null(tp_machine_estimate(&told->base.machine, TP_ESTIMATE_DELAY));
}

static void test_bad_taps(void)
{
    g_autoptr(TpShop) shop = small_shop(5);
    g_autoptr(GPtrArray) projects = tap_mills(shop, 2, 4, 2);
    const TpMeasurement *tap = tap_of(projects, 1);
    tp_frf_scale(tap->frf, -1);
    assert_refused(projects, TP_CODE_WRONG_SIGN, tap);
    for (gsize i = 0; i < tap->frf->count; i++)
        tap->frf->value[i] = 1e-7 * tp_random_gaussian(shop->rand);
    assert_refused(projects, TP_CODE_POOR_MEASUREMENT, tap);

    g_autofree char *path = tp_test_scratch_path("noise.toolpoint");
    g_autofree char *out = tp_test_scratch_path("never.toolpoint");
    g_assert_true(tp_project_save(projects->pdata[1], path, NULL, NULL));
    g_auto(TpRun) run = tp_test_run_cli("calibrate", path, "-o", out, NULL);
    g_assert_cmpint(run.status, ==, 1);
    tp_assert_contains(run.err, "nothing but noise");
    g_assert_false(g_file_test(out, G_FILE_TEST_EXISTS));
}

static void test_two_machines(void)
{
    g_autoptr(TpShop) shop = small_shop(6);
    g_autoptr(TpShop) other = small_shop(7);
    other->shank_m = shop->shank_m;
    other->nose_diameter_m = shop->nose_diameter_m;
    other->joint = shop->joint;
    other->delay_s = shop->delay_s;
    g_autoptr(GPtrArray) projects = tap_mills(shop, 2, 4, 3);
    g_ptr_array_extend_and_steal(projects, tap_mills(other, 1, 5, 0));
    assert_refused(projects, TP_CODE_CONFLICT, tap_of(projects, 2));
}

static void test_wrong_overhang(void)
{
    g_autoptr(TpShop) shop = small_shop(9);
    g_autoptr(GPtrArray) projects = tap_mills(shop, 3, 4, 1.5);
    tp_sections_at(((TpProject *)projects->pdata[1])->tool.sections, 0)->length_m += 0.01;
    g_autoptr(GPtrArray) warnings = tp_warnings_new();
    g_autoptr(TpProject) calibrated = calibrate(projects, warnings);
    for (guint i = 0; i < projects->len; i++)
        g_assert_cmpint(check_of(calibrated, i, 0)->agreement, ==,
                        i == 1 ? TP_TAP_DISAGREES : TP_TAP_AGREES);
    g_autofree char *name = g_path_get_basename(tap_of(projects, 1)->file);
    g_assert_true(tp_test_has_warning(warnings, name));
}

static void test_wrong_artifact(void)
{
    g_autoptr(GPtrArray) projects = projects_new();
    TpProject *project = tp_test_load_case("shop/artifact/blank-64");
    g_ptr_array_add(projects, project);
    tp_sections_at(project->base.artifact, 0)->diameter_m = 0.025;
    g_autoptr(GError) error = NULL;
    g_assert_null(tp_shop_calibrate(projects, NULL, &error));
    tp_assert_contains(error->message, "about 45 mm thick");

    g_autoptr(GPtrArray) warnings = tp_warnings_new();
    tp_frf_unref(tp_predict(project, (TpRequest){0}, warnings, NULL));
    g_assert_true(tp_test_has_warning(warnings, "about 45 mm thick"));
}

static gpointer cancel_once_begun(gpointer data)
{
    TpProgress *progress = data;
    while (g_atomic_int_get(&progress->permille) == 0)
        g_usleep(1000);
    g_cancellable_cancel(progress->cancellable);
    return NULL;
}

static void test_cancel(void)
{
    g_autoptr(TpShop) shop = tp_shop_new(1, TP_MODEL_TIMOSHENKO);
    g_autoptr(GPtrArray) projects = tp_shop_four_mills(shop);
    g_autoptr(GCancellable) cancellable = g_cancellable_new();
    TpProgress progress = {cancellable};
    GThread *thread = g_thread_new("cancel", cancel_once_begun, &progress);
    g_autoptr(GError) error = NULL;
    g_assert_null(tp_calibrate((const TpProject *const *)projects->pdata, NULL, projects->len,
                               &progress, NULL, &error));
    g_thread_join(thread);
    g_assert_error(error, G_IO_ERROR, G_IO_ERROR_CANCELLED);
}

static void test_delay_of_one_measurement(void)
{
    g_autoptr(GArray) errors_s = g_array_new(FALSE, FALSE, sizeof(double));
    for (guint32 i = 0; i < (g_test_slow() ? HELD_OUT_SHOPS : QUICK_SHOPS); i++) {
        g_autoptr(TpShop) shop = tp_shop_new(FIRST_HELD_OUT_SEED + i, TP_MODEL_TIMOSHENKO);
        g_autoptr(GPtrArray) projects = tp_shop_artifact_and_blanks(shop);
        TpHitFit *fit = tp_hit_fit(((TpProject *)projects->pdata[0])->base.x, FALSE);
        const double found_s[] = {
            fabs(fit->delay_s - shop->delay_s),
            fabs(tp_frf_estimate_delay(tap_of(projects, 0)->frf) - shop->delay_s)};
        g_array_append_vals(errors_s, found_s, G_N_ELEMENTS(found_s));
        tp_hit_fit_unref(fit);
    }
    g_test_message("median %.1f µs, nine in ten %.1f µs", 1e6 * tp_shop_quantile(errors_s, 0.5),
                   1e6 * tp_shop_quantile(errors_s, 0.9));
    g_assert_cmpfloat(tp_shop_quantile(errors_s, 0.9), <, 4e-6);
}

static gboolean tells_of_delay(const TpProject *project)
{
    g_autoptr(GPtrArray) warnings = tp_warnings_new();
    tp_frf_unref(tp_predict(project, (TpRequest){0}, warnings, NULL));
    return tp_test_has_warning(warnings, "lags the force");
}

static void test_delay_of_a_spindle(void)
{
    g_autoptr(TpProject) clean = tp_test_load_case("identify/overhang-80");
    g_assert_false(tells_of_delay(clean));
    g_autoptr(TpProject) late = tp_test_load_case("shop/artifact/blank-64");
    for (TpMethod method = TP_METHOD_MODAL; method <= TP_METHOD_TRANSLATION; method++) {
        late->base.method = method;
        g_assert_cmpint(tells_of_delay(late), ==,
                        method == TP_METHOD_MODAL || method == TP_METHOD_SINGLE);
    }
    g_autoptr(TpProject) stated = tp_test_load_case("shop/artifact/blank-64");
    tp_measurements_at(stated->base.x, 0)->delay_s = 1e-6;
    g_assert_false(tells_of_delay(stated));
}

/* The imaginary part is negative semidefinite, whatever the modes. */
static void test_flange_is_passive(void)
{
    g_autoptr(GRand) rand = g_rand_new_with_seed(1);
    for (int trial = 0; trial < 1000; trial++) {
        TpFlangeMode modes[5];
        for (gsize r = 0; r < G_N_ELEMENTS(modes); r++) {
            const double complex damper =
                g_rand_double(rand) * cexp(I * g_rand_double_range(rand, 0, 2 * G_PI));
            modes[r] = (TpFlangeMode){.damper = {creal(damper), cimag(damper)}};
            modes[r].frequency_hz = tp_random_log(rand, 50, 5000);
            modes[r].damping_ratio = tp_random_log(rand, 0.001, 1);
            modes[r].stiffness_n_m = tp_random_log(rand, 1e7, 1e10);
            modes[r].tilt_per_m = g_rand_double_range(rand, -20, 20);
        }
        TpModalFlange flange;
        tp_modal_flange_init(&flange, modes, G_N_ELEMENTS(modes));
        TpFlangeMotion motion;
        const TpMatrix2 b =
            tp_modal_flange_receptances(&flange, tp_random_log(rand, 10, 10000), &motion);
        g_assert_cmpfloat(cimag(b.at[0][0]), <, 0);
        g_assert_cmpfloat(cimag(b.at[0][0]) * cimag(b.at[1][1]), >, pow(cimag(b.at[0][1]), 2));
    }
}

static void assert_slopes(const TpProblem *problem, const TpGuess *guess, guint tap)
{
    const guint bins = tp_problem_tap(problem, tap)->bins.count;
    g_auto(TpSlopes) slopes = tp_tap_slopes(problem, guess, tap, TRUE);
    g_autoptr(GArray) priors = tp_priors_of(problem, guess, &tp_usual_scatter);
    g_autofree double complex *above = g_new(double complex, bins),
                              *below = g_new(double complex, bins);
    for (gsize column = 0; column < slopes.columns; column++) {
        const guint unknown = slopes.unknown[column];
        const double step = 1e-4 * g_array_index(priors, TpPrior, unknown).stride;
        TpGuess moved = *guess;
        moved.x[unknown] += step;
        tp_tap_residuals(problem, &moved, tap, above);
        moved.x[unknown] -= 2 * step;
        tp_tap_residuals(problem, &moved, tap, below);
        double error = 0, size = 0;
        for (guint i = 0; i < bins; i++) {
            const double complex slope = slopes.by_column[column * bins + i];
            error += tp_norm((above[i] - below[i]) / (2 * step) - slope);
            size += tp_norm(slope);
        }
        g_assert_cmpfloat(sqrt(error / size), <, 0.002);
    }
}

/* With a rigid joint, a tool of the holder's steel is part of a plain artifact. */
static void test_hit_on_holder(void)
{
    static const double frequency_hz[] = {500, 2000};
    g_autoptr(TpShop) shop = small_shop(1);
    g_autoptr(TpProject) joined = tp_shop_tool(shop, 0.07, 0.06, 0);
    tp_sections_at(joined->tool.sections, 0)->material = g_intern_string("steel");
    joined->model = TP_MODEL_EULER_BERNOULLI;
    joined->joint.kind = TP_JOINT_MULTIPOINT;
    joined->joint.points = 41;
    g_autoptr(TpProject) plain = tp_project_copy(joined);
    g_array_set_size(plain->tool.sections, 0);
    tp_sections_at(plain->holder, 1)->bore_m = 0;
    tp_test_append(plain->holder, 0.06, shop->shank_m, 0, "steel");
    const TpMatrix2 flange = {.at = {{1e-8, 5e-8}, {5e-8, 1e-6}}};
    for (int i = 0; i < 4; i++) {
        double complex response[2][2];
        for (int k = 0; k < 2; k++) {
            TpRig rig;
            g_assert_true(tp_rig_init(&rig, k ? joined : plain, NULL));
            g_auto(TpStrike) strike =
                tp_strike_new(&rig, rig.project, 0.05 + 0.0255 * i, 0, frequency_hz, 2);
            tp_strike_respond(&strike, (TpMatrix2[]){flange, flange}, response[k]);
            tp_rig_clear(&rig);
        }
        for (int k = 0; k < 2; k++)
            g_assert_cmpfloat(cabs(response[1][k] / response[0][k] - 1), <, 1e-3);
    }
}

static void test_slopes(void)
{
    g_autoptr(TpShop) shop = small_shop(1);
    g_autoptr(GPtrArray) projects = tp_shop_artifact_and_blanks(shop);
    g_ptr_array_extend_and_steal(projects, tap_mills(shop, 1, 6, 0));
    g_autoptr(GArray) setups =
        tp_gather_setups((const TpProject *const *)projects->pdata, NULL, projects->len);
    g_auto(TpProblem) problem = {0};
    g_assert_true(tp_problem_init(&problem, setups, TP_MODEL_TIMOSHENKO, NULL));
    TpGuess guess;
    tp_guess_init(&problem, &guess);
    for (int i = 1; i <= 3; i++) {
        const TpFlangeMode mode = tp_usual_mode(600 * i);
        tp_guess_add_mode(&problem, &guess, TP_DIRECTION_X, TP_ROLE_IN_BAND, &mode);
    }
    guess.x[tp_joint_unknowns(0) + TP_JOINT_COUPLING] = 0.4;
    guess.x[tp_clamping_unknowns(&problem, problem.rigs->len - 1) + TP_CLAMPING_JOINT_TILT] = 0.1;
    assert_slopes(&problem, &guess, 2); /* a cross hit */
    assert_slopes(&problem, &guess, problem.taps->len - 1);
}

/* In these shops the noise of one tap's first lines is just large enough to count as drift. */
static void test_slight_drift_ends_early(void)
{
    static const guint32 seeds[] = {27, 94, 104, 261, 3013};
    for (gsize i = 0; i < G_N_ELEMENTS(seeds); i++) {
        g_autoptr(TpShop) shop = tp_shop_new(seeds[i], TP_MODEL_TIMOSHENKO);
        g_autoptr(GPtrArray) mills = tp_shop_four_mills(shop);
        for (guint k = 0; k < 2 * mills->len; k++) {
            const TpProject *mill = mills->pdata[k / 2];
            const TpFrf *tap = tp_measurements_at(mill->taps, k % 2)->frf;
            g_assert_cmpfloat(tap->frequency_hz[tp_frf_first_trusted(tap)], <, 150);
        }
    }
}

int main(int argc, char **argv)
{
    tp_test_init(&argc, &argv);
    g_test_add_func("/calibrate/slight-drift-ends-early", test_slight_drift_ends_early);
    g_test_add_func("/calibrate/flange-is-passive", test_flange_is_passive);
    g_test_add_func("/calibrate/hit-on-holder", test_hit_on_holder);
    g_test_add_func("/calibrate/slopes", test_slopes);
    g_test_add_func("/calibrate/case/artifact", test_case_with_artifact);
    g_test_add_func("/calibrate/case/mills", test_case_with_mills);
    g_test_add_func("/calibrate/case/real-end-mill", test_real_end_mill);
    g_test_add_func("/calibrate/machine/adding-a-tap", test_adding_a_tap);
    g_test_add_func("/calibrate/machine/using", test_using_a_machine);
    g_test_add_func("/calibrate/machine/kinds-of-holder", test_kinds_of_holder);
    g_test_add_func("/calibrate/machine/long-delay", test_long_delay);
    g_test_add_func("/calibrate/machine/cancel", test_cancel);
    g_test_add_func("/calibrate/faults/bad-taps", test_bad_taps);
    g_test_add_func("/calibrate/faults/two-machines", test_two_machines);
    g_test_add_func("/calibrate/faults/wrong-overhang", test_wrong_overhang);
    g_test_add_func("/calibrate/faults/wrong-artifact", test_wrong_artifact);
    g_test_add_func("/calibrate/delay-of-a-spindle", test_delay_of_a_spindle);
    g_test_add_func("/calibrate/held-out/artifact", test_shops_with_artifact);
    g_test_add_func("/calibrate/held-out/mills", test_shops_with_mills);
    if (g_test_slow())
        g_test_add_func("/calibrate/held-out/joint", test_intervals_of_joint);
    g_test_add_func("/calibrate/held-out/one-tool", test_one_tool);
    g_test_add_func("/calibrate/held-out/delay", test_delay_of_one_measurement);
    return tp_test_run();
}
