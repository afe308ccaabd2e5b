/* Cross-sections that are not round, and twisted ones. */
#include "analysis/predict/modes.h"
#include "model/editing/edit.h"
#include "solid/cross-section.h"
#include "support/support.h"

#define DRILL "solid/twist-drill"
#define FLUTED 1

static double ellipse(double angle, gconstpointer unused)
{
    return 1 / hypot(cos(angle) / 2, sin(angle));
}

/* With sides of length 1. */
static double polygon(double angle, gconstpointer sides)
{
    const double half = G_PI / *(const int *)sides;
    return 0.5 / tan(half) / cos(fmod(angle + 2 * G_PI, 2 * half) - half);
}

static void assert_torsion_constant(const char *what, TpProfile profile, double exact)
{
    tp_assert_published_error(what, tp_test_percent_off(profile.torsion_constant, exact), 0.26);
}

static void test_exact_shapes(void)
{
    const TpProfile oval = tp_cross_section_solve(ellipse, NULL);
    tp_assert_near(oval.area, 2 * G_PI, 0.002);
    tp_assert_near(oval.second_moment[0], G_PI / 2, 0.003);
    tp_assert_near(oval.second_moment[1], 2 * G_PI, 0.003);
    assert_torsion_constant("ellipse, %", oval, 8 * G_PI / 5);
    /* ψ = −0.6·x·y, so ∂ψ/∂φ = −0.6·(x² − y²); ∫x⁴ = 4π, ∫y⁴ = π/4 and ∫x²y² = π/3. */
    tp_assert_near(oval.twist_moment, 0.36 * G_PI * (4 + 0.25 - 2.0 / 3), 0.01);

    const TpProfile square = tp_cross_section_solve(polygon, &(int){4});
    tp_assert_near(square.polar_moment, 1.0 / 6, 0.003);
    assert_torsion_constant("square, %", square, 0.140577);
    const TpProfile triangle = tp_cross_section_solve(polygon, &(int){3});
    assert_torsion_constant("triangle, %", triangle, sqrt(3) / 80);
}

static void test_flutes_keep_the_area(void)
{
    TpProfile profile;
    for (guint flutes = 2; flutes <= 6; flutes++) {
        g_assert_true(tp_flute_profile(flutes, 0.6, 0.85, &profile));
        tp_assert_near(profile.area, G_PI / 4 * 0.85 * 0.85, 0.002);
        g_assert_cmpfloat(profile.torsion_constant, <, profile.polar_moment);
    }
    g_assert_false(tp_flute_profile(4, 0.9, 0.5, &profile));
}

static double first_torsion_hz(const TpProject *project)
{
    g_autoptr(GArray) modes =
        tp_modes_of_project(project, (TpRequest){TP_RESPONSE_TORSION}, NULL, NULL);
    return g_array_index(modes, TpMode, 0).frequency_hz;
}

/* Schmitz measured 1547 Hz. */
static void test_twist_drill(void)
{
    g_autoptr(TpProject) project = tp_test_load_case(DRILL);
    tp_assert_published_value("with flutes, Hz", first_torsion_hz(project), 1533, 1);
    tp_sections_at(project->tool.sections, FLUTED)->flutes = 0;
    tp_assert_published_value("as a round bar, Hz", first_torsion_hz(project), 1984, 1);
}

static void test_axial_per_torque(void)
{
    const TpRequest cross = {TP_RESPONSE_TORSION, TP_RECEPTANCE_N};
    g_autoptr(TpProject) project = tp_test_load_case(DRILL);
    TpSection *section = tp_sections_at(project->tool.sections, FLUTED);
    const double right_hand = creal(tp_test_predict_one(project, cross, 1));
    const double twist = creal(tp_test_predict_one(project, (TpRequest){TP_RESPONSE_TORSION}, 1));
    const double stretch = creal(tp_test_predict_one(project, (TpRequest){TP_RESPONSE_AXIAL}, 1));
    g_assert_cmpfloat(fabs(right_hand), >, 0);
    g_assert_cmpfloat(right_hand * right_hand, <, twist * stretch);
    section->helix_rad *= -1;
    tp_assert_near(creal(tp_test_predict_one(project, cross, 1)), -right_hand, 1e-9);
    section->helix_rad = 0;
    g_assert_cmpfloat(cabs(tp_test_predict_one(project, cross, 1)), ==, 0);
}

static void test_weighed_tool_keeps_its_flutes(void)
{
    g_autoptr(TpProject) project = tp_test_load_case(DRILL);
    g_array_set_size(project->tool.sections, 2);
    tp_sections_at(project->tool.sections, FLUTED)->length_m = 0.059;
    project->tool.mass_kg = 0.0725;
    const double ratio = tp_project_weighed_ratio(project);
    tp_assert_near(ratio * 12.7, 9.6, 0.015);
    tp_edit_set(project, TP_POINTER_OVERHANG, tp_project_overhang_m(project) + 0.01);
    tp_assert_near(tp_project_weighed_ratio(project), ratio, 1e-9);
}

int main(int argc, char **argv)
{
    tp_test_init(&argc, &argv);
    g_test_add_func("/flutes/exact-shapes", test_exact_shapes);
    g_test_add_func("/flutes/keep-the-area", test_flutes_keep_the_area);
    g_test_add_func("/flutes/twist-drill", test_twist_drill);
    g_test_add_func("/flutes/axial-per-torque", test_axial_per_torque);
    g_test_add_func("/flutes/weighed-tool-keeps-its-flutes", test_weighed_tool_keeps_its_flutes);
    return tp_test_run();
}
