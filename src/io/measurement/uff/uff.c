/* Finds the datasets of a Universal File and reads their headers; values are left for later. */

#include "io/measurement/uff/uff.h"

#include <glib/gi18n.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "io/files.h"
#include "io/measurement/uff/uff-units.h"
#include "io/measurement/uff/uff-values.h"
#include "util/error.h"

#define HEADER_LINES 11
#define OPENING_LINES 8          /* that hold the first delimiter: a title may stand above it */
#define NEWLINE_SAMPLE_BYTES 256 /* a few lines of 80 columns, to tell how lines end */

typedef struct {
    const char *start, *end;
} Span;

typedef struct {
    GBytes *bytes;
    const char *at, *end;
    char newline;
    gsize line; /* how many have been taken */
    TpUffUnits units;
} Scanner;

static Scanner make_scanner(GBytes *bytes)
{
    gsize size;
    const char *data = g_bytes_get_data(bytes, &size);
    if (size == 0)
        data = "";
    const gsize head = MIN(size, NEWLINE_SAMPLE_BYTES);
    const gboolean only_returns = memchr(data, '\r', head) && !memchr(data, '\n', head);
    const gsize mark = size >= 3 && memcmp(data, "\xef\xbb\xbf", 3) == 0 ? 3 : 0;
    return (Scanner){bytes, data + mark, data + size, only_returns ? '\r' : '\n', 0, {FALSE, 1, 1}};
}

/* Without the blanks at its end. */
static gboolean take_line(Scanner *scanner, Span *line)
{
    if (scanner->at == scanner->end)
        return FALSE;
    const char *newline =
        memchr(scanner->at, scanner->newline, (gsize)(scanner->end - scanner->at));
    *line = (Span){scanner->at, newline ? newline : scanner->end};
    scanner->at = newline ? newline + 1 : scanner->end;
    scanner->line++;
    while (line->end > line->start && g_ascii_isspace(line->end[-1]))
        line->end--;
    return TRUE;
}

static gboolean is_delimiter(Span line)
{
    const gsize length = (gsize)(line.end - line.start);
    return length >= 2 && length <= 6 && memcmp(line.start, &"    -1"[6 - length], length) == 0;
}

/* Up to and including the next delimiter, whose start is returned; NULL if there is none. */
static const char *skip_to_delimiter(Scanner *scanner)
{
    for (Span line; take_line(scanner, &line);)
        if (is_delimiter(line))
            return line.start;
    return NULL;
}

/* Columns count from 1, and include both ends. */
static Span columns_of(Span line, gsize first, gsize last)
{
    const gsize length = (gsize)(line.end - line.start);
    return (Span){line.start + MIN(first - 1, length), line.start + MIN(last, length)};
}

static int scan_numbers(Span span, double *values, int most)
{
    int count = 0;
    while (count < most && tp_uff_scan_number(&span.start, span.end, &values[count]))
        count++;
    return count;
}

static int to_int(double value)
{
    return fabs(value) <= G_MAXINT ? (int)value : -1;
}

static int integer_at(Span line, gsize first, gsize last)
{
    double value;
    return scan_numbers(columns_of(line, first, last), &value, 1) ? to_int(value) : 0;
}

static char *text_at(Span line, gsize first, gsize last)
{
    const Span span = columns_of(line, first, last);
    g_autoptr(GBytes) bytes = g_bytes_new_static(span.start, (gsize)(span.end - span.start));
    g_autofree char *text = tp_text_decode(bytes, NULL);
    if (!text || !*g_strstrip(text) || g_ascii_strcasecmp(text, "NONE") == 0)
        return NULL;
    return g_steal_pointer(&text);
}

static TpUffAxis read_axis(Span line)
{
    return (TpUffAxis){integer_at(line, 1, 10), text_at(line, 27, 46), text_at(line, 47, 80)};
}

static void clear_axis(TpUffAxis *axis)
{
    g_free(axis->label);
    g_free(axis->unit);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(TpUffAxis, clear_axis)

static TpRecordKind kind_of(int function, const TpUffLayout *layout, const TpUffAxis *abscissa)
{
    if (abscissa->type == 20)
        return TP_RECORD_OTHER;
    if (function == 4 || (function == 0 && layout->is_complex && abscissa->type == 18))
        return TP_RECORD_FRF;
    if (function == 6 || function == 26)
        return TP_RECORD_COHERENCE;
    return function == 1 ? TP_RECORD_TIME : TP_RECORD_OTHER;
}

static double abscissa_scale(const TpUffAxis *axis)
{
    if (axis->type == 19 || tp_text_matches("rpm|cpm", axis->unit))
        return 1.0 / 60;
    if (tp_text_matches("rad", axis->unit))
        return 0.5 / G_PI;
    return tp_text_matches("khz", axis->unit)             ? 1e3
           : tp_text_matches("\\bms(ec)?\\b", axis->unit) ? 1e-3
           : tp_names_microseconds(axis->unit)            ? 1e-6
                                                          : 1;
}

/* "tip 3 −Y", from the 25 columns that start at `first`. */
static char *describe_point(Span line, gsize first)
{
    static const char *const axes[] = {"", "X", "Y", "Z", "RX", "RY", "RZ"};
    g_autofree char *name = text_at(line, first, first + 9);
    const int direction = integer_at(line, first + 20, first + 23);
    const int axis = abs(direction) <= 6 ? abs(direction) : 0;
    return g_strstrip(g_strdup_printf("%s %d %s%s", name ? name : "",
                                      integer_at(line, first + 10, first + 19),
                                      direction < 0 ? "−" : "", axes[axis]));
}

static void describe(const Span *header, TpUffUnits units, TpRecord *record)
{
    TpUffLayout *layout = record->layout;
    g_auto(TpUffAxis) abscissa = read_axis(header[7]);
    g_auto(TpUffAxis) numerator = read_axis(header[8]);
    g_auto(TpUffAxis) denominator = read_axis(header[9]);
    record->kind = kind_of(integer_at(header[5], 1, 5), layout, &abscissa);
    layout->x_scale = abscissa_scale(&abscissa);

    g_autofree char *title = text_at(header[0], 1, 80);
    g_autofree char *response = describe_point(header[5], 32);
    g_autofree char *reference = describe_point(header[5], 57);
    record->place = record->kind == TP_RECORD_TIME ? g_strdup(response)
                                                   : g_strjoin(" / ", response, reference, NULL);
    g_free(record->name);
    record->name =
        title ? g_strdup_printf("%s (%s)", title, record->place) : g_strdup(record->place);
    const gboolean is_rotation =
        abs(integer_at(header[5], 52, 55)) > 3 || abs(integer_at(header[5], 77, 80)) > 3;
    tp_uff_work_out_unit(&numerator, &denominator, is_rotation, units, record);
    if (record->kind == TP_RECORD_FRF && !layout->is_complex)
        record->problem = tp_message_new(TP_SEVERITY_ERROR, TP_CODE_WRONG_FORMAT, NULL,
                                         N_("the FRF has only real values, and so no phase"));
}

/* Record 7. */
static gboolean read_layout(Span line, TpUffLayout *layout, gsize *count)
{
    double field[6] = {0};
    if (scan_numbers(line, field, 6) < 5) {
        static const gsize edges[] = {0, 10, 20, 30, 43, 56};
        for (int i = 0; i < 5; i++)
            if (!scan_numbers(columns_of(line, edges[i] + 1, edges[i + 1]), &field[i], 1))
                field[i] = 0;
    }
    const int type = to_int(field[0]);
    layout->is_complex = type >= 5;
    layout->y_bytes = type == 4 || type == 6 ? 8 : 4;
    layout->is_even = field[2] != 0;
    layout->x_bytes = layout->is_even ? 0 : 4;
    layout->x_start = field[3];
    layout->x_step = field[4];
    *count = (gsize)MAX(to_int(field[1]), 0);
    return (type == 2 || (type >= 4 && type <= 6)) && to_int(field[1]) >= 0;
}

static gboolean close_binary(Scanner *scanner, gsize size)
{
    if (size > (gsize)(scanner->end - scanner->at))
        return FALSE;
    Scanner after = *scanner;
    after.at += size;
    Span line = {0};
    while (take_line(&after, &line) && line.start == line.end)
        continue;
    if (!is_delimiter(line))
        return FALSE;
    *scanner = after;
    return TRUE;
}

/* Goes by the count of points, since the declared size is sometimes half the true one. Returns
 * where the values end, or NULL. */
static const char *skip_binary(Scanner *scanner, TpUffLayout *layout, gsize count, double declared)
{
    const char *start = scanner->at;
    const gsize size = count * tp_uff_point_bytes(layout);
    if (close_binary(scanner, size))
        return start + size;
    const gsize with_double_x = size + 4 * count;
    if (!layout->is_even && layout->y_bytes == 8 && close_binary(scanner, with_double_x)) {
        layout->x_bytes = 8;
        return start + with_double_x;
    }
    const gboolean is_padded = declared > (double)size && declared < G_MAXINT;
    if (is_padded && close_binary(scanner, (gsize)declared))
        return start + size;
    skip_to_delimiter(scanner);
    return NULL;
}

static void read_function(Scanner *scanner, Span number_line, TpRecords *records)
{
    const gsize opened = scanner->line;
    TpRecord *record = tp_records_add(records, TP_RECORD_OTHER, "", 0);
    TpUffLayout *layout = record->layout = g_new0(TpUffLayout, 1);
    const char *letter =
        memchr(number_line.start, 'b', (gsize)(number_line.end - number_line.start));
    double binary[4] = {1, TP_UFF_IEEE, HEADER_LINES, 0};
    if (letter)
        scan_numbers((Span){letter + 1, number_line.end}, binary, 4);

    Span header[HEADER_LINES];
    int lines = 0;
    while (lines < HEADER_LINES && take_line(scanner, &header[lines]))
        lines++;
    if (lines < HEADER_LINES) {
        record->problem = tp_message_new(TP_SEVERITY_ERROR, TP_CODE_DAMAGED, NULL,
                                         N_("line %zu: the file is cut short"), scanner->line);
        return;
    }
    if (!read_layout(header[6], layout, &record->count) || binary[1] < 1 || binary[1] > 3) {
        record->problem = tp_message_new(
            TP_SEVERITY_ERROR, TP_CODE_DAMAGED, NULL,
            N_("line %zu: the type or the count of the values is damaged"), opened + 7);
        skip_to_delimiter(scanner);
        return;
    }
    layout->encoding = letter ? (TpUffEncoding)to_int(binary[1]) : TP_UFF_ASCII;
    layout->big_endian = binary[0] == 2;
    layout->first_line = scanner->line + 1;
    describe(header, scanner->units, record);

    const char *start = scanner->at;
    const char *end = letter ? skip_binary(scanner, layout, record->count, binary[3])
                             : skip_to_delimiter(scanner);
    /* Every point takes two bytes or more, so what is allocated later is bounded by the file. */
    if (!end || record->count > (gsize)(end - start) / 2) {
        g_clear_pointer(&record->problem, tp_message_unref);
        record->problem =
            tp_message_new(TP_SEVERITY_ERROR, TP_CODE_DAMAGED, NULL,
                           N_("the dataset at line %zu is cut short: it declares %zu points"),
                           opened, record->count);
        return;
    }
    const char *data = g_bytes_get_data(scanner->bytes, NULL);
    record->source =
        g_bytes_new_from_bytes(scanner->bytes, (gsize)(start - data), (gsize)(end - start));
    record->load = tp_uff_load_values;
}

static gboolean read_units(Scanner *scanner, GError **error)
{
    Span line;
    double factor[2];
    take_line(scanner, &line);
    if (!take_line(scanner, &line) || scan_numbers(line, factor, 2) < 2 || factor[0] <= 0 ||
        factor[1] <= 0)
        return tp_fail(error, TP_CODE_DAMAGED,
                       N_("line %zu: the unit factors are damaged or cut short"), scanner->line);
    scanner->units = (TpUffUnits){TRUE, factor[0], factor[1]};
    return TRUE;
}

gboolean tp_uff_detect(GBytes *bytes)
{
    Scanner scanner = make_scanner(bytes);
    Span line;
    for (int i = 0; i < OPENING_LINES && take_line(&scanner, &line); i++)
        if (is_delimiter(line))
            return take_line(&scanner, &line) && integer_at(line, 1, 6) > 0;
    return FALSE;
}

gboolean tp_uff_parse(GBytes *bytes, TpRecords *records, GError **error)
{
    records->format = _("Universal File");
    Scanner scanner = make_scanner(bytes);
    gboolean is_whole = TRUE;
    while (skip_to_delimiter(&scanner)) {
        Span line = {0};
        while ((is_whole = take_line(&scanner, &line)) && is_delimiter(line))
            continue;
        const int number = is_whole ? integer_at(line, 1, 6) : 0;
        if (number == 58 && !tp_records_check_room(records, 0, error))
            return FALSE;
        if (number == 58)
            read_function(&scanner, line, records);
        else if (number == 164 && !read_units(&scanner, error))
            return FALSE;
        else
            is_whole = skip_to_delimiter(&scanner) != NULL;
    }
    if (records->records->len == 0)
        return tp_fail(error, TP_CODE_WRONG_FORMAT,
                       is_whole ? N_("no FRF found: the file has no dataset 58")
                                : N_("no FRF found: the file is cut short"));
    if (!is_whole)
        tp_warn(records->notes, TP_CODE_DAMAGED, N_("it is cut short after record %u"),
                records->records->len);
    return TRUE;
}
