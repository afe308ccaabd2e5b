#include "app/plot/match-table.h"

#include <glib/gi18n.h>

#include "app/widgets/widgets.h"

#define COLUMNS 3

static GtkLabel *cell_at(GtkGrid *grid, int column, int row)
{
    GtkWidget *label = gtk_grid_get_child_at(grid, column, row);
    if (!label) {
        label = g_object_new(GTK_TYPE_LABEL, "xalign", column ? 1.0 : 0.0, "hexpand", TRUE,
                             "ellipsize", PANGO_ELLIPSIZE_MIDDLE, NULL);
        gtk_grid_attach(grid, label, column, row, 1, 1);
    }
    return GTK_LABEL(label);
}

/* Takes the texts. */
static void fill_row(GtkGrid *grid, int row, gboolean is_heading, char *texts[COLUMNS])
{
    for (int column = 0; column < COLUMNS; column++) {
        tp_label_update(cell_at(grid, column, row), texts[column]);
        tp_widget_set_css_class(GTK_WIDGET(cell_at(grid, column, row)), column ? "note" : "heading",
                                is_heading);
        g_free(texts[column]);
    }
}

static char *percent_off(double predicted, double measured, int decimals)
{
    return tp_format_share_off(predicted > 0 ? predicted / measured - 1 : NAN, decimals);
}

static void refresh(GtkGrid *grid)
{
    TpPredictor *predictor = g_object_get_data(G_OBJECT(grid), "tp-predictor");
    const GArray *comparisons = tp_predictor_get_comparisons(predictor);
    const TpMessage *problem = tp_predictor_get_problem(predictor);
    gtk_widget_set_sensitive(GTK_WIDGET(grid), problem == NULL);
    int row = 0;
    for (guint i = 0; i < comparisons->len; i++) {
        const TpComparison *comparison = &g_array_index(comparisons, TpComparison, i);
        const TpMatch *match = &comparison->match;
        g_autofree char *score =
            isnan(match->error)
                ? g_strdup(_("No overlap"))
                : g_strdup_printf(_("Match %.0f %%"), 100 * fmax(0, 1 - match->error));
        fill_row(grid, row++, TRUE,
                 (char *[]){comparisons->len > 1
                                ? g_strdup_printf("%u: %s", comparison->tap + 1, score)
                                : g_strdup(score),
                            g_strdup(_("Frequency")), g_strdup(_("Peak"))});
        for (guint k = 0; k < match->peaks->len; k++) {
            const TpPeakPair *pair = &g_array_index(match->peaks, TpPeakPair, k);
            fill_row(grid, row++, FALSE,
                     (char *[]){
                         g_strdup_printf(_("|H| peak at %.0f Hz"), pair->measured.frequency_hz),
                         percent_off(pair->predicted.frequency_hz, pair->measured.frequency_hz, 1),
                         percent_off(pair->predicted.height, pair->measured.height, 0)});
        }
    }
    while (gtk_grid_get_child_at(grid, 0, row))
        gtk_grid_remove_row(grid, row);
    gtk_widget_set_visible(GTK_WIDGET(grid), row > 0);
}

GtkWidget *tp_match_table_new(TpPredictor *predictor)
{
    GtkWidget *grid =
        g_object_new(GTK_TYPE_GRID, "column-homogeneous", TRUE, "visible", FALSE, "tooltip-text",
                     _("The match is 100 % less the RMS difference. The errors are the "
                       "prediction's against the measurement."),
                     NULL);
    gtk_widget_add_css_class(grid, "numeric");
    g_object_set_data_full(G_OBJECT(grid), "tp-predictor", g_object_ref(predictor), g_object_unref);
    tp_predictor_watch(predictor, G_CALLBACK(refresh), grid);
    return grid;
}
