/* Finds the columns' titles and units in the text above a table. */
#pragma once

#include "io/measurement/table/table.h"

/* Takes the titles from the preamble. The bits of `numeric` say which cells hold the columns. */
void tp_table_find_titles(TpTable *table, char separator, guint64 numeric);

/* Motion per force as a title or a preamble states it, usable or not; NULL if none is. */
char *tp_unit_of_title(const char *title);
char *tp_unit_of_preamble(const char *preamble);
