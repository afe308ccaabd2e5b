#include "app/plot/plot-widget.h"

#include <glib/gi18n.h>

#include "app/widgets/widgets.h"

struct _TpPlotWidget {
    AdwBin parent;
    GtkWidget *area;
    TpFrfPlot plot;
    gboolean frequency_is_set, values_are_set; /* by the user */

    double x, y; /* of the mouse */
    double press_x, press_y;
    gboolean boxing; /* dragging out a box to zoom to */
    gboolean dragging;
    TpPlotTool *tool;
    gboolean tool_is_held;
};

G_DEFINE_FINAL_TYPE(TpPlotWidget, tp_plot_widget, ADW_TYPE_BIN)

static TpRect bounds_of(TpPlotWidget *self)
{
    return (TpRect){0, 0, gtk_widget_get_width(self->area), gtk_widget_get_height(self->area)};
}

TpFrfLayout tp_plot_widget_get_layout(TpPlotWidget *self)
{
    g_auto(TpPen) ruler = tp_widget_make_pen(self->area, NULL);
    return tp_frf_plot_lay_out(&self->plot, &ruler, bounds_of(self));
}

static void draw(GtkDrawingArea *area, cairo_t *cr, int width, int height, gpointer data)
{
    TpPlotWidget *self = data;
    g_auto(TpPen) pen = tp_widget_make_pen(self->area, cr);
    tp_frf_plot_draw(&self->plot, &pen, bounds_of(self));
    if (!self->boxing)
        return;
    const gboolean whole_height = self->plot.view != TP_VIEW_NYQUIST;
    cairo_rectangle(cr, self->press_x, whole_height ? 0 : self->press_y, self->x - self->press_x,
                    whole_height ? height : self->y - self->press_y);
    tp_pen_colour(&pen, pen.palette->accent, 0.18);
    cairo_fill(cr);
}

void tp_plot_widget_update(TpPlotWidget *self, gboolean hold_axes)
{
    if (!hold_axes && !self->frequency_is_set)
        tp_frf_plot_fit_frequency(&self->plot);
    if (!hold_axes && !self->values_are_set)
        tp_frf_plot_fit_values(&self->plot);
    gtk_widget_queue_draw(self->area);
}

void tp_plot_widget_fit_values(TpPlotWidget *self)
{
    self->values_are_set = FALSE;
    tp_plot_widget_update(self, FALSE);
}

void tp_plot_widget_fit(TpPlotWidget *self)
{
    self->frequency_is_set = FALSE;
    tp_plot_widget_fit_values(self);
}

/* Never below 0 Hz. */
static void set_frequency(TpPlotWidget *self, TpRange range)
{
    self->plot.frequency = range.from < 0 ? (TpRange){0, range.to - range.from} : range;
    self->frequency_is_set = TRUE;
}

static void set_values(TpPlotWidget *self, int index, TpRange range)
{
    /* Beyond this a logarithmic scale's values would overflow. */
    const double limit =
        tp_frf_plot_component(&self->plot, index) == TP_COMPONENT_LOG_MAGNITUDE ? 100 : 1e12;
    if (range.from > -limit && range.to < limit)
        self->plot.value[index] = range;
    self->values_are_set = TRUE;
}

static int panel_at(const TpFrfLayout *layout, double y)
{
    return layout->panels > 1 && y >= layout->axes[1].area.y;
}

static void zoom(TpPlotWidget *self, double factor, double x, double y, gboolean values)
{
    const TpFrfLayout layout = tp_plot_widget_get_layout(self);
    const int panel = panel_at(&layout, y);
    const TpAxes *axes = &layout.axes[panel];
    const TpRange across = tp_range_zoom(axes->x.range, tp_axes_from_x(axes, x), factor);
    const TpRange upright = tp_range_zoom(axes->y.range, tp_axes_from_y(axes, y), factor);
    if (self->plot.view == TP_VIEW_NYQUIST) {
        set_values(self, 0, across);
        set_values(self, 1, upright);
    } else if (values || x < axes->area.x) {
        set_values(self, panel, upright);
    } else {
        set_frequency(self, across);
    }
    tp_plot_widget_update(self, FALSE);
}

static TpRange shifted(TpRange range, double share)
{
    const double shift = share * (range.to - range.from);
    return (TpRange){range.from + shift, range.to + shift};
}

static void pan(TpPlotWidget *self, double dx, double dy)
{
    const TpFrfLayout layout = tp_plot_widget_get_layout(self);
    const int panel = panel_at(&layout, self->press_y);
    const TpAxes *axes = &layout.axes[panel];
    const TpRange across = shifted(axes->x.range, -dx / axes->area.width);
    const TpRange upright = shifted(axes->y.range, dy / axes->area.height);
    if (self->plot.view == TP_VIEW_NYQUIST) {
        set_values(self, 0, across);
        set_values(self, 1, upright);
        return;
    }
    set_frequency(self, across);
    if (self->values_are_set)
        set_values(self, panel, upright);
}

static TpRange between(double a, double b)
{
    return (TpRange){fmin(a, b), fmax(a, b)};
}

static void zoom_to_box(TpPlotWidget *self)
{
    const TpAxes axes = tp_plot_widget_get_layout(self).axes[0];
    const TpRange across =
        between(tp_axes_from_x(&axes, self->press_x), tp_axes_from_x(&axes, self->x));
    if (fabs(self->x - self->press_x) < 5 || across.to - across.from < 1e-7 * fabs(across.to))
        return;
    if (self->plot.view != TP_VIEW_NYQUIST) {
        set_frequency(self, across);
    } else if (fabs(self->y - self->press_y) >= 5) {
        set_values(self, 0, across);
        set_values(self, 1,
                   between(tp_axes_from_y(&axes, self->press_y), tp_axes_from_y(&axes, self->y)));
    }
}

static void on_press(GtkGestureDrag *gesture, double x, double y, TpPlotWidget *self)
{
    gtk_widget_grab_focus(self->area);
    self->press_x = self->x = x;
    self->press_y = self->y = y;
    self->boxing = gtk_gesture_single_get_current_button(GTK_GESTURE_SINGLE(gesture)) ==
                       GDK_BUTTON_SECONDARY ||
                   (gtk_event_controller_get_current_event_state(GTK_EVENT_CONTROLLER(gesture)) &
                    GDK_SHIFT_MASK);
    self->tool_is_held =
        self->tool && !self->boxing &&
        gtk_gesture_single_get_current_button(GTK_GESTURE_SINGLE(gesture)) == GDK_BUTTON_PRIMARY &&
        self->tool->cursor_at(self->tool, x, y);
    if (self->tool_is_held)
        self->tool->press(self->tool, x, y);
}

static void on_drag(GtkGestureDrag *gesture, double dx, double dy, TpPlotWidget *self)
{
    if (!self->dragging && hypot(dx, dy) < 3)
        return;
    self->dragging = TRUE;
    self->plot.cursor_hz = NAN;
    if (self->tool_is_held)
        self->tool->drag(self->tool, self->press_x + dx, self->press_y + dy);
    else if (!self->boxing)
        pan(self, self->press_x + dx - self->x, self->press_y + dy - self->y);
    self->x = self->press_x + dx;
    self->y = self->press_y + dy;
    tp_plot_widget_update(self, TRUE);
}

static void on_release(GtkGestureDrag *gesture, double dx, double dy, TpPlotWidget *self)
{
    if (self->boxing)
        zoom_to_box(self);
    if (self->tool_is_held)
        self->tool->release(self->tool);
    self->boxing = self->dragging = self->tool_is_held = FALSE;
    tp_plot_widget_update(self, FALSE);
}

static void on_click(GtkGestureClick *gesture, int presses, double x, double y, TpPlotWidget *self)
{
    if (presses == 2)
        tp_plot_widget_fit(self);
}

static void on_motion(GtkEventController *controller, double x, double y, TpPlotWidget *self)
{
    if (self->dragging || (x == self->x && y == self->y) ||
        (gtk_event_controller_get_current_event_state(controller) &
         (GDK_BUTTON1_MASK | GDK_BUTTON2_MASK | GDK_BUTTON3_MASK)))
        return;
    const TpFrfLayout layout = tp_plot_widget_get_layout(self);
    self->x = x;
    self->y = y;
    const char *cursor = self->tool ? self->tool->cursor_at(self->tool, x, y) : NULL;
    tp_widget_update_cursor(self->area, cursor ? cursor : "default");
    self->plot.cursor_hz = tp_frf_plot_frequency_at(&self->plot, &layout, x, y);
    gtk_widget_queue_draw(self->area);
}

static void hide_cursor(TpPlotWidget *self)
{
    self->plot.cursor_hz = NAN;
    gtk_widget_queue_draw(self->area);
}

static gboolean on_scroll(GtkEventController *controller, double dx, double dy, TpPlotWidget *self)
{
    zoom(self, tp_scroll_zoom_factor(controller, dy), self->x, self->y,
         (gtk_event_controller_get_current_event_state(controller) & GDK_CONTROL_MASK) != 0);
    return TRUE;
}

/* To the neighbouring point, or with `to_peak` to the next peak that way. */
static void step_cursor(TpPlotWidget *self, int direction, gboolean to_peak)
{
    TpFrfPlot *plot = &self->plot;
    const TpCurve *curve = tp_frf_plot_line(plot, 0)->curve;
    const gssize from = (gssize)tp_curve_nearest(
        curve, isnan(plot->cursor_hz) ? plot->frequency.from : plot->cursor_hz);
    gssize to = to_peak ? from : CLAMP(from + direction, 0, (gssize)curve->frf->count - 1);
    for (guint i = 0; to_peak && i < curve->peaks->len; i++) {
        const gssize peak = (gssize)g_array_index(curve->peaks, gsize, i);
        if ((peak - from) * direction > 0 && (to == from || (peak - to) * direction < 0))
            to = peak;
    }
    plot->cursor_hz = curve->frf->frequency_hz[to];
    const double width = plot->frequency.to - plot->frequency.from;
    if (plot->cursor_hz < plot->frequency.from || plot->cursor_hz > plot->frequency.to)
        set_frequency(self, (TpRange){plot->cursor_hz - width / 2, plot->cursor_hz + width / 2});

    g_autofree char *values = tp_frf_plot_read(plot, 0);
    g_autofree char *spoken = g_strdup_printf("%g Hz: %s", plot->cursor_hz, values);
    gtk_accessible_update_property(GTK_ACCESSIBLE(self->area), GTK_ACCESSIBLE_PROPERTY_DESCRIPTION,
                                   spoken, -1);
}

static void zoom_by_key(TpPlotWidget *self, double factor)
{
    const TpAxes axes = tp_plot_widget_get_layout(self).axes[0];
    const gboolean at_cursor = !isnan(self->plot.cursor_hz) && self->plot.view != TP_VIEW_NYQUIST;
    zoom(self, factor,
         at_cursor ? tp_axes_to_x(&axes, self->plot.cursor_hz) : axes.area.x + axes.area.width / 2,
         axes.area.y + axes.area.height / 2, FALSE);
}

static gboolean on_key(GtkEventController *controller, guint key, guint code, GdkModifierType state,
                       TpPlotWidget *self)
{
    const int right = (key == GDK_KEY_Right) - (key == GDK_KEY_Left);
    const int page = (key == GDK_KEY_Page_Down) - (key == GDK_KEY_Page_Up);
    if (self->plot.lines->len == 0 || (state & (GDK_CONTROL_MASK | GDK_ALT_MASK)))
        return FALSE;
    if (right && (state & GDK_SHIFT_MASK))
        pan(self, -60 * right, 0);
    else if (right || page)
        step_cursor(self, right + page, page != 0);
    else if (key == GDK_KEY_plus || key == GDK_KEY_equal || key == GDK_KEY_minus)
        zoom_by_key(self, key == GDK_KEY_minus ? 1.5 : 1 / 1.5);
    else if (key == GDK_KEY_0 || key == GDK_KEY_f)
        tp_plot_widget_fit(self);
    else if (key == GDK_KEY_Escape)
        hide_cursor(self);
    else
        return FALSE;
    tp_plot_widget_update(self, FALSE);
    return TRUE;
}

static void tp_plot_widget_finalize(GObject *object)
{
    tp_plot_widget_set_tool(TP_PLOT_WIDGET(object), NULL);
    tp_frf_plot_clear(&TP_PLOT_WIDGET(object)->plot);
    G_OBJECT_CLASS(tp_plot_widget_parent_class)->finalize(object);
}

static void tp_plot_widget_class_init(TpPlotWidgetClass *class)
{
    G_OBJECT_CLASS(class)->finalize = tp_plot_widget_finalize;
}

static void tp_plot_widget_init(TpPlotWidget *self)
{
    GtkWidget *area = self->area = tp_drawing_area_new(_("FRF plot"), draw, self);
    tp_frf_plot_init(&self->plot);
    gtk_widget_set_size_request(area, 300, 190);
    adw_bin_set_child(ADW_BIN(self), area);

    g_object_connect(tp_widget_add_button_gesture(area, gtk_gesture_drag_new(), 0),
                     "signal::drag-begin", on_press, self, "signal::drag-update", on_drag, self,
                     "signal::drag-end", on_release, self, NULL);
    g_signal_connect(
        tp_widget_add_button_gesture(area, gtk_gesture_click_new(), GDK_BUTTON_PRIMARY), "pressed",
        G_CALLBACK(on_click), self);
    g_object_connect(tp_widget_add_controller(area, gtk_event_controller_motion_new()),
                     "signal::motion", on_motion, self, "swapped-signal::leave", hide_cursor, self,
                     NULL);
    g_signal_connect(tp_widget_add_wheel(area), "scroll", G_CALLBACK(on_scroll), self);
    g_signal_connect(tp_widget_add_controller(area, gtk_event_controller_key_new()), "key-pressed",
                     G_CALLBACK(on_key), self);
}

TpPlotWidget *tp_plot_widget_new(void)
{
    return g_object_new(TP_TYPE_PLOT_WIDGET, NULL);
}

TpFrfPlot *tp_plot_widget_get_plot(TpPlotWidget *self)
{
    return &self->plot;
}

void tp_plot_widget_set_tool(TpPlotWidget *self, TpPlotTool *tool)
{
    if (self->tool_is_held)
        self->tool->release(self->tool);
    if (self->tool)
        self->tool->free(self->tool);
    self->tool = tool;
    self->tool_is_held = FALSE;
}
