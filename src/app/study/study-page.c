/* Puts the two studies into the panel, and their results into the large pane. */
#include "app/study/study-page.h"

#include <glib/gi18n.h>

#include "app/study/study-library.h"
#include "app/study/study-sweep.h"
#include "app/widgets/form.h"
#include "app/widgets/widgets.h"

#define SWEEP "tp-sweep"

void tp_study_page_export(gpointer page, const char *path)
{
    tp_sweep_study_export(g_object_get_data(page, SWEEP), path);
}

static void lower_in_stack(GtkWidget *pane)
{
    GtkWidget *plots = gtk_widget_get_parent(pane);
    if (plots && gtk_stack_get_visible_child(GTK_STACK(plots)) == pane)
        gtk_stack_set_visible_child(GTK_STACK(plots), gtk_widget_get_first_child(plots));
}

static GtkWidget *pane_new(TpStudyView sweep, TpStudyView library)
{
    GtkStack *results = g_object_new(GTK_TYPE_STACK, "hhomogeneous", FALSE, "vexpand", TRUE, NULL);
    GtkStack *strips = g_object_new(GTK_TYPE_STACK, "hhomogeneous", FALSE, "hexpand", TRUE, NULL);
    gtk_stack_add_titled(results, sweep.results, "sweep", _("Sweep"));
    gtk_stack_add_titled(results, library.results, "library", _("Ranking"));
    gtk_stack_add_named(strips, sweep.strip, "sweep");
    gtk_stack_add_named(strips, library.strip, "library");
    GtkWidget *switcher = g_object_new(GTK_TYPE_STACK_SWITCHER, "stack", results, NULL);
    g_object_bind_property(library.results, "visible", switcher, "visible", G_BINDING_SYNC_CREATE);
    g_signal_connect_object(sweep.results, "map", G_CALLBACK(tp_widget_raise_in_stack), sweep.strip,
                            G_CONNECT_SWAPPED);
    g_signal_connect_object(library.results, "map", G_CALLBACK(tp_widget_raise_in_stack),
                            library.strip, G_CONNECT_SWAPPED);

    GtkWidget *top = tp_row_of(12, switcher, GTK_WIDGET(strips), NULL);
    gtk_widget_add_css_class(top, "strip");
    GtkBox *pane = GTK_BOX(gtk_box_new(GTK_ORIENTATION_VERTICAL, 0));
    gtk_box_append(pane, top);
    gtk_box_append(pane, GTK_WIDGET(results));
    return GTK_WIDGET(pane);
}

GtkWidget *tp_study_page_new(TpDocument *document, GtkStack *plots)
{
    GtkBox *column;
    GtkWidget *page = tp_form_page_new(&column);
    TpStudyView sweep, library;
    g_object_set_data(G_OBJECT(page), SWEEP, tp_sweep_study_add(column, document, &sweep));
    tp_library_study_add(column, document, &library);
    GtkWidget *pane = pane_new(sweep, library);
    gtk_stack_add_named(plots, pane, "study");
    g_signal_connect_object(page, "map", G_CALLBACK(tp_widget_raise_in_stack), pane,
                            G_CONNECT_SWAPPED);
    g_signal_connect_object(page, "unmap", G_CALLBACK(lower_in_stack), pane, G_CONNECT_SWAPPED);
    return page;
}
