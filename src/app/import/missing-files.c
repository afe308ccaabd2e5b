#include "app/import/missing-files.h"

#include <glib/gi18n.h>

#include "app/widgets/widgets.h"

#define MAX_NAMES 8

GtkWidget *tp_locate_button_new(void)
{
    return g_object_new(GTK_TYPE_BUTTON, "label", _("Locate Folder…"), "action-name", "win.locate",
                        "tooltip-text", _("Choose the folder that holds the measurements"),
                        "valign", GTK_ALIGN_CENTER, NULL);
}

/* NULL if none is wanting. */
static char *describe_missing(const TpProject *project)
{
    g_autoptr(GArray) places = tp_project_list_measurements(project);
    g_autoptr(GString) names = g_string_new(NULL);
    guint count = 0;
    for (guint i = 0; i < places->len; i++) {
        const TpMeasurement *measurement = g_array_index(places, TpMeasurementPlace, i).measurement;
        if (!measurement->is_missing || measurement->frf || count++ > MAX_NAMES)
            continue;
        g_autofree char *name = g_filename_display_basename(measurement->file);
        g_string_append_printf(names, "%s%s", count > 1 ? ", " : "",
                               count > MAX_NAMES ? "…" : name);
    }
    if (count == 0)
        return NULL;
    return g_strdup_printf(ngettext("%u measurement cannot be found: %s",
                                    "%u measurements cannot be found: %s", count),
                           count, names->str);
}

static void follow_document(GtkWidget *bar)
{
    g_autofree char *text =
        describe_missing(tp_document_get_project(g_object_get_data(G_OBJECT(bar), "tp-document")));
    tp_label_update(g_object_get_data(G_OBJECT(bar), "tp-label"), text ? text : "");
    gtk_widget_set_visible(bar, text != NULL);
}

GtkWidget *tp_missing_bar_new(TpDocument *document)
{
    GtkWidget *label = tp_label_new("", NULL);
    g_object_set(label, "ellipsize", PANGO_ELLIPSIZE_END, "hexpand", TRUE, NULL);
    GtkWidget *bar = tp_row_of(12, label, tp_locate_button_new(), NULL);
    gtk_widget_add_css_class(bar, "missing-bar");
    gtk_widget_set_visible(bar, FALSE);
    g_object_set_data(G_OBJECT(bar), "tp-document", document);
    g_object_set_data(G_OBJECT(bar), "tp-label", label);
    tp_document_watch(document, G_CALLBACK(follow_document), bar);
    return bar;
}
