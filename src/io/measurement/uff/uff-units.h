/* The unit of a Universal File's dataset. */
#pragma once

#include "io/measurement/records/record.h"

/* Records 8 to 10 of a dataset 58. */
typedef struct {
    int type;
    char *label, *unit; /* NULL for "NONE" */
} TpUffAxis;

/* Dataset 164: file values are SI values times these. */
typedef struct {
    gboolean stated;
    double length, force;
} TpUffUnits;

/* Sets the record's unit, scale and remark. */
void tp_uff_work_out_unit(const TpUffAxis *numerator, const TpUffAxis *denominator,
                          gboolean is_rotation, TpUffUnits units, TpRecord *record);
