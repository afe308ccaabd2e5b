#include "analysis/predict/modes.h"
#include "analysis/signal/peaks.h"
#include "io/measurement/measurement-file.h"
#include "support/random.h"
#include "support/support.h"

static const TpMode *mode_at(const GArray *modes, guint index)
{
    g_assert_cmpuint(index, <, modes->len);
    return &g_array_index(modes, TpMode, index);
}

/* Every mode of a cantilever has a quarter of the beam's mass at the tip. With some fifty in the
 * band, the search has to split it. */
static void test_cantilever(gconstpointer loss_factor)
{
    const double length = 1, diameter = 0.002, eta = *(const double *)loss_factor;
    g_autoptr(TpProject) wire = tp_test_bar(length, diameter);
    g_array_index(wire->materials, TpMaterial, 0).loss_factor = eta;
    wire->model = TP_MODEL_EULER_BERNOULLI;
    wire->grid = (TpGrid){.from_hz = 0, .to_hz = 10000, .step_hz = 1000};
    g_autoptr(GArray) modes = tp_modes_of_project(wire, (TpRequest){0}, NULL, NULL);

    static const double first_roots[] = {1.875104069, 4.694091133, 7.854757438, 10.99554073};
    const double scale = diameter / 4 * sqrt(200e9 / 7800) / (length * length);
    g_assert_cmpuint(modes->len, ==, 50);
    for (guint i = 0; i < modes->len; i++) {
        const double root = i < 4 ? first_roots[i] : (i + 0.5) * G_PI, omega = root * root * scale;
        tp_assert_near(tp_angular(mode_at(modes, i)->frequency_hz), omega, 1e-5);
        g_assert_cmpfloat_with_epsilon(mode_at(modes, i)->damping_ratio, eta / 2, 1e-6);
        tp_assert_near(mode_at(modes, i)->stiffness,
                       tp_project_mass_kg(wire, wire->holder) / 4 * omega * omega, 1e-4);
    }
}

static void test_band_selects(void)
{
    g_autoptr(TpProject) project = tp_test_load_case("engine/spindle-shaft");
    project->grid = (TpGrid){.from_hz = 820, .to_hz = 830, .step_hz = 5};
    g_autoptr(GArray) modes = tp_modes_of_project(project, (TpRequest){0}, NULL, NULL);
    g_assert_cmpuint(modes->len, ==, 1);
    g_assert_cmpfloat_with_epsilon(mode_at(modes, 0)->frequency_hz, 828, 0.5);
}

/* No peak of any curve lacks its mode, and no mode is listed twice. */
static void test_every_peak_has_a_mode(void)
{
    for (guint32 seed = 1; seed <= 40; seed++) {
        g_autoptr(GRand) rand = g_rand_new_with_seed(seed);
        g_autoptr(TpProject) project = tp_random_project(rand, TP_RANDOM_TAPERS);
        project->grid = (TpGrid){.from_hz = 1, .to_hz = 12000, .step_hz = 1};
        g_autoptr(TpFrf) frf = tp_test_predict(project, (TpRequest){0});
        g_autoptr(GArray) peaks = tp_frf_find_peaks(frf, 100);
        g_autoptr(GArray) modes = tp_modes_of_project(project, (TpRequest){0}, NULL, NULL);
        for (guint i = 0; i < peaks->len; i++) {
            const double peak_hz = frf->frequency_hz[g_array_index(peaks, gsize, i)];
            gboolean found = FALSE;
            for (guint k = 0; k < modes->len; k++)
                found |= fabs(mode_at(modes, k)->frequency_hz - peak_hz) <
                         1 + 3 * mode_at(modes, k)->damping_ratio * peak_hz;
            if (!found)
                g_error("seed %u: no mode at the peak at %g Hz", seed, peak_hz);
        }
        for (guint k = 1; k < modes->len; k++)
            g_assert_cmpfloat(mode_at(modes, k)->frequency_hz, >,
                              1.00001 * mode_at(modes, k - 1)->frequency_hz);
    }
}

static const TpMode simulated_modes[] = {
    {480, 0.04, 3e7}, {905, 0.02, 8e6}, {1010, 0.03, 2e7}, {3300, 0.015, 9e7}};

/* With `drift`, it has the noise that integrating an accelerometer's signal leaves near 0 Hz. */
static TpFrf *simulate_tap(guint32 seed, double noise, double drift)
{
    g_autoptr(GRand) rand = g_rand_new_with_seed(seed);
    TpFrf *frf = tp_frf_new(2500);
    for (gsize i = 0; i < frf->count; i++) {
        const double f = 2.0 * (double)(i + 1);
        double complex h = 0, random[2];
        for (gsize k = 0; k < G_N_ELEMENTS(simulated_modes); k++) {
            const double r = f / simulated_modes[k].frequency_hz;
            h += 1 / (simulated_modes[k].stiffness *
                      (1 - r * r + 2 * I * simulated_modes[k].damping_ratio * r));
        }
        for (int k = 0; k < 2; k++)
            random[k] =
                tp_complex(g_rand_double_range(rand, -1, 1), g_rand_double_range(rand, -1, 1));
        frf->frequency_hz[i] = f;
        frf->value[i] = h * (1 + noise * random[0]) + drift * random[1] / pow(f, 3);
    }
    return frf;
}

static void test_noisy_tap(void)
{
    for (guint32 seed = 1; seed <= 10; seed++) {
        g_autoptr(TpFrf) frf = simulate_tap(seed, 0.04, seed % 2 ? 0.01 : 0);
        g_autoptr(GArray) modes = tp_modes_of_frf(frf, NULL, NULL);
        g_assert_cmpuint(modes->len, ==, G_N_ELEMENTS(simulated_modes));
        for (guint i = 0; i < modes->len; i++) {
            tp_assert_near(mode_at(modes, i)->frequency_hz, simulated_modes[i].frequency_hz, 0.002);
            tp_assert_near(mode_at(modes, i)->damping_ratio, simulated_modes[i].damping_ratio,
                           0.05);
            tp_assert_near(mode_at(modes, i)->stiffness, simulated_modes[i].stiffness, 0.05);
        }
    }
}

static void test_pure_noise(void)
{
    g_autoptr(GRand) rand = g_rand_new_with_seed(1);
    g_autoptr(TpFrf) frf = simulate_tap(1, 0, 0);
    for (gsize i = 0; i < frf->count; i++)
        frf->value[i] = 1e-7 * tp_complex(g_rand_double(rand) - 0.5, g_rand_double(rand) - 0.5);
    g_autoptr(GArray) modes = tp_modes_of_frf(frf, NULL, NULL);
    g_assert_cmpuint(modes->len, ==, 0);
}

static void test_landmarks(void)
{
    g_autoptr(TpFrf) clean = simulate_tap(1, 0.02, 0);
    g_assert_cmpuint(tp_frf_first_trusted(clean), ==, 0);

    for (guint32 seed = 1; seed <= 50; seed++) {
        g_autoptr(TpFrf) drifting = simulate_tap(seed, 0.02, 0.01);
        g_autoptr(GArray) peaks = tp_frf_find_peaks(drifting, 1);
        tp_assert_near(drifting->frequency_hz[g_array_index(peaks, gsize, 0)], 905, 0.01);
        tp_assert_near(drifting->frequency_hz[tp_frf_lowest_real(drifting)], 924, 0.01);
    }
}

/* A first mode close above the start of the band is no drift. */
static void test_low_mode_counts(void)
{
    g_autoptr(TpProject) wire = tp_test_bar(0.2, 0.0065);
    wire->grid.from_hz = 100;
    g_autoptr(TpProject) bar = tp_test_load_case("engine/stepped-beam");
    for (int i = 0; i < 2; i++) {
        g_autoptr(TpFrf) frf = tp_test_predict(i ? bar : wire, (TpRequest){0});
        g_assert_cmpfloat_with_epsilon(frf->frequency_hz[tp_frf_lowest_real(frf)], 116.5, 1);
    }
}

static void test_real_tap(void)
{
    g_autofree char *path = tp_test_shared_path("measured/end-mill/point-1.txt");
    if (!path)
        return;
    g_autoptr(TpFrf) frf = tp_frf_load(path, "m/N", 0, NULL, NULL);
    g_autoptr(GArray) modes = tp_modes_of_frf(frf, NULL, NULL);
    const TpMode *dominant = mode_at(modes, 0);
    for (guint i = 0; i < modes->len; i++)
        if (mode_at(modes, i)->stiffness * mode_at(modes, i)->damping_ratio <
            dominant->stiffness * dominant->damping_ratio)
            dominant = mode_at(modes, i);
    tp_assert_near(dominant->frequency_hz, 1071, 0.01);
}

static TpMode softest_mode(const TpProject *project)
{
    g_autoptr(GArray) modes = tp_modes_of_project(project, (TpRequest){0}, NULL, NULL);
    const TpMode *softest = mode_at(modes, 0);
    for (guint i = 1; i < modes->len; i++)
        softest = mode_at(modes, i)->height > softest->height ? mode_at(modes, i) : softest;
    return *softest;
}

/* A fit of the predicted curve would choose its order anew at each length, and jump. */
static void test_modes_follow_edits(void)
{
    g_autofree char *path = tp_test_shared_path("cases/end-mill/overhang-76.toolpoint");
    if (!path)
        return;
    g_autoptr(TpProject) project = tp_test_load(path);
    TpSection *shank = tp_sections_at(project->tool.sections, 0);
    const double drawn_m = shank->length_m;
    for (TpMethod method = TP_METHOD_MODAL; method <= TP_METHOD_FINITE_DIFFERENCE; method++) {
        project->base.method = method;
        TpMode before = {0};
        for (int mm = -4; mm <= 4; mm++) {
            shank->length_m = drawn_m + 1e-3 * mm;
            const TpMode mode = softest_mode(project);
            g_test_message("%.1f Hz, %.4g N/m", mode.frequency_hz, mode.stiffness);
            if (mm > -4) {
                g_assert_cmpfloat_with_epsilon(before.frequency_hz - mode.frequency_hz, 2.5, 2);
                tp_assert_near(mode.stiffness, before.stiffness, 0.05);
            }
            before = mode;
        }
    }
}

/* A shaft that is free to turn or to slide has a double pole at 0 Hz, which is no mode. */
static void test_no_rigid_body_modes(void)
{
    static const char *const examples[] = {"collet", "keyseat", "shrink-fit", "stepped-bar"};
    for (gsize i = 0; i < 2 * G_N_ELEMENTS(examples); i++) {
        g_autofree char *path =
            g_strdup_printf(TP_TESTS_DIR "/../data/examples/%s.toolpoint", examples[i / 2]);
        g_autoptr(TpProject) project = tp_test_load(path);
        project->grid.from_hz = project->base.kind == TP_BASE_FREE ? 1e-6 : 0;
        const TpRequest request = {.response = i % 2 ? TP_RESPONSE_AXIAL : TP_RESPONSE_TORSION};
        g_autoptr(GArray) modes = tp_modes_of_project(project, request, NULL, NULL);
        for (guint k = 0; k < modes->len; k++)
            g_assert_cmpfloat(g_array_index(modes, TpMode, k).frequency_hz, >, 100);
    }
}

int main(int argc, char **argv)
{
    static const double damped = 0.0015, undamped = 0;
    tp_test_init(&argc, &argv);
    g_test_add_data_func("/modes/cantilever", &damped, test_cantilever);
    g_test_add_data_func("/modes/undamped-cantilever", &undamped, test_cantilever);
    g_test_add_func("/modes/band-selects", test_band_selects);
    g_test_add_func("/modes/every-peak-has-a-mode", test_every_peak_has_a_mode);
    g_test_add_func("/modes/noisy-tap", test_noisy_tap);
    g_test_add_func("/modes/pure-noise", test_pure_noise);
    g_test_add_func("/modes/landmarks", test_landmarks);
    g_test_add_func("/modes/low-mode-counts", test_low_mode_counts);
    g_test_add_func("/modes/real-tap", test_real_tap);
    g_test_add_func("/modes/follow-edits", test_modes_follow_edits);
    g_test_add_func("/modes/no-rigid-body-modes", test_no_rigid_body_modes);
    return tp_test_run();
}
