/* Writing CSV: a decimal point in every locale, and ten significant digits. */
#pragma once

#include "model/frf.h"

/* A whole row; NAN leaves its cell empty. */
void tp_csv_append_row(GString *out, const double *cells, gsize count);

/* One cell, without a separator. Text stays text when a spreadsheet opens it. */
void tp_csv_append_text(GString *out, const char *text);

/* With one header line. `unit_suffix` ends the names of the value columns: "m_n". Coherence,
 * where there is any, is a fourth column. */
GString *tp_csv_of_frf(const TpFrf *frf, const char *unit_suffix);
