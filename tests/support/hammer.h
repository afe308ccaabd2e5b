/* A simulated impact test on one mode. */
#pragma once

#include "model/frf.h"

#define TP_HAMMER_RATE_HZ 25600

typedef struct {
    double frequency_hz, damping_ratio, stiffness_n_m;
} TpOneMode;

/* 800 Hz, 3 %, 5 N/µm. */
extern const TpOneMode tp_test_mode;

double complex tp_one_mode_at(TpOneMode mode, double frequency_hz);

/* The largest relative error from 200 to 1500 Hz. */
double tp_one_mode_error(const TpFrf *frf, TpOneMode mode);

typedef struct {
    gsize count;
    double *force_n, *acceleration_m_s2;
} TpRecording;

void tp_recording_clear(TpRecording *recording);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(TpRecording, tp_recording_clear)

/* A hit every 0.4 s, one for each letter: g is good, d a double hit, c clips the sensor. The noise
 * is uniform, and on the sensor. */
TpRecording tp_recording_simulate(TpOneMode mode, const char *hits, double noise_m_s2);

/* These write to the scratch folder, and return the path. The WAV file has the sensor first, at
 * 1 mV/g, and the hammer at 2 mV/N. */
char *tp_recording_write_text(const TpRecording *recording, const char *name, const char *header);
char *tp_recording_write_wav(const TpRecording *recording, const char *name);

/* As CSV, from 1 to 2000 Hz, with the values multiplied by `factor`. */
char *tp_one_mode_write(TpOneMode mode, double complex factor, const char *name,
                        const char *header);
