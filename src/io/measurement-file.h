/* From a measurement's file to receptance in m/N. */
#pragma once

#include "model/measurement.h"

#define TP_MAX_MEASUREMENT_BYTES ((gsize)256 << 20)

/* `unit` may be NULL, and `record` 0, to go by the file. Errors start with the file's name. */
TpFrf *tp_frf_load(const char *path, const char *unit, guint record, GPtrArray *warnings,
                   GError **error);

/* Sets the measurement's FRF from its file, or else its problem. */
void tp_measurement_read(TpMeasurement *measurement, GPtrArray *warnings);
