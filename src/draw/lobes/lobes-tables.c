#include "draw/lobes/lobes-tables.h"

#include <glib/gi18n.h>

#include "draw/frf/summary.h"
#include "util/text.h"
#include "util/wording.h"

#define ROW 18.0
#define RANK_WIDTH 10.0

static double draw_title(const TpPen *pen, const char *title, TpRect place)
{
    tp_pen_ink(pen, 1);
    tp_pen_set_font_size(pen, TP_FONT_SIZE, TRUE);
    tp_pen_text(pen, title, place.x, place.y, 0, 0);
    tp_pen_set_font_size(pen, TP_FONT_SIZE, FALSE);
    return ROW + 2;
}

static double draw_note(const TpPen *pen, const char *text, TpRect place, double y)
{
    tp_pen_ink(pen, 0.7);
    tp_pen_limit_width(pen, place.width);
    pango_layout_set_height(pen->layout, -4); /* lines */
    const double height = tp_pen_text(pen, text, place.x, y, 0, 0).height;
    pango_layout_set_height(pen->layout, -1);
    tp_pen_limit_width(pen, 0);
    return height + 4;
}

double tp_chart_draw_best_speeds(const TpChartPlot *plot, const TpPen *pen, TpRect place)
{
    const TpChart *chart = plot->chart;
    double y = place.y + draw_title(pen, _("Best speeds"), place);
    for (TpBestColumn column = 0; column < TP_BEST_COLUMNS; column++) {
        const double x =
            place.x + RANK_WIDTH + (place.width - RANK_WIDTH) * (int)column / (TP_BEST_COLUMNS - 1);
        tp_pen_ink(pen, 0.6);
        for (int line = 0; line < 2; line++)
            tp_pen_text(pen, tp_best_column_title(column, line, plot->unit), x,
                        y + line * TP_LINE_HEIGHT, 1, 0);
        tp_pen_ink(pen, 1);
        for (guint i = 0; i < chart->best_count; i++) {
            g_autofree char *text = tp_best_column_text(chart, i, column, plot->unit);
            tp_pen_text(pen, text, x, y + (i + 2) * ROW, 1, 0);
        }
    }
    y += (chart->best_count + 2.2) * ROW;
    g_autofree char *feed = tp_describe_length(chart->cut.feed_m, plot->unit);
    g_autofree char *risk = tp_describe_chance(chart->cut.risk);
    g_autofree char *costliest =
        chart->risk.costliest ? tp_message_text(chart->risk.costliest) : g_strdup("");
    g_autofree char *sentence = tp_text_with_capital(costliest);
    g_autofree char *note =
        g_strdup_printf(_("At %s per tooth. Each depth has at most a %s chance of chatter. %s"),
                        feed, risk, sentence);
    return y + draw_note(pen, note, place, y) - place.y;
}

double tp_chart_draw_performance(const TpChartPlot *plot, const TpPen *pen, TpRect place)
{
    const TpCut *cut = &plot->chart->cut;
    double y = place.y + draw_title(pen, _("Published cutting performance"), place);
    y += draw_note(pen, tp_performance_caveat(), place, y);
    g_autofree char *power = tp_describe_quantity(cut->power_w, &tp_unit_power, plot->unit);
    g_autofree char *spindle = g_strdup_printf(
        _("The spindle has %s from its base speed of %.0f rpm."), power, cut->base_rpm);
    y += draw_note(pen, spindle, place, y);
    for (int row = 0; row < TP_PERFORMANCE_ROWS; row++) {
        g_autofree char *text = tp_performance_row_text(plot->chart, row, plot->unit);
        tp_pen_ink(pen, 0.6);
        tp_pen_text(pen, tp_performance_row_title(row), place.x, y, 0, 0);
        tp_pen_ink(pen, 1);
        tp_pen_text(pen, text, place.x + 0.4 * place.width, y, 0, 0);
        y += ROW;
    }
    return y - place.y;
}
