#include "io/measurement/table/cells.h"

#include <string.h>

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
