#include "app/import/measurement-list.h"

#include <glib/gi18n.h>

#include "app/import/import-window.h"
#include "app/import/missing-files.h"
#include "app/widgets/field.h"
#include "app/widgets/form.h"
#include "app/widgets/widgets.h"
#include "document/messages.h"
#include "io/portal.h"
#include "model/keys/measurement-keys.h"
#include "model/keys/pointer.h"

static gboolean has_offsets(const char *list)
{
    return g_str_equal(list, "/base/x") || g_str_equal(list, "/base/y");
}

void tp_measurement_add_file(TpDocument *document, const char *list, const char *path)
{
    /* A calibrated machine has no hits of its own: it learns from taps. */
    if (has_offsets(list) && tp_document_get_project(document)->base.kind == TP_BASE_CALIBRATED)
        list = "/taps";
    tp_import_window_offer(document, list, TP_IMPORT_NEW,
                           &(TpMeasurement){.file = g_intern_string(path)});
}

typedef struct {
    TpDocument *document;
    const char *list;
    guint index;
} Item;

static void on_edit_clicked(GtkButton *button, const Item *item)
{
    tp_field_commit_focused(GTK_WINDOW(gtk_widget_get_root(GTK_WIDGET(button))));
    const GArray *list =
        tp_project_locate_list(tp_document_get_project(item->document), item->list);
    if (item->index < list->len)
        tp_import_window_offer(item->document, item->list, item->index,
                               tp_measurements_at(list, item->index));
}

static GtkWidget *edit_button_new(TpDocument *document, const char *list, guint index)
{
    GtkWidget *button =
        tp_icon_button_new("document-edit-symbolic", _("Change how it is read"), NULL);
    Item *item = g_memdup2(&(Item){document, list, index}, sizeof(Item));
    g_object_set_data_full(G_OBJECT(button), "item", item, g_free);
    g_signal_connect(button, "clicked", G_CALLBACK(on_edit_clicked), item);
    return button;
}

static GtkWidget *place_new(TpDocument *document, const char *list, const char *pointer)
{
    if (g_str_equal(list, "/taps"))
        return tp_form_choice_new(document, tp_pointer_printf("%s/direction", pointer),
                                  (const char *[]){"x", "y", NULL}, _("Direction"));
    if (has_offsets(list))
        return tp_field_new(document, tp_pointer_printf("%s/offset_mm", pointer),
                            _("Hit behind the artifact's end"));
    return tp_label_new("", NULL);
}

static void add_row(GtkGrid *grid, TpDocument *document, const char *list, guint index)
{
    const char *pointer = tp_pointer_printf("%s/%u", list, index);
    const TpMeasurement *measurement =
        tp_measurements_at(tp_project_locate_list(tp_document_get_project(document), list), index);
    g_autofree char *name = g_filename_display_basename(measurement->file);
    g_autofree char *real_path = tp_portal_host_path(measurement->file);
    g_autofree char *path = g_filename_display_name(real_path ? real_path : name);
    GtkWidget *label = tp_label_new(name, !measurement->frf         ? "error"
                                          : measurement->is_missing ? "caution"
                                                                    : NULL);
    g_object_set(label, "ellipsize", PANGO_ELLIPSIZE_MIDDLE, "hexpand", TRUE, "max-width-chars", 8,
                 "tooltip-text", path, NULL);
    GtkWidget *const cells[] = {
        label, place_new(document, list, pointer), edit_button_new(document, list, index),
        tp_form_remove_button_new(document, pointer, _("Remove this measurement"))};
    /* The correction differs for a direct and a cross hit, so the file must be read again. */
    if (has_offsets(list) && measurement->sensor_mass_kg != 0) {
        gtk_widget_set_sensitive(cells[1], FALSE);
        gtk_widget_set_tooltip_text(
            cells[1], _("With a sensor's mass taken out, change the offset with the pencil"));
    }
    const int row = 2 * (int)index + 1;
    for (int i = 0; i < 4; i++)
        gtk_grid_attach(grid, cells[i], i, row, 1, 1);
    if (!measurement->problem)
        return;
    g_autofree char *problem =
        tp_humanize_message(measurement->problem, tp_document_get_unit(document));
    gtk_grid_attach(grid, tp_wrapped_label_new(problem, "note"), 0, row + 1, 4, 1);
}

static char *signature(TpDocument *document, gconstpointer list)
{
    const GArray *measurements = tp_project_locate_list(tp_document_get_project(document), list);
    GString *text = g_string_new(NULL);
    for (guint i = 0; i < measurements->len; i++) {
        const TpMeasurement *measurement = tp_measurements_at(measurements, i);
        g_string_append_printf(text, "%p %p %d %d;", (const void *)measurement->file,
                               (const void *)measurement->problem, measurement->is_missing,
                               measurement->sensor_mass_kg != 0);
    }
    return g_string_free(text, FALSE);
}

static void build(GtkBox *box, TpDocument *document, gconstpointer list)
{
    const GArray *measurements = tp_project_locate_list(tp_document_get_project(document), list);
    if (measurements->len == 0)
        return;
    const char *place = g_str_equal(list, "/taps") ? "direction"
                        : has_offsets(list)        ? "offset_mm"
                                                   : "";
    GtkGrid *grid = tp_form_add_key_table(box, document, &tp_measurement_schema,
                                          (const TpColumn[]){{""}, {place}, {""}, {""}, {0}});
    guint copies = 0;
    for (guint i = 0; i < measurements->len; i++) {
        add_row(grid, document, list, i);
        copies += tp_measurements_at(measurements, i)->is_missing &&
                  tp_measurements_at(measurements, i)->frf;
    }
    if (copies == 0)
        return;
    GtkWidget *note = tp_wrapped_label_new(
        ngettext("The file cannot be found, so the project's copy is used.",
                 "The files cannot be found, so the project's copies are used.", copies),
        "note");
    gtk_widget_set_hexpand(note, TRUE);
    gtk_box_append(box, tp_row_of(8, note, tp_locate_button_new(), NULL));
}

GtkWidget *tp_measurement_list_new(TpDocument *document, const char *list)
{
    return tp_form_dynamic_new(document, signature, build, g_intern_string(list));
}
