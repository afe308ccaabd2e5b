/* Text with three columns: frequency in Hz, real part, imaginary part. */
#pragma once

#include "model/frf.h"

/* `unit` receives the unit that the lines above the numbers state, or NULL. */
TpFrf *tp_columns_parse(const char *text, char **unit, GError **error);
