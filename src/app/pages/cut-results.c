#include <glib/gi18n.h>

#include "app/dialogs.h"
#include "app/pages/cut.h"
#include "app/widgets.h"

static GtkGrid *table_new(TpCharter *charter, void (*refresh)(GtkGrid *grid))
{
    GtkGrid *grid = g_object_new(GTK_TYPE_GRID, "row-spacing", 2, "column-spacing", 6, NULL);
    g_object_set_data_full(G_OBJECT(grid), "tp-charter", g_object_ref(charter), g_object_unref);
    tp_charter_watch(charter, G_CALLBACK(refresh), grid);
    return grid;
}

static void add_cell(GtkGrid *grid, int column, int row, const char *css_class)
{
    GtkWidget *label = tp_label_new("", css_class);
    g_object_set(label, "xalign", 1.0, "justify", GTK_JUSTIFY_RIGHT, "hexpand", TRUE, NULL);
    gtk_grid_attach(grid, label, column, row, 1, 1);
}

static void set_cell(GtkGrid *grid, int column, int row, const char *text)
{
    tp_label_update(GTK_LABEL(gtk_grid_get_child_at(grid, column, row)), text ? text : "");
}

static void refresh_best_speeds(GtkGrid *grid)
{
    TpCharter *charter = g_object_get_data(G_OBJECT(grid), "tp-charter");
    const TpChartPlot plot = tp_charter_get_plot(charter);
    for (int column = 0; column < TP_BEST_COLUMNS; column++) {
        set_cell(grid, column, 0, tp_best_column_title(column, plot.unit));
        for (int i = 0; i < TP_BEST_SPEEDS; i++) {
            g_autofree char *text =
                plot.chart && i < (int)plot.chart->best_count
                    ? tp_best_column_text(&plot.chart->best[i], column, plot.unit)
                    : NULL;
            set_cell(grid, column, i + 1, text);
        }
    }
    const GPtrArray *warnings = tp_charter_get_warnings(charter);
    g_autoptr(GString) text = g_string_new(NULL);
    for (guint i = 0; warnings && i < warnings->len; i++) {
        g_autofree char *message = tp_humanize_message(warnings->pdata[i], plot.unit);
        g_string_append_printf(text, "%s%s", i > 0 ? "\n" : "", message);
    }
    set_cell(grid, 0, TP_BEST_SPEEDS + 1, text->str);
    gtk_widget_set_visible(gtk_grid_get_child_at(grid, 0, TP_BEST_SPEEDS + 1), text->len > 0);
}

GtkWidget *tp_best_speeds_table_new(TpCharter *charter)
{
    GtkGrid *grid = table_new(charter, refresh_best_speeds);
    for (int column = 0; column < TP_BEST_COLUMNS; column++)
        for (int row = 0; row <= TP_BEST_SPEEDS; row++)
            add_cell(grid, column, row, row == 0 ? "note" : "numeric");
    gtk_grid_attach(grid, tp_wrapped_label_new("", "caution"), 0, TP_BEST_SPEEDS + 1,
                    TP_BEST_COLUMNS, 1);
    refresh_best_speeds(grid);
    return GTK_WIDGET(grid);
}

static void refresh_performance(GtkGrid *grid)
{
    const TpChartPlot plot = tp_charter_get_plot(g_object_get_data(G_OBJECT(grid), "tp-charter"));
    for (int row = 0; row < TP_PERFORMANCE_ROWS; row++) {
        g_autofree char *text =
            plot.chart ? tp_performance_row_text(&plot.chart->performance, row, plot.unit) : NULL;
        set_cell(grid, 1, row, text);
    }
}

GtkWidget *tp_performance_table_new(TpCharter *charter)
{
    GtkGrid *grid = table_new(charter, refresh_performance);
    for (int row = 0; row < TP_PERFORMANCE_ROWS; row++) {
        gtk_grid_attach(grid, tp_label_new(tp_performance_row_title(row), NULL), 0, row, 1, 1);
        add_cell(grid, 1, row, "heading");
    }
    return GTK_WIDGET(grid);
}
