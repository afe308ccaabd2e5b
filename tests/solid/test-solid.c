/* The solid model, against full finite-element solutions and a measured bar. */
#include "analysis/body/step-compliance.h"
#include "analysis/predict/modes.h"
#include "support/random.h"
#include "support/support.h"
#include "util/error.h"

static double mode_hz(const GArray *modes, guint index)
{
    g_assert_cmpuint(index, <, modes->len);
    return g_array_index(modes, TpMode, index).frequency_hz;
}

#define CASES TP_TESTS_DIR "/data/cases/solid"

/* The errors of the first two modes, in percent. */
typedef struct {
    double first, second;
} Errors;

/* A row has a project's file and its first two frequencies. */
static GStrv read_rows(const char *path, guint count)
{
    g_autofree char *text = tp_test_read(path);
    GStrv rows = g_strsplit(strchr(g_strstrip(text), '\n') + 1, "\n", -1);
    g_assert_cmpuint(g_strv_length(rows), ==, count);
    return rows;
}

static Errors errors_of(const char *row, TpModel model)
{
    g_auto(GStrv) cells = g_strsplit(row, ",", -1);
    g_autofree char *file = g_build_filename(CASES, cells[0], NULL);
    g_autoptr(TpProject) project = tp_test_load(file);
    project->model = model;
    g_autoptr(GArray) modes = tp_modes_of_project(project, (TpRequest){0}, NULL, NULL);
    return (Errors){tp_test_percent_off(mode_hz(modes, 0), g_ascii_strtod(cells[1], NULL)),
                    tp_test_percent_off(mode_hz(modes, 1), g_ascii_strtod(cells[2], NULL))};
}

static void assert_solid_errors(const char *row, Errors published)
{
    const Errors errors = errors_of(row, TP_MODEL_SOLID);
    g_test_message("%s", row);
    tp_assert_published_error("first mode, %", errors.first, published.first);
    tp_assert_published_error("second mode, %", errors.second, published.second);
}

static void test_references(void)
{
    g_auto(GStrv) rows = read_rows(CASES "/truth.csv", 6);
    for (char **row = rows; *row; row++)
        assert_solid_errors(*row, (Errors){0.09, 0.18});
}

static Errors published_for_shape(const char *row)
{
    if (g_str_has_prefix(row, "other-bell-face-mill."))
        return (Errors){0.58, 2.0};
    if (g_str_has_prefix(row, "other-stubby-collet."))
        return (Errors){0.29, 3.9};
    if (g_str_has_prefix(row, "other-disc-cutter."))
        return (Errors){2.0, 76};
    return (Errors){0.45, 1.2};
}

static void test_other_shapes(void)
{
    g_auto(GStrv) rows = read_rows(CASES "/other.csv", 19);
    guint close = 0;
    for (char **row = rows; *row; row++) {
        assert_solid_errors(*row, published_for_shape(*row));
        close += fabs(errors_of(*row, TP_MODEL_SOLID).first) <= 0.6;
    }
    /* The README's headline. */
    g_assert_cmpuint(close, >=, 18);
}

static void test_beams_are_too_stiff(void)
{
    g_auto(GStrv) rows = read_rows(CASES "/other.csv", 19);
    double least = INFINITY, most = -INFINITY;
    for (char **row = rows; *row; row++) {
        const double percent = errors_of(*row, TP_MODEL_TIMOSHENKO).first;
        least = fmin(least, percent);
        most = fmax(most, percent);
    }
    tp_assert_published_value("least, %", least, 4, 1);
    tp_assert_published_value("most, %", most, 26, 1);
}

/* As Schmitz measured them, in his paper on torsional and axial receptances. */
static void test_measured_bar(void)
{
    static const double measured_hz[3][9] = {
        {115, 386, 880, 1375, 1939, 2804, 3648, 4463}, {901, 3552, 4462}, {1912}};
    g_autoptr(TpProject) project = tp_test_load_case("solid/stepped-beam");
    for (TpResponse response = TP_RESPONSE_BENDING; response <= TP_RESPONSE_AXIAL; response++) {
        g_autoptr(GArray) modes = tp_modes_of_project(project, (TpRequest){response}, NULL, NULL);
        for (guint i = 0; measured_hz[response][i] > 0; i++) {
            g_test_message("%.1f Hz for %g Hz", mode_hz(modes, i), measured_hz[response][i]);
            tp_assert_published_error(
                "frequency, %", tp_test_percent_off(mode_hz(modes, i), measured_hz[response][i]),
                1.2);
        }
    }
}

static void test_plain_bar_is_a_beam(void)
{
    g_autoptr(TpProject) project = tp_test_bar(0.4, 0.01);
    project->model = TP_MODEL_TIMOSHENKO;
    const double complex beam = tp_test_predict_one(project, (TpRequest){TP_RESPONSE_TORSION}, 1);
    project->model = TP_MODEL_SOLID;
    tp_assert_near(creal(tp_test_predict_one(project, (TpRequest){TP_RESPONSE_TORSION}, 1)),
                   creal(beam), 1e-5);
}

/* With any base and joint, the answer is finite and reciprocal. */
static void test_random_assemblies(void)
{
    g_autoptr(GRand) rand = g_rand_new_with_seed(6);
    for (int i = 0; i < 12; i++) {
        g_autoptr(TpProject) project = tp_random_project(rand, TP_RANDOM_TAPERS);
        project->model = TP_MODEL_SOLID;
        for (TpResponse response = TP_RESPONSE_BENDING; response <= TP_RESPONSE_AXIAL; response++)
            g_assert_true(tp_is_finite(tp_test_predict_one(project, (TpRequest){response}, 100)));
        const double complex l =
            tp_test_predict_one(project, (TpRequest){.receptance = TP_RECEPTANCE_L}, 700);
        const double complex n =
            tp_test_predict_one(project, (TpRequest){.receptance = TP_RECEPTANCE_N}, 700);
        g_assert_cmpfloat(cabs(l - n), <, 1e-6 * cabs(l));
    }
}

static void test_draft_then_fine(void)
{
    g_autoptr(TpProject) project = tp_test_load_case("solid/collet-12.7");
    tp_sections_at(project->holder, 0)->length_m += 0.001;
    const TpRequest quick = {.may_be_draft = TRUE};
    g_autoptr(TpFrf) draft = tp_test_predict(project, quick);
    g_autoptr(TpFrf) fine = tp_test_predict(project, (TpRequest){0});
    g_autoptr(TpFrf) again = tp_test_predict(project, quick);
    g_assert_true(draft->is_draft && !fine->is_draft && !again->is_draft);
    tp_assert_near(creal(draft->value[0]), creal(fine->value[0]), 0.01);
    g_assert_cmpfloat(tp_test_frf_error(again, fine), ==, 0);
}

static void test_joint_does_not_mesh(void)
{
    g_autoptr(TpProject) project = tp_test_load_case("engine/collet-7-point");
    project->model = TP_MODEL_SOLID;
    const double complex before = tp_test_predict_one(project, (TpRequest){0}, 10);
    const guint meshes = tp_step_compliance_mesh_count();
    g_assert_cmpuint(meshes, >, 0);
    g_array_index(project->joint.matrices, TpJointMatrix, 0).stiffness[0][0] *= 2;
    g_assert_cmpfloat(creal(tp_test_predict_one(project, (TpRequest){0}, 10)), !=, creal(before));
    g_assert_cmpuint(tp_step_compliance_mesh_count(), ==, meshes);
}

static void test_fallback(void)
{
    g_autoptr(TpProject) project = tp_test_bar(0.05, 0.01);
    tp_test_append(project->holder, 0.05, 0.04, 0.02, "steel");
    project->model = TP_MODEL_TIMOSHENKO;
    g_autoptr(TpFrf) beams = tp_test_predict(project, (TpRequest){0});
    project->model = TP_MODEL_SOLID;
    g_autoptr(GPtrArray) warnings = tp_warnings_new();
    g_autoptr(TpFrf) solid = tp_predict(project, (TpRequest){0}, warnings, NULL);
    g_assert_true(tp_test_has_warning(warnings, "beams are used instead"));
    g_assert_cmpfloat(tp_test_frf_error(solid, beams), <, 1e-12);
}

static gboolean warns_of_plate(const TpProject *project, TpResponse response)
{
    g_autoptr(GPtrArray) warnings = tp_warnings_new();
    g_autoptr(TpFrf) frf = tp_predict(project, (TpRequest){response}, warnings, NULL);
    g_assert_nonnull(frf);
    return tp_test_has_warning(warnings, "bends as a plate");
}

static void test_thin_disc(void)
{
    g_autoptr(TpProject) cutter = tp_test_load_case("solid/other-disc-cutter");
    g_assert_true(warns_of_plate(cutter, TP_RESPONSE_BENDING));

    g_autoptr(TpProject) project = tp_test_bar(0.07, 0.027);
    tp_test_append(project->holder, 0.006, 0.125, 0, "steel");
    for (project->model = 0; project->model <= TP_MODEL_SOLID; project->model++) {
        g_assert_true(warns_of_plate(project, TP_RESPONSE_BENDING));
        g_assert_true(warns_of_plate(project, TP_RESPONSE_AXIAL));
        g_assert_false(warns_of_plate(project, TP_RESPONSE_TORSION));
    }
    project->model = TP_MODEL_TIMOSHENKO;
    TpSection *disc = tp_sections_at(project->holder, 1);
    disc->diameter_m = 0.027;
    disc->end_diameter_m = 0.125;
    g_assert_true(warns_of_plate(project, TP_RESPONSE_BENDING));
    disc->length_m = 0.06;
    g_assert_false(warns_of_plate(project, TP_RESPONSE_BENDING));
}

/* A thin head, whose neck moves from within one of its diameters to two. The tilt at the end shows
 * most of what the head adds. */
static void test_head_has_no_jump(void)
{
    g_autoptr(TpProject) project = tp_test_bar(0.005, 0.02);
    tp_test_append(project->holder, 0.025, 0.028, 0, "steel");
    tp_test_append(project->holder, 0.003, 0.04, 0, "steel");
    project->model = TP_MODEL_SOLID;
    double before = NAN, largest_step = 0;
    for (int i = 0; i <= 100; i++) {
        tp_sections_at(project->holder, 1)->length_m = 0.025 + 0.0005 * i;
        const double tilt =
            creal(tp_test_predict_one(project, (TpRequest){.receptance = TP_RECEPTANCE_P}, 1));
        largest_step = fmax(largest_step, fabs(tilt / before - 1));
        before = tilt;
    }
    /* Half a millimetre of the bar itself adds up to 0.9 %. */
    g_assert_cmpfloat(largest_step, <, 0.01);
}

/* What is taken off as the artifact, and put back as the holder, must give the measurement back. */
static void assert_artifact_round_trip(TpProject *project)
{
    g_array_set_size(project->tool.sections, 0);
    g_array_set_size(project->holder, 0);
    project->tool.insertion_m = 0;
    g_array_append_vals(project->holder, project->base.artifact->data, project->base.artifact->len);
    g_autoptr(TpProject) solid = tp_project_copy(project);
    project->model = TP_MODEL_TIMOSHENKO;
    solid->model = TP_MODEL_SOLID;
    g_autoptr(TpFrf) expected = tp_test_predict(project, (TpRequest){0});
    g_autoptr(TpFrf) actual = tp_test_predict(solid, (TpRequest){0});
    g_assert_cmpfloat(tp_test_frf_error(actual, expected), <, 1e-6);
}

static void test_artifact_round_trip(void)
{
    g_autoptr(TpProject) project = tp_test_load_case("identify/overhang-80");
    project->base.method = TP_METHOD_FINITE_DIFFERENCE;
    /* With a step, for the solid model to correct. */
    tp_sections_at(project->base.artifact, 0)->length_m = 0.02;
    tp_test_append(project->base.artifact, 0.037, 0.035, 0, "steel");
    assert_artifact_round_trip(project);
}

static void test_real_artifact_round_trip(void)
{
    g_autofree char *path = tp_test_shared_path("cases/end-mill/overhang-76.toolpoint");
    if (!path)
        return;
    g_autoptr(TpProject) project = tp_test_load(path);
    assert_artifact_round_trip(project);
}

int main(int argc, char **argv)
{
    tp_test_init(&argc, &argv);
    g_test_add_func("/solid/references", test_references);
    g_test_add_func("/solid/other-shapes", test_other_shapes);
    g_test_add_func("/solid/beams-are-too-stiff", test_beams_are_too_stiff);
    g_test_add_func("/solid/thin-disc", test_thin_disc);
    g_test_add_func("/solid/head-has-no-jump", test_head_has_no_jump);
    g_test_add_func("/solid/measured-bar", test_measured_bar);
    g_test_add_func("/solid/plain-bar-is-a-beam", test_plain_bar_is_a_beam);
    g_test_add_func("/solid/random-assemblies", test_random_assemblies);
    g_test_add_func("/solid/draft-then-fine", test_draft_then_fine);
    g_test_add_func("/solid/joint-does-not-mesh", test_joint_does_not_mesh);
    g_test_add_func("/solid/fallback", test_fallback);
    g_test_add_func("/solid/artifact-round-trip", test_artifact_round_trip);
    g_test_add_func("/solid/real-artifact-round-trip", test_real_artifact_round_trip);
    return tp_test_run();
}
