/* An FRF in the formats that other programs read. */
#pragma once

#include "model/units/frf-unit.h"

typedef enum {
    TP_FRF_CSV,
    TP_FRF_UFF,
    TP_FRF_UFF_BINARY,
    TP_FRF_COLUMNS, /* .frf, which has no place for coherence */
    TP_FRF_MAT,
} TpFrfFormat;

/* In the enum's order; ends with NULL. */
extern const char *const tp_frf_format_names[];

/* By the name's ending; CSV for any other, and for NULL. */
TpFrfFormat tp_frf_format_of_path(const char *path);

/* The file's contents. */
GString *tp_frf_write(const TpFrf *frf, TpQuantity quantity, TpFrfFormat format, GError **error);
