/* Excel workbooks: each sheet is turned into tab-separated text, and read as that. */
#pragma once

#include "io/measurement/records/record.h"

gboolean tp_xlsx_parse(GBytes *bytes, const char *columns, TpRecords *records, GError **error);

/* Hands on each sheet's text. What is wrong with single sheets is gathered in `faults`. */
typedef gboolean TpSheetFunc(const char *text, gpointer data, GError **error);
gboolean tp_xlsx_read_sheets(GBytes *bytes, TpSheetFunc *read, gpointer data, TpMessage **faults,
                             GError **error);

/* One worksheet as tab-separated text, a line for each row. `strings` may be NULL. */
char *tp_xlsx_sheet_to_text(GBytes *sheet, GBytes *strings, GError **error);
