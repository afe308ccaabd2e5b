#include "draw/lobes/lobes-painter.h"

#include <glib/gi18n.h>

#include "draw/legend.h"
#include "draw/lobes/odds-painter.h"
#include "io/files.h"
#include "io/results/lobes-csv.h"

#define GAP 8.0
#define MOST_ENTRIES 9

/* The limit as predicted; with odds, the best guess. */
static double likely_limit_m(const TpChart *chart, guint index)
{
    return chart->risk.odds ? tp_odds_depth_m(chart->risk.odds, chart->limits[index].rpm, 0.5)
                            : chart->limits[index].depth_m;
}

/* A pocket far above the rest is cut off, so that the floor stays readable. */
static double top_m(const TpChart *chart)
{
    double top = 0, floor_m = INFINITY;
    for (guint i = 0; i < chart->count; i++) {
        const double limit_m = likely_limit_m(chart, i);
        top = isfinite(limit_m) ? fmax(top, limit_m) : top;
        floor_m = fmin(floor_m, limit_m);
    }
    top = fmin(top, 15 * floor_m);
    for (guint i = 0; i < chart->best_count; i++)
        top = fmax(top, chart->best[i].depth_m);
    return top > 0 ? (chart->risk.odds ? 1.3 : 1.15) * top : chart->cut.diameter_m;
}

TpRange tp_chart_shown_speeds(const TpChartPlot *plot)
{
    const TpRange all =
        tp_range_pad((TpRange){plot->chart->cut.from_rpm, plot->chart->cut.to_rpm}, 0, 0);
    const double width = plot->speeds.to - plot->speeds.from;
    if (!(width > 0 && width < all.to - all.from))
        return all;
    const double from = CLAMP(plot->speeds.from, all.from, all.to - width);
    return (TpRange){from, from + width};
}

static guint fill_legend(const TpChart *chart, const TpPen *pen, const char *risk,
                         TpLegendEntry *entries)
{
    const TpColour *series = pen->palette->series;
    const gboolean shows_power =
        tp_cut_power_depth_m(&chart->cut, chart->cut.to_rpm) <= top_m(chart);
    guint count = 0;
    if (chart->risk.odds) {
        entries[count++] = (TpLegendEntry){risk, &series[2]};
        entries[count++] = (TpLegendEntry){tp_odds_legend(), &pen->palette->error};
    } else if (chart->best_count > 0) {
        entries[count++] = (TpLegendEntry){_("Best speeds, without a margin"), &series[2]};
    }
    entries[count++] = (TpLegendEntry){
        chart->low_m ? _("Limit as drawn, with the joint's 95 % band") : _("Limit as drawn"),
        &series[0]};
    if (shows_power)
        entries[count++] = (TpLegendEntry){_("Spindle power"), &series[1]};
    if (chart->reach.depth_m <= top_m(chart))
        entries[count++] = (TpLegendEntry){
            chart->reach.bound == TP_BOUND_FLUTES ? _("Flute length") : _("Overhang"), &series[6]};
    return count;
}

/* The caption above the legend. Returns their height. */
static double flow_heading(const TpChartPlot *plot, const TpPen *pen, TpRect place, gboolean draw)
{
    g_autoptr(GPtrArray) phrases = tp_chart_caption(plot->chart, plot->unit);
    g_autofree char *chance = tp_describe_chance(plot->chart->cut.risk);
    g_autofree char *risk = g_strdup_printf(_("Depth at %s risk"), chance);
    TpLegendEntry entries[2][MOST_ENTRIES];
    const guint counts[2] = {MIN(phrases->len, MOST_ENTRIES),
                             fill_legend(plot->chart, pen, risk, entries[1])};
    for (guint i = 0; i < counts[0]; i++)
        entries[0][i] = (TpLegendEntry){phrases->pdata[i]};
    const double top = place.y;
    for (int part = 0; part < 2; part++) {
        if (draw)
            tp_legend_draw(pen, entries[part], counts[part], place);
        place.y += tp_legend_height(pen, entries[part], counts[part], place.width) + 2;
    }
    return place.y - top;
}

TpAxes tp_chart_axes(const TpChartPlot *plot, const TpPen *pen, TpRect bounds)
{
    const double width = fmax(1, bounds.width - TP_AXES_LEFT - 3 * GAP);
    const double above = flow_heading(plot, pen, (TpRect){.width = width}, FALSE) + GAP / 2;
    return (TpAxes){
        {bounds.x + TP_AXES_LEFT, bounds.y + above, width,
         fmax(1, bounds.height - above - TP_AXES_BELOW)},
        {tp_chart_shown_speeds(plot), TP_SCALE_LINEAR, 1},
        {{0, top_m(plot->chart)}, TP_SCALE_LINEAR, tp_length_unit_m(plot->unit)},
    };
}

static void trace_limit(const TpChart *chart, const TpAxes *axes, const TpPen *pen)
{
    cairo_new_path(pen->cr);
    for (guint i = 0; i < chart->count; i++)
        tp_depth_line_to(axes, pen, chart->limits[i].rpm, chart->limits[i].depth_m);
}

static void shade_limit(const TpChart *chart, const TpAxes *axes, const TpPen *pen)
{
    trace_limit(chart, axes, pen);
    tp_shade_above(chart, axes, pen, 0.17);
    for (guint i = 0; chart->low_m && i < 2 * chart->count; i++) {
        const guint k = i < chart->count ? i : 2 * chart->count - 1 - i;
        tp_depth_line_to(axes, pen, chart->limits[k].rpm,
                         (i == k ? chart->low_m : chart->high_m)[k]);
    }
    tp_pen_colour(pen, pen->palette->series[0], 0.3);
    cairo_fill(pen->cr);
}

/* Beside odds it is only a guide. */
static void draw_limit(const TpChartPlot *plot, const TpAxes *axes, const TpPen *pen)
{
    cairo_save(pen->cr);
    if (plot->chart->risk.odds)
        cairo_set_line_width(pen->cr, 1);
    trace_limit(plot->newest ? plot->newest : plot->chart, axes, pen);
    tp_pen_colour(pen, pen->palette->series[0], 1);
    cairo_stroke(pen->cr);
    cairo_restore(pen->cr);
}

static void draw_power(const TpChart *chart, const TpAxes *axes, const TpPen *pen)
{
    for (guint i = 0; i < chart->count; i++)
        tp_depth_line_to(axes, pen, chart->limits[i].rpm,
                         tp_cut_power_depth_m(&chart->cut, chart->limits[i].rpm));
    tp_pen_colour(pen, pen->palette->series[1], 1);
    cairo_stroke(pen->cr);
}

static void draw_reach(const TpChart *chart, const TpAxes *axes, const TpPen *pen)
{
    tp_depth_line_to(axes, pen, axes->x.range.from, chart->reach.depth_m);
    tp_depth_line_to(axes, pen, axes->x.range.to, chart->reach.depth_m);
    tp_pen_colour(pen, pen->palette->series[6], 1);
    cairo_stroke(pen->cr);
}

/* At the top edge, wherever the limit is farthest from it; not at all without room. */
static void name_chatter(const TpChart *chart, const TpAxes *axes, const TpPen *pen)
{
    const char *name = C_("region of the lobes", "Chatter");
    g_autofree double *limits_m = g_new(double, chart->count);
    for (guint i = 0; i < chart->count; i++)
        limits_m[i] = likely_limit_m(chart, i);
    const TpRect area = axes->area;
    const double width = tp_pen_text_width(pen, name) + 2 * GAP, top = axes->y.range.to;
    double most_room_m = 0, best_x = 0;
    for (int offset = 0; offset + width <= area.width; offset += 4) {
        const guint last = tp_chart_nearest(chart, tp_axes_from_x(axes, area.x + offset + width));
        double room_m = top;
        for (guint i = tp_chart_nearest(chart, tp_axes_from_x(axes, area.x + offset)); i <= last;
             i++)
            room_m = fmin(room_m, top - limits_m[i]);
        if (room_m > most_room_m) {
            most_room_m = room_m;
            best_x = area.x + offset + width / 2;
        }
    }
    const double room = most_room_m / top * area.height,
                 inset = fmin(room / 2, 1.2 * TP_LINE_HEIGHT);
    if (room < TP_FONT_SIZE)
        return;
    tp_pen_colour(pen, pen->palette->error, 1);
    tp_pen_text(pen, name, best_x, area.y + inset, 0.5, 0.5);
}

static void draw_best_speeds(const TpChart *chart, const TpAxes *axes, const TpPen *pen)
{
    for (guint i = 0; i < chart->best_count; i++) {
        const double x = tp_axes_to_x(axes, chart->best[i].rpm);
        const double y = tp_axes_to_y(axes, chart->best[i].depth_m);
        if (!tp_rect_contains(tp_rect_grow(axes->area, 1, 1), x, y))
            continue;
        g_autofree char *rank = g_strdup_printf("%u", i + 1);
        cairo_new_path(pen->cr);
        cairo_arc(pen->cr, x, y, 4, 0, 2 * G_PI);
        tp_pen_colour(pen, pen->palette->series[2], 1);
        cairo_fill(pen->cr);
        tp_pen_ink(pen, 1);
        tp_pen_text(pen, rank, x - 7, y - 2, 1, 1);
    }
}

/* The line shows the speed even where the depth is off the scale. */
static void draw_mark(const TpChartPlot *plot, const TpAxes *axes, const TpPen *pen)
{
    const TpRect area = axes->area;
    const double x = tp_axes_to_x(axes, plot->marked_rpm);
    const double y = tp_axes_to_y(axes, plot->marked_depth_m);
    if (plot->marked_rpm == 0 || !tp_rect_contains(tp_rect_grow(area, 1, 1), x, area.y))
        return;
    tp_pen_colour(pen, pen->palette->ink, 0.35);
    cairo_rectangle(pen->cr, floor(x), area.y, 1, area.height);
    cairo_fill(pen->cr);
    if (y < area.y - 1)
        return;
    tp_pen_line(pen, x - 8, y, x + 8, y);
    tp_pen_line(pen, x, y - 8, x, y + 8);
    tp_pen_ink(pen, 1);
    cairo_stroke(pen->cr);
}

void tp_chart_draw(const TpChartPlot *plot, const TpPen *pen, TpRect bounds)
{
    const TpChart *chart = plot->chart;
    TpAxes axes = tp_chart_axes(plot, pen, bounds);
    g_autofree char *depth =
        g_strdup_printf(_("Axial depth (%s)"), tp_length_unit_symbol(plot->unit));
    axes.x.title = _("Spindle speed (rpm)");
    axes.y.title = depth;
    tp_axes_draw(&axes, pen);
    flow_heading(plot, pen, (TpRect){axes.area.x, bounds.y, axes.area.width, 0}, TRUE);

    cairo_set_line_width(pen->cr, 1.8);
    cairo_set_line_join(pen->cr, CAIRO_LINE_JOIN_ROUND);
    tp_axes_clip(&axes, pen);
    if (chart->risk.odds)
        tp_draw_odds(chart, &axes, pen, plot->newest ? 0.5 : 1);
    else
        shade_limit(chart, &axes, pen);
    draw_limit(plot, &axes, pen);
    draw_power(chart, &axes, pen);
    draw_reach(chart, &axes, pen);
    cairo_restore(pen->cr);
    name_chatter(chart, &axes, pen);
    if (chart->risk.odds)
        tp_draw_trials(chart, &axes, pen);
    if (!plot->newest)
        draw_best_speeds(chart, &axes, pen);
    draw_mark(plot, &axes, pen);
}

static void paint(gconstpointer plot, const TpPen *pen, TpRect bounds)
{
    tp_chart_draw(plot, pen, tp_rect_grow(bounds, -6, -6));
}

gboolean tp_export_chart(const TpChartPlot *plot, TpPage page, const char *path, GError **error)
{
    TpExportFormat format;
    if (!tp_export_format_of(path, &format, error))
        return FALSE;
    if (format != TP_FORMAT_CSV)
        return tp_export_picture(paint, plot, page, format, path, error);
    g_autoptr(GString) csv = tp_chart_to_csv(plot->chart);
    return tp_file_write(path, csv->str, csv->len, error);
}
