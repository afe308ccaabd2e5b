/* Excel workbooks: each sheet is turned into tab-separated text, and read as that. */
#include <glib/gi18n.h>
#include <string.h>

#include "io/formats/formats.h"
#include "io/formats/table.h"
#include "io/zip.h"
#include "model/error.h"

#define MAX_SHEETS 64
#define MAX_ROWS 1048576

typedef struct {
    GPtrArray *strings;
    GString *out, *value;
    guint64 row, column; /* how far `out` has come, from 1 and from 0 */
    gboolean is_shared, in_value, in_phonetic;
} Sheet;

static const char *local_name(const char *element)
{
    const char *colon = strchr(element, ':');
    return colon ? colon + 1 : element;
}

static const char *attribute(const char **names, const char **values, const char *wanted)
{
    for (; *names; names++, values++)
        if (g_str_equal(*names, wanted))
            return *values;
    return "";
}

static void start_row(Sheet *sheet, const char *reference)
{
    const guint64 stated = g_ascii_strtoull(reference, NULL, 10);
    for (; sheet->row < MIN(stated, MAX_ROWS); sheet->row++)
        g_string_append_c(sheet->out, '\n');
    sheet->column = 0;
}

static void start_cell(Sheet *sheet, const char *reference, const char *type)
{
    guint64 stated = 0;
    for (; g_ascii_isupper(*reference) && stated <= TP_MAX_COLUMNS; reference++)
        stated = stated * 26 + (guint64)(*reference - 'A' + 1);
    for (; sheet->column + 1 < MIN(stated, TP_MAX_COLUMNS + 1); sheet->column++)
        g_string_append_c(sheet->out, '\t');
    sheet->is_shared = g_str_equal(type, "s");
    g_string_truncate(sheet->value, 0);
}

static void end_cell(Sheet *sheet, GError **error)
{
    const char *text = sheet->value->str;
    if (sheet->is_shared) {
        const guint64 index = g_ascii_strtoull(text, NULL, 10);
        if (index >= sheet->strings->len) {
            tp_fail(error, _("row %u refers to a text that is missing"), (guint)sheet->row);
            return;
        }
        text = g_ptr_array_index(sheet->strings, index);
    }
    if (sheet->out->len > TP_MAX_TABLE_BYTES)
        tp_fail(error, _("it is larger than the limit of %zu MB"), TP_MAX_TABLE_BYTES >> 20);
    if (*text) {
        g_string_append_printf(sheet->out, "%s\t", text);
        sheet->column++;
    } else if (sheet->column + 1 < TP_MAX_COLUMNS) {
        g_string_append_c(sheet->out, '\t');
        sheet->column++;
    }
}

static void on_start(GMarkupParseContext *context, const char *element, const char **names,
                     const char **values, gpointer data, GError **error)
{
    Sheet *sheet = data;
    const char *name = local_name(element);
    sheet->in_phonetic |= g_str_equal(name, "rPh");
    sheet->in_value = !sheet->in_phonetic && (g_str_equal(name, "v") || g_str_equal(name, "t"));
    if (g_str_equal(name, "row"))
        start_row(sheet, attribute(names, values, "r"));
    else if (g_str_equal(name, "c"))
        start_cell(sheet, attribute(names, values, "r"), attribute(names, values, "t"));
    else if (g_str_equal(name, "si"))
        g_string_truncate(sheet->value, 0);
}

static void on_end(GMarkupParseContext *context, const char *element, gpointer data, GError **error)
{
    Sheet *sheet = data;
    const char *name = local_name(element);
    sheet->in_value = FALSE;
    if (g_str_equal(name, "rPh")) {
        sheet->in_phonetic = FALSE;
    } else if (g_str_equal(name, "si")) {
        g_ptr_array_add(sheet->strings, g_strdup(sheet->value->str));
    } else if (g_str_equal(name, "c")) {
        end_cell(sheet, error);
    } else if (g_str_equal(name, "row")) {
        if (sheet->column > 0 && sheet->out->str[sheet->out->len - 1] == '\t')
            g_string_truncate(sheet->out, sheet->out->len - 1);
        g_string_append_c(sheet->out, '\n');
        sheet->row++;
    }
}

static void on_text(GMarkupParseContext *context, const char *text, gsize length, gpointer data,
                    GError **error)
{
    Sheet *sheet = data;
    for (gsize i = 0; i < length && sheet->in_value; i++)
        g_string_append_c(sheet->value, strchr("\t\r\n\"", text[i]) ? ' ' : text[i]);
}

static gboolean parse_xml(GBytes *bytes, Sheet *sheet, GError **error)
{
    static const GMarkupParser parser = {on_start, on_end, on_text};
    gsize size;
    const char *xml = g_bytes_get_data(bytes, &size);
    const gsize mark = size >= 3 && memcmp(xml, "\xef\xbb\xbf", 3) == 0 ? 3 : 0;
    if (size == 0 || !g_utf8_validate_len(xml, size, NULL))
        return tp_fail(error, _("its XML is empty or damaged"));
    g_autoptr(GMarkupParseContext) context = g_markup_parse_context_new(&parser, 0, sheet, NULL);
    return g_markup_parse_context_parse(context, xml + mark, (gssize)(size - mark), error) &&
           g_markup_parse_context_end_parse(context, error);
}

char *tp_xlsx_sheet_to_text(GBytes *xml, GBytes *strings, GError **error)
{
    g_autoptr(GPtrArray) shared = g_ptr_array_new_with_free_func(g_free);
    g_autoptr(GString) out = g_string_new(NULL), value = g_string_new(NULL);
    Sheet sheet = {shared, out, value, .row = 1};
    if ((strings && !parse_xml(strings, &sheet, error)) || !parse_xml(xml, &sheet, error))
        return NULL;
    return g_string_free(g_steal_pointer(&out), FALSE);
}

static gboolean read_sheet(GBytes *xml, GBytes *strings, const char *columns, TpRecords *records,
                           GError **error)
{
    g_autofree char *text = tp_xlsx_sheet_to_text(xml, strings, error);
    return text && tp_text_parse(text, columns, records, error);
}

gboolean tp_xlsx_parse(GBytes *bytes, const char *columns, TpRecords *records, GError **error)
{
    records->format = _("Excel workbook");
    g_autoptr(GBytes) workbook = tp_zip_read(bytes, "xl/workbook.xml", TP_MAX_TABLE_BYTES, error);
    if (!workbook)
        return FALSE;
    g_autoptr(GBytes) strings =
        tp_zip_read(bytes, "xl/sharedStrings.xml", TP_MAX_TABLE_BYTES, NULL);
    g_autoptr(GString) faults = g_string_new(NULL);
    for (int number = 1; number <= MAX_SHEETS; number++) {
        g_autofree char *member = g_strdup_printf("xl/worksheets/sheet%d.xml", number);
        g_autoptr(GBytes) xml = tp_zip_read(bytes, member, TP_MAX_TABLE_BYTES, NULL);
        g_autoptr(GError) fault = NULL;
        if (xml && !read_sheet(xml, strings, columns, records, &fault))
            g_string_append_printf(faults, _("%ssheet %d: %s"), faults->len ? "; " : "", number,
                                   fault->message);
    }
    if (records->records->len == 0)
        return tp_fail(error, "%s",
                       faults->len ? faults->str : _("no FRF found: no sheet can be unpacked"));
    if (faults->len > 0)
        tp_warn(records->notes, _("left out: %s"), faults->str);
    return TRUE;
}
