#include "io/columns.h"

#include <glib/gi18n.h>
#include <string.h>

#include "model/error.h"
#include "model/frf-unit.h"
#include "model/numbers.h"
#include "model/units.h"

/* Splits a row in place. A comma parts cells only where nothing else does; otherwise it is a
 * decimal mark. Returns how many numbers the row starts with. */
static int parse_row(char *line, double cells[3], gboolean *text_follows)
{
    const char *separators = " \t\"";
    if (strchr(line, ';'))
        separators = "; \t\"";
    else if (!strpbrk(line, " \t\"") || strchr(line, '.') || strstr(line, ", ") ||
             strstr(line, "\",\""))
        separators = ", \t\"";

    int count = 0;
    char *rest;
    for (char *cell = strtok_r(line, separators, &rest); cell;
         cell = strtok_r(NULL, separators, &rest)) {
        double value;
        *text_follows = !tp_parse_number(cell, &value);
        if (*text_follows)
            break;
        if (count < 3)
            cells[count] = value;
        count++;
    }
    return count;
}

static char *find_unit(const char *header)
{
    g_autoptr(GRegex) pattern = g_regex_new(
        "(?<![\\w/])\\(?[a-zµμ]+(?:/s(?:\\^?2|²)?)?\\)? ?/ ?[a-z]+(?![\\w/])|(?<=real_)\\w+",
        G_REGEX_CASELESS, 0, NULL);
    g_autoptr(GMatchInfo) match = NULL;
    for (g_regex_match(pattern, header, 0, &match); g_match_info_matches(match);
         g_match_info_next(match, NULL)) {
        g_autofree char *text = g_strdelimit(g_match_info_fetch(match, 0), "_", '/');
        TpFrfUnit unit;
        if (tp_frf_unit_parse(text, &unit))
            return g_strdup(text + (text[0] == '(' && !strchr(text, ')')));
    }
    return NULL;
}

static gboolean check_header(const char *header, GError **error)
{
    static const char *const other_layout =
        "\\b(mag|magnitude|amplitude|phase|db|rad/s|rad_s|khz|rpm)(\\b|_)|"
        "^[^\\n]*(imag[^\\n]*real|(real|imag)[^\\n]*freq)";
    if (!g_regex_match_simple(other_layout, header, G_REGEX_CASELESS | G_REGEX_MULTILINE, 0))
        return TRUE;
    return tp_fail(error, _("the header names other columns than frequency in Hz, real part and "
                            "imaginary part, in that order"));
}

typedef struct {
    double cell[3];
} Row;

static gboolean add_row(GArray *rows, const Row *row, int cells, guint line, GError **error)
{
    if (cells != 3)
        return tp_fail(
            error, _("line %u: expected three numbers: frequency, real part and imaginary part"),
            line);
    if (row->cell[0] < 0 ||
        (rows->len > 0 && row->cell[0] <= g_array_index(rows, Row, rows->len - 1).cell[0]))
        return tp_fail(
            error, _("line %u: frequencies must rise from row to row, from 0 Hz or above"), line);
    g_array_append_vals(rows, row, 1);
    return TRUE;
}

static gboolean split_rows(const char *text, GString *header, GArray *rows, GError **error)
{
    guint number = 1;
    for (const char *start = text; *start; number++) {
        const gsize length = strcspn(start, "\r\n");
        g_autofree char *line = g_strstrip(g_strndup(start, length));
        const gboolean blank = line[strspn(line, ",; \t")] == '\0';
        Row row = {0};
        gboolean has_text = FALSE;
        const int cells = parse_row(line, row.cell, &has_text);
        /* Labels may trail the first row of numbers. */
        if (rows->len == 0 && has_text)
            g_string_append_printf(header, "%.*s\n", (int)length, start);
        const gboolean is_data = rows->len > 0 ? !blank : cells >= 2;
        if (is_data && !add_row(rows, &row, has_text && rows->len > 0 ? 0 : cells, number, error))
            return FALSE;
        start += length;
        start += start[0] == '\r' && start[1] == '\n' ? 2 : *start != '\0';
    }
    return TRUE;
}

TpFrf *tp_columns_parse(const char *text, char **unit, GError **error)
{
    g_autoptr(GString) header = g_string_new(NULL);
    g_autoptr(GArray) rows = g_array_new(FALSE, FALSE, sizeof(Row));
    if (!split_rows(text, header, rows, error))
        return NULL;
    if (rows->len < 2) {
        tp_fail(error, _("no FRF found: expected rows of frequency, real part and imaginary part"));
        return NULL;
    }
    if (!check_header(header->str, error))
        return NULL;

    TpFrf *frf = tp_frf_new(rows->len);
    for (guint i = 0; i < rows->len; i++) {
        const Row *row = &g_array_index(rows, Row, i);
        frf->frequency_hz[i] = row->cell[0];
        frf->value[i] = tp_complex(row->cell[1], row->cell[2]);
    }
    *unit = find_unit(header->str);
    return frf;
}
