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

/* At the inner end and at the nose: force and moment per y, then per θ. */
static const double table_3[2][4] = {{1.89e8, 1.43e7, 7.28e6, 3.63e5},
                                     {1.15e8, 6.5e6, 5.48e6, 1.84e5}};

static double stiffness_of(const TpProject *project, int end, int term)
{
    return g_array_index(project->joint.matrices, TpJointMatrix, end).stiffness[term / 2][term % 2];
}

static void test_table_3(void)
{
    static const double published_percent[2][4] = {{3.3, 4.2, 1.0, 3.1}, {-1.1, -2.5, 10.9, 24.4}};
    g_auto(TpRun) run = tp_test_run_cli("shrink-fit", "--published",
                                        TP_TESTS_DIR "/data/cases/" CASE ".toolpoint", NULL);
    g_assert_cmpint(run.status, ==, 0);
    g_autoptr(TpProject) project = tp_project_from_text(run.out, "/", NULL, NULL);
    for (int end = 0; end < 2; end++) {
        for (int term = 0; term < 4; term++) {
            const double stiffness = stiffness_of(project, end, term);
            g_test_message("stiffness %.3g", stiffness);
            tp_assert_published_value("against Table 3, %",
                                      tp_test_percent_off(stiffness, table_3[end][term]),
                                      published_percent[end][term], 0.1);
        }
    }
}

/* The force acts an eighth of a diameter beyond the nose. Nothing slips, so taking off the give
 * under its moment moves it to the nose. */
static void test_force_at_the_nose(void)
{
    const double arm_m = 0.0191 / 8;
    g_autoptr(TpProject) project = tp_test_load_case(CASE);
    g_autoptr(TpShrinkFit) fit = solve(project);
    TpShrinkFit moved = *fit;
    for (int i = 0; i < TP_SHRINK_FIT_PLACES; i++) {
        for (int row = 0; row < 2; row++) {
            double *stiffness = moved.place[i].stiffness[row];
            stiffness[0] = 1 / (1 / stiffness[0] - arm_m / stiffness[1]);
        }
    }
    tp_shrink_fit_publish(&moved, project);
    double least = INFINITY, most = -INFINITY;
    for (int end = 0; end < 2; end++) {
        for (int term = 0; term < 4; term += 2) {
            const double percent =
                tp_test_percent_off(stiffness_of(project, end, term), table_3[end][term]);
            least = fmin(least, percent);
            most = fmax(most, percent);
        }
    }
    tp_assert_published_value("least above Table 3, %", least, 3, 1);
    tp_assert_published_value("most above Table 3, %", most, 18, 1);
}

static void test_lame(void)
{
    const double radius_m = 0.0191 / 2, ratio2 = pow(19.1 / 36.1, 2);
    const double lame_pa =
        10e-6 / radius_m / (((1 + ratio2) / (1 - ratio2) + 0.29) / 200e9 + (1 - 0.22) / 560e9);
    g_autoptr(TpProject) project = tp_test_load_case(CASE);
    g_autoptr(TpShrinkFit) fit = solve(project);
    tp_assert_published_value("pressure, MPa", fit->place[MIDDLE].pressure_pa / 1e6, 84.8, 0.1);
    tp_assert_published_value("by Lamé, MPa", lame_pa / 1e6, 89.3, 0.1);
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

static TpShrinkFit *solve_under(double load_n)
{
    g_autoptr(TpProject) project = tp_test_load_case(CASE);
    project->joint.load_n = load_n;
    return solve(project);
}

static double middle_damping(double load_n, int column)
{
    g_autoptr(TpShrinkFit) fit = solve_under(load_n);
    return fit->place[MIDDLE].coulomb_damping[column];
}

/* The paper's is the mean for forces of 250 and 1250 N, and for moments of 2.5 and 12.5 N·m. */
static void test_damping(void)
{
    const double overhang_m = 0.1016;
    tp_assert_published_value("c·ω for 250 N", middle_damping(250, 0), 4.1e13, 0.1e13);
    tp_assert_published_value("c·ω for 25 N·m", middle_damping(25 / overhang_m, 1), 1.1e13, 0.1e13);
    tp_assert_published_value("its fall at five times the load",
                              middle_damping(250, 0) / middle_damping(1250, 0), 5, 0.1);
    const double force = (middle_damping(250, 0) + middle_damping(1250, 0)) / 2;
    const double moment =
        (middle_damping(2.5 / overhang_m, 1) + middle_damping(12.5 / overhang_m, 1)) / 2;
    tp_assert_published_value("times the paper's for a force", force / 5.23e12, 4.7, 0.1);
    tp_assert_published_value("times the paper's for a moment", moment / 1.10e13, 6.0, 0.1);

    g_autoptr(TpShrinkFit) light = solve_under(250);
    g_autoptr(TpShrinkFit) heavy = solve_under(750);
    tp_assert_published_value("lost under 250 N, µJ", light->contact.energy_per_cycle_j * 1e6, 5.2,
                              0.1);
    tp_assert_published_value("lost under 750 N, mJ", heavy->contact.energy_per_cycle_j * 1e3, 2.4,
                              0.1);
}

static double complex compliance_nm_n(double load_n)
{
    g_autoptr(TpProject) project = tp_test_load_case(CASE);
    project->joint.load_n = load_n;
    return 1e9 * tp_test_predict_one(project, (TpRequest){0}, 1);
}

/* This test and the next hold Toolpoint's column of docs/calculix-check.md. CalculiX's columns come
 * from tools/calculix-shrink-fit.py. */
static void test_slip_as_in_3d(void)
{
    const double complex bonded = compliance_nm_n(1e-3), slipping = compliance_nm_n(1000);
    tp_assert_published_value("bonded, nm/N", creal(bonded), 187.7, 0.1);
    tp_assert_published_value("under 100 N, nm/N", creal(compliance_nm_n(100)), 187.7, 0.1);
    tp_assert_published_value("under 1000 N, nm/N", creal(slipping), 191.3, 0.1);
    tp_assert_published_value("added by slip, nm/N", creal(slipping - bonded), 3.7, 0.1);
    tp_assert_published_value("friction's loss, nm/N", -cimag(slipping - bonded), 2.74, 0.01);
    g_autoptr(TpShrinkFit) fit = solve_under(1000);
    tp_assert_published_value("slip at the nose, nm",
                              fit->place[TP_SHRINK_FIT_PLACES - 1].slip_m * 1e9, 1208, 1);
}

static void test_contact_as_in_3d(void)
{
    static const struct {
        int place;
        double pressure_mpa, force_per_y_n_um;
    } rows[] = {{0, 232.8, 199.3}, {2, 122.7, 189.6}, {6, 94.0, 171.8},  {11, 85.1, 153.1},
                {17, 83.3, 135.0}, {21, 86.6, 124.9}, {23, 102.7, 120.3}};
    g_autoptr(TpShrinkFit) fit = solve_under(100);
    for (gsize i = 0; i < G_N_ELEMENTS(rows); i++) {
        const TpShrinkFitPlace *place = &fit->place[rows[i].place];
        tp_assert_published_value("pressure, MPa", place->pressure_pa / 1e6, rows[i].pressure_mpa,
                                  0.1);
        tp_assert_published_value("force per y, N/µm", place->stiffness[0][0] / 1e6,
                                  rows[i].force_per_y_n_um, 0.1);
    }
    double mean_pa = 0;
    for (int i = 0; i < TP_SHRINK_FIT_PLACES; i++)
        mean_pa += fit->place[i].pressure_pa / TP_SHRINK_FIT_PLACES;
    tp_assert_published_value("mean pressure, MPa", mean_pa / 1e6, 99.6, 0.1);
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
    g_test_add_func("/shrink-fit/force-at-the-nose", test_force_at_the_nose);
    g_test_add_func("/shrink-fit/lame", test_lame);
    g_test_add_func("/shrink-fit/interference", test_interference);
    g_test_add_func("/shrink-fit/insertion", test_insertion);
    g_test_add_func("/shrink-fit/load", test_load);
    g_test_add_func("/shrink-fit/damping", test_damping);
    g_test_add_func("/shrink-fit/contact-as-in-3d", test_contact_as_in_3d);
    g_test_add_func("/shrink-fit/slip-as-in-3d", test_slip_as_in_3d);
    g_test_add_func("/shrink-fit/stuck-is-bonded", test_stuck_is_bonded);
    g_test_add_func("/shrink-fit/warnings", test_warnings);
    g_test_add_func("/shrink-fit/other-joint-is-refused", test_other_joint_is_refused);
    return tp_test_run();
}
