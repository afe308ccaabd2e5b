#include "io/measurement/table/testlab.h"

#include <glib/gi18n.h>
#include <string.h>

#include "io/measurement/table/table-records.h"
#include "io/measurement/table/table.h"
#include "io/measurement/table/text.h"
#include "util/error.h"

#define HEADER_BYTES 16384 /* the keys stand above the numbers, so only the start is searched */

gboolean tp_testlab_detect(const char *text)
{
    const char *key = g_strstr_len(text, HEADER_BYTES, "Y axis unit");
    return key && g_strstr_len(text, HEADER_BYTES, "Function class");
}

gboolean tp_testlab_parse(const char *text, const char *columns, TpRecords *records, GError **error)
{
    records->format = _("Testlab text");
    g_autoptr(TpTable) table = tp_table_from_text(text, records->notes, error);
    if (!table)
        return FALSE;
    const char *keys = table->preamble->str;
    g_autofree char *function =
        tp_text_extract("^\"?Function class[\\t;,\" ]+([^\\t;,\"\\n]+)", keys);
    g_autofree char *lines = tp_text_extract("^\"?Number of lines[\\t;,\" ]+(\\d+)", keys);
    g_autofree char *unit = tp_text_extract("^\"?Y axis unit[\\t;,\" ]+([^\\t;,\"\\n]+)", keys);
    g_autofree char *x_unit = tp_text_extract("^\"?X axis unit[\\t;,\" ]+([^\\t;,\"\\n]+)", keys);
    g_autofree char *point = tp_text_extract("^\"?DOF id[\\t;,\" ]+([^\\t;,\"\\n]+)", keys);
    g_autofree char *reference =
        tp_text_extract("^\"?Reference DOF id[\\t;,\" ]+([^\\t;,\"\\n]+)", keys);
    if (function && !tp_text_matches("FRF", function))
        return tp_fail(error, TP_CODE_WRONG_FORMAT, N_("no FRF found: its function class is %s"),
                       function);
    if (lines && g_ascii_strtoull(lines, NULL, 10) > table->lines->len)
        return tp_fail(error, TP_CODE_DAMAGED,
                       N_("the file is cut short: %u of %s lines are there"), table->lines->len,
                       lines);

    /* The keys speak of much besides the columns, and must not be taken for titles. */
    g_string_truncate(table->preamble, 0);
    for (guint i = 0; i < table->width; i++)
        *table->column[i].title = '\0';
    tp_column_add_to_title(&table->column[0], x_unit ? x_unit : "Hz");
    if (!tp_table_to_records(table, columns, records, error))
        return FALSE;
    for (guint i = 0; i < records->records->len; i++) {
        TpRecord *record = tp_records_at(records, i);
        g_free(record->unit);
        record->unit = g_strdup(unit);
        g_free(record->name);
        record->name = g_strjoin(" / ", point ? point : "", reference, NULL);
    }
    return TRUE;
}
