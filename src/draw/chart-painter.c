#include "draw/chart-painter.h"

#include <glib/gi18n.h>

#include "draw/legend.h"
#include "io/files.h"

#define GAP 8.0
#define ROW 18.0
#define LEGEND_ENTRIES 3

static guint fill_legend(const TpChart *chart, const TpPen *pen, TpLegendEntry *entries)
{
    entries[0] =
        (TpLegendEntry){chart->low_m ? _("Chatter limit, with its 95 % band") : _("Chatter limit"),
                        &pen->palette->series[0]};
    entries[1] = (TpLegendEntry){_("Spindle power"), &pen->palette->series[1]};
    entries[2] = (TpLegendEntry){_("Best speeds"), &pen->palette->series[2]};
    return LEGEND_ENTRIES;
}

/* A pocket far above the rest is cut off, so that the floor stays readable. */
static double top_m(const TpChart *chart)
{
    double top = 0;
    for (guint i = 0; i < chart->count; i++)
        if (isfinite(chart->limits[i].depth_m))
            top = fmax(top, chart->limits[i].depth_m);
    top = fmin(top, 15 * chart->floor_m);
    for (guint i = 0; i < chart->best_count; i++)
        top = fmax(top, chart->best[i].depth_m);
    return top > 0 ? 1.15 * top : chart->cut.diameter_m;
}

TpAxes tp_chart_axes(const TpChartPlot *plot, const TpPen *pen, TpRect bounds)
{
    TpLegendEntry entries[LEGEND_ENTRIES];
    const TpCut *cut = &plot->chart->cut;
    const double width = fmax(1, bounds.width - TP_AXES_LEFT - 3 * GAP);
    const double above =
        ROW + GAP + tp_legend_height(pen, entries, fill_legend(plot->chart, pen, entries), width);
    return (TpAxes){
        {bounds.x + TP_AXES_LEFT, bounds.y + above, width,
         fmax(1, bounds.height - above - TP_AXES_BELOW)},
        {tp_range_pad((TpRange){cut->from_rpm, cut->to_rpm}, 0, 0), TP_SCALE_LINEAR, 1},
        {{0, top_m(plot->chart)}, TP_SCALE_LINEAR, tp_length_unit_m(plot->unit)},
    };
}

static void line_to(const TpAxes *axes, const TpPen *pen, double rpm, double depth_m)
{
    cairo_line_to(pen->cr, tp_axes_to_x(axes, rpm),
                  tp_axes_to_y(axes, fmin(depth_m, 20 * axes->y.range.to)));
}

static void trace_limit(const TpChart *chart, const TpAxes *axes, const TpPen *pen)
{
    cairo_new_path(pen->cr);
    for (guint i = 0; i < chart->count; i++)
        line_to(axes, pen, chart->limits[i].rpm, chart->limits[i].depth_m);
}

static void draw_limit(const TpChart *chart, const TpAxes *axes, const TpPen *pen)
{
    trace_limit(chart, axes, pen);
    line_to(axes, pen, chart->cut.to_rpm, INFINITY);
    line_to(axes, pen, chart->cut.from_rpm, INFINITY);
    tp_pen_colour(pen, pen->palette->ink, 0.07);
    cairo_fill(pen->cr);
    for (guint i = 0; chart->low_m && i < 2 * chart->count; i++) {
        const guint k = i < chart->count ? i : 2 * chart->count - 1 - i;
        line_to(axes, pen, chart->limits[k].rpm, (i == k ? chart->low_m : chart->high_m)[k]);
    }
    tp_pen_colour(pen, pen->palette->series[0], 0.3);
    cairo_fill(pen->cr);
    trace_limit(chart, axes, pen);
    tp_pen_colour(pen, pen->palette->series[0], 1);
    cairo_stroke(pen->cr);
}

static void draw_power(const TpChart *chart, const TpAxes *axes, const TpPen *pen)
{
    for (guint i = 0; i < chart->count; i++)
        line_to(axes, pen, chart->limits[i].rpm,
                tp_cut_power_depth_m(&chart->cut, chart->limits[i].rpm));
    tp_pen_colour(pen, pen->palette->series[1], 1);
    cairo_stroke(pen->cr);
}

static void draw_marks(const TpChartPlot *plot, const TpAxes *axes, const TpPen *pen)
{
    for (guint i = 0; i < plot->chart->best_count; i++) {
        const double x = tp_axes_to_x(axes, plot->chart->best[i].rpm);
        const double y = tp_axes_to_y(axes, plot->chart->best[i].depth_m);
        g_autofree char *rank = g_strdup_printf("%u", i + 1);
        cairo_new_path(pen->cr);
        cairo_arc(pen->cr, x, y, 4, 0, 2 * G_PI);
        tp_pen_colour(pen, pen->palette->series[2], 1);
        cairo_fill(pen->cr);
        tp_pen_ink(pen, 1);
        tp_pen_text(pen, rank, x - 7, y - 2, 1, 1);
    }
    const double x = tp_axes_to_x(axes, plot->marked_rpm);
    const double y = tp_axes_to_y(axes, plot->marked_depth_m);
    if (plot->marked_rpm == 0 || !tp_rect_contains(tp_rect_grow(axes->area, 1, 1), x, y))
        return;
    cairo_new_path(pen->cr);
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

    g_autofree char *caption = tp_describe_cut(&chart->cut, plot->unit);
    tp_pen_ink(pen, 0.7);
    tp_pen_limit_width(pen, axes.area.width);
    tp_pen_text(pen, caption, axes.area.x, bounds.y + 2, 0, 0);
    tp_pen_limit_width(pen, 0);
    TpLegendEntry entries[LEGEND_ENTRIES];
    const guint count = fill_legend(chart, pen, entries);
    if (tp_cut_power_depth_m(&chart->cut, chart->cut.to_rpm) > axes.y.range.to)
        entries[1].text = _("Power (off scale)");
    tp_legend_draw(pen, entries, count,
                   (TpRect){axes.area.x, bounds.y + ROW + 2, axes.area.width,
                            axes.area.y - bounds.y - ROW - GAP});

    cairo_set_line_width(pen->cr, 1.8);
    cairo_set_line_join(pen->cr, CAIRO_LINE_JOIN_ROUND);
    tp_axes_clip(&axes, pen);
    draw_limit(chart, &axes, pen);
    draw_power(chart, &axes, pen);
    cairo_restore(pen->cr);
    draw_marks(plot, &axes, pen);
}

TpRect tp_chart_draw_sheet(const TpChartPlot *plot, const TpPen *pen, TpRect bounds)
{
    const TpChart *chart = plot->chart;
    const double chart_height = 0.5 * bounds.height;
    tp_chart_draw(plot, pen, (TpRect){bounds.x, bounds.y, bounds.width, chart_height});
    double y = bounds.y + chart_height + ROW;
    for (int column = 0; column < TP_BEST_COLUMNS; column++) {
        const double x = bounds.x + bounds.width * (column + 1) / TP_BEST_COLUMNS;
        g_autofree char *title = g_strdup(tp_best_column_title(column, plot->unit));
        tp_pen_ink(pen, 0.6);
        tp_pen_text(pen, g_strdelimit(title, "\n", ' '), x, y, 1, 0);
        tp_pen_ink(pen, 1);
        for (guint i = 0; i < chart->best_count; i++) {
            g_autofree char *text = tp_best_column_text(&chart->best[i], column, plot->unit);
            tp_pen_text(pen, text, x, y + (i + 1) * ROW, 1, 0);
        }
    }
    y += (TP_BEST_SPEEDS + 2) * ROW;
    g_autofree char *feed = tp_format_length(chart->cut.feed_m, plot->unit);
    g_autofree char *heading = g_strdup_printf(
        _("Published cutting performance: a slot at %g rpm, %s %s per tooth, on %g kW"),
        chart->cut.base_rpm, feed, tp_length_unit_symbol(plot->unit), chart->cut.power_w / 1e3);
    tp_pen_text(pen, heading, bounds.x, y, 0, 0);
    for (int row = 0; row < TP_PERFORMANCE_ROWS; row++) {
        g_autofree char *text = tp_performance_row_text(&chart->performance, row, plot->unit);
        tp_pen_ink(pen, 0.6);
        tp_pen_text(pen, tp_performance_row_title(row), bounds.x, y + (row + 1) * ROW, 0, 0);
        tp_pen_ink(pen, 1);
        tp_pen_text(pen, text, bounds.x + 200, y + (row + 1) * ROW, 0, 0);
    }
    y += (TP_PERFORMANCE_ROWS + 2) * ROW;
    return (TpRect){bounds.x, y, bounds.width, bounds.y + bounds.height - y};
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
