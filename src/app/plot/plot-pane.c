#include "app/plot/plot-pane.h"

#include <glib/gi18n.h>

#include "app/plot/status-line.h"
#include "app/widgets/widgets.h"
#include "document/messages.h"
#include "draw/frf/summary.h"

struct _TpPlotPane {
    GtkBox parent;
    TpPredictor *predictor;
    TpPlotWidget *widget;
    GtkWidget *view, *response, *direction;
    GtkLabel *problem;
    TpPins *pins;
    GHashTable *tap_curves;
};

G_DEFINE_FINAL_TYPE(TpPlotPane, tp_plot_pane, GTK_TYPE_BOX)

static guint add_predictions(TpPlotPane *self, TpFrfPlot *plot, gboolean dimmed)
{
    TpRequest request = tp_predictor_get_request(self->predictor);
    for (request.direction = TP_DIRECTION_X; request.direction <= TP_DIRECTION_Y;
         request.direction++) {
        const TpCurve *curve = tp_predictor_get_curve(self->predictor, request.direction);
        if (!curve)
            continue;
        static const char *const places[] = {NULL, N_("Rebuilt from the identified spindle"),
                                             N_("Spindle alone, at the flange"),
                                             N_("Simulated shaft's tail, per load on the tip")};
        const TpPlace place = tp_place_shown(tp_predictor_get_source(self->predictor),
                                             tp_predictor_get_place(self->predictor));
        g_autofree char *label =
            place == TP_PLACE_TIP
                ? tp_describe_prediction(tp_predictor_get_source(self->predictor), request)
                : g_strdup_printf("%s, %s", _(places[place]),
                                  request.direction == TP_DIRECTION_X ? "x" : "y");
        g_autofree char *banded = tp_band_add_to_label(label);
        tp_frf_plot_add(plot, curve, plot->band && plot->lines->len == 0 ? banded : label,
                        plot->lines->len, dimmed);
    }
    const GArray *comparisons = tp_predictor_get_comparisons(self->predictor);
    for (guint i = 0; i < comparisons->len; i++) {
        const TpComparison *comparison = &g_array_index(comparisons, TpComparison, i);
        if (!comparison->own)
            continue;
        g_autofree char *label = tp_describe_tap_prediction(
            tp_predictor_get_source(self->predictor), comparison->tap, plot->unit);
        tp_frf_plot_add(plot, comparison->own, label, plot->lines->len, dimmed);
    }
    return MAX(plot->lines->len, 1);
}

static void add_comparisons(TpPlotPane *self, TpFrfPlot *plot, const TpProject *project,
                            guint colour)
{
    if (g_hash_table_size(self->tap_curves) > project->taps->len)
        g_hash_table_remove_all(self->tap_curves);
    for (TpDirection direction = TP_DIRECTION_X; direction <= TP_DIRECTION_Y; direction++)
        if (tp_predictor_shows(self->predictor, direction))
            colour = tp_plot_add_taps(plot, project, direction, colour, self->tap_curves);
    tp_pins_put_on(self->pins, plot, colour);
}

static void refresh(TpPlotPane *self)
{
    TpDocument *document = tp_predictor_get_document(self->predictor);
    const TpProject *project = tp_document_get_project(document);
    const TpMessage *problem = tp_predictor_get_problem(self->predictor);
    g_autofree char *message =
        problem ? tp_humanize_message(problem, tp_document_get_unit(document)) : NULL;
    tp_label_update(self->problem, message ? message : "");
    gtk_widget_set_visible(GTK_WIDGET(self->problem), problem != NULL);

    TpFrfPlot *plot = tp_plot_widget_get_plot(self->widget);
    const TpRequest request = tp_predictor_get_request(self->predictor);
    const GArray *modes = tp_predictor_get_modes(self->predictor);
    const int mode = tp_predictor_get_chosen_mode(self->predictor);
    gtk_widget_set_sensitive(self->direction, request.response == TP_RESPONSE_BENDING &&
                                                  (tp_base_differs_in_y(&project->base) ||
                                                   request.direction == TP_DIRECTION_Y));
    plot->request = request;
    plot->unit = tp_document_get_unit(document);
    plot->marker_hz = mode >= 0 ? g_array_index(modes, TpMode, mode).frequency_hz : NAN;
    g_array_set_size(plot->lines, 0);
    const TpProject *source = tp_predictor_get_source(self->predictor);
    const gboolean at_tip = tp_predictor_get_place(self->predictor) == TP_PLACE_TIP;
    plot->band = problem ? NULL : tp_predictor_get_band(self->predictor);
    plot->focus = at_tip && project->taps->len > 0
                      ? (TpRange){project->tuning.from_hz, project->tuning.to_hz}
                      : (TpRange){NAN, NAN};
    const guint colour = add_predictions(self, plot, problem != NULL);
    /* The document's taps show even while there is no curve. */
    if (source || (at_tip && request.response == TP_RESPONSE_BENDING))
        add_comparisons(self, plot,
                        at_tip && request.response == TP_RESPONSE_BENDING ? project : source,
                        colour);
    tp_plot_widget_update(self->widget, tp_document_in_gesture(document));
}

static void on_view_chosen(TpPlotPane *self)
{
    tp_plot_widget_get_plot(self->widget)->view =
        (TpPlotView)gtk_drop_down_get_selected(GTK_DROP_DOWN(self->view));
    tp_plot_widget_fit_values(self->widget);
}

static void on_request_chosen(TpPlotPane *self)
{
    const guint direction = gtk_drop_down_get_selected(GTK_DROP_DOWN(self->direction));
    const guint response = gtk_drop_down_get_selected(GTK_DROP_DOWN(self->response));
    const gboolean is_per_torque = response > TP_RESPONSE_AXIAL;
    const TpRequest request = {
        .response = is_per_torque ? TP_RESPONSE_TORSION : (TpResponse)response,
        .receptance = is_per_torque ? TP_RECEPTANCE_N : TP_RECEPTANCE_H,
        .direction = direction == 2 ? TP_DIRECTION_Y : TP_DIRECTION_X,
    };
    tp_predictor_set_request(self->predictor, request, direction == 0);
    tp_plot_widget_fit_values(self->widget);
}

static void on_reset(TpPlotPane *self)
{
    gtk_drop_down_set_selected(GTK_DROP_DOWN(self->response), TP_RESPONSE_BENDING);
    tp_plot_widget_fit(self->widget);
}

static GtkWidget *make_toolbar(TpPlotPane *self)
{
    self->view =
        tp_drop_down_new((const char *[]){N_("Real and imaginary"), N_("Magnitude and phase"),
                                          N_("Log magnitude and phase"), N_("Nyquist"), NULL},
                         _("View"));
    self->response = tp_drop_down_new(
        (const char *[]){N_("Bending"), N_("Torsion"), N_("Axial"), N_("Axial per torque"), NULL},
        _("Response"));
    self->direction =
        tp_drop_down_new((const char *[]){N_("x and y"), "x", "y", NULL}, _("Direction"));
    self->pins = tp_pins_new(self->predictor);
    g_signal_connect_object(self->pins, "changed", G_CALLBACK(refresh), self, G_CONNECT_SWAPPED);
    GtkWidget *fit = tp_icon_button_new("zoom-fit-best-symbolic", _("Fit the plot"), NULL);
    g_signal_connect_swapped(fit, "clicked", G_CALLBACK(tp_plot_widget_fit), self->widget);
    g_signal_connect_swapped(self->view, "notify::selected", G_CALLBACK(on_view_chosen), self);
    g_signal_connect_swapped(self->response, "notify::selected", G_CALLBACK(on_request_chosen),
                             self);
    g_signal_connect_swapped(self->direction, "notify::selected", G_CALLBACK(on_request_chosen),
                             self);

    GtkWidget *toolbar = tp_row_of(
        2, self->view, self->response, self->direction, tp_status_line_new(self->predictor),
        self->pins,
        tp_icon_button_new("view-pin-symbolic", _("Pin this curve to compare with"), "win.pin"),
        tp_icon_button_new("list-add-symbolic", _("Overlay a tap test"), "win.add-tap"), fit,
        tp_menu_button_new("document-save-symbolic", _("Export"), tp_menu("export-menu")), NULL);
    gtk_widget_add_css_class(toolbar, "strip");
    return toolbar;
}

static void follow_frames(TpPlotPane *self)
{
    g_signal_connect_object(gtk_widget_get_frame_clock(GTK_WIDGET(self)), "before-paint",
                            G_CALLBACK(tp_predictor_catch_up), self->predictor, G_CONNECT_SWAPPED);
}

static void tp_plot_pane_dispose(GObject *object)
{
    TpPlotPane *self = TP_PLOT_PANE(object);
    if (self->predictor) {
        g_signal_handlers_disconnect_by_data(self->predictor, self);
        g_signal_handlers_disconnect_by_data(tp_predictor_get_document(self->predictor), self);
    }
    g_clear_object(&self->predictor);
    g_clear_pointer(&self->tap_curves, g_hash_table_unref);
    G_OBJECT_CLASS(tp_plot_pane_parent_class)->dispose(object);
}

static void tp_plot_pane_class_init(TpPlotPaneClass *class)
{
    G_OBJECT_CLASS(class)->dispose = tp_plot_pane_dispose;
}

static void tp_plot_pane_init(TpPlotPane *self)
{
    self->tap_curves = tp_tap_curves_new();
    self->widget = tp_plot_widget_new();
    self->problem = GTK_LABEL(tp_wrapped_label_new("", "problem"));
    g_object_set(self->problem, "halign", GTK_ALIGN_CENTER, "valign", GTK_ALIGN_START, "can-target",
                 FALSE, "max-width-chars", 80, NULL);
}

TpPlotPane *tp_plot_pane_new(TpPredictor *predictor, GSettings *settings)
{
    TpPlotPane *self =
        g_object_new(TP_TYPE_PLOT_PANE, "orientation", GTK_ORIENTATION_VERTICAL, NULL);
    TpDocument *document = tp_predictor_get_document(predictor);
    self->predictor = g_object_ref(predictor);

    GtkWidget *overlay = gtk_overlay_new();
    gtk_overlay_set_child(GTK_OVERLAY(overlay), GTK_WIDGET(self->widget));
    gtk_overlay_add_overlay(GTK_OVERLAY(overlay), GTK_WIDGET(self->problem));
    gtk_box_append(GTK_BOX(self), make_toolbar(self));
    gtk_box_append(GTK_BOX(self), overlay);

    g_settings_bind(settings, "plot-view", self->view, "selected", G_SETTINGS_BIND_DEFAULT);
    g_signal_connect_object(document, "reset", G_CALLBACK(on_reset), self, G_CONNECT_SWAPPED);
    g_signal_connect(self, "realize", G_CALLBACK(follow_frames), NULL);
    tp_document_watch(document, G_CALLBACK(refresh), self);
    tp_predictor_watch(predictor, G_CALLBACK(refresh), self);
    return self;
}

TpPlotWidget *tp_plot_pane_get_widget(TpPlotPane *self)
{
    return self->widget;
}

TpPins *tp_plot_pane_get_pins(TpPlotPane *self)
{
    return self->pins;
}
