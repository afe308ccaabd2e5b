#include "io/trials/trial-table.h"

#include <glib/gi18n.h>
#include <string.h>

#include "io/files.h"
#include "io/measurement/table/text.h"
#include "io/measurement/table/xlsx.h"
#include "io/trials/trial-columns.h"
#include "io/zip.h"
#include "model/keys/risk-keys.h"
#include "model/units/units.h"
#include "util/error.h"

/* Far more than the most cuts take. */
#define MOST_BYTES ((gsize)16 << 20)

/* Titles stand within so many lines of the top, each shorter than the second. */
#define MOST_PREAMBLE_LINES 100
#define MOST_TITLE_BYTES 4096

#define STABLE_WORDS                                                                               \
    "^(s|stable|stabil|ok(ay)?|good|gut|fine|quiet|pass(ed)?|(no|kein)[ _-]?(chatter|rattern)|"    \
    "chatter[ _-]?free)\\.?$"
#define CHATTER_WORDS                                                                              \
    "^(c|u|chatter(s|ed|ing)?|unstable|instabil|not[ _-]stable|ratter[nt]|bad|fail(ed)?)[.!]?$"

/* Digits in threes: nobody gives a speed or a frequency to a thousandth. */
#define GROUPED "^[1-9]\\d{0,2}([ ,.'’\u00a0\u202f]\\d{3})+([.,]\\d{1,2})?$"

static gboolean parse_grouped(const char *text, double *value)
{
    const char *end = text + strlen(text), *mark = end;
    while (mark > text && g_ascii_isdigit(mark[-1]))
        mark--;
    g_autoptr(GString) plain = g_string_new(NULL);
    for (const char *at = text; *at; at++)
        if (g_ascii_isdigit(*at) || (at + 1 == mark && end - mark < 3))
            g_string_append_c(plain, *at);
    return tp_parse_number(plain->str, value);
}

/* In rpm, m or Hz. A cell may state a unit of its own. */
static gboolean parse_amount(const TpTrialColumns *columns, TpTrialColumn column, const char *cell,
                             double *value)
{
    cell += *cell == '\'';
    double size = columns->size[column] > 0  ? columns->size[column]
                  : column == TP_TRIAL_DEPTH ? tp_length_unit_m(TP_UNIT_MM)
                                             : 1;
    const char *unit = cell;
    while (*unit && (g_ascii_isdigit(*unit) || tp_trial_unit_size(column, unit) == 0))
        unit++;
    size = *unit ? tp_trial_unit_size(column, unit) : size;
    g_autofree char *number = g_strstrip(g_strndup(cell, (gsize)(unit - cell)));
    gboolean is_read;
    if (column == TP_TRIAL_DEPTH && strchr(number, '/')) {
        is_read = tp_parse_length(number, TP_UNIT_MM, value);
        size /= tp_length_unit_m(TP_UNIT_MM);
    } else if (column != TP_TRIAL_DEPTH && size == 1 && tp_text_matches(GROUPED, number)) {
        is_read = parse_grouped(number, value);
    } else {
        is_read = tp_parse_number(number, value);
    }
    *value *= is_read ? size : 1;
    return is_read;
}

static gboolean parse_outcome(const TpTrialColumns *columns, const char *cell, TpOutcome *outcome,
                              GError **error)
{
    const gboolean is_yes = tp_text_matches("^(y(es)?|ja?|true|wahr|1)$", cell);
    if (is_yes || tp_text_matches("^(no?|nein|false|falsch|0)$", cell)) {
        *outcome = is_yes == (columns->yes_means == TP_OUTCOME_CHATTER) ? TP_OUTCOME_CHATTER
                                                                        : TP_OUTCOME_STABLE;
        return columns->yes_means >= 0 ||
               tp_fail(error, TP_CODE_UNKNOWN_NAME,
                       N_("“%s” could mean either result: write stable or chatter, or title the "
                          "column with the one that yes and 1 stand for"),
                       cell);
    }
    *outcome = tp_text_matches(CHATTER_WORDS, cell) ? TP_OUTCOME_CHATTER : TP_OUTCOME_STABLE;
    return *outcome == TP_OUTCOME_CHATTER || tp_text_matches(STABLE_WORDS, cell) ||
           tp_fail(error, TP_CODE_UNKNOWN_NAME, N_("the result “%s” is neither stable nor chatter"),
                   cell);
}

typedef struct {
    TpTrialColumns columns;
    GArray *cuts;
    GPtrArray *warnings;
    guint line;
} Reader;

typedef struct {
    const char *of[TP_TRIAL_COLUMNS]; /* empty where the row has none */
} Cells;

static gboolean read_amount(const Reader *reader, const Cells *cells, TpTrialColumn column,
                            double *value, GError **error)
{
    static const char *const keys[] = {"rpm", "depth_mm", NULL, "chatter_hz"};
    const TpKey *key = tp_schema_find_key(&tp_trial_cut_schema, keys[column]);
    if (!*cells->of[column])
        return tp_fail(error, TP_CODE_MISSING, N_("the %s is missing"), tp_key_label(key));
    if (!parse_amount(&reader->columns, column, cells->of[column], value))
        return tp_fail(error, TP_CODE_DAMAGED, N_("the %s “%s” is not a number"), tp_key_label(key),
                       cells->of[column]);
    TpMessage *fault = tp_key_find_fault(key, *value);
    return !fault || tp_fail_with(error, fault);
}

/* Whether the row has units beneath the titles, which are then taken. */
static gboolean take_units(Reader *reader, const Cells *cells)
{
    if (reader->cuts->len > 0 || tp_trial_unit_size(TP_TRIAL_DEPTH, cells->of[TP_TRIAL_DEPTH]) == 0)
        return FALSE;
    for (TpTrialColumn column = 0; column < TP_TRIAL_COLUMNS; column++)
        if (tp_trial_unit_size(column, cells->of[column]) > 0)
            reader->columns.size[column] = tp_trial_unit_size(column, cells->of[column]);
    return TRUE;
}

static gboolean read_cut(Reader *reader, const Cells *cells, GError **error)
{
    TpTrialCut cut = {.chatter_hz = NAN};
    if (!read_amount(reader, cells, TP_TRIAL_SPEED, &cut.rpm, error) ||
        !read_amount(reader, cells, TP_TRIAL_DEPTH, &cut.depth_m, error))
        return FALSE;
    if (tp_text_matches("^(|marginal|borderline|unsure|unclear|grenzwertig|\\?)$",
                        cells->of[TP_TRIAL_RESULT])) {
        tp_warn(reader->warnings, TP_CODE_LEFT_OUT,
                N_("line %u has no clear result, and is left out"), reader->line);
        return TRUE;
    }
    const gboolean has_frequency =
        !tp_text_matches("^(|-+|–|—|\\?|0|#?n/?an?|none|null)$", cells->of[TP_TRIAL_CHATTER_HZ]);
    if (!parse_outcome(&reader->columns, cells->of[TP_TRIAL_RESULT], &cut.outcome, error) ||
        (has_frequency && !read_amount(reader, cells, TP_TRIAL_CHATTER_HZ, &cut.chatter_hz, error)))
        return FALSE;
    if (has_frequency && cut.outcome == TP_OUTCOME_STABLE) {
        tp_warn(reader->warnings, TP_CODE_LEFT_OUT,
                N_("the frequencies of stable cuts are not used"));
        cut.chatter_hz = NAN;
    }
    g_array_append_val(reader->cuts, cut);
    return reader->cuts->len <= TP_MAX_TRIAL_CUTS ||
           tp_fail(error, TP_CODE_OVER_LIMIT, N_("the trial cuts are more than the limit of %d"),
                   TP_MAX_TRIAL_CUTS);
}

static gboolean read_row(Reader *reader, char *line, GError **error)
{
    const TpTrialColumns *columns = &reader->columns;
    char *all[TP_MAX_COLUMNS];
    guint count = tp_trial_split(line, columns->separator, all);
    while (count > 0 && count <= TP_MAX_COLUMNS && !*all[count - 1])
        count--;
    if (count > columns->width)
        return tp_fail(error, TP_CODE_DAMAGED,
                       columns->separator == ','
                           ? N_("it has more cells than there are columns: put a number with a "
                                "comma in quotes")
                           : N_("it has more cells than there are columns"));
    Cells cells;
    for (TpTrialColumn column = 0; column < TP_TRIAL_COLUMNS; column++) {
        const int place = columns->place[column];
        cells.of[column] = place >= 0 && (guint)place < count ? all[place] : "";
    }
    if (count == 1 && !g_ascii_isdigit(*all[0])) {
        tp_warn(reader->warnings, TP_CODE_LEFT_OUT, N_("line %u is not taken as a row of numbers"),
                reader->line);
        return TRUE;
    }
    return take_units(reader, &cells) || read_cut(reader, &cells, error);
}

/* Whether the line is a cut in the usual order of columns, which are then taken. */
static gboolean starts_untitled(Reader *reader, const char *line)
{
    for (const char *separator = "\t;|, "; *separator; separator++) {
        g_autofree char *copy = g_strdup(line);
        char *cells[TP_MAX_COLUMNS];
        reader->columns = (TpTrialColumns){*separator, TP_TRIAL_COLUMNS, {0, 1, 2, 3}, {0}, -1};
        double rpm;
        TpOutcome outcome;
        if (tp_trial_split(copy, *separator, cells) > TP_TRIAL_RESULT &&
            parse_amount(&reader->columns, TP_TRIAL_SPEED, cells[TP_TRIAL_SPEED], &rpm) &&
            parse_outcome(&reader->columns, cells[TP_TRIAL_RESULT], &outcome, NULL))
            return TRUE;
    }
    return FALSE;
}

/* A comment may hold the titles, but may also just speak of them. */
static gboolean read_line(Reader *reader, gboolean *has_columns, char *line, GError **error)
{
    const gboolean is_near_top = reader->cuts->len == 0 && reader->line <= MOST_PREAMBLE_LINES &&
                                 strlen(line) < MOST_TITLE_BYTES;
    if (is_near_top && tp_line_has_trial_titles(line)) {
        *has_columns = TRUE;
        return tp_trial_columns_read(&reader->columns, line, reader->warnings, error);
    }
    if (tp_line_is_void(line) || tp_line_is_comment(line))
        return TRUE;
    if (!*has_columns && is_near_top && starts_untitled(reader, line)) {
        *has_columns = TRUE;
        tp_warn(reader->warnings, TP_CODE_ASSUMED,
                N_("it has no titles that are understood, so its columns are taken as speed, "
                   "depth, result and chatter frequency"));
    }
    return !*has_columns || read_row(reader, line, error);
}

GArray *tp_trial_table_parse(const char *text, GPtrArray *warnings, GError **error)
{
    g_autoptr(GArray) cuts = tp_trial_cuts_new();
    g_autoptr(GString) copy = g_string_new(text);
    g_string_replace(copy, "\u00a0", " ", 0);
    Reader reader = {.cuts = cuts, .warnings = warnings, .line = 1};
    gboolean has_columns = FALSE;
    for (char *rest = copy->str, *line; (line = tp_take_line(&rest)); reader.line++) {
        if (!read_line(&reader, &has_columns, line, error)) {
            tp_error_explain(error, N_("line %u: %s"), reader.line);
            return NULL;
        }
    }
    if (cuts->len == 0) {
        tp_fail(error, TP_CODE_WRONG_FORMAT,
                N_("no trial cuts found: expected rows under the titles rpm, depth_mm and result"));
        return NULL;
    }
    if (reader.columns.size[TP_TRIAL_DEPTH] == 0)
        tp_warn(warnings, TP_CODE_ASSUMED, N_("a depth without a unit is taken to be in mm"));
    return g_steal_pointer(&cuts);
}

typedef struct {
    GArray *cuts;
    GPtrArray *warnings;
} Workbook;

/* Sheets may be of different tools, so they are never joined. */
static gboolean read_sheet(const char *text, gpointer data, GError **error)
{
    Workbook *workbook = data;
    if (workbook->cuts)
        return tp_line_is_void(text + strspn(text, "\n")) ||
               tp_fail(error, TP_CODE_LEFT_OUT, N_("only the first sheet with cuts is read"));
    workbook->cuts = tp_trial_table_parse(text, workbook->warnings, error);
    return workbook->cuts != NULL;
}

static GArray *read_workbook(GBytes *bytes, GPtrArray *warnings, GError **error)
{
    Workbook workbook = {NULL, warnings};
    g_autoptr(TpMessage) faults = NULL;
    const gboolean is_read = tp_xlsx_read_sheets(bytes, read_sheet, &workbook, &faults, error);
    g_autoptr(GArray) cuts = workbook.cuts;
    if (!is_read)
        return NULL;
    if (cuts && faults)
        tp_warn(warnings, TP_CODE_LEFT_OUT, N_("left out: %s"), faults);
    else if (faults)
        tp_fail_with(error, g_steal_pointer(&faults));
    else if (!cuts)
        tp_fail(error, TP_CODE_DAMAGED, N_("the workbook has no sheet"));
    return g_steal_pointer(&cuts);
}

GArray *tp_trial_table_load(const char *path, GPtrArray *warnings, GError **error)
{
    g_autoptr(GBytes) bytes = tp_file_read(path, MOST_BYTES, error);
    g_autoptr(GPtrArray) notes = tp_warnings_new();
    GArray *cuts = NULL;
    if (bytes && tp_zip_detect(bytes)) {
        cuts = read_workbook(bytes, notes, error);
    } else if (bytes) {
        g_autofree char *text = tp_text_decode(bytes, error);
        cuts = text ? tp_trial_table_parse(text, notes, error) : NULL;
    }
    if (cuts)
        tp_warn_of_all(warnings, notes, path);
    else
        tp_error_set_file(error, path);
    return cuts;
}
