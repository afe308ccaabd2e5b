#include "io/measurement/table/text.h"

#include <glib/gi18n.h>
#include <math.h>
#include <string.h>

#include "io/measurement/table/cells.h"
#include "io/measurement/table/table-records.h"
#include "io/measurement/table/table-titles.h"
#include "model/units/units.h"
#include "util/error.h"

#define SAMPLE_LINES 200
#define LONG_LINE_BYTES ((gsize)32768) /* beyond any row of numbers or of titles */

/* A last number this many times those of the rows before it has lost its exponent. */
#define STUMP_FACTOR 1e3
#define STUMP_ROWS 20    /* the last rows that are looked at, its own included */
#define MIN_STUMP_ROWS 4 /* fewer give too little to compare with */

typedef struct {
    char separator, decimal_mark;
    guint64 numeric; /* a bit for each cell that holds a number */
    guint score;
} Dialect;

/* Asked of every character of a file, nearly all of which are ASCII. */
static gboolean starts_with_either(const char *at, const char *first, const char *second)
{
    return (*at & 0x80) && (g_str_has_prefix(at, first) || g_str_has_prefix(at, second));
}

/* The length of the mark at `at` if it parts thousands: digits before, and exactly three after. */
static gsize grouping_mark(const char *cell, const char *at, char other_mark)
{
    const gsize length = *at == other_mark || *at == ' ' || *at == '\'' ? 1
                         : starts_with_either(at, "\u202f", "’")        ? 3
                                                                        : 0;
    if (length == 0 || at == cell || !g_ascii_isdigit(at[-1]) || cell[strspn(cell, "+-")] == '0')
        return 0;
    return strspn(at + length, "0123456789") == 3 ? length : 0;
}

static gboolean parse_cell(const char *cell, char decimal_mark, double *value)
{
    const char other_mark = decimal_mark == '.' ? ',' : '.';
    char plain[80];
    gsize length = 0;
    gboolean is_fraction = FALSE;
    cell += *cell == '\'';
    for (const char *at = cell; *at;) {
        const gsize mark = is_fraction ? 0 : grouping_mark(cell, at, other_mark);
        if (mark) {
            at += mark;
            continue;
        }
        if (*at == other_mark || length + 1 == sizeof plain)
            return FALSE;
        is_fraction |= *at == decimal_mark;
        const gboolean is_minus = starts_with_either(at, "−", "–");
        plain[length++] = (char)(is_minus ? '-' : *at == 'D' ? 'E' : *at);
        at += is_minus ? 3 : 1;
    }
    plain[length] = '\0';
    return tp_parse_number(plain, value);
}

static guint count_bits(guint64 bits)
{
    return (guint)__builtin_popcountll(bits);
}

typedef struct {
    char *cell[TP_MAX_COLUMNS];
    double value[TP_MAX_COLUMNS];
    guint count;
    guint64 numeric;
} Row;

static void read_row(char *line, const Dialect *dialect, Row *row)
{
    row->count = tp_split_cells(line, dialect->separator, row->cell);
    row->numeric = 0;
    for (guint i = 0; i < MIN(row->count, TP_MAX_COLUMNS); i++)
        if (parse_cell(row->cell[i], dialect->decimal_mark, &row->value[i]))
            row->numeric |= G_GUINT64_CONSTANT(1) << i;
}

/* Text among the numbers counts against a dialect, so "1,5;2,5" is not "1", "5;2" and "5". */
static guint rate_row(const Row *row)
{
    guint rating = 4 * TP_MAX_COLUMNS;
    for (guint i = 0; i < MIN(row->count, TP_MAX_COLUMNS); i++)
        if (!(row->numeric >> i & 1) && strpbrk(row->cell[i], "0123456789"))
            rating /= 2;
    return count_bits(row->numeric) < 2 ? 0 : rating + 1;
}

static void rate_dialect(const GPtrArray *sample, Dialect *dialect)
{
    guint64 masks[SAMPLE_LINES];
    guint ratings[SAMPLE_LINES];
    for (guint i = 0; i < sample->len; i++) {
        g_autofree char *line = g_strdup(g_ptr_array_index(sample, i));
        Row row;
        read_row(line, dialect, &row);
        masks[i] = row.numeric;
        ratings[i] = rate_row(&row);
    }
    for (guint i = 0; i < sample->len; i++) {
        guint score = 0;
        for (guint j = 0; j < sample->len; j++)
            score += masks[j] == masks[i] ? ratings[j] : 0;
        if (score > dialect->score ||
            (score == dialect->score && count_bits(masks[i]) > count_bits(dialect->numeric))) {
            dialect->score = score;
            dialect->numeric = masks[i];
        }
    }
}

static const char *next_line(const char *line_end)
{
    return line_end + (line_end[0] == '\r' && line_end[1] == '\n' ? 2 : *line_end != '\0');
}

char *tp_take_line(char **rest)
{
    char *line = *rest, *end = line + strcspn(line, "\r\n");
    if (!*line)
        return NULL;
    *rest += next_line(end) - line;
    *end = '\0';
    return line;
}

/* Counts the lines that may be rows, and copies each `stride`-th from the `first` to `sample`. */
static gsize pick_lines(const char *text, gsize first, gsize stride, GPtrArray *sample)
{
    g_autofree char *line = g_malloc(LONG_LINE_BYTES);
    gsize count = 0;
    for (gsize length; *text; text = next_line(text + length)) {
        length = strcspn(text, "\r\n");
        if (length == 0 || length >= LONG_LINE_BYTES)
            continue;
        memcpy(line, text, length);
        line[length] = '\0';
        if (tp_line_is_void(line) || tp_line_is_comment(line))
            continue;
        if (sample && count % stride == first)
            g_ptr_array_insert(sample, 0, g_strdup(line));
        count++;
    }
    return count;
}

/* Evenly spread, from the last line backwards. */
static GPtrArray *sample_lines(const char *text)
{
    GPtrArray *sample = g_ptr_array_new_with_free_func(g_free);
    const gsize count = pick_lines(text, 0, 1, NULL), stride = count / SAMPLE_LINES + 1;
    pick_lines(text, (count + stride - 1) % stride, stride, sample);
    return sample;
}

/* "1,250" is a number with either decimal mark. Where every comma is like that, they are taken as
 * decimal if most numbers have one: an FRF is not made of whole numbers. */
static void settle_commas(const GPtrArray *sample, Dialect *dialect, GPtrArray *notes)
{
    Dialect other = {dialect->separator, ',', 0, 0};
    rate_dialect(sample, &other);
    if (dialect->decimal_mark == ',' || other.score != dialect->score ||
        other.numeric != dialect->numeric)
        return;
    guint numbers = 0, with_comma = 0;
    for (guint i = 0; i < sample->len; i++) {
        g_autofree char *line = g_strdup(g_ptr_array_index(sample, i));
        Row row;
        read_row(line, dialect, &row);
        for (guint k = 0; k < MIN(row.count, TP_MAX_COLUMNS) && row.numeric == other.numeric; k++) {
            numbers += (guint)(row.numeric >> k & 1);
            with_comma += (row.numeric >> k & 1) && strchr(row.cell[k], ',');
        }
    }
    if (2 * with_comma > numbers) {
        *dialect = other;
        tp_warn(notes, TP_CODE_ASSUMED, N_("its commas are taken as decimal marks: 1,250 is 1.25"));
    } else if (with_comma > 0) {
        tp_warn(notes, TP_CODE_ASSUMED,
                N_("its commas are taken as marks of thousands: 1,250 is 1250"));
    }
}

static Dialect find_dialect(const char *text, GPtrArray *notes)
{
    g_autoptr(GPtrArray) sample = sample_lines(text);
    Dialect best = {' ', '.', 0, 0};
    for (const char *separator = "\t;|, "; *separator; separator++) {
        for (const char *mark = ".,"; *mark; mark++) {
            Dialect dialect = {*separator, *mark, 0, 0};
            rate_dialect(sample, &dialect);
            if (dialect.score > best.score)
                best = dialect;
        }
    }
    if (best.score > 0)
        settle_commas(sample, &best, notes);
    return best;
}

typedef struct {
    Dialect dialect;
    TpTable *table;
    guint first_cell;
    guint footer_line;   /* the first line of text after the numbers, or 0 */
    guint doubtful_line; /* the preamble's last line, if it has numbers where the rows do; or 0 */
    gboolean is_damaged_row; /* whether it has all of them but the first */
} Reader;

/* A long one loses its middle: keys stand at its start, and titles at its end. */
static void add_to_preamble(TpTable *table, const char *line)
{
    GString *preamble = table->preamble;
    if (strlen(line) < LONG_LINE_BYTES)
        g_string_append_c(g_string_append(preamble, line), '\n');
    if (preamble->len < 8 * LONG_LINE_BYTES)
        return;
    const char *from = strchr(preamble->str + LONG_LINE_BYTES, '\n');
    const char *to = strchr(preamble->str + preamble->len - 3 * LONG_LINE_BYTES, '\n');
    g_string_erase(preamble, from - preamble->str, to - from);
}

/* Labels may trail the first row of numbers. */
static void keep_trailing_labels(const Reader *reader, const Row *row)
{
    g_autoptr(GString) labels = g_string_new(NULL);
    const guint after = TP_MAX_COLUMNS - (guint)__builtin_clzll(reader->dialect.numeric);
    for (guint i = after; i < row->count; i++)
        g_string_append_printf(labels, "%s ", row->cell[i]);
    if (tp_text_matches("^freq.*(real|mag)", labels->str))
        add_to_preamble(reader->table, labels->str);
}

static gboolean add_row(Reader *reader, const Row *row, guint line, GError **error)
{
    TpTable *table = reader->table;
    const guint64 numeric = reader->dialect.numeric;
    if (reader->footer_line)
        return tp_fail(error, TP_CODE_DAMAGED,
                       N_("line %u: there is text among the rows of numbers"), reader->footer_line);
    if (row->count > TP_MAX_COLUMNS)
        return tp_fail(error, TP_CODE_OVER_LIMIT, N_("line %u: more than %d columns"), line,
                       TP_MAX_COLUMNS);
    if (row->numeric & ~numeric)
        return tp_fail(error, TP_CODE_DAMAGED,
                       N_("line %u: more numbers than the %u of the other rows"), line,
                       table->width);

    const gboolean at_zero = table->lines->len == 0 && (row->numeric >> reader->first_cell & 1) &&
                             row->value[reader->first_cell] == 0;
    double cells[TP_MAX_COLUMNS];
    for (guint i = 0, filled = 0; filled < table->width; i++) {
        if (!(numeric >> i & 1))
            continue;
        if (i >= row->count || !*row->cell[i])
            return tp_fail(error, TP_CODE_DAMAGED,
                           N_("line %u: column %u is empty, or the file is cut short"), line,
                           i + 1);
        const gboolean is_number = (row->numeric >> i & 1) != 0;
        if (!is_number && !(at_zero && tp_text_matches("nan|inf|#", row->cell[i])))
            return tp_fail(
                error, TP_CODE_DAMAGED,
                N_("line %u: “%s” in column %u is not a number as the other rows write them"), line,
                row->cell[i], i + 1);
        cells[filled++] = is_number ? row->value[i] : NAN;
    }
    if (!tp_table_check_room(table, error))
        return FALSE;
    if (table->lines->len == 0)
        keep_trailing_labels(reader, row);
    tp_table_add_row(table, cells, line);
    return TRUE;
}

static gboolean read_line(Reader *reader, const char *text, guint line, GError **error)
{
    TpTable *table = reader->table;
    g_autofree char *copy = g_strdup(text);
    Row row;
    read_row(copy, &reader->dialect, &row);
    const guint numbers = count_bits(row.numeric & reader->dialect.numeric);
    const gboolean leads = (row.numeric >> reader->first_cell & 1) != 0;
    const gboolean started = table->lines->len > 0;
    const gboolean is_data =
        started ? leads || numbers >= 2
                : leads && (numbers >= 2 || tp_text_matches("\\b(nan|inf)\\b|#", text));
    if (is_data && !tp_line_is_comment(text))
        return add_row(reader, &row, line, error);
    if (started && !reader->footer_line && !tp_line_is_comment(text))
        reader->footer_line = line;
    if (started)
        return TRUE;
    add_to_preamble(table, text);
    reader->is_damaged_row =
        numbers >= 2 && numbers + 1 == table->width && !tp_line_is_comment(text);
    reader->doubtful_line =
        reader->is_damaged_row || (leads && row.count >= table->width) ? line : 0;
    return TRUE;
}

/* "1.25e-08" cut to "1.25" is still a number, but far beyond the rest of its column. */
static gboolean ends_in_a_stump(const TpTable *table)
{
    const TpColumn *column = &table->column[table->width - 1];
    const guint rows = table->lines->len;
    double largest = 0;
    for (guint i = 0; i + 1 < rows; i++)
        largest = tp_column_at(&table->column[0], i) > 0 && i + STUMP_ROWS > rows
                      ? fmax(largest, fabs(tp_column_at(column, i)))
                      : largest;
    return rows >= MIN_STUMP_ROWS && largest > 0 &&
           fabs(tp_column_at(column, rows - 1)) > STUMP_FACTOR * largest;
}

/* A damaged first or last row must not pass for text around the table. */
static gboolean check_ends(const Reader *reader, gboolean ends_in_blank, GPtrArray *notes,
                           GError **error)
{
    const GArray *lines = reader->table->lines;
    if (reader->is_damaged_row)
        return tp_fail(error, TP_CODE_DAMAGED, N_("line %u: column %u is not a number"),
                       reader->doubtful_line, reader->first_cell + 1);
    if (reader->doubtful_line)
        tp_warn(notes, TP_CODE_LEFT_OUT, N_("line %u is not taken as a row of numbers"),
                reader->doubtful_line);
    if (reader->footer_line)
        tp_warn(notes, TP_CODE_LEFT_OUT, N_("the text from line %u on is left out"),
                reader->footer_line);
    else if (!ends_in_blank && ends_in_a_stump(reader->table))
        return tp_fail(error, TP_CODE_DAMAGED, N_("line %u: the file is cut short within a number"),
                       g_array_index(lines, guint, lines->len - 1));
    return TRUE;
}

/* With each no-break space as a blank. */
static char *copy_text(const char *text)
{
    char *copy = g_strdup(text), *out = copy;
    for (const char *at = text; *at; at++) {
        const gboolean is_space = at[0] == '\xc2' && at[1] == '\xa0';
        at += is_space;
        *out++ = (char)(is_space ? ' ' : *at);
    }
    *out = '\0';
    return copy;
}

TpTable *tp_table_from_text(const char *text, GPtrArray *notes, GError **error)
{
    g_autofree char *copy = copy_text(text);
    const Dialect dialect = find_dialect(copy, notes);
    if (dialect.score == 0) {
        tp_fail(error, TP_CODE_WRONG_FORMAT,
                N_("no FRF found: expected rows of frequency, real part and imaginary part"));
        return NULL;
    }
    g_autoptr(TpTable) table = tp_table_new(count_bits(dialect.numeric));
    Reader reader = {dialect, table, (guint)__builtin_ctzll(dialect.numeric)};
    guint number = 1;
    for (char *rest = copy, *line; (line = tp_take_line(&rest)); number++)
        if (!tp_line_is_void(line) && !read_line(&reader, line, number, error))
            return NULL;
    if (!check_ends(&reader, g_ascii_isspace(text[strlen(text) - 1]), notes, error))
        return NULL;
    tp_table_find_titles(table, dialect.separator, dialect.numeric);
    return g_steal_pointer(&table);
}

gboolean tp_text_parse(const char *text, const char *columns, TpRecords *records, GError **error)
{
    g_autoptr(TpTable) table = tp_table_from_text(text, records->notes, error);
    return table && tp_table_to_records(table, columns, records, error);
}
