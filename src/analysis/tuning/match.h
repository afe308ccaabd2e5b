/* How well a prediction matches a tap test. */
#pragma once

#include "analysis/predict/predict.h"

typedef struct {
    double frequency_hz, height;
} TpPeak;

/* The peak of |H| at about this index, placed between the points and with their noise evened out.
 */
TpPeak tp_peak_at(const TpFrf *frf, gsize index);

typedef struct {
    TpPeak measured, predicted; /* the nearest predicted peak; all zero if there is none */
} TpPeakPair;

typedef struct {
    double error;  /* RMS, as a share of the tap's; NAN if the two have no frequency in common */
    GArray *peaks; /* TpPeakPair, by rising frequency */
} TpMatch;

/* Within the project's band for tuning. */
TpMatch tp_match(const TpProject *project, const TpFrf *prediction, const TpFrf *tap);
void tp_match_clear(TpMatch *match);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(TpMatch, tp_match_clear)

/* The chain's delay that a calibration has found and that is still in this tap; or 0. */
double tp_tap_known_delay_s(const TpProject *project, const TpMeasurement *tap);

/* The tap's FRF as a prediction is to be held against it. */
TpFrf *tp_tap_without_known_delay(const TpProject *project, const TpMeasurement *tap);

/* The points of a tap that count: in that band and above its drift. Both ends are equal if none. */
void tp_tap_band(const TpProject *project, const TpFrf *tap, gsize *first, gsize *end);

/* The assembly as it stood for the tap, which may have an insertion and an overhang of its own. */
TpProject *tp_project_as_tapped(const TpProject *project, const TpMeasurement *tap);
gboolean tp_tap_is_of_assembly(const TpProject *project, const TpMeasurement *tap);

/* What the tip shows with a sensor of this mass on it. */
static inline double complex tp_with_sensor(double complex h, double frequency_hz, double mass_kg)
{
    return mass_kg == 0
               ? h
               : h / (1 - mass_kg * tp_angular(frequency_hz) * tp_angular(frequency_hz) * h);
}

/* Writes the drawn overhang and insertion into the taps that state none, so that they still
 * stand for this assembly once the tool has been moved. */
void tp_project_anchor_taps(TpProject *project);

/* What the tap should have read: the assembly as it stood then, with the sensor on it. */
TpFrf *tp_predict_tap(const TpProject *project, const TpMeasurement *tap, gboolean may_be_draft,
                      GError **error);
