/* From a measurement's file to receptance in SI. */
#pragma once

#include "io/measurement/detect.h"
#include "io/measurement/reading.h"
#include "model/measurement.h"
#include "model/units/frf-unit.h"

/* What a measurement is wanted for. All zeros ask for m/N. */
typedef struct {
    TpQuantity quantity;
    const TpFrf *direct; /* of the same test, to take the sensor's mass out of a cross FRF */
} TpPurpose;

/* For a member of a project's list, such as "/base/torsion". */
TpPurpose tp_purpose_of_list(const char *pointer, const GArray *measurements);

TpReading *tp_reading_new(const TpMeasurement *measurement, TpPurpose purpose);

/* The same from records that are parsed already, which it takes over. */
TpReading *tp_reading_new_from_records(TpRecords *records, const TpMeasurement *measurement,
                                       TpPurpose purpose);
void tp_reading_free(TpReading *reading);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(TpReading, tp_reading_free)

/* Adds the notes to the warnings, each after the file's name. */
void tp_reading_warn(const TpReading *reading, const char *path, GPtrArray *warnings);

/* `unit` may be NULL, and `record` 0, to go by the file. Errors name the file. */
TpFrf *tp_frf_load(const char *path, const char *unit, guint record, GPtrArray *warnings,
                   GError **error);

/* Sets the measurement's FRF from its file, or else its problem. */
void tp_measurement_read(TpMeasurement *measurement, TpPurpose purpose, GPtrArray *warnings);
