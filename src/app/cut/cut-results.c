#include "app/cut/cut-results.h"

#include <glib/gi18n.h>

#include "app/widgets/dialogs.h"
#include "app/widgets/widgets.h"

typedef struct {
    TpLobesJob *lobes_job;
    GtkWidget *list, *warnings;
    GtkWidget *cells[TP_BEST_SPEEDS + 1][TP_BEST_COLUMNS]; /* the titles first */
} BestTable;

static void free_best_table(gpointer data)
{
    g_object_unref(((BestTable *)data)->lobes_job);
    g_free(data);
}

static void refresh_row(const BestTable *table, const TpChartPlot *plot, guint rank)
{
    GtkWidget *row =
        GTK_WIDGET(gtk_list_box_get_row_at_index(GTK_LIST_BOX(table->list), (int)rank));
    const TpBestSpeed *best =
        plot->chart && rank < plot->chart->best_count ? &plot->chart->best[rank] : NULL;
    const gboolean is_marked =
        best && best->rpm == plot->marked_rpm && best->depth_m == plot->marked_depth_m;
    /* An empty row keeps its room, so that the fields below hold still. */
    gtk_widget_set_sensitive(row, best != NULL);
    tp_widget_set_css_class(row, "chosen", is_marked);
    for (TpBestColumn column = 0; column < TP_BEST_COLUMNS; column++) {
        g_autofree char *text =
            best ? tp_best_column_text(plot->chart, rank, column, plot->unit) : NULL;
        tp_label_update(GTK_LABEL(table->cells[rank + 1][column]), text);
    }
    tp_widget_set_css_class(table->cells[rank + 1][TP_BEST_CUTTING_SPEED], "warning",
                            best && !is_marked && tp_cut_is_too_fast(&plot->chart->cut, best->rpm));
}

static void refresh_best_speeds(GObject *box)
{
    const BestTable *table = g_object_get_data(box, "tp-table");
    const TpChartPlot plot = tp_lobes_job_get_plot(table->lobes_job);
    for (TpBestColumn column = 0; column < TP_BEST_COLUMNS; column++) {
        g_autofree char *title = g_strconcat(tp_best_column_title(column, 0, plot.unit), "\n",
                                             tp_best_column_title(column, 1, plot.unit), NULL);
        tp_label_update(GTK_LABEL(table->cells[0][column]), title);
    }
    for (guint rank = 0; rank < TP_BEST_SPEEDS; rank++)
        refresh_row(table, &plot, rank);
    gtk_widget_set_opacity(table->list, plot.newest ? 0.45 : 1);
    const GPtrArray *warnings = tp_lobes_job_get_warnings(table->lobes_job);
    g_autofree char *text =
        warnings ? tp_humanize_messages(warnings, "\n", plot.unit) : g_strdup("");
    tp_label_update(GTK_LABEL(table->warnings), text);
    gtk_widget_set_visible(table->warnings, *text != '\0');
}

static void on_row_activated(TpLobesJob *lobes_job, GtkListBoxRow *row)
{
    const TpChartPlot plot = tp_lobes_job_get_plot(lobes_job);
    const TpChart *chart = plot.newest ? NULL : plot.chart;
    const int rank = gtk_list_box_row_get_index(row);
    if (chart && rank < (int)chart->best_count)
        tp_lobes_job_mark(lobes_job, chart->best[rank].rpm, chart->best[rank].depth_m);
}

GtkWidget *tp_best_speeds_table_new(TpLobesJob *lobes_job)
{
    BestTable *table = g_new(BestTable, 1);
    *table = (BestTable){g_object_ref(lobes_job),
                         g_object_new(GTK_TYPE_LIST_BOX, "selection-mode", GTK_SELECTION_NONE,
                                      "tooltip-text", _("Click a speed to mark it in the diagram"),
                                      NULL),
                         tp_wrapped_label_new("", "caution")};
    GtkWidget *rows[TP_BEST_SPEEDS + 1];
    for (int row = 0; row <= TP_BEST_SPEEDS; row++) {
        rows[row] = g_object_new(GTK_TYPE_BOX, "spacing", 4, "margin-start", 3, "margin-end", 3,
                                 "margin-top", 1, "margin-bottom", 1, NULL);
        if (row > 0)
            gtk_list_box_append(GTK_LIST_BOX(table->list), rows[row]);
    }
    for (TpBestColumn column = 0; column < TP_BEST_COLUMNS; column++) {
        g_autoptr(GtkSizeGroup) widths = gtk_size_group_new(GTK_SIZE_GROUP_HORIZONTAL);
        for (int row = 0; row <= TP_BEST_SPEEDS; row++) {
            GtkWidget *cell = table->cells[row][column] =
                tp_label_new("", row == 0 ? "note" : "numeric");
            g_object_set(cell, "xalign", 1.0, "yalign", 0.0, "justify", GTK_JUSTIFY_RIGHT,
                         "hexpand", column != TP_BEST_RANK, "ellipsize",
                         row == 0 || column == TP_BEST_BOUND ? PANGO_ELLIPSIZE_END
                                                             : PANGO_ELLIPSIZE_NONE,
                         NULL);
            gtk_size_group_add_widget(widths, cell);
            gtk_box_append(GTK_BOX(rows[row]), cell);
        }
    }
    tp_widget_set_accessible_name(table->list, _("Best speeds"));
    g_signal_connect_object(table->list, "row-activated", G_CALLBACK(on_row_activated), lobes_job,
                            G_CONNECT_SWAPPED);
    gtk_widget_set_margin_top(table->warnings, 4);
    GtkWidget *box = tp_row_of(0, rows[0], table->list, table->warnings, NULL);
    gtk_orientable_set_orientation(GTK_ORIENTABLE(box), GTK_ORIENTATION_VERTICAL);
    gtk_widget_add_css_class(box, "modes");
    g_object_set_data_full(G_OBJECT(box), "tp-table", table, free_best_table);
    tp_lobes_job_watch(lobes_job, G_CALLBACK(refresh_best_speeds), box);
    refresh_best_speeds(G_OBJECT(box));
    return box;
}

static void refresh_performance(GtkGrid *grid)
{
    const TpChartPlot plot =
        tp_lobes_job_get_plot(g_object_get_data(G_OBJECT(grid), "tp-lobes_job"));
    for (int row = 0; row < TP_PERFORMANCE_ROWS; row++) {
        g_autofree char *text =
            plot.chart ? tp_performance_row_text(plot.chart, row, plot.unit) : NULL;
        tp_label_update(GTK_LABEL(gtk_grid_get_child_at(grid, 1, row)), text);
    }
}

GtkWidget *tp_performance_table_new(TpLobesJob *lobes_job)
{
    GtkGrid *grid = g_object_new(GTK_TYPE_GRID, "row-spacing", 2, "column-spacing", 6, NULL);
    for (int row = 0; row < TP_PERFORMANCE_ROWS; row++) {
        GtkWidget *value = tp_label_new("", "numeric");
        g_object_set(value, "xalign", 1.0, "hexpand", TRUE, NULL);
        gtk_grid_attach(grid, tp_wrapped_label_new(tp_performance_row_title(row), NULL), 0, row, 1,
                        1);
        gtk_grid_attach(grid, value, 1, row, 1, 1);
    }
    g_object_set_data_full(G_OBJECT(grid), "tp-lobes_job", g_object_ref(lobes_job), g_object_unref);
    tp_lobes_job_watch(lobes_job, G_CALLBACK(refresh_performance), grid);
    return GTK_WIDGET(grid);
}
