#include "draw/chart-text.h"

#include <glib/gi18n.h>

#include "draw/summary.h"
#include "io/csv.h"

static char *number(double value)
{
    return !isfinite(value)     ? g_strdup("–")
           : fabs(value) >= 100 ? g_strdup_printf("%.0f", value)
                                : tp_format_number(value, 3);
}

static char *quantity(double value, const char *symbol)
{
    g_autofree char *digits = number(value);
    return g_strconcat(digits, " ", symbol, NULL);
}

static char *length(double length_m, TpLengthUnit unit)
{
    return quantity(length_m / tp_length_unit_m(unit), tp_length_unit_symbol(unit));
}

/* In cm³/min or in³/min. */
static double removal(double removal_m3_s, TpLengthUnit unit)
{
    return removal_m3_s * 60 / pow(unit == TP_UNIT_INCH ? 0.0254 : 0.01, 3);
}

char *tp_describe_cut(const TpCut *cut, TpLengthUnit unit)
{
    static const char *const millings[] = {N_("down milling"), N_("up milling"), N_("slot")};
    g_autofree char *diameter = tp_describe_length(cut->diameter_m, unit);
    g_autofree char *width = tp_describe_length(cut->radial_depth_m, unit);
    return g_strdup_printf(_("Ø %s, z = %u, %s %s wide, Kt %g and Kr %g N/mm², %s"), diameter,
                           cut->teeth, _(millings[cut->milling]), width, cut->kt_pa / 1e6,
                           cut->kr_pa / 1e6,
                           cut->method == TP_LOBES_PERIODIC ? _("periodic") : _("zero-order"));
}

const char *tp_best_column_title(int column, TpLengthUnit unit)
{
    static const char *const titles[TP_BEST_COLUMNS][2] = {
        {N_("Speed\nrpm"), N_("Speed\nrpm")},     {N_("Depth\nmm"), N_("Depth\nin")},
        {N_("Feed\nmm/min"), N_("Feed\nin/min")}, {N_("Removal\ncm³/min"), N_("Removal\nin³/min")},
        {N_("Power\nkW"), N_("Power\nkW")},       {N_("Limited\nby"), N_("Limited\nby")},
    };
    return _(titles[column][unit]);
}

char *tp_best_column_text(const TpBestSpeed *best, int column, TpLengthUnit unit)
{
    static const char *const bounds[] = {N_("chatter"), N_("power"), N_("length")};
    const double values[] = {best->rpm, best->depth_m / tp_length_unit_m(unit),
                             best->feed_m_s * 60 / tp_length_unit_m(unit),
                             removal(best->removal_m3_s, unit), best->power_w / 1e3};
    return column < (int)G_N_ELEMENTS(values) ? number(values[column])
                                              : g_strdup(_(bounds[best->bound]));
}

const char *tp_performance_row_title(int row)
{
    static const char *const titles[] = {N_("Critical depth"), N_("Removal rate"),
                                         N_("Critical power"), N_("Cutting performance S_pe")};
    return _(titles[row]);
}

char *tp_performance_row_text(const TpPerformance *performance, int row, TpLengthUnit unit)
{
    switch (row) {
    case 0:
        return length(performance->depth_m, unit);
    case 1:
        return quantity(removal(performance->removal_m3_s, unit),
                        unit == TP_UNIT_INCH ? "in³/min" : "cm³/min");
    case 2:
        return quantity(performance->power_w / 1e3, "kW");
    default:
        return number(performance->ratio);
    }
}

char *tp_describe_chart_point(const TpChart *chart, guint index, double depth_m, TpLengthUnit unit)
{
    const TpLimit *limit = &chart->limits[index];
    g_autofree char *depth = length(depth_m, unit), *most = length(limit->depth_m, unit);
    if (!isfinite(limit->depth_m))
        return g_strdup_printf(_("%.0f rpm, %s: the FRF's band shows no limit here."), limit->rpm,
                               depth);
    if (depth_m >= limit->depth_m)
        return g_strdup_printf(_("%.0f rpm, %s: chatters. Chatter starts at %s, at %.0f Hz."),
                               limit->rpm, depth, most, limit->chatter_hz);
    const double error_m = chart->surface_error[index] * depth_m;
    g_autofree char *error = unit == TP_UNIT_INCH ? quantity(fabs(error_m) / 25.4e-6, _("thou"))
                                                  : quantity(fabs(error_m) * 1e6, "µm");
    const gboolean is_doubtful = chart->low_m && depth_m > chart->low_m[index];
    return g_strdup_printf(
        _("%.0f rpm, %s: %s. Chatter starts at %s, at %.0f Hz. Surface location error %s, %s."),
        limit->rpm, depth, is_doubtful ? _("may chatter") : _("stable"), most, limit->chatter_hz,
        error, error_m < 0 ? _("overcut") : _("left on the wall"));
}

GString *tp_chart_to_csv(const TpChart *chart)
{
    GString *csv = g_string_new("rpm,depth_mm,chatter_hz");
    g_string_append(csv, chart->low_m ? ",low_depth_mm,high_depth_mm\n" : "\n");
    for (guint i = 0; i < chart->count; i++) {
        const TpLimit *limit = &chart->limits[i];
        const double cells[] = {limit->rpm, limit->depth_m * 1e3, limit->chatter_hz,
                                chart->low_m ? chart->low_m[i] * 1e3 : NAN,
                                chart->low_m ? chart->high_m[i] * 1e3 : NAN};
        tp_csv_append_row(csv, cells, chart->low_m ? 5 : 3);
    }
    return csv;
}

GString *tp_chart_best_to_csv(const TpChart *chart)
{
    GString *csv = g_string_new(
        "rpm,depth_mm,chatter_hz,feed_mm_min,removal_cm3_min,power_kw,surface_error_um\n");
    for (const TpBestSpeed *best = chart->best; best < chart->best + chart->best_count; best++) {
        const double cells[] = {best->rpm,
                                best->depth_m * 1e3,
                                chart->limits[best->index].chatter_hz,
                                best->feed_m_s * 60e3,
                                removal(best->removal_m3_s, TP_UNIT_MM),
                                best->power_w / 1e3,
                                chart->surface_error[best->index] * best->depth_m * 1e6};
        tp_csv_append_row(csv, cells, G_N_ELEMENTS(cells));
    }
    return csv;
}
