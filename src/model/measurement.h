/* A measured FRF and where it came from. */
#pragma once

#include "model/frf.h"

typedef enum {
    TP_DIRECTION_X,
    TP_DIRECTION_Y,
} TpDirection;

typedef struct {
    const char *file; /* absolute; a project file holds it relative to itself */
    const char *unit; /* NULL: as the file says */
    guint record;     /* from 1; 0 if not given */
    TpDirection direction;
    double overhang_m, insertion_m; /* of a tap; 0 where it was as in the project */
    double offset_m;                /* on an artifact: how far behind its end the hammer hit */
    TpFrf *frf;                     /* owned; m/N; NULL if the file could not be read */
    const char *problem;            /* why it could not */
    const char *unknown_keys;
} TpMeasurement;

/* Lists of TpMeasurement, which hold a reference to each FRF. */
GArray *tp_measurements_new(void);
GArray *tp_measurements_copy(const GArray *measurements);

static inline TpMeasurement *tp_measurements_at(const GArray *measurements, guint index)
{
    return &g_array_index(measurements, TpMeasurement, index);
}
