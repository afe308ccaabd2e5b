#include "io/measurement/table/xlsx.h"

#include <glib/gi18n.h>
#include <string.h>

#include "io/measurement/table/text.h"
#include "io/zip.h"
#include "util/error.h"
#include "util/memory.h"

#define MAX_SHEETS 1000
#define MAX_ROWS 1048576
#define MAX_DEPTH 64
#define MAX_STRINGS 8000000
#define SHARED_STRINGS "xl/sharedStrings.xml"

typedef struct {
    GPtrArray *strings;
    GString *out, *value;
    guint64 row, column; /* how far `out` has come, from 1 and from 0 */
    gsize checked_mb;
    int depth;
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
            tp_fail(error, TP_CODE_DAMAGED, N_("row %u refers to a text that is missing"),
                    (guint)sheet->row);
            return;
        }
        text = g_ptr_array_index(sheet->strings, index);
    }
    const gsize length = sheet->out->len + strlen(text);
    if (length > TP_MAX_TABLE_BYTES) {
        tp_fail(error, TP_CODE_OVER_LIMIT, N_("it is larger than the limit of %zu MB"),
                TP_MAX_TABLE_BYTES >> 20);
        return;
    }
    /* Shared texts make a sheet far longer than its XML. */
    if (length >> 20 != sheet->checked_mb) {
        sheet->checked_mb = length >> 20;
        if (!tp_memory_check(3 * (guint64)length, error))
            return;
    }
    if (*text) {
        g_string_append_c(g_string_append(sheet->out, text), '\t');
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
    if (++sheet->depth > MAX_DEPTH)
        tp_fail(error, TP_CODE_OVER_LIMIT, N_("its XML is nested more than %d deep"), MAX_DEPTH);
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
    sheet->depth--;
    sheet->in_value = FALSE;
    if (g_str_equal(name, "rPh")) {
        sheet->in_phonetic = FALSE;
    } else if (g_str_equal(name, "si")) {
        g_ptr_array_add(sheet->strings, g_strdup(sheet->value->str));
        if (sheet->strings->len > MAX_STRINGS)
            tp_fail(error, TP_CODE_OVER_LIMIT, N_("it has more than the limit of %d texts"),
                    MAX_STRINGS);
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
        return tp_fail(error, TP_CODE_DAMAGED, N_("its XML is empty or damaged"));
    g_autoptr(GMarkupParseContext) context = g_markup_parse_context_new(&parser, 0, sheet, NULL);
    return g_markup_parse_context_parse(context, xml + mark, (gssize)(size - mark), error) &&
           g_markup_parse_context_end_parse(context, error);
}

/* A sheet gives its text; the part with the shared texts adds to `strings`. */
static char *read_part(GBytes *xml, GPtrArray *strings, GError **error)
{
    g_autoptr(GString) out = g_string_new(NULL), value = g_string_new(NULL);
    Sheet sheet = {strings, out, value, .row = 1};
    return parse_xml(xml, &sheet, error) ? g_string_free(g_steal_pointer(&out), FALSE) : NULL;
}

char *tp_xlsx_sheet_to_text(GBytes *xml, GBytes *strings, GError **error)
{
    g_autoptr(GPtrArray) shared = g_ptr_array_new_with_free_func(g_free);
    g_autofree char *shared_read = strings ? read_part(strings, shared, error) : NULL;
    return !strings || shared_read ? read_part(xml, shared, error) : NULL;
}

static char *read_member(TpZip *zip, const char *member, GPtrArray *strings, GError **error)
{
    g_autoptr(GBytes) xml = tp_zip_read(zip, member, TP_MAX_TABLE_BYTES, error);
    return xml ? read_part(xml, strings, error) : NULL;
}

static char *sheet_name(int number)
{
    return g_strdup_printf("xl/worksheets/sheet%d.xml", number);
}

static gboolean check_size(guint64 unpacked_bytes, GError **error)
{
    return unpacked_bytes <= TP_MAX_MEASUREMENT_BYTES ||
           tp_fail(error, TP_CODE_OVER_LIMIT,
                   N_("its sheets unpack to more than the limit of %zu MB"),
                   TP_MAX_MEASUREMENT_BYTES >> 20);
}

static gboolean check_workbook(TpZip *zip, GError **error)
{
    if (tp_zip_size(zip, "xl/workbook.xml") < 0)
        return tp_fail(error, TP_CODE_WRONG_FORMAT, N_("the ZIP container has no %s"),
                       "xl/workbook.xml");
    guint64 total = 0;
    for (int number = 1; number <= MAX_SHEETS + 1; number++) {
        g_autofree char *member = sheet_name(number);
        const gint64 size = tp_zip_size(zip, member);
        if (size >= 0 && number > MAX_SHEETS)
            return tp_fail(error, TP_CODE_OVER_LIMIT, N_("it has more than the limit of %d sheets"),
                           MAX_SHEETS);
        total += size > 0 && (guint64)size <= TP_MAX_TABLE_BYTES ? (guint64)size : 0;
    }
    return check_size(total, error);
}

static void add_fault(TpMessage **faults, const TpMessage *fault)
{
    g_autoptr(TpMessage) earlier = *faults;
    *faults = earlier
                  ? tp_message_new(TP_SEVERITY_ERROR, earlier->code, NULL, "%s; %s", earlier, fault)
                  : tp_message_ref(fault);
}

/* A sheet that cannot be read is added to `faults`, and the others are read all the same. */
static gboolean read_sheets(TpZip *zip, GPtrArray *strings, TpSheetFunc *read, gpointer data,
                            TpMessage **faults, GError **error)
{
    guint64 text_bytes = 0;
    for (int number = 1; number <= MAX_SHEETS && check_size(text_bytes, NULL); number++) {
        g_autofree char *member = sheet_name(number);
        if (tp_zip_size(zip, member) < 0)
            continue;
        g_autoptr(GError) fault = NULL;
        g_autofree char *text = read_member(zip, member, strings, &fault);
        /* One that failed may have come as far as the limit. */
        text_bytes += text ? strlen(text) : TP_MAX_TABLE_BYTES;
        if (!text || !read(text, data, &fault)) {
            tp_error_explain(&fault, N_("sheet %d: %s"), number);
            add_fault(faults, tp_error_message(fault));
        }
    }
    return check_size(text_bytes, error);
}

gboolean tp_xlsx_read_sheets(GBytes *bytes, TpSheetFunc *read, gpointer data, TpMessage **faults,
                             GError **error)
{
    g_autoptr(TpZip) zip = tp_zip_open(bytes, error);
    if (!zip || !check_workbook(zip, error))
        return FALSE;
    g_autoptr(GPtrArray) strings = g_ptr_array_new_with_free_func(g_free);
    if (tp_zip_size(zip, SHARED_STRINGS) >= 0) {
        g_autofree char *shared = read_member(zip, SHARED_STRINGS, strings, error);
        if (!shared)
            return FALSE;
    }
    return read_sheets(zip, strings, read, data, faults, error);
}

typedef struct {
    const char *columns;
    TpRecords *records;
} Parsing;

static gboolean parse_sheet(const char *text, gpointer data, GError **error)
{
    const Parsing *parsing = data;
    return tp_text_parse(text, parsing->columns, parsing->records, error);
}

gboolean tp_xlsx_parse(GBytes *bytes, const char *columns, TpRecords *records, GError **error)
{
    records->format = _("Excel workbook");
    g_autoptr(TpMessage) faults = NULL;
    if (!tp_xlsx_read_sheets(bytes, parse_sheet, &(Parsing){columns, records}, &faults, error))
        return FALSE;
    if (records->records->len == 0)
        return faults
                   ? tp_fail_with(error, g_steal_pointer(&faults))
                   : tp_fail(error, TP_CODE_DAMAGED, N_("no FRF found: no sheet can be unpacked"));
    if (faults)
        tp_warn(records->notes, TP_CODE_LEFT_OUT, N_("left out: %s"), faults);
    return TRUE;
}
