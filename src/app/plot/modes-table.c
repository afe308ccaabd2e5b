#include "app/plot/modes-table.h"

#include <glib/gi18n.h>

#include "app/widgets/widgets.h"
#include "draw/frf/summary.h"

#define MAX_ROWS 200

struct _TpModesTable {
    GtkBox parent;
    TpPredictor *predictor;
    GtkWidget *heading;
    GtkListBox *list;
    GtkLabel *placeholder;
};

G_DEFINE_FINAL_TYPE(TpModesTable, tp_modes_table, GTK_TYPE_BOX)

static GtkWidget *cells_new(void)
{
    GtkWidget *cells = g_object_new(GTK_TYPE_BOX, "homogeneous", TRUE, NULL);
    gtk_widget_add_css_class(cells, "cells");
    for (int column = 0; column < TP_MODE_COLUMNS; column++)
        gtk_box_append(GTK_BOX(cells), g_object_new(GTK_TYPE_LABEL, "xalign", 1.0, "ellipsize",
                                                    PANGO_ELLIPSIZE_END, NULL));
    return cells;
}

/* The titles, if `mode` is NULL. */
static void fill(TpModesTable *self, GtkWidget *cells, const TpMode *mode)
{
    const TpResponse response = tp_predictor_get_request(self->predictor).response;
    const TpLengthUnit unit = tp_document_get_unit(tp_predictor_get_document(self->predictor));
    GtkWidget *cell = gtk_widget_get_first_child(cells);
    for (int column = 0; cell; column++, cell = gtk_widget_get_next_sibling(cell)) {
        g_autofree char *text = mode ? tp_mode_column_number(mode, column, response, unit)
                                     : g_strdup(tp_mode_column_title(column, response, unit));
        tp_label_update(GTK_LABEL(cell), text);
    }
}

static void update_tooltip(GtkWidget *row, const TpMode *mode)
{
    g_autofree char *text = isnan(mode->half_power_damping_ratio)
                                ? NULL
                                : g_strdup_printf(_("Damping by the half-power method: %.2f %%"),
                                                  100 * mode->half_power_damping_ratio);
    if (g_strcmp0(text, gtk_widget_get_tooltip_text(row)) != 0)
        gtk_widget_set_tooltip_text(row, text);
}

static void refresh(TpModesTable *self)
{
    const GArray *modes = tp_predictor_get_modes(self->predictor);
    const int count = modes ? (int)MIN(modes->len, MAX_ROWS) : 0;
    const TpMessage *problem = tp_predictor_get_problem(self->predictor);
    fill(self, self->heading, NULL);
    gtk_widget_set_sensitive(GTK_WIDGET(self->list), problem == NULL);
    tp_label_update(self->placeholder, modes ? _("No mode in this range of frequencies") : "");

    for (GtkListBoxRow *spare; (spare = gtk_list_box_get_row_at_index(self->list, count));)
        gtk_list_box_remove(self->list, GTK_WIDGET(spare));
    for (int i = 0; i < count; i++) {
        if (!gtk_list_box_get_row_at_index(self->list, i))
            gtk_list_box_append(self->list, cells_new());
        GtkListBoxRow *row = gtk_list_box_get_row_at_index(self->list, i);
        fill(self, gtk_list_box_row_get_child(row), &g_array_index(modes, TpMode, i));
        /* A new tooltip costs a trip to the display server, which a drag has no time for. */
        if (!tp_document_in_gesture(tp_predictor_get_document(self->predictor)))
            update_tooltip(GTK_WIDGET(row), &g_array_index(modes, TpMode, i));
        tp_widget_set_css_class(GTK_WIDGET(row), "dominant", (guint)i == tp_modes_dominant(modes));
        tp_widget_set_css_class(GTK_WIDGET(row), "chosen",
                                i == tp_predictor_get_chosen_mode(self->predictor));
    }
}

static void on_row_activated(TpModesTable *self, GtkListBoxRow *row)
{
    const int index = gtk_list_box_row_get_index(row);
    tp_predictor_choose_mode(self->predictor,
                             index == tp_predictor_get_chosen_mode(self->predictor) ? -1 : index);
}

static void tp_modes_table_dispose(GObject *object)
{
    TpModesTable *self = TP_MODES_TABLE(object);
    if (self->predictor) {
        g_signal_handlers_disconnect_by_data(self->predictor, self);
        g_signal_handlers_disconnect_by_data(tp_predictor_get_document(self->predictor), self);
    }
    g_clear_object(&self->predictor);
    G_OBJECT_CLASS(tp_modes_table_parent_class)->dispose(object);
}

static void tp_modes_table_class_init(TpModesTableClass *class)
{
    G_OBJECT_CLASS(class)->dispose = tp_modes_table_dispose;
}

static void tp_modes_table_init(TpModesTable *self)
{
    self->heading = cells_new();
    gtk_widget_add_css_class(self->heading, "note");
    gtk_widget_set_tooltip_text(
        self->heading, _("Choose a mode to see its shape. The most flexible one is in bold."));
    self->placeholder = g_object_new(GTK_TYPE_LABEL, "css-classes", (const char *[]){"note", NULL},
                                     "margin-top", 12, NULL);
    self->list = g_object_new(GTK_TYPE_LIST_BOX, "selection-mode", GTK_SELECTION_NONE, NULL);
    gtk_list_box_set_placeholder(self->list, GTK_WIDGET(self->placeholder));
    tp_widget_set_accessible_name(self->list, _("Modes"));
    g_signal_connect_swapped(self->list, "row-activated", G_CALLBACK(on_row_activated), self);

    gtk_widget_add_css_class(GTK_WIDGET(self), "modes");
    gtk_box_append(GTK_BOX(self), self->heading);
    gtk_box_append(GTK_BOX(self), g_object_new(GTK_TYPE_SCROLLED_WINDOW, "child", self->list,
                                               "vexpand", TRUE, "hscrollbar-policy",
                                               GTK_POLICY_NEVER, "min-content-height", 60, NULL));
}

GtkWidget *tp_modes_table_new(TpPredictor *predictor)
{
    TpModesTable *self =
        g_object_new(TP_TYPE_MODES_TABLE, "orientation", GTK_ORIENTATION_VERTICAL, NULL);
    self->predictor = g_object_ref(predictor);
    tp_predictor_watch(predictor, G_CALLBACK(refresh), self);
    tp_document_watch(tp_predictor_get_document(predictor), G_CALLBACK(refresh), self);
    return GTK_WIDGET(self);
}
