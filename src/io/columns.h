/* Text with three columns: frequency in Hz, real part, imaginary part. */
#pragma once

#include "model/frf.h"

/* `unit` receives the unit that the lines above the numbers state, or NULL. */
TpFrf *tp_columns_parse(const char *text, char **unit, GError **error);

/* CSV with one header line, a decimal point in every locale, and ten significant digits.
 * `unit_suffix` ends the names of the value columns: "m_n". */
GString *tp_columns_print(const TpFrf *frf, const char *unit_suffix);

/* Appends one such row. */
void tp_csv_append_row(GString *out, const double *cells, gsize count);
