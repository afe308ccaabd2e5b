/* The measurement formats. Readers add to `records`; their errors give place and cause, but not
 * the file's name. `columns` is the user's word on a table's columns, or NULL. */
#pragma once

#include "io/measurement/records/record.h"
#include "model/units/frf-unit.h"

#define TP_MAX_MEASUREMENT_BYTES ((gsize)2047 << 20)
#define TP_MAX_TABLE_BYTES ((gsize)256 << 20)
#define TP_MAX_SAMPLES ((gsize)32 << 20)

/* Tells the format by content. */
TpRecords *tp_records_load(const char *path, const char *columns, GError **error);

gboolean tp_uff_detect(GBytes *bytes);
gboolean tp_uff_parse(GBytes *bytes, TpRecords *records, GError **error);

gboolean tp_wav_detect(GBytes *bytes);
gboolean tp_wav_parse(GBytes *bytes, TpRecords *records, GError **error);

/* matio reads only from a file; `bytes` are that file's. */
gboolean tp_mat_detect(GBytes *bytes);
gboolean tp_mat_read(const char *path, GBytes *bytes, const char *columns, TpRecords *records,
                     GError **error);

/* Refuses what would exhaust the stack or the memory within matio. */
gboolean tp_mat_screen(GBytes *bytes, GError **error);

gboolean tp_xlsx_parse(GBytes *bytes, const char *columns, TpRecords *records, GError **error);

/* One worksheet as tab-separated text, a line for each row. `strings` may be NULL. */
char *tp_xlsx_sheet_to_text(GBytes *sheet, GBytes *strings, GError **error);

gboolean tp_lvm_detect(const char *text);
gboolean tp_lvm_parse(const char *text, const char *columns, TpRecords *records, GError **error);

gboolean tp_testlab_detect(const char *text);
gboolean tp_testlab_parse(const char *text, const char *columns, TpRecords *records,
                          GError **error);

gboolean tp_text_parse(const char *text, const char *columns, TpRecords *records, GError **error);

GString *tp_uff_write(const TpFrf *frf, TpQuantity quantity, gboolean binary, GError **error);
GString *tp_mat_write(const TpFrf *frf, TpQuantity quantity, GError **error);
