/* The values of a dataset 58 or 58b. */
#pragma once

#include "io/measurement/records/record.h"

typedef enum {
    TP_UFF_IBM = 3,
    TP_UFF_IEEE = 2,
    TP_UFF_VAX = 1,
    TP_UFF_ASCII = 0,
} TpUffEncoding;

/* How a dataset's values are laid out. */
typedef struct {
    TpUffEncoding encoding;
    gboolean big_endian, is_complex, is_even;
    gsize x_bytes, y_bytes; /* of one number */
    double x_start, x_step;
    double x_scale;   /* to Hz or s */
    gsize first_line; /* of the values, for messages */
} TpUffLayout;

/* Reads the number at *cursor, with E or D before its exponent, and moves past it. */
gboolean tp_uff_scan_number(const char **cursor, const char *end, double *value);

gsize tp_uff_point_bytes(const TpUffLayout *layout);

/* A record's `load`, for a `layout` that is a TpUffLayout. */
gboolean tp_uff_load_values(TpRecord *record, GError **error);
