/* The engine against textbook solutions, and at its edges. */
#include "analysis/predict/shape.h"
#include "engine/assembly.h"
#include "engine/resume.h"
#include "support/random.h"
#include "support/support.h"
#include "util/error.h"

/* The built-in steel. */
#define E_PA (200e9 * (1 + 0.0015 * I))
#define G_PA (E_PA / 2.58)
#define DENSITY 7800

#define assert_complex_near(actual, expected, share)                                               \
    g_assert_cmpfloat(cabs((actual) - (expected)), <=, (share)*tp_magnitude(expected))

static double area(double diameter)
{
    return G_PI / 4 * pow(diameter, 2);
}

static double second_moment(double diameter)
{
    return G_PI / 64 * pow(diameter, 4);
}

static double complex at_rest(const TpProject *project, TpRequest request)
{
    return tp_test_predict_one(project, request, 0);
}

static void test_static_cantilever(void)
{
    const double length = 0.1, diameter = 0.02, cowper = 6 * 1.29 / (7 + 6 * 0.29);
    const double complex ei = E_PA * second_moment(diameter);
    g_autoptr(TpProject) bar = tp_test_bar(length, diameter);

    assert_complex_near(at_rest(bar, (TpRequest){0}),
                        pow(length, 3) / (3 * ei) + length / (cowper * G_PA * area(diameter)),
                        1e-12);
    assert_complex_near(at_rest(bar, (TpRequest){.receptance = TP_RECEPTANCE_L}),
                        length * length / (2 * ei), 1e-12);
    assert_complex_near(at_rest(bar, (TpRequest){.receptance = TP_RECEPTANCE_P}), length / ei,
                        1e-12);
    assert_complex_near(at_rest(bar, (TpRequest){.response = TP_RESPONSE_TORSION}),
                        length / (G_PA * 2 * second_moment(diameter)), 1e-12);
    assert_complex_near(at_rest(bar, (TpRequest){.response = TP_RESPONSE_AXIAL}),
                        length / (E_PA * area(diameter)), 1e-12);
    bar->model = TP_MODEL_EULER_BERNOULLI;
    assert_complex_near(at_rest(bar, (TpRequest){0}), pow(length, 3) / (3 * ei), 1e-12);
}

/* Forty wavelengths long: unsplit transfer matrices would have lost every digit. */
static void test_slender_cantilever(void)
{
    const double length = 1, diameter = 0.001, frequency_hz = 7000;
    g_autoptr(TpProject) wire = tp_test_bar(length, diameter);
    wire->model = TP_MODEL_EULER_BERNOULLI;
    const double complex ei = E_PA * second_moment(diameter);
    const double complex lambda =
        cpow(pow(tp_angular(frequency_hz), 2) * DENSITY * area(diameter) / ei, 0.25);
    const double complex x = lambda * length;
    const double complex exact =
        (csin(x) - ccos(x) * ctanh(x)) / (ei * cpow(lambda, 3) * (ccos(x) + 1 / ccosh(x)));
    assert_complex_near(tp_test_predict_one(wire, (TpRequest){0}, frequency_hz), exact, 1e-9);
}

/* A steep cone has exact solutions: L³·d₀ / (3 EI₀·d₁) in bending at rest, and u = sin k(r − r₀) /
 * r along its axis, with r measured from the apex. */
static void test_cone(void)
{
    const double length = 0.15, root = 0.04, tip = 0.002;
    g_autoptr(TpProject) cone = tp_test_bar(length, root);
    cone->model = TP_MODEL_EULER_BERNOULLI;
    tp_sections_at(cone->holder, 0)->end_diameter_m = tip;
    assert_complex_near(at_rest(cone, (TpRequest){0}),
                        pow(length, 3) / (3 * E_PA * second_moment(root)) * root / tip, 1e-10);

    const double frequency_hz = 30000, apex = length * tip / (root - tip);
    const double complex k = tp_angular(frequency_hz) * csqrt(DENSITY / E_PA);
    assert_complex_near(
        tp_test_predict_one(cone, (TpRequest){.response = TP_RESPONSE_AXIAL}, frequency_hz),
        1 / (E_PA * area(tip) * (k / ctan(k * length) + 1 / apex)), 1e-10);
}

static void test_free_body_near_rest(void)
{
    const double frequency_hz = 0.1;
    g_autoptr(TpProject) bar = tp_test_bar(0.1, 0.03);
    bar->model = TP_MODEL_EULER_BERNOULLI;
    bar->base.kind = TP_BASE_FREE;
    bar->grid.from_hz = frequency_hz;
    const double inertia = -tp_project_mass_kg(bar, bar->holder) * pow(tp_angular(frequency_hz), 2);
    assert_complex_near(tp_test_predict_one(bar, (TpRequest){0}, frequency_hz), 4 / inertia, 1e-7);
}

static TpJointMatrix *first_matrix(const TpProject *project)
{
    return &g_array_index(project->joint.matrices, TpJointMatrix, 0);
}

/* With K = [a b; c d] at the nose, a tip force gives [F, M] = [1, L] there. */
static void test_matrix_convention(void)
{
    g_autoptr(TpProject) project = tp_test_load_case("engine/single-spring");
    const double a = 4e7, b = 3e5, c = 1e5, d = 6e4, arm = tp_project_overhang_m(project);
    *first_matrix(project) = (TpJointMatrix){.stiffness = {{a, b}, {c, d}}};
    const TpRequest slope = {.receptance = TP_RECEPTANCE_N};
    const double complex sprung = at_rest(project, slope);
    project->joint.kind = TP_JOINT_RIGID;
    assert_complex_near(sprung - at_rest(project, slope), (a * arm - c) / (a * d - b * c), 1e-9);
}

static void test_torsional_and_axial_springs(void)
{
    g_autoptr(TpProject) project = tp_test_load_case("engine/collet-7-point");
    const TpRequest torsion = {.response = TP_RESPONSE_TORSION};
    const TpRequest axial = {.response = TP_RESPONSE_AXIAL};
    const double complex twist = at_rest(project, torsion), stretch = at_rest(project, axial);

    project->joint.torsion = (TpJointSpring){.stiffness = 2e4, .hysteretic_damping = 1e3};
    assert_complex_near(at_rest(project, torsion), twist + 1 / (2e4 + 1e3 * I), 1e-10);
    assert_complex_near(at_rest(project, axial), stretch, 1e-10);
    project->joint.axial.stiffness = 5e8;
    assert_complex_near(at_rest(project, axial), stretch + 1 / 5e8, 1e-10);
}

/* Two lateral springs alone hold the tool, though each matrix is singular. */
static void test_singular_matrices(void)
{
    g_autoptr(TpProject) project = tp_test_load_case("engine/collet-7-point");
    const double k = 100, lever = tp_project_overhang_m(project) / 0.04;
    project->joint.points = 2;
    *first_matrix(project) = (TpJointMatrix){.stiffness = {{k, 0}, {0, 0}}};
    assert_complex_near(at_rest(project, (TpRequest){0}), (pow(1 + lever, 2) + pow(lever, 2)) / k,
                        1e-5);
}

static void check_zero_is_left_out(TpProject *project, TpRequest request)
{
    g_autoptr(GPtrArray) warnings = tp_warnings_new();
    project->grid = (TpGrid){.from_hz = 0, .to_hz = 100, .step_hz = 10};
    g_autoptr(TpFrf) frf = tp_predict(project, request, warnings, NULL);
    g_assert_cmpfloat(frf->frequency_hz[0], ==, 10);
    g_assert_true(tp_test_has_warning(warnings, "0 Hz is left out"));
}

static void test_mechanisms(void)
{
    g_autoptr(TpProject) hinged = tp_test_load_case("engine/single-spring");
    first_matrix(hinged)->stiffness[1][1] = 0;
    check_zero_is_left_out(hinged, (TpRequest){0});

    g_autoptr(TpProject) shaft = tp_test_load_case("engine/spindle-shaft");
    g_assert_cmpfloat(creal(at_rest(shaft, (TpRequest){0})), >, 0);
    check_zero_is_left_out(shaft, (TpRequest){.response = TP_RESPONSE_TORSION});
    g_array_set_size(shaft->base.bearings, 1);
    check_zero_is_left_out(shaft, (TpRequest){0});
}

static void test_rigid_bearings(void)
{
    g_autoptr(TpProject) project = tp_test_bar(0.1, 0.03);
    project->model = TP_MODEL_EULER_BERNOULLI;
    project->base.kind = TP_BASE_SHAFT;
    tp_test_append(project->base.sections, 0.3, 0.03, 0, "steel");
    const TpBearing bearings[] = {{0.3, 1e25}, {0, 1e25}};
    g_array_append_vals(project->base.bearings, bearings, 2);
    assert_complex_near(at_rest(project, (TpRequest){0}),
                        0.1 * 0.1 * 0.4 / (3 * E_PA * second_moment(0.03)), 1e-10);
}

static GPtrArray *warnings_of(const TpProject *project, TpRequest request)
{
    GPtrArray *warnings = tp_warnings_new();
    g_autoptr(TpFrf) frf = tp_predict(project, request, warnings, NULL);
    g_assert_nonnull(frf);
    return warnings;
}

static void test_passivity_warning(void)
{
    g_autoptr(TpProject) project = tp_test_load_case("engine/collet-7-point");
    g_autoptr(GPtrArray) published = warnings_of(project, (TpRequest){0});
    g_assert_cmpuint(published->len, ==, 0);

    first_matrix(project)->viscous_damping[0][0] = -500;
    g_autoptr(GPtrArray) active = warnings_of(project, (TpRequest){0});
    g_assert_true(tp_test_has_warning(active, "imaginary part turns positive"));

    *first_matrix(project) = (TpJointMatrix){.stiffness = {{1e6, 0}, {0, -1e3}}};
    g_autoptr(GPtrArray) unstable = warnings_of(project, (TpRequest){0});
    g_assert_true(tp_test_has_warning(unstable, "moves against it"));
}

/* h(offset) is a cubic in the offset times a ramp in frequency, from 100 to 200 Hz. */
static void add_hits(GArray *hits, double size)
{
    static const double offsets_m[] = {0.013, 0, 0.05, 0.03};
    for (gsize i = 0; i < G_N_ELEMENTS(offsets_m); i++) {
        const double x = offsets_m[i], shape = 1 - 6 * x + 20 * x * x + 100 * x * x * x;
        const TpMeasurement hit = {.offset_m = x, .frf = tp_frf_new(2)};
        for (int k = 0; k < 2; k++) {
            hit.frf->frequency_hz[k] = 100 * (k + 1);
            hit.frf->value[k] = size * shape * (k + 1.0 - I);
        }
        g_array_append_val(hits, hit);
    }
}

static TpProject *measured_bar(TpMethod method)
{
    TpProject *project = tp_test_bar(0.06, 0.04);
    project->base.kind = TP_BASE_MEASURED;
    project->base.method = method;
    tp_test_append(project->base.artifact, 0.06, 0.04, 0, "steel");
    add_hits(project->base.x, 1e-7);
    return project;
}

static void test_artifact_methods(void)
{
    const double complex h = 1e-7 * (1.25 - I);
    g_autoptr(TpProject) project = measured_bar(TP_METHOD_FINITE_DIFFERENCE);
    static const double per_h[] = {1, 6, 6, 36};
    for (TpReceptance r = TP_RECEPTANCE_H; r <= TP_RECEPTANCE_P; r++)
        assert_complex_near(tp_test_predict_one(project, (TpRequest){.receptance = r}, 125),
                            per_h[r] * h, 1e-10);

    project->base.method = TP_METHOD_TRANSLATION;
    assert_complex_near(tp_test_predict_one(project, (TpRequest){0}, 125), h, 1e-10);
    for (TpReceptance r = TP_RECEPTANCE_L; r <= TP_RECEPTANCE_P; r++)
        g_assert_cmpfloat(cabs(tp_test_predict_one(project, (TpRequest){.receptance = r}, 125)), <,
                          1e-10 * cabs(h));
}

static void test_directions(void)
{
    const TpRequest y = {.direction = TP_DIRECTION_Y};
    g_autoptr(TpProject) project = measured_bar(TP_METHOD_FINITE_DIFFERENCE);
    g_autoptr(GPtrArray) warnings = warnings_of(project, y);
    g_assert_true(tp_test_has_warning(warnings, "x stands in"));
    assert_complex_near(tp_test_predict_one(project, y, 100), 1e-7 * (1 - I), 1e-10);

    add_hits(project->base.y, 3e-7);
    assert_complex_near(tp_test_predict_one(project, y, 100), 3e-7 * (1 - I), 1e-10);
    assert_complex_near(tp_test_predict_one(project, (TpRequest){0}, 100), 1e-7 * (1 - I), 1e-10);
}

static void test_measured_band(void)
{
    g_autoptr(TpProject) project = measured_bar(TP_METHOD_FINITE_DIFFERENCE);
    g_autoptr(GPtrArray) warnings = tp_warnings_new();
    g_autoptr(TpFrf) frf = tp_predict(project, (TpRequest){0}, warnings, NULL);
    g_assert_cmpuint(frf->count, ==, 101);
    g_assert_cmpfloat(frf->frequency_hz[0], ==, 100);
    g_assert_true(tp_test_has_warning(warnings, "from 100 to 200 Hz"));

    g_autoptr(GError) error = NULL;
    project->grid.from_hz = 300;
    g_assert_null(tp_predict(project, (TpRequest){0}, NULL, &error));
    tp_assert_contains(error->message, "/frequency");
}

/* p = n²/h has no value where h is zero. */
static void test_zero_in_measurement(void)
{
    g_autoptr(TpProject) project = measured_bar(TP_METHOD_FINITE_DIFFERENCE);
    tp_measurements_at(project->base.x, 1)->frf->value[0] = 0;
    g_autoptr(GPtrArray) warnings = tp_warnings_new();
    g_autoptr(TpFrf) frf = tp_predict(project, (TpRequest){0}, warnings, NULL);
    g_assert_cmpuint(frf->count, ==, 100);
    for (gsize i = 0; i < frf->count; i++)
        g_assert_true(tp_is_finite(frf->value[i]));
    g_assert_true(tp_test_has_warning(warnings, "the first at 100 Hz"));
}

static void test_static_shape(void)
{
    const double length = 0.1, z = 0.05;
    g_autoptr(TpProject) bar = tp_test_bar(length, 0.02);
    bar->model = TP_MODEL_EULER_BERNOULLI;
    g_autoptr(TpShape) shape = tp_shape_compute(bar, (TpRequest){0}, 0, NULL);
    assert_complex_near(tp_stations_motion_at(shape->holder, z),
                        z * z * (3 * length - z) / (6 * E_PA * second_moment(0.02)), 1e-9);
}

/* By reciprocity the holder's motion under a tip force is the cross receptance, which a stiff
 * joint must give alike through the two-beam and the one-beam path. */
static void test_shape_through_joint(void)
{
    g_autoptr(TpProject) project = tp_test_load_case("engine/tapered-deep-shank");
    g_autoptr(TpShape) rigid = tp_shape_compute(project, (TpRequest){0}, 2500, NULL);
    project->joint.kind = TP_JOINT_MULTIPOINT;
    project->joint.points = 64;
    g_autoptr(TpShape) linked = tp_shape_compute(project, (TpRequest){0}, 2500, NULL);
    for (int millimetre = 20; millimetre < 64; millimetre += 6) {
        const double z = millimetre * 1e-3;
        assert_complex_near(tp_stations_motion_at(linked->holder, z),
                            tp_stations_motion_at(rigid->holder, z), 2e-3);
        assert_complex_near(tp_stations_motion_at(linked->tool, z),
                            tp_stations_motion_at(rigid->tool, z), 1e-2);
    }
}

static guint count_saved_steps(const TpProject *project, guint base_serial, guint *steps)
{
    enum {
        COUNT = 1000
    };
    double frequency_hz[COUNT];
    double complex value[COUNT];
    for (int i = 0; i < COUNT; i++)
        frequency_hz[i] = 3 * (i + 1);
    g_autoptr(GArray) hinges = g_array_new(FALSE, FALSE, sizeof(TpHinge));
    g_autoptr(TpPlan) plan =
        tp_assembly_plan(project, hinges, TP_RESPONSE_BENDING, 3000, INFINITY, NULL);
    *steps = plan->steps->len;
    return tp_solve_resuming(&(TpKernelJob){plan, frequency_hz, .value = value}, COUNT, base_serial,
                             (TpExecution){0});
}

/* The first edit shows where a drag is, and from the second on the steps before it are saved. */
static void test_reuse(void)
{
    g_autoptr(TpProject) project = tp_test_load_case("engine/collet-7-point");
    tp_test_append(project->tool.sections, 0.02, 0.01, 0, "carbide");
    guint steps, saved = 0;
    for (int edit = 0; edit < 3; edit++) {
        tp_sections_at(project->tool.sections, 1)->length_m += 1e-4;
        saved = count_saved_steps(project, 0, &steps);
    }
    g_assert_cmpuint(saved, ==, steps - 2); /* all but the last span and the shunt's release */
    g_assert_cmpuint(count_saved_steps(project, G_MAXUINT, &steps), ==, 0);
    for (int edit = 0; edit < 2; edit++) {
        tp_sections_at(project->holder, 1)->diameter_m += 1e-4;
        saved = count_saved_steps(project, 0, &steps);
    }
    g_assert_cmpuint(saved, ==, 1);
}

int main(int argc, char **argv)
{
    tp_test_init(&argc, &argv);
    g_test_add_func("/engine/static-cantilever", test_static_cantilever);
    g_test_add_func("/engine/slender-cantilever", test_slender_cantilever);
    g_test_add_func("/engine/cone", test_cone);
    g_test_add_func("/engine/free-body-near-rest", test_free_body_near_rest);
    g_test_add_func("/engine/matrix-convention", test_matrix_convention);
    g_test_add_func("/engine/torsional-and-axial-springs", test_torsional_and_axial_springs);
    g_test_add_func("/engine/singular-matrices", test_singular_matrices);
    g_test_add_func("/engine/mechanisms", test_mechanisms);
    g_test_add_func("/engine/rigid-bearings", test_rigid_bearings);
    g_test_add_func("/engine/passivity-warning", test_passivity_warning);
    g_test_add_func("/engine/artifact-methods", test_artifact_methods);
    g_test_add_func("/engine/directions", test_directions);
    g_test_add_func("/engine/measured-band", test_measured_band);
    g_test_add_func("/engine/zero-in-measurement", test_zero_in_measurement);
    g_test_add_func("/engine/static-shape", test_static_shape);
    g_test_add_func("/engine/shape-through-joint", test_shape_through_joint);
    g_test_add_func("/engine/reuse", test_reuse);
    return tp_test_run();
}
