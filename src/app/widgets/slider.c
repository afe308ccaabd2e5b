#include "app/widgets/slider.h"

#include <glib/gi18n.h>

#include "app/widgets/field.h"
#include "app/widgets/form.h"
#include "app/widgets/widgets.h"

#define TICK_HELP N_("The fit may change what is ticked, and leaves the rest")

typedef struct {
    TpDocument *document; /* the row's field keeps it alive */
    TpParameter parameter;
    GtkRange *scale;
    GtkCheckButton *fitted;
    GtkLabel *detail;
    gboolean following, held;
} Slider;

static char *describe_estimate(const Slider *slider, const TpProject *project)
{
    const TpEstimate *estimate = tp_parameter_estimate(project, slider->parameter);
    const char *unit = tp_parameter_unit(slider->parameter);
    if (!estimate)
        return g_strdup(unit);
    if (!tp_estimate_is_determined(estimate))
        return g_strdup_printf(_("%s, not determined"), unit);
    g_autofree char *percent = tp_format_number(
        100 * (fmax(fabs(estimate->high), fabs(estimate->low)) / fabs(estimate->value) - 1), 2);
    return g_strdup_printf("%s  ± %s %%", unit, percent);
}

static void follow_document(GObject *row)
{
    Slider *slider = g_object_get_data(row, "tp-slider");
    const TpProject *project = tp_document_get_project(slider->document);
    const double value = tp_parameter_get(project, slider->parameter);
    g_autofree char *detail = describe_estimate(slider, project);
    slider->following = TRUE;
    if (!slider->held && !isnan(value))
        gtk_range_set_value(slider->scale, log10(fmax(fabs(value), 1e-300)));
    gtk_check_button_set_active(slider->fitted, tp_parameter_is_free(project, slider->parameter));
    tp_label_update(slider->detail, detail);
    slider->following = FALSE;
}

static void on_slid(Slider *slider)
{
    if (slider->following)
        return;
    TpProject *edited = tp_document_edit(slider->document);
    const double exponent = gtk_range_get_value(slider->scale),
                 digit = pow(10, floor(exponent) - 2);
    /* Three digits are as many as a hand can set. */
    tp_parameter_set(edited, slider->parameter,
                     copysign(round(pow(10, exponent) / digit) * digit,
                              tp_parameter_get(edited, slider->parameter)));
    tp_document_commit(slider->document, edited);
}

static void on_toggled(Slider *slider)
{
    if (slider->following)
        return;
    TpProject *edited = tp_document_edit(slider->document);
    tp_parameter_set_free(edited, slider->parameter, gtk_check_button_get_active(slider->fitted));
    tp_document_commit(slider->document, edited);
}

static void let_go(Slider *slider)
{
    if (!slider->held)
        return;
    slider->held = FALSE;
    tp_document_end_gesture(slider->document);
}

/* The scale claims its own gestures, so press and release are watched as plain events. */
static gboolean on_event(GtkEventController *controller, GdkEvent *event, Slider *slider)
{
    const GdkEventType type = gdk_event_get_event_type(event);
    if (type == GDK_BUTTON_PRESS || type == GDK_TOUCH_BEGIN) {
        slider->held = TRUE;
        tp_document_begin_gesture(slider->document);
    } else if (type == GDK_BUTTON_RELEASE || type == GDK_TOUCH_END || type == GDK_TOUCH_CANCEL ||
               type == GDK_GRAB_BROKEN) {
        let_go(slider);
    }
    return FALSE;
}

/* The wheel scrolls the page; it must not change a value that happens to pass beneath it. */
static void ignore_scrolling(GtkWidget *scale)
{
    g_autoptr(GListModel) controllers = gtk_widget_observe_controllers(scale);
    for (guint i = 0; i < g_list_model_get_n_items(controllers); i++) {
        g_autoptr(GObject) controller = g_list_model_get_item(controllers, i);
        if (GTK_IS_EVENT_CONTROLLER_SCROLL(controller))
            gtk_event_controller_set_propagation_phase(GTK_EVENT_CONTROLLER(controller),
                                                       GTK_PHASE_NONE);
    }
}

static GtkWidget *scale_new(Slider *slider, const char *name)
{
    double least, most;
    tp_parameter_range(tp_document_get_project(slider->document), slider->parameter, &least, &most);
    GtkWidget *scale =
        gtk_scale_new(GTK_ORIENTATION_HORIZONTAL,
                      gtk_adjustment_new(0, log10(least), log10(most), log10(most / least) / 200,
                                         log10(most / least) / 20, 0));
    g_object_set(scale, "hexpand", TRUE, "round-digits", -1, NULL);
    tp_widget_set_accessible_name(scale, name);
    ignore_scrolling(scale);
    GtkEventController *events = tp_widget_add_controller(scale, gtk_event_controller_legacy_new());
    gtk_event_controller_set_propagation_phase(events, GTK_PHASE_CAPTURE);
    g_signal_connect(events, "event", G_CALLBACK(on_event), slider);
    g_signal_connect_swapped(scale, "value-changed", G_CALLBACK(on_slid), slider);
    /* A hidden scale hears of no release. */
    g_signal_connect_swapped(scale, "unmap", G_CALLBACK(let_go), slider);
    return scale;
}

GtkWidget *tp_slider_new(TpDocument *document, TpParameter parameter)
{
    Slider *slider = g_memdup2(&(Slider){document, parameter}, sizeof(Slider));
    g_autofree char *name =
        tp_parameter_describe((TpParameter){parameter.kind, parameter.row, parameter.column, -1});
    g_autofree char *full_name = tp_parameter_describe(parameter);
    g_autofree char *fit_name = g_strdup_printf(_("Fit %s"), full_name);
    slider->scale = GTK_RANGE(scale_new(slider, full_name));
    slider->detail = GTK_LABEL(tp_label_new("", "note"));
    slider->fitted = g_object_new(GTK_TYPE_CHECK_BUTTON, "tooltip-text", _(TICK_HELP), NULL);
    tp_widget_set_accessible_name(slider->fitted, fit_name);
    g_signal_connect_swapped(slider->fitted, "toggled", G_CALLBACK(on_toggled), slider);

    GtkWidget *title = tp_wrapped_label_new(name, NULL);
    g_object_set(title, "max-width-chars", 1, NULL);
    g_object_set(slider->detail, "ellipsize", PANGO_ELLIPSIZE_END, "max-width-chars", 1, NULL);
    GtkWidget *labels = tp_row_of(0, title, GTK_WIDGET(slider->detail), NULL);
    g_object_set(labels, "orientation", GTK_ORIENTATION_VERTICAL, "width-request", 150, "valign",
                 GTK_ALIGN_CENTER, NULL);
    GtkWidget *field = tp_field_new(
        document, tp_pointer_printf(TP_PARAMETER_POINTER "%s", tp_parameter_name(parameter)),
        full_name);
    gtk_editable_set_width_chars(GTK_EDITABLE(field), 8);

    GtkWidget *row =
        tp_row_of(0, GTK_WIDGET(slider->fitted), labels, GTK_WIDGET(slider->scale), field, NULL);
    g_object_set_data_full(G_OBJECT(row), "tp-slider", slider, g_free);
    tp_document_watch(document, G_CALLBACK(follow_document), row);
    follow_document(G_OBJECT(row));
    return row;
}

GtkWidget *tp_slider_heading_new(void)
{
    GtkWidget *heading = tp_label_new(C_("heading of the ticks for what to fit", "Fit"), "note");
    g_object_set(heading, "halign", GTK_ALIGN_START, "margin-start", 4, "tooltip-text",
                 _(TICK_HELP), NULL);
    return heading;
}
