#include "app/cut/lobes-strip.h"

#include <glib/gi18n.h>

#include "app/cut/trials.h"
#include "app/widgets/widgets.h"

#define MOST_RPM 1e6
#define MOST_DEPTH_M 100.0

typedef struct {
    GtkWidget *entry;
    char *shown; /* the mark's value as text; anything else in the entry was typed */
} Input;

typedef struct {
    TpLobesJob *lobes_job;
    Input speed, depth;
    GtkWidget *depth_unit, *verdict, *details, *spinner, *outcomes;
} Strip;

static void free_strip(gpointer data)
{
    Strip *strip = data;
    g_object_unref(strip->lobes_job);
    g_free(strip->speed.shown);
    g_free(strip->depth.shown);
    g_free(strip);
}

static void revert(const Input *input)
{
    gtk_editable_set_text(GTK_EDITABLE(input->entry), input->shown);
    gtk_widget_remove_css_class(input->entry, "error");
}

/* Typing is left alone unless the value has changed beneath it. */
static void show_value(Input *input, const char *text)
{
    if (g_strcmp0(text, input->shown) == 0)
        return;
    g_free(input->shown);
    input->shown = g_strdup(text);
    revert(input);
}

static void show_verdict(const Strip *strip, const TpChartPlot *plot)
{
    const char *style = "";
    g_autofree char *verdict = NULL, *details = NULL;
    const gboolean is_marked = plot->chart && plot->marked_rpm > 0;
    if (is_marked && plot->chart->risk.odds) {
        const TpChartPoint point =
            tp_chart_judge(plot->chart, plot->marked_rpm, plot->marked_depth_m);
        if (plot->marked_depth_m > 0 || point.verdict == TP_VERDICT_OFF_CHART)
            verdict = tp_describe_verdict(plot->chart, &point);
        details = tp_describe_chart_point(plot->chart, &point, plot->unit);
        style = plot->newest                              ? "dim-label"
                : point.verdict == TP_VERDICT_STABLE      ? "success"
                : point.verdict <= TP_VERDICT_LACKS_POWER ? "error"
                                                          : "warning";
    } else if (is_marked) {
        details = g_strdup(_("Working out the chance of chatter…"));
    } else if (plot->chart) {
        details = g_strdup(_("Click the diagram, or type a speed and a depth, to check a cut or to "
                             "record one that you made."));
    }
    gtk_widget_set_visible(strip->outcomes, is_marked && plot->marked_depth_m > 0);
    tp_label_update(GTK_LABEL(strip->verdict), verdict);
    static const char *const styles[] = {"success", "warning", "error", "dim-label"};
    for (gsize i = 0; i < G_N_ELEMENTS(styles); i++)
        tp_widget_set_css_class(strip->verdict, styles[i], g_str_equal(style, styles[i]));
    tp_label_update(GTK_LABEL(strip->details), details);
}

static void refresh(GObject *box)
{
    Strip *strip = g_object_get_data(box, "tp-strip");
    const TpChartPlot plot = tp_lobes_job_get_plot(strip->lobes_job);
    g_autofree char *speed = g_strdup_printf("%.0f", plot.marked_rpm);
    g_autofree char *depth = tp_format_length(plot.marked_depth_m, plot.unit);
    show_value(&strip->speed, plot.marked_rpm > 0 ? speed : "");
    show_value(&strip->depth, plot.marked_depth_m > 0 ? depth : "");
    tp_label_update(GTK_LABEL(strip->depth_unit), tp_length_unit_symbol(plot.unit));
    show_verdict(strip, &plot);
    gtk_spinner_set_spinning(GTK_SPINNER(strip->spinner), tp_lobes_job_is_busy(strip->lobes_job));
}

/* Nobody gives a speed to three decimals, so "12,000" and "12.000" are thousands. */
static gboolean parse_speed(const char *text, double *rpm)
{
    if (!tp_parse_number(text, rpm))
        return FALSE;
    *rpm =
        round(g_regex_match_simple("^[1-9]\\d{0,2}[.,]\\d{3}$", text, 0, 0) ? 1000 * *rpm : *rpm);
    return *rpm >= 1 && *rpm <= MOST_RPM;
}

/* An empty field takes its value away. */
static gboolean commit(Strip *strip, Input *input)
{
    g_autofree char *text = g_strstrip(g_strdup(gtk_editable_get_text(GTK_EDITABLE(input->entry))));
    if (g_str_equal(text, input->shown))
        return TRUE;
    const TpChartPlot plot = tp_lobes_job_get_plot(strip->lobes_job);
    const gboolean is_speed = input == &strip->speed;
    double value = 0;
    if (*text && !(is_speed ? parse_speed(text, &value)
                            : tp_parse_typed_length(text, plot.unit, &value) && value >= 0 &&
                                  value <= MOST_DEPTH_M)) {
        gtk_widget_activate_action(input->entry, "win.toast", "s",
                                   is_speed ? _("Type a speed, such as 12000")
                                            : _("Type a depth, such as 2.5, 2,5 or 1/8 in"));
        return FALSE;
    }
    tp_lobes_job_mark(strip->lobes_job, is_speed ? value : plot.marked_rpm,
                      is_speed ? plot.marked_depth_m : value);
    revert(input);
    return TRUE;
}

static Input *input_of(Strip *strip, const GtkWidget *entry)
{
    return entry == strip->speed.entry ? &strip->speed : &strip->depth;
}

static void on_activate(GtkWidget *entry, GObject *box)
{
    Strip *strip = g_object_get_data(box, "tp-strip");
    tp_widget_set_css_class(entry, "error", !commit(strip, input_of(strip, entry)));
    gtk_editable_select_region(GTK_EDITABLE(entry), 0, -1);
}

/* A field never goes on showing something that the verdict is not about. */
static void on_focus_lost(GtkEventController *controller, GObject *box)
{
    Strip *strip = g_object_get_data(box, "tp-strip");
    Input *input = input_of(strip, gtk_event_controller_get_widget(controller));
    if (!commit(strip, input))
        revert(input);
}

static GtkWidget *entry_new(GtkWidget *box, const char *name)
{
    GtkWidget *entry =
        g_object_new(GTK_TYPE_ENTRY, "width-chars", 6, "max-width-chars", 6, "xalign", 1.0,
                     "enable-undo", FALSE, "valign", GTK_ALIGN_CENTER, "tooltip-text", name, NULL);
    gtk_widget_add_css_class(entry, "field");
    tp_widget_set_accessible_name(entry, name);
    g_signal_connect_object(entry, "activate", G_CALLBACK(on_activate), box, G_CONNECT_DEFAULT);
    g_signal_connect_object(tp_widget_add_controller(entry, gtk_event_controller_focus_new()),
                            "leave", G_CALLBACK(on_focus_lost), box, G_CONNECT_DEFAULT);
    return entry;
}

static void show_all(TpLobesJob *lobes_job)
{
    tp_lobes_job_show_speeds(lobes_job, (TpRange){0});
}

GtkWidget *tp_chart_strip_new(TpLobesJob *lobes_job)
{
    GtkWidget *box = gtk_box_new(GTK_ORIENTATION_VERTICAL, 2);
    Strip *strip = g_new(Strip, 1);
    *strip = (Strip){g_object_ref(lobes_job),
                     {entry_new(box, _("Spindle speed to check"))},
                     {entry_new(box, _("Axial depth to check"))},
                     tp_label_new("", "dim-label"),
                     tp_wrapped_label_new("", "heading"),
                     tp_wrapped_label_new("", "caption"),
                     gtk_spinner_new(),
                     tp_outcome_buttons_new(lobes_job)};
    g_object_set(strip->verdict, "hexpand", TRUE, "margin-start", 8, NULL);
    GtkWidget *depth = tp_label_new(_("Depth"), NULL);
    gtk_widget_set_margin_start(depth, 8);
    GtkWidget *all = tp_icon_button_new("zoom-fit-best-symbolic", _("Show all speeds"), NULL);
    g_signal_connect_object(all, "clicked", G_CALLBACK(show_all), lobes_job, G_CONNECT_SWAPPED);
    gtk_box_append(
        GTK_BOX(box),
        tp_row_of(6, tp_label_new(_("Speed"), NULL), strip->speed.entry,
                  tp_label_new(_("rpm"), "dim-label"), depth, strip->depth.entry, strip->depth_unit,
                  strip->verdict, strip->spinner, all,
                  tp_menu_button_new("document-save-symbolic", _("Export"), tp_menu("export-menu")),
                  NULL));
    gtk_widget_set_hexpand(strip->details, TRUE);
    gtk_box_append(GTK_BOX(box), tp_row_of(6, strip->details, strip->outcomes, NULL));
    gtk_widget_add_css_class(box, "strip");
    g_object_set_data_full(G_OBJECT(box), "tp-strip", strip, free_strip);
    tp_lobes_job_watch(lobes_job, G_CALLBACK(refresh), box);
    refresh(G_OBJECT(box));
    return box;
}
