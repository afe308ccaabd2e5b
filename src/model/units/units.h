/* Numbers and lengths as people type and read them. */
#pragma once

#include "model/units/amounts.h"

double tp_length_unit_m(TpLengthUnit unit);
const char *tp_length_unit_symbol(TpLengthUnit unit);

/* What an arrow key adds: 1 mm or 0.05 in, and a tenth of that if fine. */
double tp_length_step_m(TpLengthUnit unit, gboolean fine);

/* A whole string that is one finite decimal number, with a point or a comma: "12.7", "-1,5e-3". */
gboolean tp_parse_number(const char *text, double *value);

/* Also takes fractions and a unit: "12,7", "1/2 in", "1 1/4\"", "3 cm". Without one, `unit`. */
gboolean tp_parse_length(const char *text, TpLengthUnit unit, double *length_m);

/* The same for the window's fields. These also refuse what the locale would read as thousands:
 * "7.850" where the decimal mark is a comma, and "7,850" elsewhere. A length is refused only if
 * that reading is under 10 m. */
gboolean tp_parse_typed_number(const char *text, double *value);
gboolean tp_parse_typed_length(const char *text, TpLengthUnit unit, double *length_m);

/* For reading: in the locale's style, without trailing zeros or the unit's symbol. */
char *tp_format_length(double length_m, TpLengthUnit unit);

/* The same for any number, to `digits` significant ones: "0.0015", "4.5e7". */
char *tp_format_number(double value, int digits);
