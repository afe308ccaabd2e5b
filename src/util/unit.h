/* Units of measure, and numbers that know theirs. */
#pragma once

#include <glib.h>

/* The unit of length, which also chooses among the other units. */
typedef enum {
    TP_UNIT_MM,
    TP_UNIT_INCH,
} TpLengthUnit;

typedef struct {
    const char *symbol; /* untranslated */
    double size;        /* in SI */
} TpUnitScale;

/* Files and options are always metric. */
typedef struct {
    TpUnitScale metric;
    TpUnitScale inch;      /* without a symbol where both kinds of shop use the same */
    gboolean stays_metric; /* in fields and messages: the inch scale is for reports alone */
} TpUnit;

/* What fields and messages show, with its symbol translated. */
TpUnitScale tp_unit_scale(const TpUnit *unit, TpLengthUnit system);

typedef struct {
    double value; /* SI */
    const TpUnit *unit;
    gboolean is_bare; /* worded without its symbol, as the first end of "10 to 20 Hz" */
} TpAmount;

static inline TpAmount tp_amount(double value, const TpUnit *unit)
{
    return (TpAmount){value, unit, FALSE};
}

static inline TpAmount tp_bare(TpAmount amount)
{
    return (TpAmount){amount.value, amount.unit, TRUE};
}
