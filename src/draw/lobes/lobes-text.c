#include "draw/lobes/lobes-text.h"

#include <glib/gi18n.h>

#include "draw/frf/summary.h"

#define LEAST_PERCENT 0.1

static char *number(double value)
{
    return !isfinite(value)     ? g_strdup("–")
           : fabs(value) >= 100 ? g_strdup_printf("%.0f", value)
                                : tp_format_number(value, 3);
}

static char *with_symbol(double value, const char *symbol)
{
    g_autofree char *digits = number(value);
    return isfinite(value) ? g_strconcat(digits, " ", symbol, NULL) : g_steal_pointer(&digits);
}

char *tp_describe_quantity(double value, const TpUnit *quantity, TpLengthUnit unit)
{
    return with_symbol(value / tp_unit_printed_scale(quantity, unit).size,
                       tp_unit_printed_scale(quantity, unit).symbol);
}

static char *length(double length_m, TpLengthUnit unit)
{
    return with_symbol(length_m / tp_length_unit_m(unit), tp_length_unit_symbol(unit));
}

/* To three digits. Rounded up, a depth that is at a limit would be printed as one beyond it. */
static double round_down(double value)
{
    const double step = pow(10, fmin(0, floor(log10(value)) - 2));
    return value > 0 ? floor(value / step + 1e-7) * step : value;
}

GPtrArray *tp_chart_caption(const TpChart *chart, TpLengthUnit unit)
{
    static const char *const directions[] = {
        [TP_DIRECTIONS_Y_AS_X] = N_("y taken as x"),
        [TP_DIRECTIONS_X_AS_Y] = N_("x taken as y"),
        [TP_DIRECTIONS_Y_RIGID] = N_("y taken as rigid"),
    };
    const TpCut *cut = &chart->cut;
    const guint workpiece = tp_cut_find_workpiece(cut);
    const double size_pa = tp_unit_printed_scale(&tp_unit_coefficient, unit).size;
    g_autofree char *kt = number(cut->kt_pa / size_pa), *kr = number(cut->kr_pa / size_pa);
    g_autofree char *diameter = tp_describe_length(cut->diameter_m, unit);
    g_autofree char *width = tp_describe_length(cut->radial_depth_m, unit);
    GPtrArray *phrases = g_ptr_array_new_with_free_func(g_free);
    g_ptr_array_add(
        phrases, g_strdup_printf("%s: Kt %s, Kr %s %s",
                                 workpiece < TP_WORKPIECES ? _(tp_workpieces[workpiece].name)
                                                           : _("Own coefficients"),
                                 kt, kr, tp_unit_printed_scale(&tp_unit_coefficient, unit).symbol));
    g_ptr_array_add(phrases,
                    g_strdup_printf(ngettext("Ø %s, %u tooth", "Ø %s, %u teeth", cut->teeth),
                                    diameter, cut->teeth));
    g_ptr_array_add(phrases,
                    g_strdup_printf(cut->milling == TP_MILLING_DOWN ? _("Down milling %s wide")
                                    : cut->milling == TP_MILLING_UP ? _("Up milling %s wide")
                                                                    : _("Slot %s wide"),
                                    width));
    g_ptr_array_add(phrases,
                    g_strdup(cut->method == TP_LOBES_PERIODIC ? _("Periodic") : _("Zero-order")));
    if (cut->source == TP_CUT_MEASURED)
        g_ptr_array_add(phrases, g_strdup(_("Measured FRF")));
    if (chart->directions != TP_DIRECTIONS_BOTH)
        g_ptr_array_add(phrases, g_strdup(_(directions[chart->directions])));
    if (chart->risk.assumed_above_hz > 0)
        g_ptr_array_add(phrases, g_strdup_printf(_("Spindle not measured above %.0f Hz"),
                                                 chart->risk.assumed_above_hz));
    return phrases;
}

/* The cases cannot tell the rarest chances from none. */
char *tp_describe_chance(double chance)
{
    const double percent = 100 * chance;
    g_autofree char *digits =
        tp_format_number(percent < 1 ? percent : round(10 * percent) / 10, percent < 1 ? 1 : 2);
    if (percent < LEAST_PERCENT * (1 - 1e-9))
        return g_strdup_printf("< %.1f %%", LEAST_PERCENT);
    return percent > 99 ? g_strdup("> 99 %") : g_strdup_printf("%s %%", digits);
}

char *tp_describe_cut(double rpm, double depth_m, TpLengthUnit unit)
{
    g_autofree char *depth = length(depth_m, unit);
    return g_strdup_printf(_("%.0f rpm, %s deep"), rpm, depth);
}

static const TpUnit *const best_quantities[TP_BEST_COLUMNS] = {
    [TP_BEST_CUTTING_SPEED] = &tp_unit_cutting_speed,
    [TP_BEST_FEED] = &tp_unit_feed_rate,
    [TP_BEST_REMOVAL] = &tp_unit_removal_rate,
    [TP_BEST_POWER] = &tp_unit_power,
};

const char *tp_best_column_title(TpBestColumn column, int line, TpLengthUnit unit)
{
    static const char *const names[TP_BEST_COLUMNS] = {
        NULL,
        NC_("narrow column", "Speed"),
        NC_("narrow column", "Depth"),
        /* Translators: the cutting speed, or surface speed. */
        NC_("narrow column", "Surface"),
        NC_("narrow column", "Feed"),
        NC_("narrow column", "Removal"),
        NC_("narrow column", "Power"),
        /* Translators: what limits the depth. */
        NC_("narrow column", "Limit"),
    };
    if (column == TP_BEST_RANK || (column == TP_BEST_BOUND && line > 0))
        return "";
    if (line == 0)
        return g_dpgettext2(NULL, "narrow column", names[column]);
    if (best_quantities[column])
        return tp_unit_printed_scale(best_quantities[column], unit).symbol;
    return column == TP_BEST_RPM ? _("rpm") : tp_length_unit_symbol(unit);
}

char *tp_best_column_text(const TpChart *chart, guint rank, TpBestColumn column, TpLengthUnit unit)
{
    static const char *const bounds[] = {NC_("depth limit", "chatter"), NC_("depth limit", "power"),
                                         NC_("depth limit", "flutes"),
                                         NC_("depth limit", "length")};
    const TpBestSpeed *best = &chart->best[rank];
    const double values[TP_BEST_COLUMNS] = {
        [TP_BEST_CUTTING_SPEED] = tp_cut_speed_m_s(&chart->cut, best->rpm),
        [TP_BEST_FEED] = best->feed_m_s,
        [TP_BEST_REMOVAL] = best->removal_m3_s,
        [TP_BEST_POWER] = best->power_w,
    };
    switch (column) {
    case TP_BEST_RANK:
        return number(rank + 1);
    case TP_BEST_RPM:
        return number(best->rpm);
    case TP_BEST_DEPTH:
        return number(round_down(best->depth_m / tp_length_unit_m(unit)));
    case TP_BEST_BOUND:
        return g_strdup(g_dpgettext2(NULL, "depth limit", bounds[best->bound]));
    default:
        break;
    }
    g_autofree char *text =
        number(values[column] / tp_unit_printed_scale(best_quantities[column], unit).size);
    const gboolean is_flagged =
        column == TP_BEST_CUTTING_SPEED && tp_cut_is_too_fast(&chart->cut, best->rpm);
    return g_strconcat(is_flagged ? "! " : "", text, NULL);
}

const char *tp_performance_row_title(int row)
{
    static const char *const titles[TP_PERFORMANCE_ROWS] = {
        N_("Lowest limit of the lobes"), N_("Formula's critical depth"),
        N_("Formula's removal rate"), N_("Formula's critical power"),
        N_("Cutting performance S_pe")};
    return _(titles[row]);
}

char *tp_performance_row_text(const TpChart *chart, int row, TpLengthUnit unit)
{
    const TpPerformance *performance = &chart->performance;
    switch (row) {
    case 0:
        return length(chart->floor_m, unit);
    case 1:
        return length(performance->depth_m, unit);
    case 2:
        return tp_describe_quantity(performance->removal_m3_s, &tp_unit_removal_rate, unit);
    case 3:
        return tp_describe_quantity(performance->power_w, &tp_unit_power, unit);
    default:
        return number(performance->ratio);
    }
}

const char *tp_performance_caveat(void)
{
    return _(
        "The formula is for a slot at the base speed, and has coefficients of its own. Its "
        "depth is not one to cut at: use it to compare set-ups, and the lobes to choose a depth.");
}

char *tp_describe_verdict(const TpChart *chart, const TpChartPoint *point)
{
    static const char *const verdicts[] = {
        [TP_VERDICT_OFF_CHART] = N_("Outside the diagram's speeds"),
        [TP_VERDICT_TOO_DEEP] = N_("Deeper than the tool stands out"),
        [TP_VERDICT_CHATTERS] = N_("Chatter is likely: %s"),
        [TP_VERDICT_LACKS_POWER] = N_("Beyond the spindle's power"),
        [TP_VERDICT_MAY_CHATTER] = N_("Risky: %s chance of chatter"),
        [TP_VERDICT_NO_LIMIT] = N_("No limit is known"),
        [TP_VERDICT_MISSES_MODE] = N_("May chatter above the band"),
        [TP_VERDICT_TOO_FAST] = N_("%s chance of chatter, but fast for the material"),
        [TP_VERDICT_STABLE] = N_("%s chance of chatter"),
    };
    if (point->verdict == TP_VERDICT_TOO_DEEP && chart->reach.bound == TP_BOUND_FLUTES)
        return g_strdup(_("Deeper than the flutes"));
    g_autofree char *chance = tp_describe_chance(point->chance);
    GString *text = g_string_new(_(verdicts[point->verdict]));
    g_string_replace(text, "%s", chance, 1);
    return g_string_free(text, FALSE);
}

/* Takes the value. */
static void add_sentence(GString *text, const char *sentence, char *value)
{
    g_autoptr(GString) filled = g_string_new(sentence);
    g_string_replace(filled, "%s", value, 1);
    g_string_append_printf(text, "%s%s", text->len > 0 ? " " : "", filled->str);
    g_free(value);
}

char *tp_describe_chart_point(const TpChart *chart, const TpChartPoint *point, TpLengthUnit unit)
{
    const TpCut *cut = &chart->cut;
    if (point->verdict == TP_VERDICT_OFF_CHART)
        return g_strdup_printf(_("The lobes run from %.0f to %.0f rpm. Change the lowest or the "
                                 "highest speed to take this one in."),
                               cut->from_rpm, cut->to_rpm);
    g_autofree char *most = length(point->limit.depth_m, unit);
    GString *text = g_string_new(NULL);
    g_autofree char *risk = tp_describe_chance(cut->risk);
    g_autofree char *safe = with_symbol(round_down(point->safe_m / tp_length_unit_m(unit)),
                                        tp_length_unit_symbol(unit));
    if (isfinite(point->limit.depth_m))
        g_string_printf(
            text, _("Cut up to %s for %s risk. Chatter most likely starts at %s, at %.0f Hz."),
            safe, risk, most, point->limit.chatter_hz);
    else
        g_string_assign(text, _("The FRF's band shows no limit here."));
    if (point->verdict == TP_VERDICT_TOO_DEEP)
        add_sentence(text,
                     chart->reach.bound == TP_BOUND_FLUTES ? _("The flutes are %s long.")
                                                           : _("The tool stands out %s."),
                     length(chart->reach.depth_m, unit));
    if (point->verdict == TP_VERDICT_LACKS_POWER)
        add_sentence(text, _("The power suffices for %s."),
                     length(tp_cut_power_depth_m(cut, point->rpm), unit));
    add_sentence(
        text, _("Surface speed %s."),
        tp_describe_quantity(tp_cut_speed_m_s(cut, point->rpm), &tp_unit_cutting_speed, unit));
    if (tp_cut_is_too_fast(cut, point->rpm))
        add_sentence(text, _("Up to %s is typical."),
                     tp_describe_quantity(tp_workpieces[tp_cut_find_workpiece(cut)].usual_speed_m_s,
                                          &tp_unit_cutting_speed, unit));
    if (point->depth_m > 0 && point->verdict != TP_VERDICT_TOO_DEEP &&
        !isnan(point->surface_error_m))
        add_sentence(text,
                     point->surface_error_m < 0 ? _("Surface location error %s, overcut.")
                                                : _("Surface location error %s, left on the wall."),
                     tp_describe_quantity(fabs(point->surface_error_m), &tp_unit_deviation, unit));
    return g_string_free(text, FALSE);
}
