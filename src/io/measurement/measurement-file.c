#include "io/measurement/measurement-file.h"

#include <glib/gi18n.h>

#include "analysis/signal/corrections.h"
#include "analysis/signal/peaks.h"
#include "io/measurement/measurement-source.h"
#include "model/keys/measurement-keys.h"
#include "model/units/amounts.h"
#include "util/error.h"
#include "util/numbers.h"

/* From a machine's bed to a micro-tool's tip. */
#define MIN_RECEPTANCE_M_N 1e-11
#define MAX_RECEPTANCE_M_N 1e-4

#define SAME_UNIT_SHARE 1e-6 /* two units' sizes that differ by less differ by rounding */

TpPurpose tp_purpose_of_list(const char *pointer, const GArray *measurements)
{
    TpPurpose purpose = {g_str_equal(pointer, "/base/torsion") ? TP_QUANTITY_TORSION
                                                               : TP_QUANTITY_TRANSLATION};
    for (guint i = 0; i < measurements->len && !purpose.direct; i++)
        if (tp_measurements_at(measurements, i)->offset_m == 0)
            purpose.direct = tp_measurements_at(measurements, i)->frf;
    return purpose;
}

static gboolean is_plausible_receptance(const TpFrf *frf)
{
    const double typical_m_n = tp_frf_median_magnitude(frf);
    return typical_m_n > MIN_RECEPTANCE_M_N && typical_m_n < MAX_RECEPTANCE_M_N;
}

static gboolean check_points(const TpFrf *frf, GError **error)
{
    if (frf->count < 2)
        return tp_fail(error, TP_CODE_MISSING, N_("no FRF found: there are fewer than two points"));
    for (gsize i = 0; i < frf->count; i++) {
        const double hz = frf->frequency_hz[i];
        if (hz < 0 || (i > 0 && hz <= frf->frequency_hz[i - 1]))
            return tp_fail(error, TP_CODE_OUT_OF_RANGE,
                           N_("point %zu: frequencies must rise, from 0 Hz or above"), i + 1);
        if (!isfinite(tp_norm(frf->value[i])))
            return tp_fail(error, TP_CODE_OUT_OF_RANGE, N_("the value at %g is out of range"),
                           tp_frequency(hz));
    }
    return TRUE;
}

static gboolean assume_unit(TpReading *reading, const TpFrf *raw, TpQuantity expected,
                            GError **error)
{
    if (expected == TP_QUANTITY_TRANSLATION && !is_plausible_receptance(raw))
        return tp_fail(
            error, TP_CODE_UNIT,
            N_("the file states no unit, and its values (about %.2g) are not plausible as "
               "m/N: give the unit"),
            tp_frf_median_magnitude(raw));
    reading->unit = g_strdup(tp_quantity_unit(expected));
    tp_warn(reading->notes, TP_CODE_ASSUMED, N_("it states no unit: it is taken as %s"),
            reading->unit);
    return TRUE;
}

/* The user's word goes before the file's. */
static gboolean choose_unit(TpReading *reading, const TpMeasurement *measurement,
                            const TpSource *source, TpQuantity expected, TpFrfUnit *unit,
                            GError **error)
{
    const char *given = measurement->unit;
    TpFrfUnit stated = {0};
    const gboolean is_usable = source->unit && tp_frf_unit_parse(source->unit, &stated);
    if (!given && source->unit && !is_usable)
        return tp_fail(
            error, TP_CODE_UNIT,
            N_("the file's unit, “%s”, is not usable as motion per force: give the unit"),
            source->unit);
    reading->unit = g_strdup(given ? given : source->unit);
    if (!reading->unit && !assume_unit(reading, source->frf, expected, error))
        return FALSE;
    if (!tp_frf_unit_parse(reading->unit, unit))
        return tp_fail(
            error, TP_CODE_UNIT,
            N_("the unit “%s” is not motion per force, such as m/N, um/N, in/lbf, m/s/N, "
               "m/s2/N, g/N or rad/Nm"),
            reading->unit);
    const gboolean is_calibrated = measurement->hammer_v_n != 0 || measurement->sensor_v_g != 0;
    if (!given || is_calibrated)
        unit->to_si *= source->scale;
    if (given && is_usable &&
        (stated.derivative != unit->derivative ||
         fabs(stated.to_si * source->scale / unit->to_si - 1) > SAME_UNIT_SHARE))
        tp_warn(reading->notes, TP_CODE_ASSUMED,
                source->scale == 1 ? N_("it says %s, but is read as %s")
                                   : N_("it says %s after scaling, but is read as %s"),
                source->unit, given);
    if (unit->quantity == expected)
        return TRUE;
    if (unit->quantity == TP_QUANTITY_TRANSLATION)
        return tp_fail(error, TP_CODE_MISSING,
                       N_("it is in %s: give the radius at which it was hit, to make %s of it"),
                       reading->unit, tp_quantity_unit(expected));
    return tp_fail(error, TP_CODE_UNIT,
                   N_("it is in %s, but motion per force like %s is needed here"), reading->unit,
                   tp_quantity_unit(expected));
}

/* One tap in SI, with the corrections that belong to the instruments. */
static TpFrf *read_tap(TpReading *reading, const TpMeasurement *measurement, TpQuantity expected,
                       GError **error)
{
    tp_warn_of_all(reading->notes, reading->records->notes, NULL);
    g_auto(TpSource) source = {0};
    TpFrfUnit unit = {0};
    if (!tp_source_find(reading, measurement, &source, error) || !check_points(source.frf, error) ||
        !choose_unit(reading, measurement, &source, expected, &unit, error))
        return NULL;
    g_autoptr(TpFrf) frf = tp_frf_to_receptance(source.frf, unit);
    if (measurement->flip_sign)
        tp_frf_scale(frf, -1);
    if (measurement->delay_s != 0)
        tp_frf_remove_delay(frf, measurement->delay_s);
    if (!check_points(frf, error))
        return NULL;
    reading->usable = tp_usable_band(frf, source.strong_to_hz);
    if (expected == TP_QUANTITY_TRANSLATION && !is_plausible_receptance(frf))
        tp_warn(
            reading->notes, TP_CODE_IMPLAUSIBLE,
            N_("it comes to about %.2g m/N, which is unusual for a machine tool: check its unit"),
            tp_frf_median_magnitude(frf));
    return g_steal_pointer(&frf);
}

static TpReading *new_reading(TpRecords *records)
{
    return g_memdup2(&(TpReading){.records = records, .notes = tp_warnings_new()},
                     sizeof(TpReading));
}

static TpFrf *read_second_tap(TpReading *reading, const TpMeasurement *measurement,
                              TpQuantity expected, GError **error)
{
    TpMeasurement second = *measurement;
    second.file = measurement->second_file ? measurement->second_file : measurement->file;
    second.record = measurement->second_record;
    g_autoptr(TpReading) other = new_reading(tp_records_load(second.file, second.columns, error));
    TpFrf *frf = other->records ? read_tap(other, &second, expected, error) : NULL;
    g_autofree char *name = g_filename_display_basename(second.file);
    if (!frf)
        tp_error_explain(error, N_("the second tap, %s: %s"), name);
    tp_reading_warn(other, second.file, reading->notes);
    return frf;
}

static gboolean check_corrections(const TpMeasurement *measurement, TpPurpose purpose,
                                  GError **error)
{
    for (const TpKey *key = tp_measurement_schema.keys; key->name; key++) {
        /* Those with an option are the settings for reading; validation has the rest. */
        TpMessage *fault = key->option && key->type == TP_KEY_NUMBER
                               ? tp_key_find_fault(key, tp_key_get_number(key, measurement))
                               : NULL;
        if (fault)
            return tp_fail_with(error, fault);
    }
    if (measurement->radius_m > 0 && purpose.quantity == TP_QUANTITY_TRANSLATION)
        return tp_fail(error, TP_CODE_CONFLICT,
                       N_("a radius is for torsion, or for axial motion per torque"));
    if (measurement->sensor_mass_kg == 0)
        return TRUE;
    if (purpose.quantity == TP_QUANTITY_AXIAL_PER_TORQUE ||
        (purpose.quantity == TP_QUANTITY_TORSION && measurement->radius_m == 0))
        return tp_fail(
            error, TP_CODE_CONFLICT,
            N_("the sensor's mass can be taken out only of motion per force along the sensor"));
    if (measurement->offset_m != 0 && !purpose.direct)
        return tp_fail(
            error, TP_CODE_MISSING,
            N_("to take the sensor's mass out of a cross measurement, load the direct one first"));
    return TRUE;
}

static TpFrf *read_and_correct(TpReading *reading, const TpMeasurement *measurement,
                               TpPurpose purpose, GError **error)
{
    const double radius_m = measurement->radius_m;
    const TpQuantity expected = radius_m > 0 ? TP_QUANTITY_TRANSLATION : purpose.quantity;
    g_autoptr(TpFrf) frf = read_tap(reading, measurement, expected, error);
    if (!frf || !check_corrections(measurement, purpose, error))
        return NULL;
    if (measurement->second_file || measurement->second_record) {
        g_autoptr(TpFrf) first = g_steal_pointer(&frf);
        g_autoptr(TpFrf) second = read_second_tap(reading, measurement, expected, error);
        if (second && !(frf = tp_frf_average(first, second)))
            tp_fail(error, TP_CODE_CONFLICT, N_("the two taps have no band in common"));
        if (!frf)
            return NULL;
    }
    const gboolean is_direct = measurement->offset_m == 0;
    if (measurement->sensor_mass_kg > 0)
        tp_frf_remove_mass(frf, measurement->sensor_mass_kg, is_direct ? NULL : purpose.direct);
    /* θ = y / r and T = F r. */
    if (radius_m > 0)
        tp_frf_scale(frf, pow(radius_m, purpose.quantity == TP_QUANTITY_TORSION ? -2 : -1));
    reading->seems_flipped =
        is_direct && purpose.quantity != TP_QUANTITY_AXIAL_PER_TORQUE && tp_frf_is_upside_down(frf);
    return check_points(frf, error) ? g_steal_pointer(&frf) : NULL;
}

static void name_the_file(TpReading *reading, const char *path)
{
    g_autofree char *shown = g_filename_display_name(path);
    tp_error_set_file(&reading->error, shown);
}

TpReading *tp_reading_new_from_records(TpRecords *records, const TpMeasurement *measurement,
                                       TpPurpose purpose)
{
    TpReading *reading = new_reading(records);
    reading->frf = read_and_correct(reading, measurement, purpose, &reading->error);
    name_the_file(reading, measurement->file);
    return reading;
}

TpReading *tp_reading_new(const TpMeasurement *measurement, TpPurpose purpose)
{
    GError *error = NULL;
    TpRecords *records = tp_records_load(measurement->file, measurement->columns, &error);
    if (records)
        return tp_reading_new_from_records(records, measurement, purpose);
    TpReading *reading = new_reading(NULL);
    reading->error = error;
    name_the_file(reading, measurement->file);
    return reading;
}

void tp_reading_free(TpReading *reading)
{
    g_clear_pointer(&reading->frf, tp_frf_unref);
    g_clear_error(&reading->error);
    g_ptr_array_unref(reading->notes);
    g_clear_pointer(&reading->records, tp_records_free);
    g_free(reading->unit);
    g_clear_pointer(&reading->hits, g_array_unref);
    g_free(reading);
}

void tp_reading_warn(const TpReading *reading, const char *path, GPtrArray *warnings)
{
    g_autofree char *name = g_filename_display_basename(path);
    tp_warn_of_all(warnings, reading->notes, name);
}

TpFrf *tp_frf_load(const char *path, const char *unit, guint record, GPtrArray *warnings,
                   GError **error)
{
    const TpMeasurement measurement = {.file = path, .unit = unit, .record = record};
    g_autoptr(TpReading) reading = tp_reading_new(&measurement, (TpPurpose){0});
    tp_reading_warn(reading, path, warnings);
    if (reading->error)
        g_propagate_error(error, g_steal_pointer(&reading->error));
    return g_steal_pointer(&reading->frf);
}

void tp_measurement_read(TpMeasurement *measurement, TpPurpose purpose, GPtrArray *warnings)
{
    g_autoptr(TpReading) reading = tp_reading_new(measurement, purpose);
    tp_reading_warn(reading, measurement->file, warnings);
    g_clear_pointer(&measurement->frf, tp_frf_unref);
    measurement->frf = g_steal_pointer(&reading->frf);
    measurement->problem =
        reading->error ? tp_message_intern(tp_error_message(reading->error)) : NULL;
}
