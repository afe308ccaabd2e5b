/* The shrink-fit joint, against the paper by Schmitz, Powell, Won, Duncan, Sawyer and Ziegert. */
#include "analysis/body/shrink-fit.h"
#include "io/project/project-file.h"
#include "support/support.h"
#include "util/error.h"

#define CASE "solid/shrink-fit-joint"
#define MIDDLE (TP_SHRINK_FIT_PLACES / 2)

static TpShrinkFit *solve(const TpProject *project)
{
    g_autoptr(GError) error = NULL;
    TpShrinkFit *fit = tp_shrink_fit_solve(project, FALSE, &error);
    g_assert_no_error(error);
    return fit;
}

static void test_table_3(void)
{
    static const double paper[2][4] = {{1.89e8, 1.43e7, 7.28e6, 3.63e5},
                                       {1.15e8, 6.5e6, 5.48e6, 1.84e5}};
    g_auto(TpRun) run = tp_test_run_cli("shrink-fit", "--published",
                                        TP_TESTS_DIR "/data/cases/" CASE ".toolpoint", NULL);
    g_assert_cmpint(run.status, ==, 0);
    g_autoptr(TpProject) project = tp_project_from_text(run.out, "/", NULL, NULL);
    int close = 0;
    for (guint k = 0; k < 8; k++) {
        const double value = g_array_index(project->joint.matrices, TpJointMatrix, k / 4)
                                 .stiffness[k / 2 % 2][k % 2];
        const double off = value / paper[k / 4][k % 4] - 1;
        g_test_message("%.3g: %+.1f %%", value, 100 * off);
        g_assert_cmpfloat(fabs(off), <, 0.3);
        close += fabs(off) < 0.15;
    }
    g_assert_cmpint(close, >=, 7);
}

static void test_lame(void)
{
    const double radius_m = 0.0191 / 2, ratio2 = pow(19.1 / 36.1, 2);
    const double lame_pa =
        10e-6 / radius_m / (((1 + ratio2) / (1 - ratio2) + 0.29) / 200e9 + (1 - 0.22) / 560e9);
    g_autoptr(TpProject) project = tp_test_load_case(CASE);
    g_autoptr(TpShrinkFit) fit = solve(project);
    g_test_message("%.1f MPa for %.1f MPa", fit->place[MIDDLE].pressure_pa / 1e6, lame_pa / 1e6);
    tp_assert_near(fit->place[MIDDLE].pressure_pa, lame_pa, 0.15);
}

static void test_interference(void)
{
    g_autoptr(TpProject) project = tp_test_load_case(CASE);
    g_autoptr(TpShrinkFit) tight = solve(project);
    project->joint.radial_interference_m /= 2;
    g_autoptr(TpShrinkFit) loose = solve(project);
    tp_assert_near(loose->place[MIDDLE].pressure_pa, tight->place[MIDDLE].pressure_pa / 2, 1e-6);
    for (int i = 0; i < TP_SHRINK_FIT_PLACES; i++)
        tp_assert_near(loose->place[i].stiffness[0][0], tight->place[i].stiffness[0][0], 0.02);
}

/* The same holder, gripping 2 mm more. Places are compared at one distance from the nose. */
static void test_insertion(void)
{
    g_autoptr(TpProject) project = tp_test_load_case(CASE);
    g_autoptr(TpShrinkFit) shallow = solve(project);
    project->tool.insertion_m += 0.002;
    g_autoptr(TpShrinkFit) deep = solve(project);
    const int last = TP_SHRINK_FIT_PLACES - 1;
    const double gain = deep->place[last].stiffness[0][0] / shallow->place[last].stiffness[0][0];
    g_test_message("%+.2f %%", 100 * (gain - 1));
    g_assert_cmpfloat(gain, >, 1);
    g_assert_cmpfloat(gain, <, 1.1);
}

/* More load, more slip: a softer joint, more energy lost, and a lower equivalent c. */
static void test_load(void)
{
    g_autoptr(TpProject) project = tp_test_load_case(CASE);
    double energy_j = -1, damping = INFINITY, compliance = 0;
    for (int step = 1; step <= 3; step++) {
        project->joint.load_n = 250 * step;
        g_autoptr(TpShrinkFit) fit = solve(project);
        const double complex tip = tp_test_predict_one(project, (TpRequest){0}, 1);
        g_test_message("%g N: c·ω %.3g and %.3g, %.3g J, %.5g m/N", project->joint.load_n,
                       fit->place[MIDDLE].coulomb_damping[0], fit->place[MIDDLE].coulomb_damping[1],
                       fit->contact.energy_per_cycle_j, creal(tip));
        g_assert_cmpfloat(fit->contact.energy_per_cycle_j, >, energy_j);
        g_assert_cmpfloat(fit->place[MIDDLE].coulomb_damping[1], <, damping);
        g_assert_cmpfloat(creal(tip), >, compliance);
        g_assert_cmpfloat(cimag(tip), <, 0);
        energy_j = fit->contact.energy_per_cycle_j;
        damping = fit->place[MIDDLE].coulomb_damping[1];
        compliance = creal(tip);
    }
}

/* The values are CalculiX's, from tools/calculix-shrink-fit.py --relaxed. */
static void test_slip_as_in_3d(void)
{
    g_autoptr(TpProject) project = tp_test_load_case(CASE);
    const double complex stuck = tp_test_predict_one(project, (TpRequest){0}, 1);
    project->joint.load_n = 1000;
    const double complex added = tp_test_predict_one(project, (TpRequest){0}, 1) - stuck;
    g_test_message("slip adds %.2f nm/N, and a loss of %.2f nm/N", creal(added) * 1e9,
                   -cimag(added) * 1e9);
    tp_assert_near(creal(added), 4.2e-9, 0.2);
    tp_assert_near(-cimag(added), 3.05e-9, 0.2);
}

/* Each flexibility counts once: without slip, the joint is the bonded solid. */
static void test_stuck_is_bonded(void)
{
    g_autoptr(TpProject) project = tp_test_load_case(CASE);
    project->joint.load_n = 1;
    g_autoptr(TpFrf) shrunk = tp_test_predict(project, (TpRequest){0});
    project->joint.kind = TP_JOINT_RIGID;
    g_autoptr(TpFrf) bonded = tp_test_predict(project, (TpRequest){0});
    g_assert_cmpfloat(tp_test_frf_error(shrunk, bonded), <, 1e-6);
}

static void test_warnings(void)
{
    static const struct {
        double interference_um, friction, load_n;
        const char *warning;
    } cases[] = {{10, 0.15, 100, NULL},
                 {70, 0.15, 100, "would yield"},
                 {2, 0.15, 1000, "lift off"},
                 {10, 0.005, 1000, "would slip"}};
    g_autoptr(TpProject) project = tp_test_load_case(CASE);
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        project->joint.radial_interference_m = cases[i].interference_um * 1e-6;
        project->joint.friction = cases[i].friction;
        project->joint.load_n = cases[i].load_n;
        g_autoptr(GPtrArray) warnings = tp_warnings_new();
        g_autoptr(TpFrf) frf = tp_predict(project, (TpRequest){0}, warnings, NULL);
        g_assert_nonnull(frf);
        g_assert_true(cases[i].warning ? tp_test_has_warning(warnings, cases[i].warning)
                                       : warnings->len == 0);
    }
}

static void test_other_joint_is_refused(void)
{
    g_auto(TpRun) run =
        tp_test_run_cli("shrink-fit", TP_TESTS_DIR "/data/cases/solid/keyseat.toolpoint", NULL);
    g_assert_cmpint(run.status, ==, 1);
    tp_assert_contains(run.err, "/joint/kind");
}

int main(int argc, char **argv)
{
    tp_test_init(&argc, &argv);
    g_test_add_func("/shrink-fit/table-3", test_table_3);
    g_test_add_func("/shrink-fit/lame", test_lame);
    g_test_add_func("/shrink-fit/interference", test_interference);
    g_test_add_func("/shrink-fit/insertion", test_insertion);
    g_test_add_func("/shrink-fit/load", test_load);
    g_test_add_func("/shrink-fit/slip-as-in-3d", test_slip_as_in_3d);
    g_test_add_func("/shrink-fit/stuck-is-bonded", test_stuck_is_bonded);
    g_test_add_func("/shrink-fit/warnings", test_warnings);
    g_test_add_func("/shrink-fit/other-joint-is-refused", test_other_joint_is_refused);
    return tp_test_run();
}
