#include "model/units/shop-units.h"

#define INCH_M 0.0254
#define CUBIC_INCH_M3 (INCH_M * INCH_M * INCH_M)
#define PSI_PA (TP_POUND_FORCE_N / (INCH_M * INCH_M))
#define HORSEPOWER_W (550 * 12 * INCH_M * TP_POUND_FORCE_N)

static const struct {
    const char *symbol;
    double size;
} units[TP_SHOP_QUANTITIES][2] = {
    [TP_SHOP_COEFFICIENT] = {{"N/mm²", 1e6}, {"ksi", 1e3 * PSI_PA}},
    [TP_SHOP_POWER] = {{"kW", 1e3}, {"hp", HORSEPOWER_W}},
    [TP_SHOP_CUTTING_SPEED] = {{"m/min", 1.0 / 60}, {"sfm", 12 * INCH_M / 60}},
    [TP_SHOP_FEED_RATE] = {{"mm/min", 1e-3 / 60}, {"in/min", INCH_M / 60}},
    [TP_SHOP_CUTTING_FACTOR] = {{"cm³/min/kW", 1e-6 / 60 / 1e3},
                                {"in³/min/hp", CUBIC_INCH_M3 / 60 / HORSEPOWER_W}},
    [TP_SHOP_REMOVAL_RATE] = {{"cm³/min", 1e-6 / 60}, {"in³/min", CUBIC_INCH_M3 / 60}},
    [TP_SHOP_DEVIATION] = {{"µm", 1e-6}, {"mil", 1e-3 * INCH_M}},
    [TP_SHOP_MODULUS] = {{"GPa", 1e9}, {"ksi", 1e3 * PSI_PA}},
    [TP_SHOP_DENSITY] = {{"kg/m³", 1}, {"lb/in³", 0.45359237 / CUBIC_INCH_M3}},
    [TP_SHOP_STIFFNESS] = {{"N/m", 1}, {"lbf/in", TP_POUND_FORCE_N / INCH_M}},
    [TP_SHOP_DAMPING] = {{"N·s/m", 1}, {"lbf·s/in", TP_POUND_FORCE_N / INCH_M}},
    [TP_SHOP_TILT_STIFFNESS] = {{"N·m/rad", 1}, {"lbf·in/rad", (TP_POUND_FORCE_N * INCH_M)}},
    [TP_SHOP_TILT_DAMPING] = {{"N·m·s/rad", 1}, {"lbf·in·s/rad", (TP_POUND_FORCE_N * INCH_M)}},
};

const char *tp_shop_unit_symbol(TpShopQuantity quantity, TpLengthUnit unit)
{
    return units[quantity][unit].symbol;
}

double tp_shop_unit_size(TpShopQuantity quantity, TpLengthUnit unit)
{
    return units[quantity][unit].size;
}

gboolean tp_shop_quantity_of_pointer(const char *pointer, TpShopQuantity *quantity)
{
    static const struct {
        const char *pointer;
        TpShopQuantity quantity;
    } keys[] = {
        {"/cut/kt_n_mm2", TP_SHOP_COEFFICIENT},         {"/cut/kr_n_mm2", TP_SHOP_COEFFICIENT},
        {"/cut/kcb_n_mm2", TP_SHOP_COEFFICIENT},        {"/cut/power_kw", TP_SHOP_POWER},
        {"/cut/cm_cm3_min_kw", TP_SHOP_CUTTING_FACTOR},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(keys); i++) {
        if (g_str_equal(pointer, keys[i].pointer)) {
            *quantity = keys[i].quantity;
            return TRUE;
        }
    }
    return FALSE;
}

static gboolean append_converted(const GMatchInfo *match, GString *result, gpointer unused)
{
    g_autofree char *number = g_match_info_fetch(match, 1), *symbol = g_match_info_fetch(match, 2);
    double value;
    for (int i = 0; i < TP_SHOP_MODULUS; i++) {
        if (g_str_equal(symbol, units[i][TP_UNIT_MM].symbol) && tp_parse_number(number, &value)) {
            g_autofree char *converted = tp_format_number(
                value * units[i][TP_UNIT_MM].size / units[i][TP_UNIT_INCH].size, 4);
            g_string_append_printf(result, "%s %s", converted, units[i][TP_UNIT_INCH].symbol);
            return FALSE;
        }
    }
    g_string_append_printf(result, "%s %s", number, symbol);
    return FALSE;
}

char *tp_convert_units(const char *message, TpLengthUnit unit)
{
    g_autofree char *lengths = tp_convert_lengths(message, unit);
    if (unit == TP_UNIT_MM)
        return g_steal_pointer(&lengths);
    g_autoptr(GRegex) value =
        g_regex_new("(\\d+(?:[.,]\\d+)?(?:e[+-]?\\d+)?) ([\\pL/²³]+)", 0, 0, NULL);
    char *converted = g_regex_replace_eval(value, lengths, -1, 0, 0, append_converted, NULL, NULL);
    return converted ? converted : g_steal_pointer(&lengths);
}
