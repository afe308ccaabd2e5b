/* Learning from trial cuts, and keeping them. */
#include "io/measurement/measurement-file.h"
#include "io/project/project-file.h"
#include "io/trials/trial-table.h"
#include "model/editing/edit-trials.h"
#include "model/editing/part.h"
#include "support/risk.h"
#include "support/shop-cuts.h"

#define TUNED TP_TESTS_DIR "/data/cases/tune/true-joint-overhang-87.toolpoint"

static TpFrf *scaled(const TpFrf *frf, double frequency)
{
    TpFrf *moved = tp_frf_slice(frf, 0, frf->count);
    for (gsize i = 0; i < moved->count; i++)
        moved->frequency_hz[i] *= frequency;
    return moved;
}

/* Its modes lie so much higher, and it cuts so much harder, than the project says. */
static TpRealCut really(const TpProject *project, TpCutFrfs tip, double frequency, double force)
{
    TpRealCut real = {{scaled(tip.x, frequency), scaled(tip.y, frequency)},
                      tp_project_cut(project)};
    real.cut.kt_pa *= force;
    real.cut.kr_pa *= force;
    return real;
}

/* Just below and just above the limit. */
static void bracket(TpProject *project, const TpRealCut *real, double from_rpm, double step_rpm,
                    int count)
{
    for (int i = 0; i < 2 * count; i++) {
        const double rpm = from_rpm + step_rpm * (i >> 1);
        const double depth_m = tp_real_limit(real, rpm).depth_m * (i % 2 ? 1.08 : 0.92);
        tp_edit_add_trial(project, tp_real_trial(real, rpm, depth_m));
    }
}

static void test_finds_shift_and_force(void)
{
    g_auto(TpCutFrfs) tip = {0};
    g_autoptr(TpProject) project = tp_test_one_mode_cut(&tip);
    g_auto(TpRealCut) real = really(project, tip, 0.955, 1.2);
    bracket(project, &real, 8000, 300, 6);
    g_autoptr(GPtrArray) warnings = tp_warnings_new();
    g_autoptr(TpChart) chart = tp_test_risk_chart(project, &tip, warnings);
    g_assert_false(tp_test_has_warning(warnings, "nothing explains"));
    /* On other lobes than were tried. */
    for (int rpm = 5200; rpm <= 7600; rpm += 200)
        tp_assert_near(tp_odds_depth_m(chart->risk.odds, rpm, 0.5),
                       tp_real_limit(&real, rpm).depth_m, 0.15);
    const TpBestSpeed *best = &chart->best[0];
    const double limit_m = tp_real_limit(&real, best->rpm).depth_m;
    g_assert_cmpfloat(best->depth_m, <, limit_m);
    g_assert_cmpfloat(best->depth_m, >, 0.75 * limit_m);
}

static void test_one_wrong_mark(void)
{
    g_auto(TpCutFrfs) tip = {0};
    g_autoptr(TpProject) project = tp_test_one_mode_cut(&tip);
    g_auto(TpRealCut) real = really(project, tip, 0.98, 1);
    bracket(project, &real, 8400, 300, 4);
    g_autoptr(TpChart) clean = tp_test_risk_chart(project, &tip, NULL);
    const TpBestSpeed *best = &clean->best[0];
    const double wrong[][3] = {{best->rpm, 1e3 * best->depth_m / 4, TRUE},
                               {7400, 3e3 * tp_real_limit(&real, 7400).depth_m, FALSE}};
    for (guint i = 0; i < G_N_ELEMENTS(wrong); i++) {
        g_autoptr(TpProject) spoilt = tp_project_copy(project);
        tp_test_add_trials(spoilt, &wrong[i], 1);
        g_autoptr(GPtrArray) warnings = tp_warnings_new();
        g_autoptr(TpChart) chart = tp_test_risk_chart(spoilt, &tip, warnings);
        tp_assert_near(chart->best[0].removal_m3_s, best->removal_m3_s, 0.03);
        g_assert_true(
            tp_test_has_warning(warnings, i == 0 ? "nothing explains the chatter at"
                                                 : "nothing explains the stable cut at 7400"));
        for (guint k = 0; k < chart->risk.trials->len; k++)
            g_assert_cmpint(
                tp_odds_doubt(chart->risk.odds, tp_trial_cuts_at(chart->risk.trials, k)), ==,
                k + 1 == chart->risk.trials->len);
    }
}

/* As a flexible part would make them. */
static void test_several_early_chatters(void)
{
    g_autoptr(TpProject) project = tp_test_load(TUNED);
    const double low_mm = 1e3 * tp_risk_floor_m(project, 0.05, 0, NULL, NULL, NULL) / 2;
    tp_test_add_trials(
        project,
        (const double[][3]){{9000, low_mm, TRUE}, {12000, low_mm, TRUE}, {15000, low_mm, TRUE}}, 3);
    g_autoptr(GPtrArray) warnings = tp_warnings_new();
    g_assert_cmpfloat(1e3 * tp_risk_floor_m(project, 0.05, 0, NULL, warnings, NULL), <, low_mm);
    g_assert_true(tp_test_has_warning(warnings, "chatter far sooner"));
}

static void test_corrected_coefficients(void)
{
    g_autoptr(TpProject) project = tp_test_load(TUNED);
    tp_cut_set_workpiece(&project->cut, &tp_workpieces[2]);
    tp_test_add_trials(project, (const double[][3]){{9000, 0.3, TRUE}}, 1);
    project->cut.kt_pa *= 1.1;
    g_assert_cmpint(tp_project_find_own_trials(project), ==, 0);
    project->cut.kt_pa *= 1.2;
    g_assert_cmpint(tp_project_find_own_trials(project), ==, -1);
    tp_cut_set_workpiece(&project->cut, &tp_workpieces[3]);
    g_assert_cmpint(tp_project_find_own_trials(project), ==, -1);
}

/* A deep cut chatters wherever the modes are, so only its sound tells. */
static void test_heard_frequency(void)
{
    g_auto(TpCutFrfs) tip = {0};
    g_autoptr(TpProject) project = tp_test_one_mode_cut(&tip);
    g_auto(TpRealCut) real = really(project, tip, 0.94, 1);
    const TpLimit limit = tp_real_limit(&real, 10500);
    tp_edit_add_trial(project, (TpTrialCut){limit.rpm, 5 * limit.depth_m, TP_OUTCOME_CHATTER, NAN});
    g_autoptr(TpChart) deaf = tp_test_risk_chart(project, &tip, NULL);
    tp_trial_cuts_at(tp_trials_at(project->base.trials, 0)->cuts, 0)->chatter_hz = limit.chatter_hz;
    g_autoptr(TpChart) heard = tp_test_risk_chart(project, &tip, NULL);
    g_assert_cmpfloat(fabs(tp_odds_chatter_hz(deaf->risk.odds, limit.rpm) / limit.chatter_hz - 1),
                      >, 0.03);
    tp_assert_near(tp_odds_chatter_hz(heard->risk.odds, limit.rpm), limit.chatter_hz, 0.015);
    g_assert_cmpfloat(heard->best[0].depth_m, <, tp_real_limit(&real, heard->best[0].rpm).depth_m);
}

static void test_next_trial_has_even_odds(void)
{
    g_auto(TpCutFrfs) tip = {0};
    g_autoptr(TpProject) project = tp_test_one_mode_cut(&tip);
    g_autoptr(TpChart) chart = tp_test_risk_chart(project, &tip, NULL);
    const TpChartRisk *risk = &chart->risk;
    tp_assert_near(risk->next_rpm, chart->best[0].rpm, 0.03);
    const double chance = tp_odds_chance(risk->odds, risk->next_rpm, risk->next_depth_m);
    g_assert_true(chance > 0.3 && chance < 0.6);
    /* Where the power allows no chatter, there is nothing to learn. */
    project->cut.power_w = 20;
    g_autoptr(TpChart) weak = tp_test_risk_chart(project, &tip, NULL);
    g_assert_cmpfloat(weak->risk.next_rpm, ==, 0);
    g_assert_null(weak->risk.costliest);
}

/* Sure of all but what trial cuts can carry over. */
static TpProject *well_known_tool(double shorter_m)
{
    TpProject *project = tp_test_load(TUNED);
    tp_sections_at(project->tool.sections, 0)->length_m -= shorter_m;
    project->uncertainty =
        (TpUncertainty){.coefficients = 0.25, .shift = -0.01, .shift_spread = 0.012};
    project->cut.from_rpm = 12000;
    return project;
}

static TpRealCut real_tool(const TpProject *project, double frequency, double force)
{
    g_auto(TpCutFrfs) tip = {0};
    g_assert_true(tp_cut_frfs_predict(project, (TpRequest){0}, &tip, NULL, NULL));
    return really(project, tip, frequency, force);
}

/* The mean logarithm of the best guess over the truth, and its scatter. */
static void compare(const TpProject *project, const TpRealCut *real, double *bias, double *scatter)
{
    g_autoptr(TpChart) chart = tp_test_risk_chart(project, NULL, NULL);
    double sum = 0, squares = 0, count = 0;
    for (int rpm = 12000; rpm <= 24000; rpm += 100) {
        const double off =
            log(tp_odds_depth_m(chart->risk.odds, rpm, 0.5) / tp_real_limit(real, rpm).depth_m);
        sum += off;
        squares += off * off;
        count++;
    }
    *bias = sum / count;
    *scatter = sqrt(squares / count - *bias * *bias);
}

static void test_lessons_carry_over(void)
{
    g_autoptr(TpProject) first = well_known_tool(0), second = well_known_tool(0.015);
    g_auto(TpRealCut) first_real = real_tool(first, 0.95, 1.5);
    g_auto(TpRealCut) real = real_tool(second, 0.95, 1.5);
    bracket(first, &first_real, 13000, 900, 10);
    double bias[3], scatter[3];
    compare(second, &real, &bias[0], &scatter[0]);
    tp_edit_merge_trials(second, first->base.trials);
    g_assert_cmpint(tp_project_find_own_trials(second), ==, -1);
    g_assert_cmpuint(tp_project_count_other_trials(second), ==, 20);
    compare(second, &real, &bias[1], &scatter[1]);
    g_assert_cmpfloat(bias[0], >, 0.35);
    g_assert_cmpfloat(fabs(bias[1]), <, 0.08);
    g_assert_cmpfloat(scatter[1], <, scatter[0] / 2);

    /* In another material only the machine's shift is known. */
    tp_cut_set_workpiece(&second->cut, &tp_workpieces[2]);
    g_auto(TpRealCut) steel = real_tool(second, 0.95, 1);
    compare(second, &steel, &bias[2], &scatter[2]);
    g_assert_cmpfloat(fabs(bias[2]), <, 0.08);
    g_assert_cmpfloat(scatter[2], <, scatter[0] / 2);

    /* The same tool learns from its cuts of another width. */
    first->cut.milling = TP_MILLING_SLOT;
    g_auto(TpRealCut) slot = real_tool(first, 0.95, 1.5);
    compare(first, &slot, &bias[2], &scatter[2]);
    g_assert_cmpfloat(fabs(bias[2]), <, 0.05);
    g_assert_cmpfloat(scatter[2], <, 0.05);
}

static void test_saved_with_their_assembly(void)
{
    g_autoptr(TpProject) project = tp_test_load(TUNED);
    tp_test_add_trials(project, (const double[][3]){{9000, 0.3, FALSE}, {9000, 0.3, FALSE}}, 2);
    g_autoptr(TpProject) longer = tp_project_copy(project);
    longer->tool.insertion_m -= 0.005;
    tp_edit_add_trial(longer, (TpTrialCut){9500, 0.7e-3, TP_OUTCOME_CHATTER, 1234});
    g_autofree char *text = tp_project_to_text(longer, "/", NULL);
    g_autoptr(TpProject) opened = tp_project_from_text(text, "/", NULL, NULL);
    g_assert_cmpint(tp_project_find_own_trials(opened), ==, 1);
    g_assert_cmpfloat(tp_trial_cuts_at(tp_trials_at(opened->base.trials, 1)->cuts, 0)->chatter_hz,
                      ==, 1234);
    opened->tool.insertion_m += 0.005;
    g_array_index(opened->joint.matrices, TpJointMatrix, 0).stiffness[0][0] *= 2;
    g_assert_cmpint(tp_project_find_own_trials(opened), ==, 0);

    /* Merging adds only what is new, and a cut that was made twice stays twice. */
    tp_edit_merge_trials(project, opened->base.trials);
    g_assert_cmpuint(tp_trials_at(project->base.trials, 0)->cuts->len, ==, 2);
    g_assert_cmpuint(tp_project_count_other_trials(project), ==, 1);
    tp_edit_remove_trial(project, 1, 0);
    g_assert_cmpuint(project->base.trials->len, ==, 1);
}

static void test_they_go_with_their_spindle(void)
{
    g_autoptr(TpProject) project = tp_test_load(TUNED), fresh = tp_test_load(TUNED);
    g_autoptr(TpProject) other = tp_part_extract(project, TP_KIND_SPINDLE, "Other");
    tp_test_add_trials(project, (const double[][3]){{9000, 0.3, FALSE}}, 1);
    g_autoptr(TpProject) mill = tp_part_extract(project, TP_KIND_SPINDLE, "Mill");
    tp_part_apply(fresh, mill, TP_KIND_SPINDLE, FALSE);
    g_assert_cmpint(tp_project_find_own_trials(fresh), ==, 0);

    tp_test_add_trials(fresh, (const double[][3]){{9000, 0.6, TRUE}}, 1);
    tp_part_apply(fresh, other, TP_KIND_SPINDLE, FALSE);
    g_assert_cmpint(tp_project_find_own_trials(fresh), ==, -1);
    g_assert_cmpuint(tp_project_count_other_trials(fresh), ==, 0);
    tp_part_apply(fresh, mill, TP_KIND_SPINDLE, FALSE);
    g_assert_cmpuint(fresh->base.trials->len, ==, 1);
    g_assert_cmpuint(tp_trials_at(fresh->base.trials, 0)->cuts->len, ==, 2);

    /* A measured spindle is a machine of its own, also without a name. */
    g_autoptr(TpProject) measured = tp_test_load_case("identify/overhang-95");
    tp_test_add_trials(measured, (const double[][3]){{9000, 0.3, FALSE}}, 1);
    tp_part_apply(measured, other, TP_KIND_SPINDLE, FALSE);
    g_assert_cmpuint(measured->base.trials->len, ==, 1);
    g_assert_cmpint(tp_project_find_own_trials(measured), ==, -1);
}

static guint count_right(const TpChart *chart, const GArray *cuts)
{
    guint right = 0;
    for (guint i = 0; i < cuts->len; i++) {
        const TpTrialCut *cut = tp_trial_cuts_at(cuts, i);
        const double chance = tp_odds_chance(chart->risk.odds, cut->rpm, cut->depth_m);
        right += (chance > 0.5) == (cut->outcome == TP_OUTCOME_CHATTER);
        if (cut->outcome == TP_OUTCOME_CHATTER)
            g_assert_cmpfloat(chance, >, 0.05);
    }
    return right;
}

/* Each speed's cuts, from those of all the others. */
static guint count_right_when_left_out(const TpProject *project, const TpCutFrfs *tip,
                                       const GArray *cuts)
{
    guint right = 0;
    for (int rpm = 6400; rpm <= 8000; rpm += 200) {
        g_autoptr(TpProject) rest = tp_project_copy(project);
        rest->cut.from_rpm = rest->cut.to_rpm = rpm;
        g_autoptr(GArray) left_out = tp_trial_cuts_new();
        for (const TpTrialCut *cut = tp_trial_cuts_at(cuts, 0);
             cut < tp_trial_cuts_at(cuts, 0) + cuts->len; cut++) {
            if (cut->rpm == rpm)
                g_array_append_vals(left_out, cut, 1);
            else
                tp_edit_add_trial(rest, *cut);
        }
        g_autoptr(TpChart) chart = tp_test_risk_chart(rest, tip, NULL);
        for (guint i = 0; i < left_out->len; i++) {
            const TpTrialCut *cut = tp_trial_cuts_at(left_out, i);
            right += (tp_odds_chance(chart->risk.odds, rpm, cut->depth_m) > 0.5) ==
                     (cut->outcome == TP_OUTCOME_CHATTER);
        }
    }
    return right;
}

static void test_real_cuts(void)
{
    g_autofree char *path = tp_test_shared_path("measured/cuts/cuts.csv");
    if (!path)
        return;
    g_autofree char *x = tp_test_shared_path("measured/cuts/x.csv"),
                    *y = tp_test_shared_path("measured/cuts/y.csv");
    g_auto(TpCutFrfs) tip = {tp_frf_load(x, NULL, 0, NULL, NULL),
                             tp_frf_load(y, NULL, 0, NULL, NULL)};
    g_autoptr(GArray) cuts = tp_trial_table_load(path, NULL, NULL);
    g_autoptr(TpProject) project = tp_project_new();
    project->cut.teeth = 2;
    project->cut.diameter_m = 0.016;
    project->cut.kt_pa = 1095e6;
    project->cut.kr_pa = 176e6;
    project->cut.from_rpm = 6400;
    project->cut.to_rpm = 8000;
    g_autoptr(TpChart) before = tp_test_risk_chart(project, &tip, NULL);
    g_assert_cmpuint(count_right(before, cuts), ==, 27);
    g_assert_cmpfloat(before->best[0].depth_m, <, 1e-3);
    tp_assert_published_value("right when left out", count_right_when_left_out(project, &tip, cuts),
                              34, 1);

    tp_edit_merge_own_trials(project, cuts);
    g_autoptr(TpChart) after = tp_test_risk_chart(project, &tip, NULL);
    tp_assert_published_value("right after learning", count_right(after, cuts), 38, 1);
    tp_assert_near(after->best[0].rpm, 7200, 0.005);
    tp_assert_published_value("depth at 7200 rpm, mm", 1e3 * after->best[0].depth_m, 2.0, 0.1);
}

int main(int argc, char **argv)
{
    tp_test_init(&argc, &argv);
    g_test_add_func("/learning/finds-shift-and-force", test_finds_shift_and_force);
    g_test_add_func("/learning/one-wrong-mark", test_one_wrong_mark);
    g_test_add_func("/learning/several-early-chatters", test_several_early_chatters);
    g_test_add_func("/learning/corrected-coefficients", test_corrected_coefficients);
    g_test_add_func("/learning/heard-frequency", test_heard_frequency);
    g_test_add_func("/learning/next-trial-has-even-odds", test_next_trial_has_even_odds);
    g_test_add_func("/learning/lessons-carry-over", test_lessons_carry_over);
    g_test_add_func("/learning/saved-with-their-assembly", test_saved_with_their_assembly);
    g_test_add_func("/learning/they-go-with-their-spindle", test_they_go_with_their_spindle);
    g_test_add_func("/learning/real-cuts", test_real_cuts);
    return tp_test_run();
}
