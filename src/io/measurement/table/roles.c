#include "io/measurement/table/roles.h"

#include <glib/gi18n.h>
#include <math.h>

#include "util/error.h"

/* Judgements on columns that no title explains. */

/* No analyser resolves 0.005 Hz for a machine tool, and no tap is sampled more slowly. */
#define MAX_TIME_STEP_S 0.005
#define MIN_TIME_ROWS 64 /* fewer are not taken for a recording */

/* A phase reaches a radian at least, and a full turn in degrees at most, but for rounding. */
#define MIN_PHASE_REACH 1
#define MAX_PHASE_REACH 360.5
#define MAX_RADIANS (2 * G_PI + 0.01)

/* An imaginary part is of its real part's size; a column this many times larger is a phase. */
#define PHASE_OVER_MAGNITUDE 1e3
/* So is one that comes near π, beside a column that stays positive for this many rows. */
#define NEARLY_HALF_TURN 3
#define MIN_POSITIVE_ROWS 16

/* A column that stays between these is a level in dB, not a real part. */
#define MIN_LEVEL_DB (-400)
#define MAX_LEVEL_DB (-20)

/* The highest value of a coherence: 1 but for rounding, and well above that of an FRF in m/N. */
#define MIN_TOP_COHERENCE 0.1
#define MAX_TOP_COHERENCE 1.001

const char *const tp_role_names[] = {
    "skip",  "hz",       "khz",       "rad/s",    "rpm",       "s",    "ms",
    "real",  "imag",     "magnitude", "db",       "deg",       "rad",  "coherence",
    "force", "response", "damping",   "damping%", "stiffness", "mass", NULL,
};

/* The first that matches counts. */
static const struct {
    const char *pattern;
    TpRole role;
} clues[] = {
    {"\\b(coh|koh)|γ", TP_ROLE_COHERENCE},
    {"(damp|dämpf|zeta|ζ).*(%|percent|pct)", TP_ROLE_DAMPING_PERCENT},
    {"damping|dämpf|zeta|ζ", TP_ROLE_DAMPING},
    {"\\bimag|\\bim(h|g|frf)?\\b|虚", TP_ROLE_IMAGINARY},
    {"\\breal|\\bre(h|g|frf)?\\b(?![ .]*\\d)(?<!db re)|réel|实|実", TP_ROLE_REAL},
    {"(phas|angle|\\barg|fase|φ).*\\brad", TP_ROLE_RADIANS},
    {"\\b(deg|degrees?|grad)\\b(?!/)|°(?![cf])", TP_ROLE_DEGREES},
    {"phas|angle|\\barg|\\bfase|φ|相位", TP_ROLE_PHASE},
    {"\\bdb\\b", TP_ROLE_DECIBELS},
    {"\\b(mag|ampl|abs\\b|modul|betrag|gain)|\\|h\\||幅", TP_ROLE_MAGNITUDE},
    {"stiff|steif|^k\\b", TP_ROLE_STIFFNESS},
    {"\\bmass|\\bkg\\b", TP_ROLE_MASS},
    {"\\bkhz\\b", TP_ROLE_KHZ},
    {"\\brad[/ ]s(ec)?\\b(?![/²^])|omega|ω", TP_ROLE_RAD_S},
    {"\\b(rpm|cpm)\\b|1/min", TP_ROLE_RPM},
    {"\\bhz\\b|fr[eé][qc]|^fn?$|频率|周波数", TP_ROLE_HZ},
    {"^(time|zeit|temps|t)\\b.*\\b(ms|msec|millis\\w*)\\b", TP_ROLE_MILLISECONDS},
    {"^(time|zeit|temps|t|s|sec|seconds)\\b", TP_ROLE_SECONDS},
    {"force|hammer|kraft|excit|(?<![/\\w])(n|lbf)\\W*$", TP_ROLE_FORCE},
    {"\\b(acc|vel|disp|resp|sensor|beschl)", TP_ROLE_RESPONSE},
    {"^\\W*rad\\W*$", TP_ROLE_RADIANS},
};

TpRole tp_role_of_title(const char *title)
{
    g_autofree char *words = g_strdelimit(g_strdup(title), "_", ' ');
    for (gsize i = 0; i < G_N_ELEMENTS(clues); i++)
        if (tp_text_matches(clues[i].pattern, words))
            return clues[i].role;
    return TP_ROLE_SKIP;
}

double tp_role_to_si(TpRole role)
{
    switch (role) {
    case TP_ROLE_KHZ:
        return 1e3;
    case TP_ROLE_RAD_S:
        return 0.5 / G_PI;
    case TP_ROLE_RPM:
        return 1.0 / 60;
    case TP_ROLE_MILLISECONDS:
        return 1e-3;
    case TP_ROLE_DEGREES:
        return G_PI / 180;
    case TP_ROLE_DAMPING_PERCENT:
        return 0.01;
    default:
        return 1;
    }
}

static gboolean take_list(TpTable *table, const char *columns, GError **error)
{
    g_auto(GStrv) words = g_strsplit(columns, ",", -1);
    if (g_strv_length(words) > table->width)
        return tp_fail(error, TP_CODE_CONFLICT,
                       N_("%u columns are named, but the file has %u of numbers"),
                       g_strv_length(words), table->width);
    for (guint i = 0; words[i]; i++) {
        guint role = 0;
        while (tp_role_names[role] &&
               g_ascii_strcasecmp(tp_role_names[role], g_strstrip(words[i])) != 0)
            role++;
        if (!tp_role_names[role]) {
            g_autofree char *choices = g_strjoinv(", ", (char **)tp_role_names);
            return tp_fail(error, TP_CODE_UNKNOWN_NAME, N_("the column “%s” is not one of: %s"),
                           words[i], choices);
        }
        table->column[i].role = (TpRole)role;
    }
    return TRUE;
}

typedef struct {
    double low, high, reach;
} Extent;

static Extent extent_of(const TpColumn *column)
{
    Extent extent = {INFINITY, -INFINITY, 0};
    for (guint i = 0; i < column->values->len; i++) {
        extent.low = fmin(extent.low, tp_column_at(column, i));
        extent.high = fmax(extent.high, tp_column_at(column, i));
    }
    extent.reach = fmax(-extent.low, extent.high);
    return extent;
}

static gboolean looks_like_time(const TpColumn *column)
{
    const guint rows = column->values->len;
    const double span =
        rows >= MIN_TIME_ROWS ? tp_column_at(column, rows - 1) - tp_column_at(column, 0) : 0;
    return span > 0 && span / rows < MAX_TIME_STEP_S;
}

/* A size that never turns negative, or is in dB, beside something that ranges like an angle. */
static gboolean looks_polar(const TpColumn *first, const TpColumn *second)
{
    const Extent size = extent_of(first), angle = extent_of(second);
    if (angle.reach > MAX_PHASE_REACH || angle.reach < MIN_PHASE_REACH)
        return FALSE;
    if (size.low >= 0)
        return angle.reach > PHASE_OVER_MAGNITUDE * size.reach ||
               (first->values->len >= MIN_POSITIVE_ROWS && angle.reach > NEARLY_HALF_TURN);
    return size.high < MAX_LEVEL_DB && size.low > MIN_LEVEL_DB;
}

static gboolean guess_from_values(TpTable *table, GPtrArray *notes, GError **error)
{
    TpColumn *column = table->column;
    if (tp_text_matches(
            "\\b(mag|magnitude|phase|db|khz)\\b|rad/s\\b(?![/²^])|imag.*real|real.*freq",
            table->preamble->str))
        return tp_fail(error, TP_CODE_CONFLICT,
                       N_("the header cannot be matched to the columns: name the columns"));
    if (table->width < 3)
        return tp_fail(error, TP_CODE_MISSING,
                       N_("no FRF found: there are two columns of numbers, and an FRF needs "
                          "frequency, real part and imaginary part"));
    const Extent last = extent_of(&column[table->width - 1]);
    if (table->width > 4 || (table->width == 4 && (last.low < 0 || last.high > MAX_TOP_COHERENCE ||
                                                   last.high < MIN_TOP_COHERENCE)))
        return tp_fail(error, TP_CODE_MISSING,
                       N_("nothing says what the %u columns hold: name the columns"), table->width);
    const gboolean is_polar = looks_polar(&column[1], &column[2]);
    if (column[0].role == TP_ROLE_SKIP)
        column[0].role = TP_ROLE_HZ;
    column[1].role = !is_polar                       ? TP_ROLE_REAL
                     : extent_of(&column[1]).low < 0 ? TP_ROLE_DECIBELS
                                                     : TP_ROLE_MAGNITUDE;
    column[2].role = is_polar ? TP_ROLE_PHASE : TP_ROLE_IMAGINARY;
    if (table->width == 4)
        column[3].role = TP_ROLE_COHERENCE;
    if (is_polar)
        tp_warn(notes, TP_CODE_ASSUMED,
                N_("its columns have no titles: they are taken as magnitude and phase"));
    else if (*column[1].title)
        tp_warn(notes, TP_CODE_ASSUMED,
                N_("its titles are not understood: the columns are taken as frequency, real "
                   "part and imaginary part"));
    return TRUE;
}

static void settle_phases(TpTable *table, GPtrArray *notes)
{
    for (guint i = 1; i < table->width; i++) {
        TpColumn *column = &table->column[i];
        const gboolean is_phase = column->role == TP_ROLE_PHASE ||
                                  column->role == TP_ROLE_DEGREES ||
                                  column->role == TP_ROLE_RADIANS;
        if (is_phase && column[-1].role == TP_ROLE_SKIP &&
            !tp_table_find(table, NULL, TP_ROLE_MAGNITUDE, TP_ROLE_DECIBELS))
            column[-1].role = TP_ROLE_MAGNITUDE;
    }
    for (guint i = 0; i < table->width; i++) {
        TpColumn *column = &table->column[i];
        if (column->role != TP_ROLE_PHASE)
            continue;
        const gboolean in_degrees = extent_of(column).reach > MAX_RADIANS;
        column->role = in_degrees ? TP_ROLE_DEGREES : TP_ROLE_RADIANS;
        tp_warn(notes, TP_CODE_ASSUMED,
                in_degrees ? N_("its phase has no unit: it is taken as degrees, by its range")
                           : N_("its phase has no unit: it is taken as radians, by its range"));
    }
}

static gboolean guess(TpTable *table, GPtrArray *notes, GError **error)
{
    for (guint i = 0; i < table->width; i++)
        table->column[i].role = tp_role_of_title(table->column[i].title);
    const gboolean has_frequency = tp_table_find(table, NULL, TP_ROLE_HZ, TP_ROLE_RPM) != NULL;
    if (!has_frequency && table->column[0].role == TP_ROLE_SKIP &&
        looks_like_time(&table->column[0])) {
        table->column[0].role = TP_ROLE_SECONDS;
        tp_warn(notes, TP_CODE_ASSUMED,
                N_("its first column is taken as time in seconds, by its fine steps"));
    }
    if (!has_frequency && tp_table_find(table, NULL, TP_ROLE_SECONDS, TP_ROLE_MILLISECONDS)) {
        for (TpColumn *column = table->column; column < table->column + table->width; column++)
            if (column->role != TP_ROLE_SECONDS && column->role != TP_ROLE_MILLISECONDS &&
                column->role != TP_ROLE_FORCE &&
                !tp_text_matches("^(index|sample|no\\b|id\\b|#)", column->title))
                column->role = TP_ROLE_RESPONSE;
        return TRUE;
    }
    if (!tp_table_find(table, NULL, TP_ROLE_REAL, TP_ROLE_PHASE) &&
        !tp_table_find(table, table->column, TP_ROLE_HZ, TP_ROLE_RPM) &&
        !guess_from_values(table, notes, error))
        return FALSE;
    if (!tp_table_find(table, NULL, TP_ROLE_HZ, TP_ROLE_RPM) &&
        table->column[0].role == TP_ROLE_SKIP) {
        if (tp_text_matches("freq|hz", table->preamble->str))
            return tp_fail(
                error, TP_CODE_DAMAGED,
                N_("no FRF found: the column of frequencies does not hold plain numbers"));
        table->column[0].role = TP_ROLE_HZ;
        tp_warn(notes, TP_CODE_ASSUMED, N_("its first column is taken as frequency in Hz"));
    }
    settle_phases(table, notes);
    return TRUE;
}

gboolean tp_table_assign_roles(TpTable *table, const char *columns, TpRecords *records,
                               GError **error)
{
    if (!(columns ? take_list(table, columns, error) : guess(table, records->notes, error)))
        return FALSE;
    GString *list = g_string_new(NULL);
    for (guint i = 0; i < table->width; i++)
        g_string_append_printf(list, "%s%s", i ? "," : "", tp_role_names[table->column[i].role]);
    g_free(records->columns);
    records->columns = g_string_free(list, FALSE);
    return TRUE;
}
