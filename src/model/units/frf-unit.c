#include "model/units/frf-unit.h"

#include <string.h>

#include "model/units/units.h"
#include "util/numbers.h"

#define STANDARD_GRAVITY 9.80665

typedef struct {
    const char *name;
    double to_si;
} Factor;

static const Factor lengths[] = {
    {"m", 1},         {"cm", 1e-2},     {"mm", 1e-3},   {"um", 1e-6},
    {"micron", 1e-6}, {"nm", 1e-9},     {"in", 0.0254}, {"inch", 0.0254},
    {"mil", 25.4e-6}, {"uin", 25.4e-9}, {"ft", 0.3048}, {0},
};
static const Factor forces[] = {
    {"n", 1},
    {"kn", 1e3},
    {"lbf", TP_POUND_FORCE_N},
    {"lb", TP_POUND_FORCE_N},
    {"kgf", STANDARD_GRAVITY},
    {0},
};

static const Factor angles[] = {
    {"rad", 1}, {"mrad", 1e-3}, {"urad", 1e-6}, {"deg", G_PI / 180}, {0},
};
static const Factor torques[] = {
    {"nm", 1},
    {"nmm", 1e-3},
    {"lbfin", TP_POUND_FORCE_N * 0.0254},
    {"inlbf", TP_POUND_FORCE_N * 0.0254},
    {"lbfft", TP_POUND_FORCE_N * 0.3048},
    {"ftlbf", TP_POUND_FORCE_N * 0.3048},
    {0},
};

const char *tp_quantity_unit(TpQuantity quantity)
{
    static const char *const units[] = {"m/N", "rad/Nm", "m/Nm"};
    return units[quantity];
}

static double look_up(const Factor *factors, const char *name)
{
    for (; factors->name; factors++)
        if (g_str_equal(factors->name, name))
            return factors->to_si;
    return NAN;
}

/* Lower-case ASCII without spaces, brackets or carets: "(µm/s²)/N" becomes "um/s2/n". */
static char *simplify(const char *text)
{
    static const char *const spellings[][2] = {
        {"µ", "u"},       {"μ", "u"},       {"²", "2"},     {"^", ""},    {"**", ""},
        {"(", ""},        {")", ""},        {" ", ""},      {"sec", "s"}, {"s/s", "s2"},
        {"·s-2", "/s2"},  {"ms-2", "m/s2"}, {"·", ""},      {"*", ""},    {"\u00a0", ""},
        {"newtons", "n"}, {"newton", "n"},  {"lbs", "lbf"}, {"g's", "g"},
    };
    GString *simple = g_string_ascii_down(g_string_new(text));
    for (gsize i = 0; i < G_N_ELEMENTS(spellings); i++)
        g_string_replace(simple, spellings[i][0], spellings[i][1], 0);
    /* Some analysers write a product: "(1/N)*(m/s²)". */
    if (g_str_has_prefix(simple->str, "1/n"))
        g_string_append(g_string_erase(simple, 0, 3), "/n");
    return g_string_free(simple, FALSE);
}

gboolean tp_frf_unit_parse(const char *text, TpFrfUnit *unit)
{
    g_autofree char *simple = simplify(text);
    g_auto(GStrv) parts = g_strsplit(simple, "/", 4);
    const guint count = g_strv_length(parts);
    if (count != 2 && count != 3)
        return FALSE;

    double motion = look_up(lengths, parts[0]);
    unit->derivative = 0;
    if (count == 2 && g_str_equal(parts[0], "g")) {
        motion = STANDARD_GRAVITY;
        unit->derivative = 2;
    } else if (count == 3 && g_str_equal(parts[1], "s")) {
        unit->derivative = 1;
    } else if (count == 3 && g_str_equal(parts[1], "s2")) {
        unit->derivative = 2;
    } else if (count == 3) {
        return FALSE;
    }
    const double angle = look_up(angles, parts[0]), torque = look_up(torques, parts[count - 1]);
    if (isnan(torque)) {
        unit->quantity = TP_QUANTITY_TRANSLATION;
        unit->to_si = motion / look_up(forces, parts[count - 1]);
    } else {
        unit->quantity = isnan(angle) ? TP_QUANTITY_AXIAL_PER_TORQUE : TP_QUANTITY_TORSION;
        unit->to_si = (isnan(angle) ? motion : angle) / torque;
    }
    return !isnan(unit->to_si);
}

TpFrf *tp_frf_to_receptance(const TpFrf *frf, TpFrfUnit unit)
{
    const gsize skip = unit.derivative > 0 && frf->count > 0 && frf->frequency_hz[0] == 0;
    TpFrf *receptance = tp_frf_slice(frf, skip, frf->count);
    for (gsize i = 0; i < receptance->count; i++) {
        const double frequency_hz = frf->frequency_hz[i + skip];
        double complex value = frf->value[i + skip] * unit.to_si;
        for (int k = 0; k < unit.derivative; k++)
            value *= -I / tp_angular(frequency_hz);
        receptance->value[i] = value;
    }
    return receptance;
}
