/* The cells of a line of delimited text. */
#pragma once

#include "io/measurement/table/table.h"

/* Splits a line in place, minding quotes; a blank as separator stands for any white space. Returns
 * how many cells there are, of which the first TP_MAX_COLUMNS are stored. */
guint tp_split_cells(char *line, char separator, char *cells[TP_MAX_COLUMNS]);

/* Nothing but blanks and separators. */
gboolean tp_line_is_void(const char *line);
gboolean tp_line_is_comment(const char *line);
