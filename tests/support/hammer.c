#include "support/hammer.h"

#include <sndfile.h>

#include "io/csv.h"
#include "support/support.h"
#include "util/numbers.h"

#define SPACING_S 0.4
#define PULSE_S 2e-4 /* the standard deviation of a Gaussian pulse is half of this */
#define SENSOR_RANGE_M_S2 900.0
#define SUBSTEPS 32

const TpOneMode tp_test_mode = {800, 0.03, 5e6};

double complex tp_one_mode_at(TpOneMode mode, double frequency_hz)
{
    const double r = frequency_hz / mode.frequency_hz;
    return 1 / (mode.stiffness_n_m * tp_complex(1 - r * r, 2 * mode.damping_ratio * r));
}

double tp_one_mode_error(const TpFrf *frf, TpOneMode mode)
{
    g_assert_cmpfloat(frf->frequency_hz[frf->count - 1], >=, 1500);
    double worst = 0;
    for (gsize i = tp_frf_search(frf, 200); i < tp_frf_search(frf, 1500); i++)
        worst = fmax(worst, cabs(frf->value[i] / tp_one_mode_at(mode, frf->frequency_hz[i]) - 1));
    return worst;
}

void tp_recording_clear(TpRecording *recording)
{
    g_free(recording->force_n);
    g_free(recording->acceleration_m_s2);
}

static double force_at(const char *hits, double time_s)
{
    const gsize hit = (gsize)(time_s / SPACING_S);
    const double since_s = time_s - (double)hit * SPACING_S - 0.01;
    const double peak_n = hits[hit] == 'c' ? 450 : 100 + 10 * (double)hit;
    const double bounce = hits[hit] == 'd' ? 0.4 * exp(-2 * pow((since_s - 0.02) / PULSE_S, 2)) : 0;
    return peak_n * (exp(-2 * pow(since_s / PULSE_S, 2)) + bounce);
}

/* With s the pole, q' = s q + F and y = Im q / (m Im s); q is stepped by the midpoint rule. */
TpRecording tp_recording_simulate(TpOneMode mode, const char *hits, double noise_m_s2)
{
    const gsize count = strlen(hits) * (gsize)(SPACING_S * TP_HAMMER_RATE_HZ);
    const TpRecording recording = {count, g_new(double, count), g_new(double, count)};
    const double omega = tp_angular(mode.frequency_hz),
                 mass_kg = mode.stiffness_n_m / (omega * omega);
    const double complex pole =
        omega * tp_complex(-mode.damping_ratio, sqrt(1 - pow(mode.damping_ratio, 2)));
    const double step_s = 1.0 / (TP_HAMMER_RATE_HZ * SUBSTEPS);
    const double complex half_step = cexp(pole * step_s / 2);
    double complex state = 0;
    for (gsize i = 0; i < count; i++) {
        const double time_s = (double)i / TP_HAMMER_RATE_HZ;
        recording.force_n[i] = force_at(hits, time_s);
        const double acceleration =
            (cimag(pole * pole * state) / cimag(pole) + recording.force_n[i]) / mass_kg +
            noise_m_s2 * g_test_rand_double_range(-1, 1);
        recording.acceleration_m_s2[i] = CLAMP(acceleration, -SENSOR_RANGE_M_S2, SENSOR_RANGE_M_S2);
        for (int k = 0; k < SUBSTEPS; k++)
            state = (state * half_step + force_at(hits, time_s + (k + 0.5) * step_s) * step_s) *
                    half_step;
    }
    return recording;
}

char *tp_recording_write_text(const TpRecording *recording, const char *name, const char *header)
{
    g_autoptr(GString) text = g_string_new(header);
    for (gsize i = 0; i < recording->count; i++)
        tp_csv_append_row(text,
                          (double[]){(double)i / TP_HAMMER_RATE_HZ, recording->force_n[i],
                                     recording->acceleration_m_s2[i]},
                          3);
    return tp_test_write(name, text->str);
}

char *tp_recording_write_wav(const TpRecording *recording, const char *name)
{
    char *path = tp_test_scratch_path(name);
    SF_INFO info = {
        .samplerate = TP_HAMMER_RATE_HZ, .channels = 2, .format = SF_FORMAT_WAV | SF_FORMAT_PCM_24};
    SNDFILE *file = sf_open(path, SFM_WRITE, &info);
    g_assert_nonnull(file);
    for (gsize i = 0; i < recording->count; i++)
        sf_writef_double(file,
                         (double[]){recording->acceleration_m_s2[i] / 9.80665 * 1e-3,
                                    recording->force_n[i] * 2e-3},
                         1);
    sf_close(file);
    return path;
}

char *tp_one_mode_write(TpOneMode mode, double complex factor, const char *name, const char *header)
{
    g_autoptr(GString) text = g_string_new(header);
    for (int hz = 1; hz <= 2000; hz++) {
        const double complex value = factor * tp_one_mode_at(mode, hz);
        tp_csv_append_row(text, (double[]){hz, creal(value), cimag(value)}, 3);
    }
    return tp_test_write(name, text->str);
}
