/* Chooses among a file's records, and makes of them an FRF in the file's own unit. */
#pragma once

#include "io/measurement/reading.h"
#include "model/measurement.h"

typedef struct {
    TpFrf *frf;
    char *unit;          /* as stated, usable or not; or NULL */
    double scale;        /* takes the values into that unit */
    double strong_to_hz; /* how far the force reaches, as far as is known */
} TpSource;

void tp_source_clear(TpSource *source);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(TpSource, tp_source_clear)

/* From reading->records; fills in the reading's record numbers, hits and notes. */
gboolean tp_source_find(TpReading *reading, const TpMeasurement *measurement, TpSource *source,
                        GError **error);
