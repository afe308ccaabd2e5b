#include "model/units/units.h"

#include <locale.h>
#include <math.h>
#include <string.h>

/* Below 3.175 m, so that an eighth of an inch can be typed in mm with either mark. */
#define LONGEST_LIKELY_M 2

double tp_length_unit_m(TpLengthUnit unit)
{
    return tp_unit_scale(&tp_unit_length, unit).size;
}

const char *tp_length_unit_symbol(TpLengthUnit unit)
{
    return tp_unit_scale(&tp_unit_length, unit).symbol;
}

double tp_length_step_m(TpLengthUnit unit, gboolean fine)
{
    return (unit == TP_UNIT_INCH ? 0.05 * TP_INCH_M : 1e-3) * (fine ? 0.1 : 1);
}

gboolean tp_parse_number(const char *text, double *value)
{
    char plain[80];
    gsize length = 0;
    while (g_ascii_isspace(*text))
        text++;
    if (g_str_has_prefix(text, "−")) {
        plain[length++] = '-';
        text += strlen("−");
    }
    /* Only these characters, since strtod() would also take "inf" and "0x10". */
    for (;
         *text && length + 1 < sizeof plain && (g_ascii_isdigit(*text) || strchr("+-.,eE", *text));
         text++)
        plain[length++] = (char)(*text == ',' ? '.' : *text);
    plain[length] = '\0';
    while (g_ascii_isspace(*text))
        text++;

    char *end;
    *value = g_ascii_strtod(plain, &end);
    return length > 0 && *text == '\0' && *end == '\0' && isfinite(*value);
}

/* "3/8", "1 3/8" or "1-3/8". */
static gboolean parse_fraction(char *text, double *value)
{
    char *slash = strchr(text, '/');
    double whole = 0, numerator, denominator;
    *slash = '\0';
    char *last = g_strstrip(text), *gap = strpbrk(last, " -");
    if (gap) {
        *gap = '\0';
        if (!tp_parse_number(last, &whole))
            return FALSE;
        last = gap + 1;
    }
    if (!tp_parse_number(last, &numerator) || !tp_parse_number(slash + 1, &denominator) ||
        numerator < 0 || denominator <= 0)
        return FALSE;
    *value = whole + numerator / denominator;
    return isfinite(*value);
}

gboolean tp_parse_length(const char *text, TpLengthUnit unit, double *length_m)
{
    static const struct {
        const char *symbol;
        double size_m;
    } units[] = {
        {"mm", 1e-3},          {"cm", 1e-2},      {"um", 1e-6},      {"µm", 1e-6},
        {"μm", 1e-6},          {"m", 1},          {"in", TP_INCH_M}, {"inch", TP_INCH_M},
        {"inches", TP_INCH_M}, {"\"", TP_INCH_M}, {"″", TP_INCH_M},  {"”", TP_INCH_M},
    };
    g_autofree char *number = g_strstrip(g_ascii_strdown(text, -1));
    double size_m = tp_length_unit_m(unit), value;
    for (gsize i = 0; i < G_N_ELEMENTS(units); i++) {
        if (g_str_has_suffix(number, units[i].symbol)) {
            number[strlen(number) - strlen(units[i].symbol)] = '\0';
            size_m = units[i].size_m;
            break;
        }
    }
    if (!(strchr(number, '/') ? parse_fraction(number, &value) : tp_parse_number(number, &value)))
        return FALSE;
    *length_m = value * size_m;
    return TRUE;
}

static gboolean may_be_thousands(const char *text)
{
    g_autofree char *pattern = g_strdup_printf("^\\s*[-+−]?[1-9]\\d{0,2}[%c]\\d{3}(?![\\deE])",
                                               localeconv()->decimal_point[0] == ',' ? '.' : ',');
    return g_regex_match_simple(pattern, text, 0, 0);
}

gboolean tp_parse_typed_number(const char *text, double *value)
{
    return !may_be_thousands(text) && tp_parse_number(text, value);
}

gboolean tp_parse_typed_length(const char *text, TpLengthUnit unit, double *length_m)
{
    double read_m;
    if (!tp_parse_length(text, unit, &read_m) ||
        (may_be_thousands(text) && 1000 * fabs(read_m) < LONGEST_LIKELY_M))
        return FALSE;
    *length_m = read_m;
    return TRUE;
}

char *tp_format_length(double length_m, TpLengthUnit unit)
{
    const double resolution = unit == TP_UNIT_INCH ? 1e4 : 1e3;
    const double rounded = round(length_m / tp_length_unit_m(unit) * resolution) / resolution;
    return g_strdup_printf("%.10g", rounded + 0.0);
}

char *tp_format_number(double value, int digits)
{
    g_autofree char *scientific = g_strdup_printf("%.*e", digits - 1, value);
    char *exponent_text = strchr(scientific, 'e');
    if (!exponent_text)
        return g_steal_pointer(&scientific);
    const int exponent = (int)g_ascii_strtoll(exponent_text + 1, NULL, 10);
    if (exponent >= -4 && exponent < 6)
        return g_strdup_printf("%.15g", g_strtod(scientific, NULL) + 0.0);
    *exponent_text = '\0';
    return g_strdup_printf("%.15ge%d", g_strtod(scientific, NULL), exponent);
}
