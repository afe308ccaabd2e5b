#include "io/trials/trial-columns.h"

#include <glib/gi18n.h>
#include <string.h>

#include "io/measurement/records/record.h"
#include "model/trial.h"
#include "model/units/amounts.h"
#include "util/error.h"

static const struct {
    TpTrialColumn column;
    const char *pattern;
    double size;
} units[] = {
    {TP_TRIAL_SPEED, "^(rpm|r/min|rev/min|u/min|1/min|/min|min\\^?-1|min⁻¹|tr/min)$", 1},
    {TP_TRIAL_SPEED, "^(krpm|1000 ?rpm)$", 1000},
    {TP_TRIAL_SPEED, "^(rev/s|1/s|rps)$", 60},
    {TP_TRIAL_DEPTH, "^(mm|millimet(er|re)s?)$", 1e-3},
    {TP_TRIAL_DEPTH, "^(in\\.?|inch(es)?|zoll|\"|″)$", TP_INCH_M},
    {TP_TRIAL_DEPTH, "^(mils?|thou)$", 1e-3 * TP_INCH_M},
    {TP_TRIAL_DEPTH, "^(um|µm|μm|microns?)$", 1e-6},
    {TP_TRIAL_DEPTH, "^cm$", 1e-2},
    {TP_TRIAL_DEPTH, "^m$", 1},
    {TP_TRIAL_CHATTER_HZ, "^hz$", 1},
    {TP_TRIAL_CHATTER_HZ, "^khz$", 1000},
};

double tp_trial_unit_size(TpTrialColumn column, const char *text)
{
    g_autofree char *bare = g_strstrip(g_strdelimit(g_strdup(text), "()[]", ' '));
    for (gsize i = 0; i < G_N_ELEMENTS(units); i++)
        if (units[i].column == column && tp_text_matches(units[i].pattern, bare))
            return units[i].size;
    return 0;
}

guint tp_trial_split(char *line, char separator, char *cells[TP_MAX_COLUMNS])
{
    const guint count = tp_split_cells(line, separator, cells);
    if (separator != ' ' || count > TP_MAX_COLUMNS)
        return count;
    guint kept = 0;
    for (guint i = 0; i < count; i++) {
        const gboolean follows =
            kept > 0 &&
            (strchr("([", *cells[i]) ||
             (g_ascii_isdigit(*cells[kept - 1]) &&
              tp_text_matches("^(rpm|mm|in|k?hz)$", cells[i])) ||
             tp_text_matches("^(no|spindle|axial|radial)$", cells[kept - 1]) ||
             (tp_text_matches("^chatter$", cells[kept - 1]) && tp_text_matches("^freq", cells[i])));
        if (!follows) {
            cells[kept++] = cells[i];
            continue;
        }
        char *end = cells[kept - 1] + strlen(cells[kept - 1]);
        memset(end, ' ', (gsize)(cells[i] - end));
    }
    return kept;
}

#define OF_THE_OPERATION                                                                           \
    "radial|width|breite|\\ba ?e\\b|\\bwoc\\b|step ?over|teeth|zähne|material|diam"
#define SAYS_STABLE "stable|stabil\\b|\\bok\\b"
#define SAYS_CHATTER "chatter|ratter|unstable|instabil"

/* TP_TRIAL_COLUMNS for any other. Its underscores have become blanks. */
static TpTrialColumn column_of(const char *title)
{
    if (tp_text_matches(OF_THE_OPERATION "|feed|vorschub|surface|cutting speed|schnittgeschw|"
                                         "m/min|sfm|tooth|note|comment|bemerk",
                        title))
        return TP_TRIAL_COLUMNS;
    if (tp_text_matches("freq|\\bk?hz\\b|^f ?c\\b", title))
        return TP_TRIAL_CHATTER_HZ;
    if (tp_text_matches("rpm|speed|drehzahl|^[ns]\\b", title))
        return TP_TRIAL_SPEED;
    if (tp_text_matches("depth|tiefe|zustellung|^a ?p\\b|\\ba?doc\\b|^b\\b", title))
        return TP_TRIAL_DEPTH;
    return tp_text_matches("result|outcome|ergebnis|stat(e|us)|stability|label|verdict|" SAYS_STABLE
                           "|" SAYS_CHATTER,
                           title)
               ? TP_TRIAL_RESULT
               : TP_TRIAL_COLUMNS;
}

/* A line's titles, with the separator that gives the most columns that are known. */
typedef struct {
    char *text, *title[TP_MAX_COLUMNS];
    TpTrialColumns columns;
    int known;
} Titles;

static void clear_titles(Titles *titles)
{
    g_free(titles->text);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Titles, clear_titles)

static Titles split_titles(const char *line, char separator)
{
    Titles titles = {g_strdup(line + strspn(line, "#%!/ ")),
                     .columns = {separator, .place = {-1, -1, -1, -1}, .yes_means = -1}};
    titles.columns.width = tp_trial_split(titles.text, separator, titles.title);
    for (guint i = 0; i < MIN(titles.columns.width, TP_MAX_COLUMNS); i++) {
        const TpTrialColumn column = column_of(g_strdelimit(titles.title[i], "_", ' '));
        if (column < TP_TRIAL_COLUMNS && titles.columns.place[column] < 0) {
            titles.columns.place[column] = (int)i;
            titles.known++;
        }
    }
    for (TpTrialColumn column = 0; column <= TP_TRIAL_RESULT; column++)
        titles.known = titles.columns.place[column] < 0 ? 0 : titles.known;
    return titles;
}

static Titles find_titles(const char *line)
{
    Titles titles = {0};
    for (const char *separator = "\t;|, "; *separator && titles.known == 0; separator++) {
        clear_titles(&titles);
        /* Blanks part the cells only where nothing else does; a sentence is no line of titles. */
        titles = split_titles(line, *separator);
        if (*separator == ' ' && titles.columns.width > 2 * TP_TRIAL_COLUMNS)
            titles.known = 0;
    }
    return titles;
}

gboolean tp_line_has_trial_titles(const char *line)
{
    g_auto(Titles) titles = find_titles(line);
    return titles.known > 0;
}

/* A unit stands in brackets, or is the title's last word, or follows a slash or a comma. */
static gboolean read_unit(TpTrialColumn column, const char *title, double *size, GError **error)
{
    const char *bracket = strpbrk(title, "([");
    for (const char *at = title; *at && *size == 0; at++)
        if (at == title || strchr(" /,([", at[-1]))
            *size = tp_trial_unit_size(column, at);
    return *size > 0 || !bracket || column_of(bracket + 1) == column ||
           tp_fail(error, TP_CODE_UNIT, N_("the unit of the column “%s” is not understood"), title);
}

static gboolean review_titles(const Titles *titles, GPtrArray *warnings, GError **error)
{
    const TpTrialColumns *columns = &titles->columns;
    for (guint i = 0; i < MIN(columns->width, TP_MAX_COLUMNS); i++) {
        const TpTrialColumn column = column_of(titles->title[i]);
        if (column < TP_TRIAL_COLUMNS && columns->place[column] != (int)i)
            return tp_fail(error, TP_CODE_CONFLICT,
                           N_("the columns “%s” and “%s” seem to hold the same: keep one"),
                           titles->title[columns->place[column]], titles->title[i]);
        if (tp_text_matches(OF_THE_OPERATION, titles->title[i]))
            tp_warn(warnings, TP_CODE_LEFT_OUT,
                    N_("the column “%s” is not used: every row counts as a cut of this tool and "
                       "operation"),
                    titles->title[i]);
    }
    return TRUE;
}

gboolean tp_trial_columns_read(TpTrialColumns *columns, const char *line, GPtrArray *warnings,
                               GError **error)
{
    g_auto(Titles) titles = find_titles(line);
    *columns = titles.columns;
    for (TpTrialColumn column = 0; column < TP_TRIAL_COLUMNS; column++) {
        if (columns->place[column] < 0)
            continue;
        const char *title = titles.title[columns->place[column]];
        if (column != TP_TRIAL_RESULT && !read_unit(column, title, &columns->size[column], error))
            return FALSE;
        const gboolean chatters = tp_text_matches(SAYS_CHATTER, title);
        if (column == TP_TRIAL_RESULT && !strpbrk(title, "0123456789/") &&
            !tp_text_matches("\\b(no|free|kein)", title) &&
            chatters != tp_text_matches("\\b(" SAYS_STABLE ")", title))
            columns->yes_means = chatters ? TP_OUTCOME_CHATTER : TP_OUTCOME_STABLE;
    }
    return review_titles(&titles, warnings, error);
}
