#include "app/cut/trials.h"

#include <glib/gi18n.h>

#include "app/cut/trial-list.h"
#include "app/widgets/dialogs.h"
#include "app/widgets/field.h"
#include "app/widgets/form.h"
#include "app/widgets/widgets.h"
#include "io/trials/trial-table.h"
#include "model/editing/edit-trials.h"
#include "model/keys/risk-keys.h"
#include "util/error.h"

static TpLobesJob *job_of(gpointer widget)
{
    return g_object_get_data(widget, "tp-lobes-job");
}

static GtkWidget *with_job(GtkWidget *widget, TpLobesJob *lobes_job)
{
    g_object_set_data_full(G_OBJECT(widget), "tp-lobes-job", g_object_ref(lobes_job),
                           g_object_unref);
    return widget;
}

/* A series holds the assembly and the cut, so both must be sound. */
static gboolean can_record(gpointer widget, const TpProject *project)
{
    const TpCut cut = tp_project_cut(project);
    const gboolean is_sound = tp_project_validate(project, NULL) && tp_cut_validate(&cut, NULL);
    if (!is_sound)
        tp_toast(widget, _("Mend what is marked in red first"));
    return is_sound;
}

static void record(GtkWidget *button, gpointer outcome)
{
    tp_field_commit_focused(GTK_WINDOW(gtk_widget_get_root(button)));
    TpDocument *document = tp_lobes_job_get_document(job_of(button));
    const TpChartPlot plot = tp_lobes_job_get_plot(job_of(button));
    g_autoptr(TpMessage) fault = tp_key_find_fault(
        tp_schema_find_key(&tp_trial_cut_schema, "depth_mm"), plot.marked_depth_m);
    if (fault) {
        g_autofree char *text = tp_humanize_message(fault, plot.unit);
        tp_toast(button, "%s", text);
        return;
    }
    if (plot.marked_rpm == 0 || !can_record(button, tp_document_get_project(document)))
        return;
    TpProject *edited = tp_document_edit(document);
    tp_edit_add_trial(edited, (TpTrialCut){plot.marked_rpm, plot.marked_depth_m,
                                           (TpOutcome)GPOINTER_TO_INT(outcome), NAN});
    tp_document_commit(document, edited);
    /* So that a second click does not count it twice. */
    tp_lobes_job_mark(job_of(button), 0, 0);
}

GtkWidget *tp_outcome_buttons_new(TpLobesJob *lobes_job)
{
    const char *const labels[] = {_("It Was Stable"), _("It Chattered")};
    GtkWidget *box = g_object_new(GTK_TYPE_BOX, "valign", GTK_ALIGN_CENTER, NULL);
    gtk_widget_add_css_class(box, "linked");
    for (TpOutcome outcome = TP_OUTCOME_STABLE; outcome <= TP_OUTCOME_CHATTER; outcome++) {
        GtkWidget *button = with_job(gtk_button_new_with_label(labels[outcome]), lobes_job);
        gtk_widget_set_tooltip_text(button, _("Record that you made this cut, and learn from it"));
        g_signal_connect(button, "clicked", G_CALLBACK(record), GINT_TO_POINTER(outcome));
        gtk_box_append(GTK_BOX(box), button);
    }
    return box;
}

static void load_table(gpointer button, const char *path)
{
    TpDocument *document = tp_lobes_job_get_document(job_of(button));
    g_autoptr(GPtrArray) warnings = tp_warnings_new();
    g_autoptr(GError) error = NULL;
    g_autoptr(GArray) cuts = tp_trial_table_load(path, warnings, &error);
    if (!cuts) {
        tp_show_error(button, _("Could Not Load the Trial Cuts"), error);
        return;
    }
    if (!can_record(button, tp_document_get_project(document)))
        return;
    TpProject *edited = tp_document_edit(document);
    tp_edit_merge_own_trials(edited, cuts);
    tp_document_commit(document, edited);
    tp_toast(button, ngettext("Read %u trial cut", "Read %u trial cuts", cuts->len), cuts->len);
    if (warnings->len > 0)
        tp_show_warnings(button, _("Notes on the Trial Cuts"), warnings);
}

static void choose_table(GtkWidget *button)
{
    tp_choose_files(button, _("Load Trial Cuts"), NULL, FALSE, load_table);
}

static void mark_next(GtkWidget *button)
{
    const TpChartPlot plot = tp_lobes_job_get_plot(job_of(button));
    if (!plot.chart || plot.chart->risk.next_rpm == 0)
        return;
    /* What is recorded must be what the label says, and what can be set on the machine. */
    const double size_m = tp_length_unit_m(plot.unit),
                 depth = plot.chart->risk.next_depth_m / size_m;
    const double step = pow(10, floor(log10(depth)) - 2);
    tp_lobes_job_mark(job_of(button), plot.chart->risk.next_rpm,
                      round(depth / step) * step * size_m);
}

static void refresh_next(GtkWidget *button)
{
    const TpChartPlot plot = tp_lobes_job_get_plot(job_of(button));
    const TpChartRisk none = {0}, *risk = plot.chart ? &plot.chart->risk : &none;
    g_autofree char *cut = tp_describe_cut(risk->next_rpm, risk->next_depth_m, plot.unit);
    g_autofree char *label = risk->next_rpm > 0 ? g_strdup_printf(_("Try %s"), cut)
                             : risk->odds       ? g_strdup(_("No trial cut would gain much"))
                                                : g_strdup("…");
    tp_label_update(GTK_LABEL(gtk_button_get_child(GTK_BUTTON(button))), label);
    gtk_widget_set_sensitive(button, risk->next_rpm > 0 && !plot.newest);
}

static void refresh_costliest(GtkLabel *label)
{
    const TpChartPlot plot = tp_lobes_job_get_plot(job_of(label));
    const TpMessage *costliest = plot.chart ? plot.chart->risk.costliest : NULL;
    g_autofree char *text = costliest ? tp_humanize_message(costliest, plot.unit) : NULL;
    tp_label_update(label, text);
    gtk_widget_set_visible(GTK_WIDGET(label), costliest != NULL);
}

void tp_add_trials_group(GtkBox *column, TpLobesJob *lobes_job)
{
    GtkWidget *load = with_job(
        tp_icon_button_new("document-open-symbolic", _("Load a table of trial cuts"), NULL),
        lobes_job);
    g_signal_connect(load, "clicked", G_CALLBACK(choose_table), NULL);
    GtkBox *box = tp_form_add_group(column, _("Cut deeper"), load);

    GtkWidget *costliest = with_job(tp_wrapped_label_new("", "note"), lobes_job);
    tp_lobes_job_watch(lobes_job, G_CALLBACK(refresh_costliest), costliest);
    gtk_box_append(box, costliest);

    GtkWidget *next = with_job(gtk_button_new_with_label("…"), lobes_job);
    gtk_label_set_wrap(GTK_LABEL(gtk_button_get_child(GTK_BUTTON(next))), TRUE);
    gtk_widget_set_tooltip_text(next, _("Marks the trial cut that would gain most. It may well "
                                        "chatter, so make it in scrap."));
    g_signal_connect(next, "clicked", G_CALLBACK(mark_next), NULL);
    tp_lobes_job_watch(lobes_job, G_CALLBACK(refresh_next), next);
    gtk_box_append(box, next);
    gtk_box_append(box, tp_trial_list_new(tp_lobes_job_get_document(lobes_job)));
}
