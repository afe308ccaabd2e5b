#include "app/study/study-plot.h"

#include <glib/gi18n.h>

#include "app/study/study-text.h"
#include "app/widgets/widgets.h"
#include "util/wording.h"

typedef struct {
    TpSweepPlot plot;
    GtkLabel *placeholder, *reading;
    GtkWidget *area;
} View;

static View *view_of(GtkWidget *results)
{
    return g_object_get_data(G_OBJECT(results), "tp-view");
}

static void draw(GtkDrawingArea *area, cairo_t *cr, int width, int height, gpointer data)
{
    const View *view = data;
    g_auto(TpPen) pen = tp_widget_make_pen(GTK_WIDGET(area), cr);
    if (view->plot.sweep)
        tp_sweep_plot_paint(&view->plot, &pen, (TpRect){0, 0, width, height});
}

static char *describe_step(const TpSweepPlot *plot)
{
    if (plot->pointed < 0)
        return g_strdup(plot->sweep ? _("Point at a plot to read a step") : "");
    const TpRating *rating = &plot->sweep->ratings[plot->pointed];
    g_autofree char *value = tp_study_format_value(plot->sweep, (guint)plot->pointed, plot->unit);
    if (isnan(rating->peak_m_n))
        return g_strdup_printf(_("At %s: no prediction"), value);
    if (rating->no_depth) {
        g_autofree char *reason = tp_message_word(rating->no_depth, (TpWording){plot->unit});
        return g_strdup_printf(_("At %s: %s"), value, reason);
    }
    double size_m_n;
    const char *symbol = tp_sweep_plot_peak_unit(plot->unit, &size_m_n);
    g_autofree char *peak = tp_format_number(rating->peak_m_n / size_m_n, 3);
    g_autofree char *frequency = tp_study_format_frequency(rating->dominant_hz);
    g_autofree char *depth = tp_study_format_length(rating->depth_m, 3, plot->unit);
    /* Translators: a value, the peak's height and its unit, a frequency, and a depth. */
    return g_strdup_printf(_("At %s: peak %s %s at %s, stable depth %s"), value, peak, symbol,
                           frequency, depth);
}

static void point_at(View *view, int step)
{
    view->plot.pointed = step;
    g_autofree char *reading = describe_step(&view->plot);
    tp_label_update(view->reading, reading);
    tp_widget_set_css_class(GTK_WIDGET(view->reading), "dim-label", step < 0);
    gtk_widget_queue_draw(view->area);
}

static void on_motion(GtkWidget *results, double x, double y)
{
    View *view = view_of(results);
    const TpRect bounds = {0, 0, gtk_widget_get_width(view->area),
                           gtk_widget_get_height(view->area)};
    const int step = view->plot.sweep ? tp_sweep_plot_step_at(view->plot.sweep, bounds, x, y) : -1;
    if (step != view->plot.pointed)
        point_at(view, step);
}

static void on_leave(GtkWidget *results)
{
    on_motion(results, -1, -1);
}

void tp_sweep_view_show(TpStudyView widgets, TpSweepPlot plot, gboolean is_current,
                        const char *placeholder)
{
    View *view = view_of(widgets.results);
    const int pointed = plot.sweep && is_current ? view->plot.pointed : -1;
    view->plot = plot;
    point_at(view, pointed >= 0 && (guint)pointed < plot.sweep->plan.count ? pointed : -1);
    /* A picture of the project as it was must not pass for one of the project as it is. */
    gtk_widget_set_opacity(view->area, is_current ? 1 : 0.35);
    gtk_widget_set_can_target(view->area, is_current);
    tp_label_update(view->placeholder, placeholder);
    gtk_widget_set_visible(GTK_WIDGET(view->placeholder), !plot.sweep);
}

TpStudyView tp_sweep_view_new(void)
{
    View *view = g_new(View, 1);
    *view = (View){{.best = -1, .pointed = -1},
                   GTK_LABEL(tp_wrapped_label_new("", "dim-label")),
                   GTK_LABEL(tp_label_new("", "numeric")),
                   tp_drawing_area_new(_("The sweep's plots"), draw, view)};
    gtk_widget_set_focusable(view->area, FALSE);
    gtk_label_set_ellipsize(view->reading, PANGO_ELLIPSIZE_END);
    g_object_set(view->placeholder, "halign", GTK_ALIGN_CENTER, "valign", GTK_ALIGN_CENTER, NULL);
    GtkWidget *results = g_object_new(GTK_TYPE_OVERLAY, "child", view->area, NULL);
    gtk_overlay_add_overlay(GTK_OVERLAY(results), GTK_WIDGET(view->placeholder));
    g_object_set_data_full(G_OBJECT(results), "tp-view", view, g_free);

    gpointer motion = tp_widget_add_controller(view->area, gtk_event_controller_motion_new());
    g_signal_connect_object(motion, "enter", G_CALLBACK(on_motion), results, G_CONNECT_SWAPPED);
    g_signal_connect_object(motion, "motion", G_CALLBACK(on_motion), results, G_CONNECT_SWAPPED);
    g_signal_connect_object(motion, "leave", G_CALLBACK(on_leave), results, G_CONNECT_SWAPPED);
    return tp_study_view_hold(results, GTK_WIDGET(view->reading));
}
