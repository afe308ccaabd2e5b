#include "io/measurement/table/cells.h"

#include <string.h>

#include "io/measurement/records/record.h"

static char *take_quoted(char *at)
{
    char *out = at;
    for (at++; *at && (*at != '"' || at[1] == '"'); at++) {
        at += *at == '"';
        *out++ = *at;
    }
    at += *at == '"';
    memset(out, ' ', (gsize)(at - out));
    return at;
}

guint tp_split_cells(char *line, char separator, char *cells[TP_MAX_COLUMNS])
{
    const char *stops = separator == ' ' ? " \t" : (const char[]){separator, '\0'};
    for (guint count = 0;; count++) {
        line += strspn(line, separator == '\t' ? " " : " \t");
        if (separator == ' ' && !*line)
            return count;
        char *end = *line == '"' ? take_quoted(line) : line;
        end += strcspn(end, stops);
        const gboolean is_last = *end == '\0';
        *end = '\0';
        if (count < TP_MAX_COLUMNS)
            cells[count] = g_strchomp(line);
        if (is_last)
            return count + 1;
        line = end + 1;
    }
}

gboolean tp_line_is_void(const char *line)
{
    line += strspn(line, ",;|\" \t\x1a");
    return *line == '\0';
}

gboolean tp_line_is_comment(const char *line)
{
    line += strspn(line, " \t");
    /* Not a spreadsheet's #N/A or #DIV/0!. */
    if (*line == '#')
        return !g_ascii_isalnum(line[1]) || !tp_text_matches("^#(N/?[AV]\\b|[A-Z/0]+[!?])", line);
    return *line == '%' || *line == '!' || g_str_has_prefix(line, "//");
}
