#include "io/measurement/table/lvm.h"

#include <glib/gi18n.h>
#include <math.h>
#include <string.h>

#include "io/measurement/table/cells.h"
#include "io/measurement/table/table-records.h"
#include "io/measurement/table/table.h"
#include "io/measurement/table/text.h"
#include "model/units/units.h"
#include "util/error.h"

typedef struct {
    const char *columns;
    TpRecords *records;
    char separator;
    /* By cell; they point into the text. */
    const char *title[TP_MAX_COLUMNS], *unit[TP_MAX_COLUMNS], *step[TP_MAX_COLUMNS];
    double x_start, x_step, samples;
    gboolean in_frequency, in_rows;
    guint width;
    TpTable *table;             /* NULL until a segment's first row */
    guint cell[TP_MAX_COLUMNS]; /* where each of the table's columns is */
} Reader;

gboolean tp_lvm_detect(const char *text)
{
    return g_str_has_prefix(text + strspn(text, " \t\r\n\""), "LabVIEW Measurement");
}

static gboolean finish_segment(Reader *reader, GError **error)
{
    g_autoptr(TpTable) table = g_steal_pointer(&reader->table);
    reader->in_rows = FALSE;
    if (!table)
        return TRUE;
    if (table->lines->len < reader->samples)
        tp_warn(reader->records->notes, TP_CODE_DAMAGED,
                N_("it is cut short: %u of %.0f samples are there"), table->lines->len,
                reader->samples);
    return tp_table_to_records(table, reader->columns, reader->records, error);
}

/* The first cell is always the abscissa's; channels without samples have empty cells. */
static void start_table(Reader *reader, char **cells, guint count)
{
    guint width = 1;
    for (guint i = 1; i < MIN(count, reader->width); i++)
        if (*cells[i] && !g_str_equal(reader->title[i], "Comment"))
            reader->cell[width++] = i;
    reader->table = tp_table_new(width);
    for (guint i = 0; i < width; i++) {
        TpColumn *column = &reader->table->column[i];
        const guint cell = reader->cell[i];
        if (g_str_equal(reader->title[cell], "X_Value")) {
            tp_column_add_to_title(column, reader->in_frequency ? "Hz" : "Time");
            continue;
        }
        tp_column_add_to_title(column, reader->title[cell]);
        if (reader->unit[cell] && *reader->unit[cell]) {
            g_autofree char *unit = g_strdup_printf("(%s)", reader->unit[cell]);
            tp_column_add_to_title(column, unit);
        }
    }
}

/* A file without a column of X for each channel may still give each channel a step of its own. */
static gboolean check_steps(const Reader *reader, GError **error)
{
    const char *shared = NULL;
    for (guint i = 0; i < reader->table->width; i++) {
        const char *step = reader->step[reader->cell[i]];
        if (g_str_equal(reader->title[reader->cell[i]], "X_Value") || !step || !*step)
            shared = NULL;
        else if (shared && !g_str_equal(shared, step))
            return tp_fail(
                error, TP_CODE_CONFLICT,
                N_("its channels differ in Delta_X: save it with an X column for each channel"));
        else
            shared = step;
    }
    return TRUE;
}

static gboolean read_row(Reader *reader, char **cells, guint count, guint line, GError **error)
{
    if (!reader->table) {
        start_table(reader, cells, count);
        if (!check_steps(reader, error))
            return FALSE;
    }
    TpTable *table = reader->table;
    if (!tp_table_check_room(table, error))
        return FALSE;
    double values[TP_MAX_COLUMNS] = {reader->x_start + table->lines->len * reader->x_step};
    for (guint i = *cells[0] ? 0 : 1; i < table->width; i++)
        if (reader->cell[i] >= count || !tp_parse_number(cells[reader->cell[i]], &values[i]))
            return tp_fail(error, TP_CODE_DAMAGED,
                           N_("line %u: column %u is not a number, or the file is cut short"), line,
                           reader->cell[i] + 1);
    tp_table_add_row(table, values, line);
    return TRUE;
}

static void read_key(Reader *reader, char **cells, guint count)
{
    const char *key = cells[0];
    double number = 0;
    if (count < 2 || !tp_parse_number(cells[1], &number))
        number = 0;
    if (g_str_equal(key, "X_Value")) {
        memcpy(reader->title, cells, count * sizeof(char *));
        reader->width = count;
        reader->in_rows = TRUE;
    } else if (g_str_equal(key, "Y_Unit_Label")) {
        memset(reader->unit, 0, sizeof reader->unit);
        memcpy(reader->unit, cells, count * sizeof(char *));
    } else if (g_str_equal(key, "X_Dimension")) {
        reader->in_frequency = count > 1 && tp_text_matches("freq", cells[1]);
    } else if (g_str_equal(key, "X0")) {
        reader->x_start = number;
    } else if (g_str_equal(key, "Delta_X")) {
        reader->x_step = number;
        memset(reader->step, 0, sizeof reader->step);
        memcpy(reader->step, cells, count * sizeof(char *));
    } else if (g_str_equal(key, "Samples")) {
        reader->samples = number;
    }
}

static gboolean read_line(Reader *reader, char *text, guint line, GError **error)
{
    if (!text[strspn(text, " \t,")])
        return TRUE;
    char *cells[TP_MAX_COLUMNS];
    const guint count = tp_split_cells(text, reader->separator, cells);
    if (count > TP_MAX_COLUMNS)
        return tp_fail(error, TP_CODE_OVER_LIMIT, N_("line %u: more than %d columns"), line,
                       TP_MAX_COLUMNS);
    if (reader->in_rows && !g_str_equal(cells[0], "Channels") && !g_str_equal(cells[0], "Notes") &&
        !g_str_equal(cells[0], "X_Value"))
        return read_row(reader, cells, count, line, error);
    if (!finish_segment(reader, error))
        return FALSE;
    read_key(reader, cells, count);
    return TRUE;
}

gboolean tp_lvm_parse(const char *text, const char *columns, TpRecords *records, GError **error)
{
    records->format = _("LabVIEW measurement");
    const char *key = strstr(text, "\nSeparator");
    const char separator = (char)(key && (key[10] == ',' || key[10] == ';') ? key[10] : '\t');
    Reader reader = {.columns = columns, .records = records, .separator = separator};
    g_autofree char *copy = g_strdup(text);
    guint line = 1;
    for (char *rest = copy, *start; (start = tp_take_line(&rest)); line++) {
        if (!read_line(&reader, start, line, error)) {
            g_clear_pointer(&reader.table, tp_table_free);
            return FALSE;
        }
    }
    return finish_segment(&reader, error) &&
           (records->records->len > 0 ||
            tp_fail(error, TP_CODE_DAMAGED,
                    N_("no FRF found: the file is cut short before its rows")));
}
