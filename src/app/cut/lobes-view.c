#include "app/cut/lobes-view.h"

#include <glib/gi18n.h>

#include "app/cut/lobes-strip.h"
#include "app/widgets/dialogs.h"
#include "app/widgets/widgets.h"

/* Zooming in ends at about this many of the chart's speeds. */
#define LEAST_STEPS 10

typedef struct {
    TpLobesJob *lobes_job;
    GtkWidget *area, *problem;
    TpAxes axes;      /* as last drawn */
    double pointer_x; /* of the mouse */
    TpRange pressed_speeds;
    gboolean is_dragged;
    double former_rpm, former_depth_m; /* the mark before the last single click */
} View;

static void free_view(gpointer data)
{
    g_object_unref(((View *)data)->lobes_job);
    g_free(data);
}

static void draw(GtkDrawingArea *area, cairo_t *cr, int width, int height, gpointer data)
{
    View *view = data;
    const TpChartPlot plot = tp_lobes_job_get_plot(view->lobes_job);
    if (!plot.chart)
        return;
    g_auto(TpPen) pen = tp_widget_make_pen(GTK_WIDGET(area), cr);
    const TpRect bounds = {0, 4, width, height - 4};
    view->axes = tp_chart_axes(&plot, &pen, bounds);
    tp_chart_draw(&plot, &pen, bounds);
}

/* The first click of two has moved the mark, so the second puts it back. */
static void on_clicked(GtkGestureClick *gesture, int presses, double x, double y, View *view)
{
    const TpChartPlot plot = tp_lobes_job_get_plot(view->lobes_job);
    if (!plot.chart || view->is_dragged)
        return;
    if (presses > 1) {
        tp_lobes_job_mark(view->lobes_job, view->former_rpm, view->former_depth_m);
        tp_lobes_job_show_speeds(view->lobes_job, (TpRange){0});
        return;
    }
    view->former_rpm = plot.marked_rpm;
    view->former_depth_m = plot.marked_depth_m;
    if (tp_rect_contains(view->axes.area, x, y))
        tp_lobes_job_mark(
            view->lobes_job,
            round(plot.chart->limits[tp_chart_nearest(plot.chart, tp_axes_from_x(&view->axes, x))]
                      .rpm),
            tp_axes_from_y(&view->axes, y));
}

static void show_shifted(const View *view, TpRange speeds, double share)
{
    const double shift_rpm = share * (speeds.to - speeds.from);
    tp_lobes_job_show_speeds(view->lobes_job,
                             (TpRange){speeds.from + shift_rpm, speeds.to + shift_rpm});
}

static void on_press(GtkGestureDrag *gesture, double x, double y, View *view)
{
    gtk_widget_grab_focus(view->area);
    view->pressed_speeds = view->axes.x.range;
    view->is_dragged = FALSE;
}

static void on_drag(GtkGestureDrag *gesture, double dx, double dy, View *view)
{
    view->is_dragged |= hypot(dx, dy) >= 3;
    if (view->is_dragged)
        show_shifted(view, view->pressed_speeds, -dx / view->axes.area.width);
}

static void on_motion(GtkEventController *controller, double x, double y, View *view)
{
    view->pointer_x = x;
}

/* `share` is the place across the plot that holds still. */
static void zoom(const View *view, double factor, double share)
{
    const TpChartPlot plot = tp_lobes_job_get_plot(view->lobes_job);
    if (!plot.chart)
        return;
    const TpRange speeds = tp_chart_shown_speeds(&plot);
    const double width_rpm = speeds.to - speeds.from;
    const double least_rpm =
        LEAST_STEPS * (plot.chart->cut.to_rpm - plot.chart->cut.from_rpm) / plot.chart->count;
    tp_lobes_job_show_speeds(view->lobes_job,
                             tp_range_zoom(speeds, speeds.from + CLAMP(share, 0, 1) * width_rpm,
                                           fmax(factor, least_rpm / width_rpm)));
}

static gboolean on_scroll(GtkEventController *controller, double dx, double dy, View *view)
{
    zoom(view, tp_scroll_zoom_factor(controller, dy),
         (view->pointer_x - view->axes.area.x) / view->axes.area.width);
    return TRUE;
}

static void step_mark(const View *view, const TpChartPlot *plot, int right, int up)
{
    const TpRange speeds = tp_chart_shown_speeds(plot);
    const TpCut *cut = &plot->chart->cut;
    const double top_m = view->axes.y.range.to;
    const double rpm = plot->marked_rpm + right * ceil((speeds.to - speeds.from) / 200);
    if (plot->marked_rpm == 0)
        tp_lobes_job_mark(view->lobes_job, round((speeds.from + speeds.to) / 2), top_m / 4);
    else
        tp_lobes_job_mark(view->lobes_job, CLAMP(rpm, cut->from_rpm, cut->to_rpm),
                          fmin(top_m, fmax(0, plot->marked_depth_m + up * top_m / 50)));
}

static gboolean on_key(GtkEventController *controller, guint key, guint code, GdkModifierType state,
                       View *view)
{
    const TpChartPlot plot = tp_lobes_job_get_plot(view->lobes_job);
    const int right = (key == GDK_KEY_Right) - (key == GDK_KEY_Left);
    const int up = (key == GDK_KEY_Up) - (key == GDK_KEY_Down);
    if (!plot.chart || (state & (GDK_CONTROL_MASK | GDK_ALT_MASK)))
        return FALSE;
    const TpRange speeds = tp_chart_shown_speeds(&plot);
    if (right && (state & GDK_SHIFT_MASK))
        show_shifted(view, speeds, 0.1 * right);
    else if (right || up)
        step_mark(view, &plot, right, up);
    else if (key == GDK_KEY_plus || key == GDK_KEY_equal || key == GDK_KEY_minus)
        zoom(view, key == GDK_KEY_minus ? 1.5 : 1 / 1.5,
             plot.marked_rpm > 0 ? (plot.marked_rpm - speeds.from) / (speeds.to - speeds.from)
                                 : 0.5);
    else if (key == GDK_KEY_0 || key == GDK_KEY_f)
        tp_lobes_job_show_speeds(view->lobes_job, (TpRange){0});
    else if (key == GDK_KEY_Escape)
        tp_lobes_job_mark(view->lobes_job, 0, 0);
    else
        return FALSE;
    return TRUE;
}

static void refresh(GObject *box)
{
    const View *view = g_object_get_data(box, "tp-view");
    const TpChartPlot plot = tp_lobes_job_get_plot(view->lobes_job);
    const TpMessage *problem = tp_lobes_job_get_problem(view->lobes_job);
    g_autofree char *cause = problem ? tp_humanize_message(problem, plot.unit) : g_strdup("");
    tp_label_update(GTK_LABEL(view->problem), cause);
    gtk_widget_set_visible(view->problem, problem != NULL);
    gtk_widget_queue_draw(view->area);
}

GtkWidget *tp_chart_view_new(TpLobesJob *lobes_job)
{
    View *view = g_new(View, 1);
    *view = (View){g_object_ref(lobes_job), tp_drawing_area_new(_("Stability lobes"), draw, view),
                   tp_wrapped_label_new("", "problem")};
    gtk_widget_set_size_request(view->area, -1, 160);
    g_object_set(view->problem, "halign", GTK_ALIGN_CENTER, "valign", GTK_ALIGN_START, NULL);
    g_object_connect(tp_widget_add_button_gesture(view->area, gtk_gesture_drag_new(), 0),
                     "signal::drag-begin", on_press, view, "signal::drag-update", on_drag, view,
                     NULL);
    g_signal_connect(
        tp_widget_add_button_gesture(view->area, gtk_gesture_click_new(), GDK_BUTTON_PRIMARY),
        "released", G_CALLBACK(on_clicked), view);
    g_object_connect(tp_widget_add_controller(view->area, gtk_event_controller_motion_new()),
                     "signal::enter", on_motion, view, "signal::motion", on_motion, view, NULL);
    g_signal_connect(
        tp_widget_add_controller(
            view->area, gtk_event_controller_scroll_new(GTK_EVENT_CONTROLLER_SCROLL_VERTICAL)),
        "scroll", G_CALLBACK(on_scroll), view);
    g_signal_connect(tp_widget_add_controller(view->area, gtk_event_controller_key_new()),
                     "key-pressed", G_CALLBACK(on_key), view);

    GtkWidget *overlay = g_object_new(GTK_TYPE_OVERLAY, "child", view->area, NULL);
    gtk_overlay_add_overlay(GTK_OVERLAY(overlay), view->problem);
    GtkWidget *box = tp_row_of(0, overlay, tp_chart_strip_new(lobes_job), NULL);
    gtk_orientable_set_orientation(GTK_ORIENTABLE(box), GTK_ORIENTATION_VERTICAL);
    g_object_set_data_full(G_OBJECT(box), "tp-view", view, free_view);
    tp_lobes_job_watch(lobes_job, G_CALLBACK(refresh), box);
    refresh(G_OBJECT(box));
    return box;
}
