#include "app/plot/status-line.h"

#include <glib/gi18n.h>

#include "app/widgets/widgets.h"
#include "document/messages.h"
#include "util/text.h"

typedef struct {
    TpPredictor *predictor;
    GtkWidget *button;
    GtkLabel *first, *all;
} StatusLine;

static void free_status_line(gpointer data)
{
    g_object_unref(((StatusLine *)data)->predictor);
    g_free(data);
}

static void refresh(GObject *box)
{
    const StatusLine *line = g_object_get_data(box, "tp-status-line");
    const GPtrArray *const lists[] = {
        tp_predictor_get_warnings(line->predictor),
        tp_document_get_notices(tp_predictor_get_document(line->predictor))};
    const guint count = lists[0]->len + lists[1]->len;
    g_autoptr(GString) all = g_string_new(NULL);
    for (guint i = 0; i < count; i++) {
        g_autofree char *warning =
            tp_humanize_message(i < lists[0]->len ? tp_warnings_at(lists[0], i)
                                                  : tp_warnings_at(lists[1], i - lists[0]->len),
                                tp_document_get_unit(tp_predictor_get_document(line->predictor)));
        g_autofree char *text = tp_text_on_one_line(warning);
        g_string_append_printf(all, "%s%s", i > 0 ? "\n\n" : "", text);
        g_autofree char *first =
            count > 1 ? g_strdup_printf("(%u) %s", count, text) : g_strdup(text);
        if (i == 0)
            tp_label_update(line->first, first);
    }
    tp_label_update(line->all, all->str);
    gtk_widget_set_visible(line->button, count > 0);
}

GtkWidget *tp_status_line_new(TpPredictor *predictor)
{
    StatusLine *line = g_new(StatusLine, 1);
    line->predictor = g_object_ref(predictor);
    line->first = GTK_LABEL(tp_label_new("", "note"));
    line->all = GTK_LABEL(tp_wrapped_label_new("", NULL));
    g_object_set(line->first, "ellipsize", PANGO_ELLIPSIZE_END, "max-width-chars", 60, "hexpand",
                 TRUE, NULL);
    g_object_set(line->all, "max-width-chars", 60, "width-chars", 50, "margin-start", 6,
                 "margin-end", 6, NULL);

    GtkWidget *icon = gtk_image_new_from_icon_name("dialog-warning-symbolic");
    gtk_widget_add_css_class(icon, "warning");
    GtkWidget *scroller = g_object_new(
        GTK_TYPE_SCROLLED_WINDOW, "child", line->all, "hscrollbar-policy", GTK_POLICY_NEVER,
        "propagate-natural-height", TRUE, "max-content-height", 300, NULL);
    line->button = g_object_new(
        GTK_TYPE_MENU_BUTTON, "child", tp_row_of(6, icon, GTK_WIDGET(line->first), NULL), "popover",
        g_object_new(GTK_TYPE_POPOVER, "child", scroller, NULL), "visible", FALSE, NULL);
    g_object_bind_property(line->all, "label", line->button, "tooltip-text", G_BINDING_DEFAULT);
    tp_widget_set_accessible_name(gtk_widget_get_first_child(line->button), _("Warnings"));

    GtkWidget *box = tp_row_of(0, line->button, NULL);
    gtk_widget_set_hexpand(box, TRUE);
    g_object_set_data_full(G_OBJECT(box), "tp-status-line", line, free_status_line);
    tp_predictor_watch(predictor, G_CALLBACK(refresh), box);
    tp_document_watch(tp_predictor_get_document(predictor), G_CALLBACK(refresh), box);
    return box;
}
