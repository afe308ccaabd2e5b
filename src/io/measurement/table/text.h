/* Delimited text. Separator, decimal mark and the columns of numbers are those that suit most of
 * a sample of lines; every line is then held to them. */
#pragma once

#include "io/measurement/records/record.h"
#include "io/measurement/table/table.h"

/* Ends the line at *rest in place, and moves on to the next. NULL at the end of the text. */
char *tp_take_line(char **rest);

TpTable *tp_table_from_text(const char *text, GPtrArray *notes, GError **error);

gboolean tp_text_parse(const char *text, const char *columns, TpRecords *records, GError **error);
