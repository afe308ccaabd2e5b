/* Spindle identification, on simulated taps with known truth and on real ones. */
#include "analysis/predict/shape.h"
#include "analysis/signal/corrections.h"
#include "analysis/signal/peaks.h"
#include "analysis/spindle/spindle.h"
#include "io/measurement/measurement-file.h"
#include "model/editing/edit-base.h"
#include "model/editing/edit.h"
#include "support/random.h"
#include "support/support.h"
#include "util/error.h"

#define CASES TP_TESTS_DIR "/data/cases/identify"

typedef struct {
    double frequency_hz, height;
} Peak;

static Peak dominant_peak(const TpFrf *frf)
{
    Peak peak = {0};
    for (gsize i = tp_frf_search(frf, 150); i < frf->count; i++)
        if (cabs(frf->value[i]) > peak.height)
            peak = (Peak){frf->frequency_hz[i], cabs(frf->value[i])};
    return peak;
}

static void assert_passive(const TpFrf *frf)
{
    for (gsize i = 0; i < frf->count; i++)
        g_assert_cmpfloat(cimag(frf->value[i]), <=, 1e-9 * cabs(frf->value[i]));
}

static void test_cases(void)
{
    /* With one hit the slopes are assumed, and less is asked. */
    static const struct {
        const char *name;
        TpMethod method;
        guint hits;
        double frequency_percent, height_percent;
    } ways[] = {
        {"modal", TP_METHOD_MODAL, 3, 0.37, 5.9},
        {"single", TP_METHOD_SINGLE, 3, 2.9, 13},
        {"modal, direct only", TP_METHOD_MODAL, 1, 2.0, 8.3},
    };
    g_autofree char *truth = tp_test_read(CASES "/truth.csv");
    g_auto(GStrv) rows = g_strsplit(g_strstrip(truth), "\n", -1);
    g_assert_cmpuint(g_strv_length(rows), ==, 7);
    for (char **row = rows + 1; *row; row++) {
        g_auto(GStrv) cells = g_strsplit(*row, ",", 3);
        g_autofree char *path = g_build_filename(CASES, cells[0], NULL);
        g_autoptr(TpProject) project = tp_test_load(path);
        g_autoptr(GPtrArray) warnings = tp_warnings_new();
        for (gsize i = 0; i < G_N_ELEMENTS(ways); i++) {
            project->base.method = ways[i].method;
            g_array_set_size(project->base.x, ways[i].hits);
            g_autoptr(TpFrf) frf = tp_predict(project, (TpRequest){0}, warnings, NULL);
            const Peak peak = dominant_peak(frf);
            g_test_message("%s, %s", cells[0], ways[i].name);
            tp_assert_published_error(
                "frequency, %",
                tp_test_percent_off(peak.frequency_hz, g_ascii_strtod(cells[1], NULL)),
                ways[i].frequency_percent);
            tp_assert_published_error(
                "height, %", tp_test_percent_off(peak.height, g_ascii_strtod(cells[2], NULL)),
                ways[i].height_percent);
            assert_passive(frf);
        }
        g_assert_cmpuint(warnings->len, ==, 0);
    }
}

/* Taps the artifact on the project's shaft, and makes that the project's measured base. */
static TpProject *measure(const TpProject *truth, const double *offsets_m, int hits, double noise,
                          GRand *rand)
{
    TpProject *project = tp_project_copy(truth);
    project->base.kind = TP_BASE_MEASURED;
    tp_test_append(project->base.artifact, 0.06, 0.0445, 0, "steel");
    g_autoptr(TpProject) test =
        tp_project_at_place(project, TP_PLACE_ARTIFACT, TP_RESPONSE_BENDING);
    test->base.kind = TP_BASE_SHAFT;

    for (int j = 0; j < hits; j++)
        g_array_append_vals(project->base.x,
                            &(TpMeasurement){.offset_m = offsets_m[j], .frf = tp_frf_new(1250)}, 1);
    for (gsize i = 0; i < 1250; i++) {
        const double frequency_hz = 4.0 * (double)(i + 1);
        g_autoptr(TpShape) shape = tp_shape_compute(test, (TpRequest){0}, frequency_hz, NULL);
        for (int j = 0; j < hits; j++) {
            const TpFrf *frf = tp_measurements_at(project->base.x, (guint)j)->frf;
            frf->frequency_hz[i] = frequency_hz;
            frf->value[i] = tp_stations_motion_at(shape->holder, 0.06 - offsets_m[j]) *
                            (1 + noise * tp_random_gaussian(rand));
        }
    }
    return project;
}

static TpProject *random_truth(GRand *rand)
{
    TpProject *truth = tp_test_load_case("engine/spindle-shaft");
    truth->grid = (TpGrid){.from_hz = 4, .to_hz = 5000, .step_hz = 1};
    for (guint i = 0; i < truth->base.bearings->len; i++) {
        TpBearing *bearing = &g_array_index(truth->base.bearings, TpBearing, i);
        bearing->stiffness_n_m *= tp_random_log(rand, 0.5, 2);
        bearing->damping_ns_m *= tp_random_log(rand, 0.7, 3);
        bearing->position_m += g_rand_double_range(rand, -0.025, 0.025);
    }
    for (guint i = 0; i < truth->base.sections->len; i++)
        tp_sections_at(truth->base.sections, i)->diameter_m *= g_rand_double_range(rand, 0.9, 1.2);
    g_array_index(truth->base.masses, TpMass, 0).mass_kg = tp_random_log(rand, 2, 10);
    return truth;
}

static void test_other_spindles(void)
{
    static const double offsets_m[][3] = {{0, 0.024, 0.048}, {0.045, 0}};
    double worst_frequency = 0, worst_height = 0;
    for (guint32 seed = 1; seed <= 12; seed++) {
        g_autoptr(GRand) rand = g_rand_new_with_seed(seed);
        g_autoptr(TpProject) truth = random_truth(rand);
        g_autoptr(TpProject) measured =
            measure(truth, offsets_m[seed % 3 == 0], seed % 3 == 0 ? 2 : 3, 0.01, rand);
        for (int overhang_mm = 60; overhang_mm <= 150; overhang_mm += 30) {
            tp_edit_set(truth, TP_POINTER_OVERHANG, overhang_mm * 1e-3);
            tp_edit_set(measured, TP_POINTER_OVERHANG, overhang_mm * 1e-3);
            g_autoptr(TpFrf) exact = tp_test_predict(truth, (TpRequest){0});
            g_autoptr(TpFrf) predicted = tp_test_predict(measured, (TpRequest){0});
            const Peak expected = dominant_peak(exact), found = dominant_peak(predicted);
            worst_frequency =
                fmax(worst_frequency, fabs(found.frequency_hz / expected.frequency_hz - 1));
            worst_height = fmax(worst_height, fabs(found.height / expected.height - 1));
            assert_passive(predicted);
        }
    }
    tp_assert_published_error("worst frequency, %", 100 * worst_frequency, 0.57);
    /* The README's headline. */
    g_assert_cmpfloat(worst_frequency, <=, 0.006);
    tp_assert_published_error("worst height, %", 100 * worst_height, 9.4);
}

static double rms_error(const TpFrf *frf, const TpFrf *measured, double from_hz, double to_hz)
{
    double error = 0, size = 0;
    for (gsize i = tp_frf_search(frf, from_hz); i < frf->count && frf->frequency_hz[i] <= to_hz;
         i++) {
        const double complex value = tp_frf_interpolate(measured, frf->frequency_hz[i]);
        error += tp_norm(frf->value[i] - value);
        size += tp_norm(value);
    }
    return sqrt(error / size);
}

static guint count_peaks(const TpFrf *frf)
{
    g_autoptr(GArray) peaks = tp_frf_find_peaks(frf, 100);
    return peaks->len;
}

/* The source gives no dimensions, so the artifact is a guess. Above 1420 Hz the record is not
 * passive. */
static void test_real_testlab(void)
{
    g_autofree char *path = tp_test_shared_path("measured/testlab/FRF3y3y.txt");
    if (!path)
        return;
    g_autoptr(TpProject) project = tp_test_bar(0.06, 0.04);
    project->grid = (TpGrid){150, 1600, 1};
    project->base.kind = TP_BASE_MEASURED;
    project->base.method = TP_METHOD_MODAL;
    tp_test_append(project->base.artifact, 0.06, 0.04, 0, "steel");
    TpFrf *measured = tp_frf_load(path, NULL, 0, NULL, NULL);
    g_array_append_vals(project->base.x,
                        &(TpMeasurement){.file = g_intern_string(path), .frf = measured}, 1);
    g_autoptr(GPtrArray) warnings = tp_warnings_new();
    g_autoptr(TpFrf) rebuilt = tp_predict(project, (TpRequest){0}, warnings, NULL);
    g_assert_true(tp_test_has_warning(warnings, "positive imaginary part"));
    tp_assert_published_error("RMS, %", 100 * rms_error(rebuilt, measured, 200, 1350), 0.7);

    tp_test_append(project->holder, 0.02, 0.012, 0, "steel");
    g_autoptr(TpFrf) longer = tp_test_predict(project, (TpRequest){0});
    g_assert_cmpfloat(dominant_peak(longer).height, <, 2 * dominant_peak(measured).height);
    g_assert_cmpuint(count_peaks(longer), <=, count_peaks(measured) + 1);
    assert_passive(longer);
}

static void test_real_end_mill(void)
{
    g_autofree char *path = tp_test_shared_path("cases/end-mill/overhang-76.toolpoint");
    if (!path)
        return;
    g_autoptr(TpProject) project = tp_test_load(path);
    g_autoptr(TpFrf) measured = tp_test_predict(project, (TpRequest){0});
    project->base.method = TP_METHOD_MODAL;
    for (guint hits = 2; hits > 0; hits--) {
        g_array_set_size(project->base.x, hits);
        tp_edit_set(project, TP_POINTER_OVERHANG, 0.076);
        g_autoptr(TpFrf) rebuilt = tp_test_predict(project, (TpRequest){0});
        tp_assert_published_error("RMS, %", 100 * rms_error(rebuilt, measured, 500, 3000),
                                  hits == 2 ? 1.9 : 1.7);

        /* A somewhat longer tool has the same few peaks, and none much higher. */
        tp_edit_set(project, TP_POINTER_OVERHANG, 0.09);
        g_autoptr(TpFrf) longer = tp_test_predict(project, (TpRequest){0});
        g_assert_cmpuint(count_peaks(longer), <=, count_peaks(measured) + 1);
        g_assert_cmpfloat(dominant_peak(longer).height, <, 2 * dominant_peak(measured).height);
        assert_passive(longer);
    }
}

static TpProject *simple_measured(double noise)
{
    g_autoptr(GRand) rand = g_rand_new_with_seed(99);
    g_autoptr(TpProject) truth = tp_test_load_case("engine/spindle-shaft");
    TpProject *project = measure(truth, (const double[]){0, 0.045}, 2, noise, rand);
    project->grid = (TpGrid){.from_hz = 100, .to_hz = 4500, .step_hz = 5};
    return project;
}

/* Replaces a hit by every `stride`th of its points, times `factor`. */
static TpFrf *alter(TpProject *project, guint index, double factor, gsize stride)
{
    TpMeasurement *hit = tp_measurements_at(project->base.x, index);
    g_autoptr(TpFrf) old = hit->frf;
    hit->frf = tp_frf_new(old->count / stride);
    for (gsize i = 0; i < hit->frf->count; i++) {
        hit->frf->frequency_hz[i] = old->frequency_hz[i * stride];
        hit->frf->value[i] = factor * old->value[i * stride];
    }
    return hit->frf;
}

static void test_differing_grids(void)
{
    g_autoptr(TpProject) project = simple_measured(0.005);
    g_autoptr(TpFrf) same = tp_test_predict(project, (TpRequest){0});
    alter(project, 1, 1, 2);
    g_autoptr(TpFrf) differing = tp_test_predict(project, (TpRequest){0});
    tp_assert_near(dominant_peak(differing).frequency_hz, dominant_peak(same).frequency_hz, 0.01);
    tp_assert_near(dominant_peak(differing).height, dominant_peak(same).height, 0.1);
}

static void assert_warns(const TpProject *project, const char *part)
{
    g_autoptr(GPtrArray) warnings = tp_warnings_new();
    g_autoptr(GError) error = NULL;
    g_autoptr(TpFrf) frf = tp_predict(project, (TpRequest){0}, warnings, &error);
    if (frf)
        g_assert_true(tp_test_has_warning(warnings, part));
    else
        tp_assert_contains(error->message, part);
}

static void test_warnings(void)
{
    g_autoptr(TpProject) good = simple_measured(0.005);
    static const struct {
        double direct, cross;
        const char *warning;
    } mistakes[] = {{-1, -1, "upside down"},
                    {1, -1, "check its sign"},
                    {1e-3, 1e-3, "welded"},
                    {1e3, 1e3, "far more flexible"},
                    {1, 2, "larger than the direct"}};
    for (gsize i = 0; i < 2 * G_N_ELEMENTS(mistakes); i++) {
        g_autoptr(TpProject) project = tp_project_copy(good);
        project->base.method = i % 2 ? TP_METHOD_MODAL : TP_METHOD_FINITE_DIFFERENCE;
        alter(project, 0, mistakes[i / 2].direct, 1);
        alter(project, 1, mistakes[i / 2].cross, 1);
        assert_warns(project, mistakes[i / 2].warning);
    }

    TpFrf *frf = alter(good, 0, 1, 1);
    frf->coherence = g_new(double, frf->count);
    for (gsize i = 0; i < frf->count; i++)
        frf->coherence[i] = frf->frequency_hz[i] < 3000 ? 0.99 : 0.5;
    assert_warns(good, "low coherence at 30");
}

static gboolean is_hidden(const TpProject *project, TpResponse response)
{
    g_autoptr(GPtrArray) warnings = tp_warnings_new();
    g_autoptr(TpFrf) frf = tp_predict(project, (TpRequest){.response = response}, warnings, NULL);
    g_assert_nonnull(frf);
    return tp_test_has_warning(warnings, "the artifact hides the spindle");
}

/* Nearly all that is measured on a thin rod is the rod. That is no matter for the rod itself. */
static void test_ill_conditioned(void)
{
    g_autoptr(TpProject) truth = tp_test_bar(0.5, 0.05);
    g_array_index(truth->materials, TpMaterial, 0).loss_factor = 0.02;
    truth->grid = (TpGrid){.from_hz = 100, .to_hz = 4000, .step_hz = 5};
    tp_test_append(truth->holder, 0.06, 0.004, 0, "steel");
    g_autoptr(TpProject) project = tp_test_bar(0.06, 0.004);
    project->grid = truth->grid;
    project->base.kind = TP_BASE_MEASURED;
    project->base.method = TP_METHOD_TRANSLATION;
    tp_edit_assembly_to_artifact(project);
    TpFrf *measured = tp_test_predict(truth, (TpRequest){.response = TP_RESPONSE_AXIAL});
    g_array_append_vals(project->base.x, &(TpMeasurement){.frf = tp_frf_ref(measured)}, 1);
    g_array_append_vals(project->base.axial, &(TpMeasurement){.frf = measured}, 1);
    g_assert_false(is_hidden(project, TP_RESPONSE_AXIAL));
    tp_sections_at(project->holder, 0)->diameter_m = 0.06;
    g_assert_true(is_hidden(project, TP_RESPONSE_AXIAL));

    g_autofree char *truths = tp_test_read(CASES "/truth.csv");
    g_auto(GStrv) rows = g_strsplit(g_strstrip(truths), "\n", -1);
    for (char **row = rows + 1; *row; row++) {
        g_autofree char *path = g_strdup_printf(CASES "/%.*s", (int)strcspn(*row, ","), *row);
        g_autoptr(TpProject) good = tp_test_load(path);
        g_assert_false(is_hidden(good, TP_RESPONSE_BENDING));
    }
}

/* An accelerometer's noise grows towards 0 Hz until it is far above any mode, and the mains add
 * one tall line. */
static void test_sign(void)
{
    g_autoptr(TpProject) project = tp_test_load_case("engine/single-spring");
    project->grid = (TpGrid){.from_hz = 2, .to_hz = 5000, .step_hz = 2};
    g_autoptr(TpFrf) clean = tp_test_predict(project, (TpRequest){0});
    const double height = tp_frf_peak_magnitude(clean, 0);
    for (guint32 seed = 1; seed <= 300; seed++) {
        g_autoptr(GRand) rand = g_rand_new_with_seed(seed);
        const double level_hz = tp_random_log(rand, 10, 300);
        g_autoptr(TpFrf) tap = tp_frf_slice(clean, 0, clean->count);
        tap->origin = TP_ORIGIN_MEASURED;
        for (gsize i = 0; i < tap->count; i++)
            tap->value[i] +=
                height * pow(level_hz / tap->frequency_hz[i], 2) * tp_random_gaussian(rand) / 10;
        tap->value[tp_frf_search(tap, 50)] += 10 * height * tp_random_gaussian(rand);
        g_assert_false(tp_frf_is_upside_down(tap));
        tp_frf_scale(tap, -1);
        g_assert_true(tp_frf_is_upside_down(tap));
    }
}

static void test_noisy_low_end(void)
{
    g_autofree char *path = tp_test_shared_path("faults/noisy-low-end.toolpoint");
    if (!path)
        return;
    g_autoptr(TpProject) project = tp_test_load(path);
    g_autoptr(TpFrf) frf = tp_test_predict(project, (TpRequest){0});
    assert_passive(frf);
}

/* Version 1 fused the drawn assembly into one bar, which is known again when the file is read. */
static void test_fused_artifact(void)
{
    g_autofree char *path = tp_test_shared_path("faults/round-trip.toolpoint");
    if (!path)
        return;
    g_autoptr(TpProject) project = tp_test_load(path);
    g_assert_cmpuint(project->base.artifact_tool.sections->len, ==, project->tool.sections->len);
    g_autoptr(TpFrf) predicted = tp_test_predict(project, (TpRequest){0});
    g_autoptr(TpProject) artifact =
        tp_project_at_place(project, TP_PLACE_ARTIFACT, TP_RESPONSE_BENDING);
    g_autoptr(TpFrf) rebuilt = tp_test_predict(artifact, (TpRequest){0});
    g_assert_cmpfloat(tp_test_frf_error(predicted, rebuilt), <, 1e-9);
}

/* The "spindle" is a damped bar, so the truth is one clamped assembly. */
static void test_torsion_and_axial(void)
{
    for (int i = 0; i < 4; i++) {
        const TpRequest request = {.response = i % 2 ? TP_RESPONSE_AXIAL : TP_RESPONSE_TORSION};
        g_autoptr(TpProject) truth = tp_test_bar(0.5, 0.05);
        g_array_index(truth->materials, TpMaterial, 1).loss_factor = 0.06;
        tp_sections_at(truth->holder, 0)->material =
            g_array_index(truth->materials, TpMaterial, 1).name;
        truth->grid = (TpGrid){.from_hz = 500, .to_hz = 5000, .step_hz = 5};
        tp_test_append(truth->holder, 0.057, 0.0445, 0, "steel");

        g_autoptr(TpProject) project = tp_test_bar(0.12, 0.03);
        project->grid = truth->grid;
        project->base.kind = TP_BASE_MEASURED;
        project->base.method = i < 2 ? TP_METHOD_TRANSLATION : TP_METHOD_MODAL;
        tp_test_append(project->base.artifact, 0.057, 0.0445, 0, "steel");
        g_array_append_vals(project->base.x,
                            &(TpMeasurement){.frf = tp_test_predict(truth, (TpRequest){0})}, 1);
        g_autoptr(GError) error = NULL;
        g_assert_null(tp_predict(project, request, NULL, &error));
        tp_assert_contains(error->message, "was not measured");

        g_array_append_vals(i % 2 ? project->base.axial : project->base.torsion,
                            &(TpMeasurement){.frf = tp_test_predict(truth, request)}, 1);
        *tp_sections_at(truth->holder, 1) = *tp_sections_at(project->holder, 0);
        g_autoptr(TpFrf) expected = tp_test_predict(truth, request);
        g_autoptr(TpFrf) predicted = tp_test_predict(project, request);
        g_assert_cmpfloat(tp_test_frf_error(predicted, expected), <, i < 2 ? 1e-9 : 0.02);
    }
}

static void test_half_power(void)
{
    g_autoptr(TpFrf) frf = tp_frf_new(2000);
    for (gsize i = 0; i < frf->count; i++) {
        const double r = (double)i / 1027;
        frf->frequency_hz[i] = (double)i;
        frf->value[i] = 1e-7 / (1 - r * r + 2 * I * 0.048 * r);
    }
    tp_assert_near(tp_frf_half_power_damping(frf, 1027, 0.048), 0.048, 0.01);
    g_assert_true(isnan(tp_frf_half_power_damping(frf, 500, 0.01)));
}

int main(int argc, char **argv)
{
    tp_test_init(&argc, &argv);
    g_test_add_func("/identify/cases", test_cases);
    g_test_add_func("/identify/other-spindles", test_other_spindles);
    g_test_add_func("/identify/real-end-mill", test_real_end_mill);
    g_test_add_func("/identify/real-testlab", test_real_testlab);
    g_test_add_func("/identify/differing-grids", test_differing_grids);
    g_test_add_func("/identify/warnings", test_warnings);
    g_test_add_func("/identify/ill-conditioned", test_ill_conditioned);
    g_test_add_func("/identify/sign", test_sign);
    g_test_add_func("/identify/noisy-low-end", test_noisy_low_end);
    g_test_add_func("/identify/fused-artifact", test_fused_artifact);
    g_test_add_func("/identify/torsion-and-axial", test_torsion_and_axial);
    g_test_add_func("/identify/half-power", test_half_power);
    return tp_test_run();
}
