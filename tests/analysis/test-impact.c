/* Hammer records and corrections, on a simulated mode and on one real hit. */
#include <unistd.h>

#include "io/csv.h"
#include "io/measurement/measurement-file.h"
#include "io/project/project-file.h"
#include "support/hammer.h"
#include "support/support.h"
#include "util/numbers.h"

#define TITLES "Time (s),Force (N),Acceleration (m/s^2)\n"

static TpReading *read_well(TpMeasurement measurement, TpPurpose purpose)
{
    TpReading *reading = tp_reading_new(&measurement, purpose);
    g_assert_no_error(reading->error);
    return reading;
}

static void assert_refused(TpMeasurement measurement, TpPurpose purpose, const char *cause)
{
    g_autoptr(TpReading) reading = tp_reading_new(&measurement, purpose);
    g_assert_null(reading->frf);
    tp_assert_contains(reading->error->message, cause);
}

static char *write_hits(TpOneMode mode, const char *hits, double noise_m_s2)
{
    g_auto(TpRecording) recording = tp_recording_simulate(mode, hits, noise_m_s2);
    return tp_recording_write_text(&recording, "simulated.csv", TITLES);
}

static void test_bad_hits_are_left_out(void)
{
    g_autofree char *path = write_hits(tp_test_mode, "gdgcg", 0);
    g_autoptr(TpReading) reading = read_well((TpMeasurement){path}, (TpPurpose){0});
    static const TpVerdict expected[] = {TP_HIT_ACCEPTED, TP_HIT_DOUBLE, TP_HIT_ACCEPTED,
                                         TP_HIT_CLIPPED, TP_HIT_ACCEPTED};
    g_assert_cmpuint(reading->hits->len, ==, G_N_ELEMENTS(expected));
    for (guint i = 0; i < reading->hits->len; i++)
        g_assert_cmpint(g_array_index(reading->hits, TpHit, i).verdict, ==, expected[i]);
    tp_assert_published_error("error", tp_one_mode_error(reading->frf, tp_test_mode), 2.3e-5);
    g_assert_cmpfloat(reading->frf->coherence[tp_frf_search(reading->frf, 800)], >, 0.9999);
    /* The Gaussian pulse's spectrum is 20 dB down at √(2 ln 10) / (2π · 0.1 ms). */
    tp_assert_near(reading->usable.to_hz, 3415, 0.01);

    g_autofree char *doubles = write_hits(tp_test_mode, "dd", 0);
    assert_refused((TpMeasurement){doubles}, (TpPurpose){0}, "double hit");
}

static void test_noise_narrows_the_band(void)
{
    g_autofree char *path = write_hits(tp_test_mode, "gggggg", 2);
    g_autoptr(TpReading) reading = read_well((TpMeasurement){path}, (TpPurpose){0});
    g_assert_cmpfloat(reading->usable.from_hz, >, 100);
    g_assert_cmpfloat(reading->usable.from_hz, <, 600);
    g_assert_cmpfloat(reading->usable.to_hz, >, 1500);
    g_assert_cmpfloat(
        cabs(tp_frf_interpolate(reading->frf, 800) / tp_one_mode_at(tp_test_mode, 800) - 1), <,
        0.02);
}

static void test_ringing_is_windowed(void)
{
    const TpOneMode light = {800, 5e-4, 5e6};
    g_autofree char *path = write_hits(light, "g", 0);
    g_autoptr(TpReading) reading = read_well((TpMeasurement){path}, (TpPurpose){0});
    g_assert_true(tp_test_has_warning(reading->notes, "windowed"));
    g_assert_null(reading->frf->coherence);
    g_assert_cmpfloat(
        cabs(tp_frf_interpolate(reading->frf, 1000) / tp_one_mode_at(light, 1000) - 1), <, 0.03);
}

static void test_wav(void)
{
    g_auto(TpRecording) recording = tp_recording_simulate(tp_test_mode, "ggg", 0);
    g_autofree char *path = tp_recording_write_wav(&recording, "simulated.dat");
    assert_refused((TpMeasurement){path}, (TpPurpose){0}, "sensitivity of the hammer and");
    g_autoptr(TpReading) reading =
        read_well((TpMeasurement){path, .hammer_v_n = 2e-3, .sensor_v_g = 1e-3}, (TpPurpose){0});
    g_assert_cmpuint(reading->force_record, ==, 2);
    g_assert_cmpfloat(tp_one_mode_error(reading->frf, tp_test_mode), <, 1e-3);

    g_assert_cmpint(truncate(path, 30000), ==, 0);
    assert_refused((TpMeasurement){path}, (TpPurpose){0}, "cut short");
}

static void test_lvm_segments(void)
{
    g_auto(TpRecording) hit = tp_recording_simulate(tp_test_mode, "g", 0);
    g_autoptr(GString) text =
        g_string_new("LabVIEW Measurement\t\nSeparator\tTab\nX_Columns\tNo\n***End_of_Header***\n");
    for (int segment = 1; segment <= 2; segment++) {
        g_string_append(text,
                        "\nChannels\t2\nY_Unit_Label\tg\tNewtons\nDelta_X\t3,90625E-5\t3,90625E-5\n"
                        "***End_of_Header***\nX_Value\tai0\tai1\tComment\n");
        for (gsize i = 0; i < hit.count; i++)
            g_string_append_printf(text, "\t%.9g\t%.9g\n",
                                   segment * hit.acceleration_m_s2[i] / 9.80665,
                                   segment * hit.force_n[i]);
    }
    g_autofree char *path = tp_test_write("simulated.lvm", g_strdelimit(text->str, ".", ','));
    g_autoptr(TpReading) reading = read_well((TpMeasurement){path}, (TpPurpose){0});
    g_assert_cmpuint(reading->hits->len, ==, 2);
    g_assert_cmpfloat(tp_one_mode_error(reading->frf, tp_test_mode), <, 1e-3);
}

static void append_time_record(GString *text, int type, const double *signal, gsize count,
                               double scale)
{
    g_string_append_printf(text,
                           "    -1\n    58\nTake\n\n\n\n\n    1\n%10d%10zu%10d 0.0 3.90625E-05 "
                           "0.0\n%10d\n%10d\n0\n0\n",
                           2, count, 1, 17, type);
    for (gsize i = 0; i < count; i++)
        g_string_append_printf(text, "%14.6E\n", signal[i] * scale);
    g_string_append(text, "    -1\n");
}

static void test_uff_in_millimetres(void)
{
    g_auto(TpRecording) hit = tp_recording_simulate(tp_test_mode, "g", 0);
    g_autoptr(GString) text = g_string_new(
        "    -1\n   164\n        10mm\n  1.0D+03  1.0D+00  1.0D+00\n  0.0D+00\n    -1\n");
    for (int take = 1; take <= 3; take++) {
        append_time_record(text, 13, hit.force_n, hit.count, take);
        append_time_record(text, 12, hit.acceleration_m_s2, hit.count, 1000 * take);
    }
    g_autofree char *path = tp_test_write("simulated.unv", text->str);
    g_autoptr(TpReading) reading = read_well((TpMeasurement){path}, (TpPurpose){0});
    g_assert_cmpuint(reading->hits->len, ==, 3);
    g_assert_cmpfloat(tp_one_mode_error(reading->frf, tp_test_mode), <, 1e-3);
}

static void test_real_hit(void)
{
    g_autofree char *raw = tp_test_shared_path("measured/end-mill/raw-hit.txt");
    if (!raw)
        return;
    g_autofree char *averaged = tp_test_shared_path("measured/end-mill/point-1.txt");
    g_autoptr(TpReading) hit = read_well((TpMeasurement){raw}, (TpPurpose){0});
    g_autoptr(TpReading) point = read_well((TpMeasurement){averaged}, (TpPurpose){0});
    double error = 0, size = 0;
    for (int hz = 500; hz <= 3000; hz++) {
        error += tp_norm(tp_frf_interpolate(hit->frf, hz) - tp_frf_interpolate(point->frf, hz));
        size += tp_norm(tp_frf_interpolate(point->frf, hz));
    }
    tp_assert_published_error("RMS, %", 100 * sqrt(error / size), 2.4);
    g_assert_false(hit->seems_flipped || point->seems_flipped);
}

/* The same spring and damper with more mass. */
static TpOneMode with_mass(TpOneMode mode, double mass_kg)
{
    const double slower =
        sqrt(1 + mass_kg * pow(tp_angular(mode.frequency_hz), 2) / mode.stiffness_n_m);
    return (TpOneMode){mode.frequency_hz / slower, mode.damping_ratio / slower, mode.stiffness_n_m};
}

static void test_sign_and_delay(void)
{
    g_autoptr(GString) text = g_string_new(NULL);
    for (int hz = 1; hz <= 2000; hz++) {
        const double complex late =
            -tp_one_mode_at(tp_test_mode, hz) * cexp(-I * tp_angular(hz) * 2e-5);
        tp_csv_append_row(text, (double[]){hz, creal(late), cimag(late)}, 3);
    }
    g_autofree char *path = tp_test_write("late.csv", text->str);
    g_autoptr(TpReading) plain = read_well((TpMeasurement){path}, (TpPurpose){0});
    g_assert_true(plain->seems_flipped);
    g_autoptr(TpReading) mended =
        read_well((TpMeasurement){path, .flip_sign = TRUE, .delay_s = 2e-5}, (TpPurpose){0});
    g_assert_false(mended->seems_flipped);
    g_assert_cmpfloat(tp_one_mode_error(mended->frf, tp_test_mode), <, 1e-8);
}

static void test_radius(void)
{
    g_autofree char *left = tp_one_mode_write(tp_test_mode, 1 + 0.5 * I, "left.csv", "");
    g_autofree char *right = tp_one_mode_write(tp_test_mode, 1 - 0.5 * I, "right.csv", "");
    const TpMeasurement taps = {left, .second_file = right, .radius_m = 0.02};
    g_autoptr(TpReading) torsion = read_well(taps, (TpPurpose){TP_QUANTITY_TORSION});
    g_assert_cmpfloat(tp_one_mode_error(torsion->frf, (TpOneMode){800, 0.03, 2000}), <, 1e-8);
    g_assert_false(tp_test_has_warning(torsion->notes, "unusual"));
    g_autoptr(TpReading) axial = read_well(taps, (TpPurpose){TP_QUANTITY_AXIAL_PER_TORQUE});
    g_assert_cmpfloat(tp_one_mode_error(axial->frf, (TpOneMode){800, 0.03, 1e5}), <, 1e-8);
    assert_refused(taps, (TpPurpose){0}, "radius is for torsion");
    assert_refused((TpMeasurement){left, "m/N"}, (TpPurpose){TP_QUANTITY_TORSION},
                   "give the radius");
    assert_refused((TpMeasurement){left, "rad/Nm"}, (TpPurpose){0}, "rad/Nm");
}

static void add(GArray *list, TpMeasurement measurement)
{
    measurement.file = g_intern_string(measurement.file);
    g_array_append_val(list, measurement);
}

static void test_in_a_project(void)
{
    const TpOneMode loaded = with_mass(tp_test_mode, 0.01);
    g_autofree char *direct = write_hits(loaded, "gg", 0);
    g_autofree char *cross = tp_one_mode_write(loaded, 0.5, "cross.csv", "");
    g_autofree char *twist =
        tp_one_mode_write(tp_test_mode, 1e4, "twist.csv", "Hz,Real (rad/Nm),Imag (rad/Nm)\n");
    g_autoptr(TpProject) project = tp_test_load_case("engine/stepped-beam");
    add(project->base.x, (TpMeasurement){cross, .offset_m = 0.03, .sensor_mass_kg = 0.01});
    add(project->base.x, (TpMeasurement){direct, .sensor_mass_kg = 0.01});
    add(project->base.torsion, (TpMeasurement){twist});
    g_autofree char *path = tp_test_scratch_path("simulated.toolpoint");
    g_assert_true(tp_project_save(project, path, NULL, NULL));

    g_autoptr(GPtrArray) warnings = tp_warnings_new();
    g_autoptr(TpProject) read = tp_project_load(path, warnings, NULL);
    g_assert_false(tp_test_has_warning(warnings, "twist"));
    const TpFrf *frf = tp_measurements_at(read->base.x, 1)->frf;
    g_assert_cmpfloat(tp_one_mode_error(frf, tp_test_mode), <, 1e-3);
    /* The direct FRF is interpolated between lines 2.5 Hz apart. */
    g_assert_cmpfloat(
        tp_one_mode_error(tp_measurements_at(read->base.x, 0)->frf, (TpOneMode){800, 0.03, 1e7}), <,
        5e-3);
    g_assert_cmpfloat(tp_one_mode_error(tp_measurements_at(read->base.torsion, 0)->frf,
                                        (TpOneMode){800, 0.03, 500}),
                      <, 1e-8);

    g_autofree char *text = tp_project_to_text(read, NULL, NULL);
    g_autoptr(TpProject) copy = tp_project_from_text(text, "/", NULL, NULL);
    for (gsize i = 0; i < frf->count; i++)
        g_assert_cmpfloat(tp_measurements_at(copy->base.x, 1)->frf->coherence[i], ==,
                          frf->coherence[i]);
}

int main(int argc, char **argv)
{
    tp_test_init(&argc, &argv);
    g_test_add_func("/impact/bad-hits-are-left-out", test_bad_hits_are_left_out);
    g_test_add_func("/impact/noise-narrows-the-band", test_noise_narrows_the_band);
    g_test_add_func("/impact/ringing-is-windowed", test_ringing_is_windowed);
    g_test_add_func("/impact/wav", test_wav);
    g_test_add_func("/impact/lvm-segments", test_lvm_segments);
    g_test_add_func("/impact/uff-in-millimetres", test_uff_in_millimetres);
    g_test_add_func("/impact/real-hit", test_real_hit);
    g_test_add_func("/corrections/sign-and-delay", test_sign_and_delay);
    g_test_add_func("/corrections/radius", test_radius);
    g_test_add_func("/corrections/in-a-project", test_in_a_project);
    return tp_test_run();
}
