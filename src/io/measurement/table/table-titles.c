#include "io/measurement/table/table-titles.h"

#include <string.h>

#include "io/measurement/table/cells.h"
#include "io/measurement/table/roles.h"
#include "model/units/frf-unit.h"

#define TITLE_LINES 4 /* above the numbers, that may hold titles and units */

typedef struct {
    char *text[TP_MAX_COLUMNS]; /* one for each column; NULL where there is none */
    guint filled, with_role;
} Titles;

static void clear_titles(Titles *titles)
{
    for (guint i = 0; i < TP_MAX_COLUMNS; i++)
        g_free(titles->text[i]);
    *titles = (Titles){0};
}

static void append(Titles *titles, guint column, const char *word)
{
    g_autofree char *before = titles->text[column];
    titles->filled += before == NULL;
    titles->text[column] = before ? g_strjoin(" ", before, word, NULL) : g_strdup(word);
}

static void split_at_separators(const char *line, char separator, guint64 numeric, Titles *titles)
{
    g_autofree char *copy = g_strdup(line);
    char *cells[TP_MAX_COLUMNS];
    const guint count = tp_split_cells(copy, separator, cells);
    if (separator == ' ' && count != TP_MAX_COLUMNS - (guint)__builtin_clzll(numeric))
        return;
    for (guint i = 0, column = 0; i < MIN(count, TP_MAX_COLUMNS); i++) {
        if ((numeric >> i & 1) && *cells[i])
            append(titles, column, cells[i]);
        column += (guint)(numeric >> i & 1);
    }
}

/* Where blanks part both titles and their words, a title starts at each name of a quantity. */
static void split_at_names(const char *line, guint width, Titles *titles)
{
    g_auto(GStrv) words = g_strsplit_set(line, " \t,;", 4 * TP_MAX_COLUMNS);
    guint count = 0;
    for (char **word = words; *word; word++) {
        count += tp_text_matches(
                     "^\"?(freq|f\\b|omega|time|re\\b|real|im\\b|imag|mag|ampl|phase|coh|force|"
                     "hammer|acc|vel|disp|resp|damp|stiff)",
                     *word) != FALSE;
        if (count > 0 && count <= width && **word)
            append(titles, count - 1, *word);
    }
    if (count != width)
        clear_titles(titles);
}

static Titles read_titles(const char *line, const TpTable *table, char separator, guint64 numeric)
{
    Titles titles = {0};
    line += strspn(line, "#%!/ ");
    split_at_separators(line, separator, numeric, &titles);
    if (titles.filled <= 1) {
        Titles by_name = {0};
        split_at_names(line, table->width, &by_name);
        if (by_name.filled > 0) {
            clear_titles(&titles);
            titles = by_name;
        }
    }
    for (guint i = 0; i < table->width; i++)
        titles.with_role += titles.text[i] && tp_role_of_title(titles.text[i]) != TP_ROLE_SKIP;
    return titles;
}

void tp_table_find_titles(TpTable *table, char separator, guint64 numeric)
{
    g_auto(GStrv) lines = g_strsplit(table->preamble->str, "\n", -1);
    const guint count = MAX(g_strv_length(lines), 1) - 1, nearest = MIN(count, TITLE_LINES);
    Titles titles[TITLE_LINES] = {0};
    guint best = nearest;
    for (guint i = 0; i < nearest; i++) {
        titles[i] = read_titles(lines[count - nearest + i], table, separator, numeric);
        const gboolean fits = titles[i].with_role >= 2 || titles[i].filled == table->width;
        /* A row of units may name as many roles as the titles above it. */
        if (fits && (best == nearest || titles[i].with_role > titles[best].with_role))
            best = i;
    }
    for (guint i = 0; i < nearest; i++) {
        for (guint k = 0; k < table->width && i >= best; k++)
            if (titles[i].text[k])
                tp_column_add_to_title(&table->column[k], titles[i].text[k]);
        clear_titles(&titles[i]);
    }
}

static char *find_usable_unit(const char *text)
{
    g_autoptr(GRegex) pattern =
        g_regex_new("(?<![\\w/])\\(?[a-zµμ]{1,6}(?: ?/ ?s(?:ec)?(?:\\^?2|²|/s)?)?\\)? ?/ "
                    "?\\(?[a-z]{1,7}(?:[·*]m\\)?)?"
                    "(?![\\w/])|(?<=real_|imag_|magnitude_)\\w+",
                    G_REGEX_CASELESS, 0, NULL);
    g_autoptr(GMatchInfo) match = NULL;
    for (g_regex_match(pattern, text, 0, &match); g_match_info_matches(match);
         g_match_info_next(match, NULL)) {
        g_autofree char *found = g_strdelimit(g_match_info_fetch(match, 0), "_", '/');
        if (g_str_has_suffix(found, "/n/m"))
            memcpy(found + strlen(found) - 2, "m", 2);
        /* A column's name, such as "real_m_n", has no capitals. */
        if (g_str_has_suffix(found, "/n") || g_str_has_suffix(found, "/nm"))
            strrchr(found, '/')[1] = 'N';
        TpFrfUnit unit;
        if (tp_frf_unit_parse(found, &unit))
            return g_strdup(found + (found[0] == '(' && !strchr(found, ')')));
    }
    return NULL;
}

char *tp_unit_of_title(const char *title)
{
    g_autoptr(GString) spelt = g_string_new(title);
    g_string_replace(spelt, " per ", "/", 0);
    g_string_replace(spelt, "_per_", "_", 0);
    title = spelt->str;
    /* A factor beside the unit must not be passed over. */
    char *scaled = tp_text_extract("((?:\\b1e|\\b10\\^|[x×*] ?10)[-+−]?\\d.*)", title);
    char *unit = scaled ? scaled : find_usable_unit(title);
    if (!unit)
        unit = tp_text_extract("^(?:real|imag)_((?:rad|m?v|m|g)_\\w+)$", title);
    /* Half a unit is not to be taken for none. */
    if (!unit)
        unit = tp_text_extract("[(\\[]([cmnuµμ]m|in|g|m?v)[)\\]]$", title);
    return unit ? unit : tp_text_extract("([^\\s(\\[]+/[^\\s)\\]]+)[)\\]]*$", title);
}

char *tp_unit_of_preamble(const char *preamble)
{
    g_autofree char *keyed =
        tp_text_extract("^[^\\n]{0,20}\\bunits?\\b([^\\n]*/[^\\n]*)", preamble);
    char *unit = keyed ? tp_unit_of_title(keyed) : NULL;
    if (!unit || tp_text_matches("^rad/s$", unit)) {
        g_free(unit);
        unit = find_usable_unit(preamble);
    }
    return unit ? unit : tp_text_extract("\\b(accelerance|inertance|mobility)\\b", preamble);
}
