/* Spindle design: a published rotor, the literal method, and the paper's comparisons. */
#include "analysis/predict/modes.h"
#include "engine/reference/reference.h"
#include "io/project/project-file.h"
#include "model/checks/validate.h"
#include "model/editing/shaft-presets.h"
#include "model/keys/pointer.h"
#include "support/random.h"
#include "support/support.h"
#include "util/error.h"

#define EXAMPLE TP_TESTS_DIR "/../data/examples/spindle-design.toolpoint"

/* Friswell, Penny, Garvey and Lees, example 5.9.1, at rest. */
static void test_friswell(void)
{
    static const double book_rad_s[] = {86.66, 274.31, 716.78},
                        published_rad_s[] = {86.66, 274.31, 716.56};
    g_autoptr(TpProject) project = tp_project_new();
    const TpMaterial steel = {
        g_intern_static_string("steel"), 211e9, 7810, 211 / (2 * 81.2) - 1, 1e-4, NAN, NULL};
    g_array_append_val(project->materials, steel);
    project->grid = (TpGrid){.to_hz = 130, .step_hz = 1};
    project->base.kind = TP_BASE_SHAFT;
    tp_test_append(project->base.sections, 1.5, 0.05, 0, "steel");
    tp_test_append(project->holder, TP_MIN_SIZE_M, 0.05, 0, "steel");
    g_array_append_vals(project->base.bearings, (TpBearing[]){{0, 1e6}, {1.5, 1e6}}, 2);
    g_array_append_vals(project->base.masses,
                        (TpMass[]){{0.5, 32.590, 0.17809}, {1.0, 51.525, 0.42358}}, 2);
    g_autoptr(GArray) modes = tp_modes_of_project(project, (TpRequest){0}, NULL, NULL);
    g_assert_cmpuint(modes->len, ==, 3);
    for (guint i = 0; i < 3; i++) {
        const double rad_s = tp_angular(g_array_index(modes, TpMode, i).frequency_hz);
        tp_assert_published_value("rad/s", rad_s, published_rad_s[i], 0.01);
        tp_assert_published_error("against the book, %", tp_test_percent_off(rad_s, book_rad_s[i]),
                                  0.03);
    }
}

static TpProject *random_design(GRand *rand)
{
    TpProject *project = tp_random_project(rand, 0);
    while (project->base.kind != TP_BASE_SHAFT) {
        tp_project_unref(project);
        project = tp_random_project(rand, 0);
    }
    TpBearing *bearing = &g_array_index(project->base.bearings, TpBearing, 0);
    *bearing =
        (TpBearing){bearing->position_m,           5e8, 4e3, tp_random_log(rand, 1e4, 1e7), 8,
                    tp_random_log(rand, 1e7, 1e9), 2e3};
    TpMass *mass = &g_array_index(project->base.masses, TpMass, 0);
    mass->diametral_inertia_kg_m2 = tp_random_log(rand, 1e-3, 0.05);
    mass->polar_inertia_kg_m2 = tp_random_log(rand, 1e-3, 0.05);
    project->base.interface = (TpInterface){0.2 * tp_sections_length_m(project->base.sections),
                                            0.04,
                                            NAN,
                                            0.01,
                                            tp_random_log(rand, 1e8, 1e10),
                                            1e4,
                                            tp_random_log(rand, 1e8, 1e10),
                                            2e4,
                                            g_rand_boolean(rand) ? NAN : 5e8,
                                            3e3};
    return project;
}

/* With every kind of joint, since the shaft and a loose tool take turns as the inner beam. */
static void test_reference(void)
{
    double worst = 0;
    for (guint32 seed = 1; seed <= 20; seed++) {
        g_autoptr(GRand) rand = g_rand_new_with_seed(seed);
        g_autoptr(TpProject) project = random_design(rand);
        for (TpResponse response = TP_RESPONSE_BENDING; response <= TP_RESPONSE_AXIAL; response++) {
            const TpRequest request = {.response = response};
            g_autoptr(TpFrf) fast = tp_test_predict(project, request);
            g_autoptr(TpFrf) literal = tp_test_predict(project, request);
            for (gsize i = 0; i < literal->count; i++)
                literal->value[i] =
                    tp_reference_tip(project, response, TP_DIRECTION_X, literal->frequency_hz[i])
                        .at[tp_request_row(request)][tp_request_column(request)];
            worst = fmax(worst, tp_test_frf_error(fast, literal));
        }
    }
    g_test_message("worst error %.1e", worst);
    g_assert_cmpfloat(worst, <, 1e-6);
}

static void test_tail_through_a_stiff_joint(void)
{
    g_autoptr(TpProject) project = tp_test_load(EXAMPLE);
    g_autoptr(TpFrf) rigid = tp_test_predict(project, (TpRequest){.at_tail = TRUE});
    project->joint.kind = TP_JOINT_SINGLE;
    g_array_append_vals(project->joint.matrices,
                        &(TpJointMatrix){.stiffness = {{1e20, 0}, {0, 1e17}}}, 1);
    g_autoptr(TpFrf) stiff = tp_test_predict(project, (TpRequest){.at_tail = TRUE});
    g_assert_cmpfloat(tp_test_frf_error(stiff, rigid), <, 1e-8);
}

static void check_holding(const TpProject *project, TpResponse response, const char *warning)
{
    g_autoptr(GPtrArray) warnings = tp_warnings_new();
    g_autoptr(TpFrf) frf = tp_predict(project, (TpRequest){.response = response}, warnings, NULL);
    g_assert_cmpint(frf->frequency_hz[0] == 0, ==, warning == NULL);
    g_assert_true(warning ? tp_test_has_warning(warnings, warning) : warnings->len == 0);
    g_assert_cmpint(tp_test_has_warning(warnings, "slide"), ==,
                    !tp_assembly_is_held(project, TP_RESPONSE_AXIAL) &&
                        response != TP_RESPONSE_BENDING);
}

static void test_what_holds_the_shaft(void)
{
    g_autoptr(TpProject) project = tp_test_load(EXAMPLE);
    check_holding(project, TP_RESPONSE_BENDING, NULL);
    check_holding(project, TP_RESPONSE_AXIAL, NULL);
    check_holding(project, TP_RESPONSE_TORSION, "free to turn");
    g_array_set_size(project->base.bearings, 1);
    check_holding(project, TP_RESPONSE_AXIAL, "slide along its axis");
    check_holding(project, TP_RESPONSE_BENDING, "0 Hz is left out");
    g_array_index(project->base.bearings, TpBearing, 0).tilt_stiffness_nm_rad = 1e6;
    check_holding(project, TP_RESPONSE_BENDING, NULL);
}

static void test_bad_input(void)
{
    static const struct {
        const char *pointer;
        double value;
    } faults[] = {
        {"/base/bearings/1/tilt_stiffness_nm_rad", -1},
        {"/base/bearings/0/axial_damping_ns_m", -1},
        {"/base/masses/1/polar_inertia_kg_m2", -1},
        {"/base/interface/length_mm", 0.6},
        {"/base/interface/bore_mm", 0.03},
        {"/base/interface/rear_stiffness_n_m", 0},
        {"/base/interface/axial_stiffness_n_m", 0},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(faults); i++) {
        g_autoptr(TpProject) project = tp_test_load(EXAMPLE);
        tp_project_set_number(project, faults[i].pointer, faults[i].value);
        g_autoptr(TpMessage) fault = tp_project_find_fault(project);
        g_assert_nonnull(fault);
        g_assert_cmpstr(fault->pointer, ==, faults[i].pointer);
    }
    g_auto(TpRun) run = tp_test_run_cli(
        "predict", TP_TESTS_DIR "/data/cases/engine/keyseat.toolpoint", "--at", "tail", NULL);
    g_assert_cmpint(run.status, ==, 1);
    tp_assert_contains(run.err, "only a simulated shaft has a tail");
}

static void test_command_line(void)
{
    g_autoptr(TpProject) project = tp_test_load(EXAMPLE);
    g_autoptr(TpFrf) expected = tp_test_predict(project, (TpRequest){.at_tail = TRUE});
    g_auto(TpRun) run = tp_test_run_cli("predict", EXAMPLE, "--at", "tail", NULL);
    g_assert_cmpstr(run.err, ==, "");
    g_autoptr(TpFrf) printed = tp_test_parse_csv(run.out);
    g_assert_cmpfloat(tp_test_frf_error(printed, expected), <, 1e-8);
}

/* The new keys are written where they are used, and only there. */
static void test_round_trip(void)
{
    static const char *const paths[] = {EXAMPLE,
                                        TP_TESTS_DIR "/data/cases/engine/spindle-shaft.toolpoint"};
    for (gsize i = 0; i < G_N_ELEMENTS(paths); i++) {
        g_autoptr(TpProject) project = tp_test_load(paths[i]);
        g_autofree char *text = tp_project_to_text(project, "/", NULL);
        g_autoptr(TpProject) read = tp_project_from_text(text, "/", NULL, NULL);
        g_assert_true(tp_project_equal(project, read));
        g_assert_cmpint(strstr(text, "\"interface\"") != NULL, ==, i == 0);
        g_assert_cmpint(strstr(text, "polar_inertia") != NULL, ==, i == 0);
    }
}

typedef struct {
    double peak_hz, peak_m_n, trough_m_n, tail_m_n;
} Figures;

static Figures figures_of(const char *name, void (*change)(TpProject *project))
{
    g_autoptr(TpProject) project = tp_test_load(EXAMPLE);
    if (change)
        change(project);
    g_autoptr(TpFrf) tip = tp_test_predict(project, (TpRequest){0});
    g_autoptr(TpFrf) tail = tp_test_predict(project, (TpRequest){.at_tail = TRUE});
    Figures figures = {0};
    for (gsize i = 0; i < tip->count; i++) {
        if (cabs(tip->value[i]) > figures.peak_m_n) {
            figures.peak_m_n = cabs(tip->value[i]);
            figures.peak_hz = tip->frequency_hz[i];
        }
        figures.trough_m_n = fmax(figures.trough_m_n, -creal(tip->value[i]));
        figures.tail_m_n = fmax(figures.tail_m_n, cabs(tail->value[i]));
    }
    g_test_message("%s: peak %.3g m/N at %g Hz, min Re −%.3g m/N, tail %.3g m/N", name,
                   figures.peak_m_n, figures.peak_hz, figures.trough_m_n, figures.tail_m_n);
    return figures;
}

static void test_comparisons(void)
{
    const Figures example = figures_of("example", NULL);
    const Figures taper = figures_of("stiffer taper", tp_shaft_stiffen_interface);
    const Figures bearings = figures_of("stiffer bearings", tp_shaft_stiffen_bearings);
    const Figures heavy = figures_of("heavier holder", tp_shaft_weigh_down_holder);
    const Figures thin = figures_of("thinner tool", tp_shaft_thin_tool);

    /* Fig. 10: the tool's mode rises, and is less compliant. */
    g_assert_cmpfloat(taper.peak_hz, >, example.peak_hz);
    g_assert_cmpfloat(taper.trough_m_n, <, example.trough_m_n);
    /* Fig. 15: the bearings matter less than the interface. */
    g_assert_cmpfloat(fabs(bearings.peak_hz - example.peak_hz), <, taper.peak_hz - example.peak_hz);
    tp_assert_near(bearings.trough_m_n, example.trough_m_n, 0.1);
    /* Figs. 11 and 14: the mode falls, and shakes the tail more. */
    g_assert_cmpfloat(heavy.peak_hz, <, 0.8 * example.peak_hz);
    g_assert_cmpfloat(heavy.tail_m_n, >, example.tail_m_n);
    /* Fig. 9: the mode rises, and so does its peak. */
    g_assert_cmpfloat(thin.peak_hz, >, example.peak_hz);
    g_assert_cmpfloat(thin.peak_m_n, >, example.peak_m_n);
}

static void test_presets(void)
{
    g_autoptr(TpProject) example = tp_test_load(EXAMPLE);
    g_autoptr(TpProject) project = tp_project_copy(example);
    tp_shaft_stiffen_bearings(project);
    project->base.interface = tp_interface_none();
    tp_shaft_use_published_bearings(project);
    tp_shaft_use_published_interface(project);
    g_assert_cmpfloat(project->base.interface.front_damping_ns_m, ==, 154);
    /* The example is Table 2 with the measured damping ratio, rounded. */
    tp_shaft_use_published_damping(project);
    g_autoptr(TpFrf) expected = tp_test_predict(example, (TpRequest){0});
    g_autoptr(TpFrf) preset = tp_test_predict(project, (TpRequest){0});
    g_assert_cmpfloat(tp_test_frf_error(preset, expected), <, 0.005);

    tp_shaft_weigh_down_holder(project);
    tp_assert_near(tp_project_mass_kg(project, project->holder) -
                       tp_project_mass_kg(example, example->holder),
                   1.9, 1e-9);
}

int main(int argc, char **argv)
{
    tp_test_init(&argc, &argv);
    g_test_add_func("/shaft/friswell", test_friswell);
    g_test_add_func("/shaft/reference", test_reference);
    g_test_add_func("/shaft/tail-through-a-stiff-joint", test_tail_through_a_stiff_joint);
    g_test_add_func("/shaft/what-holds-it", test_what_holds_the_shaft);
    g_test_add_func("/shaft/bad-input", test_bad_input);
    g_test_add_func("/shaft/command-line", test_command_line);
    g_test_add_func("/shaft/round-trip", test_round_trip);
    g_test_add_func("/shaft/presets", test_presets);
    g_test_add_func("/shaft/comparisons", test_comparisons);
    return tp_test_run();
}
