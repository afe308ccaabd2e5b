#include "app/study/study-sweep.h"

#include <glib/gi18n.h>

#include "analysis/tuning/match.h"
#include "app/study/study-plot.h"
#include "app/study/study-text.h"
#include "app/study/variable-choice.h"
#include "app/widgets/dialogs.h"
#include "app/widgets/field.h"
#include "app/widgets/form.h"
#include "app/widgets/widgets.h"
#include "document/sweep-job.h"
#include "draw/lobes/lobes-text.h"

#define USUAL_STEPS 81

enum {
    FROM,
    TO,
    STEPS,
    ENTRIES
};

typedef struct {
    TpDocument *document;
    TpSweepJob *sweep_job;
    GtkWidget *box, *progress, *apply, *export, *milling;
    TpStudyView view;
    GtkDropDown *choice;
    GtkEditable *entries[ENTRIES];
    GtkLabel *unit_label, *verdict, *messages;

    TpVariable variable;    /* the one that the range is for; no pointer at first */
    TpLengthUnit unit;      /* that the entries are in */
    double values[ENTRIES]; /* SI, and exact where the entries round; NAN if empty or unreadable */
    double tool_length_m;   /* that a range for sliding was suggested for; else NAN */
    gboolean is_writing;    /* the entries are being set, not typed in */
    const char *refusal;    /* why there is no sweep, or NULL */
} Study;

static Study *study_of(gpointer box)
{
    return g_object_get_data(box, "tp-study");
}

static TpSweepPlot plot_of(const Study *study)
{
    const TpSweep *sweep = tp_sweep_job_get_result(study->sweep_job);
    const TpReach reach = tp_document_get_project(study->document)->reach;
    return (TpSweepPlot){sweep, study->unit, sweep ? tp_sweep_recommend(sweep, reach) : -1, -1};
}

static gboolean is_current(const Study *study)
{
    return tp_sweep_job_get_result(study->sweep_job) &&
           tp_sweep_job_get_progress(study->sweep_job) < 0;
}

static char *format_value(const Study *study, double value)
{
    return study->variable.is_length ? tp_format_length(value, study->unit)
                                     : tp_format_number(value / study->variable.to_si, 6);
}

static const char *explain_no_best(const TpSweep *sweep, TpReach reach)
{
    if (reach.least_m > reach.most_m)
        return _("The reach's least overhang is above its most.");
    if (tp_sweep_recommend(sweep, (TpReach){NAN, NAN}) >= 0)
        return _("No step within the reach can be recommended.");
    for (guint step = 0; step < sweep->plan.count; step++)
        if (!isnan(sweep->ratings[step].depth_m))
            return _("No step can be recommended: the holder would grip too little of the shank.");
    return _("No step has a stable depth.");
}

static char *describe_best(const TpSweepPlot *plot, TpReach reach)
{
    if (plot->best < 0)
        return g_strdup(explain_no_best(plot->sweep, reach));
    if (plot->sweep->is_flat)
        return g_strdup(_("This number has no effect on the result."));
    const TpRating *rating = &plot->sweep->ratings[plot->best];
    g_autofree char *value = tp_study_format_value(plot->sweep, (guint)plot->best, plot->unit);
    g_autofree char *depth =
        tp_study_format_length(tp_rating_usable_depth_m(rating), 3, plot->unit);
    g_autofree char *risk = tp_describe_chance(plot->sweep->risk);
    return g_strdup_printf(rating->depth_m > rating->flute_length_m
                               ? _("Best at %s: all %s of the flutes at any speed, at %s risk.")
                               : _("Best at %s: a depth of %s at any speed, at %s risk."),
                           value, depth, risk);
}

static void add_note(GStrvBuilder *lines, const TpSweepPlot *plot, const TpSweepNote *note)
{
    g_autofree char *value = tp_study_format_value(plot->sweep, note->step, plot->unit);
    g_autofree char *message = tp_humanize_message(note->message, plot->unit);
    g_autofree char *line =
        g_strdup_printf(note == &plot->sweep->problem ? _("Steps are left out, the first at %s: %s")
                                                      : _("At %s: %s"),
                        value, message);
    g_strv_builder_add(lines, line);
}

static char *gather_messages(const TpSweepPlot *plot, TpReach reach)
{
    const TpSweep *sweep = plot->sweep;
    g_autoptr(GStrvBuilder) builder = g_strv_builder_new();
    const char *doubt = plot->best >= 0 ? tp_sweep_qualify(sweep, (guint)plot->best, reach) : NULL;
    if (doubt && !sweep->is_flat)
        g_strv_builder_add(builder, doubt);
    if (sweep->problem.message)
        add_note(builder, plot, &sweep->problem);
    for (guint i = 0; i < sweep->warnings->len; i++)
        add_note(builder, plot, &g_array_index(sweep->warnings, TpSweepNote, i));
    g_auto(GStrv) lines = g_strv_builder_end(builder);
    return g_strjoinv("\n", lines);
}

static void show_result(gpointer data)
{
    const Study *study = data;
    const TpSweepPlot plot = plot_of(study);
    const TpProject *project = tp_document_get_project(study->document);
    const gboolean current = is_current(study);
    const double progress = tp_sweep_job_get_progress(study->sweep_job);
    gtk_progress_bar_set_fraction(GTK_PROGRESS_BAR(study->progress), fmax(progress, 0));
    gtk_widget_set_opacity(study->progress, progress >= 0 ? 1 : 0);
    gtk_widget_set_sensitive(study->apply, current && plot.best >= 0 && !plot.sweep->is_flat);
    gtk_widget_set_sensitive(study->export, current);
    gtk_widget_set_visible(study->milling, project->tool.not_for_milling);
    g_autofree char *verdict = current ? describe_best(&plot, project->reach)
                                       : g_strdup(study->refusal ? "" : _("Sweeping…"));
    g_autofree char *messages = current ? gather_messages(&plot, project->reach)
                                        : g_strdup(study->refusal ? study->refusal : "");
    tp_label_update(study->verdict, verdict);
    tp_label_update(study->messages, messages);
    gtk_widget_set_visible(GTK_WIDGET(study->messages), *messages != '\0');
    tp_sweep_view_show(study->view, plot, current,
                       study->refusal ? study->refusal
                                      : _("The plots appear when the sweep ends…"));
}

static void write_entries(Study *study)
{
    study->is_writing = TRUE;
    for (int i = 0; i < ENTRIES; i++) {
        const double value = study->values[i];
        g_autofree char *text = isnan(value) ? g_strdup("")
                                : i == STEPS ? tp_format_number(value, 9)
                                             : format_value(study, value);
        gtk_editable_set_text(study->entries[i], text);
        gtk_widget_remove_css_class(GTK_WIDGET(study->entries[i]), "error");
    }
    tp_label_update(study->unit_label,
                    study->variable.is_length ? tp_length_unit_symbol(study->unit) : "");
    study->is_writing = FALSE;
}

static const char *find_refusal(const Study *study)
{
    const double *values = study->values;
    if (tp_document_get_fault(study->document))
        return _("Mend what is marked in red first.");
    if (!isfinite(values[TO] - values[FROM]) || values[FROM] == values[TO])
        return _("The range needs two different numbers.");
    if (study->variable.is_whole)
        return NULL;
    if (!(values[STEPS] >= 2 && values[STEPS] <= TP_MAX_MAPPED_STEPS) ||
        values[STEPS] != floor(values[STEPS]))
        return _("The steps must be a whole number from 2 to 2000.");
    return NULL;
}

static void follow_choice(Study *study, const TpProject *project)
{
    const char *pointer = tp_variable_choice_get(study->choice);
    const TpLengthUnit unit = tp_document_get_unit(study->document);
    const double tool_length_m = tp_sections_length_m(project->tool.sections);
    const gboolean needs_range = pointer != study->variable.pointer ||
                                 fabs(tool_length_m - study->tool_length_m) > TP_SAME_PLACE_M;
    if (!pointer || (!needs_range && unit == study->unit))
        return;
    if (needs_range && tp_variable_find(project, pointer, &study->variable, NULL)) {
        tp_variable_suggest_range(&study->variable, project, &study->values[FROM],
                                  &study->values[TO]);
        study->tool_length_m = g_str_equal(pointer, TP_POINTER_STICKOUT) ? tool_length_m : NAN;
    }
    study->unit = unit;
    write_entries(study);
}

static void refresh(GtkWidget *box)
{
    Study *study = study_of(box);
    if (!study || !gtk_widget_get_mapped(box) || study->is_writing)
        return;
    const TpProject *project = tp_document_get_project(study->document);
    if (!tp_document_get_fault(study->document)) {
        study->is_writing = TRUE;
        tp_variable_choice_fill(study->choice, project);
        study->is_writing = FALSE;
        follow_choice(study, project);
    }
    study->refusal = find_refusal(study);
    if (study->refusal) {
        tp_sweep_job_reset(study->sweep_job);
    } else {
        const double *values = study->values;
        const double count = study->variable.is_whole
                                 ? fmin(fabs(values[TO] - values[FROM]) + 1, TP_MAX_MAPPED_STEPS)
                                 : values[STEPS];
        tp_sweep_job_ask(
            study->sweep_job, project,
            (TpSweepPlan){study->variable, values[FROM], values[TO], (guint)count, TRUE});
    }
    gtk_widget_set_sensitive(GTK_WIDGET(study->entries[STEPS]), !study->variable.is_whole);
    show_result(study);
}

static void on_typed(GtkEditable *entry, GtkWidget *box)
{
    Study *study = study_of(box);
    if (!study || study->is_writing)
        return;
    int i = 0;
    while (i < STEPS && study->entries[i] != entry)
        i++;
    const char *text = gtk_editable_get_text(entry);
    const gboolean is_length = i != STEPS && study->variable.is_length;
    double value = NAN;
    const gboolean readable = is_length ? tp_parse_typed_length(text, study->unit, &value)
                                        : tp_parse_typed_number(text, &value);
    const double to_si = i != STEPS && !is_length ? study->variable.to_si : 1;
    study->values[i] = readable ? value * to_si : NAN;
    /* A range that was typed stays. */
    if (i != STEPS)
        study->tool_length_m = NAN;
    tp_widget_set_css_class(GTK_WIDGET(entry), "error", !readable && *text);
    tp_study_view_present(study->view);
    refresh(box);
}

static void on_chosen(GtkWidget *box)
{
    const Study *study = study_of(box);
    if (study && !study->is_writing)
        tp_study_view_present(study->view);
    refresh(box);
}

static void on_reset(GtkWidget *box)
{
    Study *study = study_of(box);
    study->variable.pointer = NULL;
    tp_sweep_job_reset(study->sweep_job);
    show_result(study);
}

static void allow_milling(TpProject *project, gconstpointer data)
{
    project->tool.not_for_milling = FALSE;
}

static void apply_best(GtkWidget *box)
{
    const Study *study = study_of(box);
    const TpSweepPlot plot = plot_of(study);
    if (!is_current(study) || plot.best < 0)
        return;
    g_autoptr(TpProject) tapped = tp_project_copy(plot.sweep->project);
    tp_project_anchor_taps(tapped);
    TpProject *edited = tp_variable_apply(&plot.sweep->plan.variable, tapped,
                                          tp_sweep_value(plot.sweep, (guint)plot.best), NULL);
    tp_document_commit(study->document, edited);
}

void tp_sweep_study_export(gpointer box, const char *path)
{
    if (!is_current(study_of(box))) {
        tp_toast(box, _("There is no finished sweep to export"));
        return;
    }
    const TpSweepPlot plot = plot_of(study_of(box));
    g_autoptr(GError) error = NULL;
    g_autofree char *name = g_filename_display_basename(path);
    if (tp_sweep_plot_export(&plot, FALSE, path, &error))
        tp_toast(box, _("Exported “%s”"), name);
    else
        tp_show_error(box, _("Could Not Export"), error);
}

static void on_export(GtkWidget *box)
{
    tp_choose_destination(box, _("Export Sweep"), NULL, _("sweep.png"), tp_sweep_study_export);
}

static void on_unmap(GtkWidget *box)
{
    const Study *study = study_of(box);
    if (study)
        tp_sweep_job_stop(study->sweep_job);
}

static void free_study(gpointer data)
{
    Study *study = data;
    tp_sweep_view_show(study->view, (TpSweepPlot){0}, FALSE, "");
    tp_study_view_release(study->view);
    tp_sweep_job_free(study->sweep_job);
    g_free(study);
}

static GtkWidget *entry_new(Study *study, int index, const char *name)
{
    GtkWidget *entry = g_object_new(GTK_TYPE_ENTRY, "width-chars", 7, "max-width-chars", 7,
                                    "xalign", 1.0, "tooltip-text", name, NULL);
    gtk_widget_add_css_class(entry, "field");
    tp_widget_set_accessible_name(entry, name);
    g_signal_connect_object(entry, "changed", G_CALLBACK(on_typed), study->box, 0);
    study->entries[index] = GTK_EDITABLE(entry);
    return entry;
}

static GtkWidget *reach_field_new(const Study *study, const char *pointer, const char *name)
{
    GtkWidget *field = tp_field_new(study->document, pointer, name);
    /* Translators: in an empty field, for no limit. */
    g_object_set(field, "width-chars", 7, "max-width-chars", 7, "placeholder-text", _("any"), NULL);
    return field;
}

static void add_settings(Study *study, GtkBox *box)
{
    study->choice = tp_variable_choice_new();
    g_signal_connect_object(study->choice, "notify::selected", G_CALLBACK(on_chosen), study->box,
                            G_CONNECT_SWAPPED);
    gtk_box_append(box, GTK_WIDGET(study->choice));
    GtkWidget *range =
        tp_form_add_row(box, study->document, _("Range"),
                        tp_row_of(4, entry_new(study, FROM, _("Sweep from")), gtk_label_new("–"),
                                  entry_new(study, TO, _("Sweep to")), NULL),
                        NULL);
    study->unit_label = GTK_LABEL(tp_label_new("", "dim-label"));
    gtk_widget_set_size_request(GTK_WIDGET(study->unit_label), 58, -1);
    gtk_box_append(GTK_BOX(range), GTK_WIDGET(study->unit_label));
    tp_form_add_row(box, study->document, _("Steps"), entry_new(study, STEPS, _("Number of steps")),
                    "");
    tp_form_add_row(box, study->document, _("Reach needed"),
                    tp_row_of(4, reach_field_new(study, "/reach/least_mm", _("Least overhang")),
                              gtk_label_new("–"),
                              reach_field_new(study, "/reach/most_mm", _("Most overhang")), NULL),
                    TP_LENGTH_UNIT);
}

static void add_result(Study *study, GtkBox *box)
{
    study->progress = gtk_progress_bar_new();
    study->verdict = GTK_LABEL(tp_wrapped_label_new("", NULL));
    study->messages = GTK_LABEL(tp_wrapped_label_new("", "caution"));
    study->apply =
        g_object_new(GTK_TYPE_BUTTON, "label", _("Apply Best"), "valign", GTK_ALIGN_CENTER, NULL);
    gtk_widget_add_css_class(study->apply, "suggested-action");
    gtk_widget_set_hexpand(GTK_WIDGET(study->verdict), TRUE);
    g_signal_connect_object(study->apply, "clicked", G_CALLBACK(apply_best), study->box,
                            G_CONNECT_SWAPPED);
    gtk_box_append(box, study->progress);
    gtk_box_append(box, tp_row_of(8, GTK_WIDGET(study->verdict), study->apply, NULL));
    gtk_box_append(box, GTK_WIDGET(study->messages));
    study->milling = tp_form_bind_button(gtk_button_new_with_label(_("Treat This Tool as a Mill")),
                                         study->document, allow_milling, NULL);
    gtk_box_append(box, study->milling);
}

GtkWidget *tp_sweep_study_add(GtkBox *column, TpDocument *document, TpStudyView *view)
{
    GtkWidget *export = tp_icon_button_new("document-save-symbolic", _("Export the sweep"), NULL);
    GtkWidget *box = GTK_WIDGET(tp_form_add_group(column, _("Sweep"), export));
    Study *study = g_new(Study, 1);
    *view = tp_sweep_view_new();
    *study = (Study){document,      tp_sweep_job_new(show_result, study), box, .export = export,
                     .view = *view, .values = {NAN, NAN, USUAL_STEPS}};
    g_object_set_data_full(G_OBJECT(box), "tp-study", study, free_study);
    add_settings(study, GTK_BOX(box));
    add_result(study, GTK_BOX(box));

    g_signal_connect_object(export, "clicked", G_CALLBACK(on_export), box, G_CONNECT_SWAPPED);
    g_signal_connect(box, "map", G_CALLBACK(refresh), NULL);
    g_signal_connect(box, "unmap", G_CALLBACK(on_unmap), NULL);
    g_signal_connect_object(document, "reset", G_CALLBACK(on_reset), box, G_CONNECT_SWAPPED);
    tp_document_watch(document, G_CALLBACK(refresh), box);
    return box;
}
