#include "app/widgets/fit-bar.h"

#include <glib/gi18n.h>

#include "app/widgets/widgets.h"
#include "document/messages.h"

typedef struct {
    TpFitJob *job;
    const TpFitBarType *type;
    GtkWidget *load, *button, *progress;
    GtkLabel *messages;
} FitBar;

static void free_fit_bar(gpointer data)
{
    g_object_unref(((FitBar *)data)->job);
    g_free(data);
}

static void refresh(GObject *box)
{
    const FitBar *bar = g_object_get_data(box, "tp-fit-bar");
    TpDocument *document = tp_fit_job_get_document(bar->job);
    const double progress = tp_fit_job_get_progress(bar->job);
    const gboolean has_input = bar->type->has_input(tp_document_get_project(document));
    gtk_widget_set_visible(bar->load, !has_input);
    gtk_widget_set_visible(bar->button, has_input);
    gtk_button_set_label(GTK_BUTTON(bar->button), progress < 0 ? _(bar->type->label) : _("Cancel"));
    tp_widget_set_css_class(bar->button, "suggested-action",
                            bar->type->is_suggested && progress < 0);
    gtk_widget_set_visible(bar->progress, progress >= 0);
    if (progress >= 0)
        gtk_progress_bar_set_fraction(GTK_PROGRESS_BAR(bar->progress), progress);

    const GPtrArray *messages = tp_fit_job_get_messages(bar->job);
    g_autofree char *text = tp_humanize_messages(messages, "\n\n", tp_document_get_unit(document));
    tp_label_update(bar->messages, text);
    gtk_widget_set_visible(GTK_WIDGET(bar->messages), messages->len > 0);
}

GtkWidget *tp_fit_bar_new(TpFitJob *job, const TpFitBarType *type)
{
    FitBar *bar = g_memdup2(&(FitBar){g_object_ref(job), type}, sizeof(FitBar));
    bar->load = g_object_new(GTK_TYPE_BUTTON, "label", _("Load a Tap Test…"), "action-name",
                             "win.add-tap", "hexpand", TRUE, NULL);
    bar->button = g_object_new(GTK_TYPE_BUTTON, "action-name", type->action, "hexpand", TRUE, NULL);
    bar->progress =
        g_object_new(GTK_TYPE_PROGRESS_BAR, "hexpand", TRUE, "valign", GTK_ALIGN_CENTER, NULL);
    bar->messages = GTK_LABEL(tp_wrapped_label_new("", "caution"));
    tp_widget_set_css_class(bar->load, "suggested-action", type->is_suggested);
    GtkWidget *box = tp_row_of(6, tp_row_of(8, bar->load, bar->progress, bar->button, NULL),
                               GTK_WIDGET(bar->messages), NULL);
    gtk_orientable_set_orientation(GTK_ORIENTABLE(box), GTK_ORIENTATION_VERTICAL);
    g_object_set_data_full(G_OBJECT(box), "tp-fit-bar", bar, free_fit_bar);
    tp_fit_job_watch(job, G_CALLBACK(refresh), box);
    tp_document_watch(tp_fit_job_get_document(job), G_CALLBACK(refresh), box);
    refresh(G_OBJECT(box));
    return box;
}
