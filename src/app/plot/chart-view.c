#include "app/plot/chart-view.h"

#include <glib/gi18n.h>

#include "app/dialogs.h"
#include "app/widgets.h"

typedef struct {
    TpCharter *charter;
    GtkWidget *area, *problem, *read_out, *spinner;
    TpAxes axes; /* as last drawn */
} View;

static void free_view(gpointer data)
{
    g_object_unref(((View *)data)->charter);
    g_free(data);
}

static void draw(GtkDrawingArea *area, cairo_t *cr, int width, int height, gpointer data)
{
    View *view = data;
    const TpChartPlot plot = tp_charter_get_plot(view->charter);
    if (!plot.chart)
        return;
    g_auto(TpPen) pen = tp_widget_make_pen(GTK_WIDGET(area), cr);
    const TpRect bounds = {0, 4, width, height - 4};
    view->axes = tp_chart_axes(&plot, &pen, bounds);
    tp_chart_draw(&plot, &pen, bounds);
}

static void on_pressed(GtkGestureClick *gesture, int presses, double x, double y, View *view)
{
    gtk_widget_grab_focus(view->area);
    if (tp_charter_get_plot(view->charter).chart && tp_rect_contains(view->axes.area, x, y))
        tp_charter_mark(view->charter, tp_axes_from_x(&view->axes, x),
                        tp_axes_from_y(&view->axes, y));
}

static gboolean on_key(GtkEventController *controller, guint key, guint code, GdkModifierType state,
                       View *view)
{
    const TpChartPlot plot = tp_charter_get_plot(view->charter);
    const int right = (key == GDK_KEY_Right) - (key == GDK_KEY_Left);
    const int up = (key == GDK_KEY_Up) - (key == GDK_KEY_Down);
    if (!plot.chart || (right == 0 && up == 0))
        return FALSE;
    const TpCut *cut = &plot.chart->cut;
    const double top_m = view->axes.y.range.to;
    if (plot.marked_rpm == 0)
        tp_charter_mark(view->charter, (cut->from_rpm + cut->to_rpm) / 2, top_m / 4);
    else
        tp_charter_mark(
            view->charter,
            fmax(cut->from_rpm, plot.marked_rpm + right * (cut->to_rpm - cut->from_rpm) / 200),
            fmin(top_m, fmax(0, plot.marked_depth_m + up * top_m / 50)));
    return TRUE;
}

static void refresh(GObject *box)
{
    const View *view = g_object_get_data(box, "tp-view");
    const TpChartPlot plot = tp_charter_get_plot(view->charter);
    const char *problem = tp_charter_get_problem(view->charter);
    g_autofree char *cause = tp_humanize_message(problem ? problem : "", plot.unit);
    tp_label_update(GTK_LABEL(view->problem), cause);
    gtk_widget_set_visible(view->problem, problem != NULL);

    g_autofree char *text =
        plot.marked_rpm > 0
            ? tp_describe_chart_point(plot.chart, tp_chart_nearest(plot.chart, plot.marked_rpm),
                                      plot.marked_depth_m, plot.unit)
            : g_strdup(_("Click the diagram for the chatter frequency and the surface location "
                         "error there."));
    tp_label_update(GTK_LABEL(view->read_out), plot.chart ? text : "");
    tp_widget_set_css_class(view->read_out, "dim-label", plot.marked_rpm == 0);

    /* A chart that takes a while to replace must not pass for the present one. */
    const gboolean is_busy = tp_charter_is_busy(view->charter);
    const TpProject *project = tp_document_get_project(tp_charter_get_document(view->charter));
    gtk_widget_set_opacity(view->area,
                           is_busy && project->cut.method == TP_LOBES_PERIODIC ? 0.45 : 1);
    gtk_spinner_set_spinning(GTK_SPINNER(view->spinner), is_busy);
    gtk_widget_queue_draw(view->area);
}

GtkWidget *tp_chart_view_new(TpCharter *charter)
{
    View *view = g_new(View, 1);
    *view = (View){g_object_ref(charter),
                   tp_drawing_area_new(_("Stability lobes"), draw, view),
                   tp_wrapped_label_new("", "problem"),
                   tp_wrapped_label_new("", NULL),
                   gtk_spinner_new(),
                   {{0}}};
    gtk_widget_set_size_request(view->area, -1, 160);
    g_object_set(view->problem, "halign", GTK_ALIGN_CENTER, "valign", GTK_ALIGN_START, NULL);
    gtk_widget_set_hexpand(view->read_out, TRUE);
    g_signal_connect(
        tp_widget_add_button_gesture(view->area, gtk_gesture_click_new(), GDK_BUTTON_PRIMARY),
        "pressed", G_CALLBACK(on_pressed), view);
    g_signal_connect(tp_widget_add_controller(view->area, gtk_event_controller_key_new()),
                     "key-pressed", G_CALLBACK(on_key), view);

    GtkWidget *overlay = g_object_new(GTK_TYPE_OVERLAY, "child", view->area, NULL);
    gtk_overlay_add_overlay(GTK_OVERLAY(overlay), view->problem);
    GtkWidget *strip = tp_row_of(8, view->read_out, view->spinner, NULL);
    gtk_widget_add_css_class(strip, "strip");
    gtk_widget_set_size_request(strip, -1, 46);
    GtkWidget *box = tp_row_of(0, overlay, strip, NULL);
    gtk_orientable_set_orientation(GTK_ORIENTABLE(box), GTK_ORIENTATION_VERTICAL);
    g_object_set_data_full(G_OBJECT(box), "tp-view", view, free_view);
    tp_charter_watch(charter, G_CALLBACK(refresh), box);
    refresh(G_OBJECT(box));
    return box;
}
