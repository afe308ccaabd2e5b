#include "app/spindle/artifact-question.h"

#include <glib/gi18n.h>

#include "analysis/spindle/spindle-review.h"
#include "app/import/import-window.h"
#include "app/widgets/form.h"
#include "app/widgets/section-table.h"
#include "app/widgets/widgets.h"
#include "document/messages.h"
#include "model/editing/edit-base.h"
#include "model/units/amounts.h"

/* On the document: the subject of the question that was answered with "it is right as it is". */
#define CONFIRMED_KEY "tp-confirmed-hits"

/* Of the hits that the artifact leaves unexplained, the one furthest back. Its `measurement` is
 * NULL if there is none. */
static TpMeasurementPlace find_stray(const TpProject *project)
{
    const TpBase *base = &project->base;
    TpMeasurementPlace stray = {0};
    g_autoptr(GArray) places = tp_project_list_measurements(project);
    for (guint i = 0; i < places->len && tp_base_is_tapped(base); i++) {
        const TpMeasurementPlace place = g_array_index(places, TpMeasurementPlace, i);
        const gboolean is_used =
            place.list == base->torsion || place.list == base->axial ||
            (base->kind == TP_BASE_MEASURED && (place.list == base->x || place.list == base->y));
        if (is_used &&
            (tp_base_artifact_length_m(base) == 0 ||
             tp_hit_is_behind_flange(place.measurement, tp_base_artifact_length_m(base))) &&
            (!stray.measurement || place.measurement->offset_m > stray.measurement->offset_m))
            stray = place;
    }
    return stray;
}

/* Interned; NULL if there is nothing to ask. */
static const char *subject_of(const TpProject *project)
{
    const TpMeasurement *hit = find_stray(project).measurement;
    return hit ? tp_pointer_printf("%s %g %g", hit->file, hit->offset_m,
                                   tp_base_artifact_length_m(&project->base))
               : NULL;
}

static gboolean can_be_of_assembly(const TpProject *project, const TpMeasurement *hit)
{
    return !tp_hit_is_behind_flange(hit, tp_project_tip_m(project));
}

/* Two hits of one direction cannot share a place. */
static gboolean is_flange_free(const TpProject *project, const GArray *hits)
{
    gboolean is_free = TRUE;
    for (guint i = 0; i < hits->len; i++)
        is_free &= fabs(tp_measurements_at(hits, i)->offset_m -
                        tp_base_artifact_length_m(&project->base)) >= TP_SAME_PLACE_M;
    return is_free;
}

static gboolean is_open(TpDocument *document)
{
    return subject_of(tp_document_get_project(document)) !=
           g_object_get_data(G_OBJECT(document), CONFIRMED_KEY);
}

static char *signature(TpDocument *document, gconstpointer unused)
{
    const TpProject *project = tp_document_get_project(document);
    const TpMeasurementPlace stray = find_stray(project);
    if (!stray.measurement || !is_open(document))
        return g_strdup("");
    return g_strdup_printf("%s %u %d %d", subject_of(project), tp_document_get_unit(document),
                           can_be_of_assembly(project, stray.measurement),
                           is_flange_free(project, stray.list));
}

static void use_assembly(TpProject *project, gconstpointer unused)
{
    tp_edit_assembly_to_artifact(project);
}

static void move_to_flange(TpProject *project, gconstpointer unused)
{
    TpMeasurement *hit = find_stray(project).measurement;
    if (hit)
        hit->offset_m = tp_base_artifact_length_m(&project->base);
}

static void correct_offset(TpDocument *document)
{
    const TpMeasurementPlace stray = find_stray(tp_document_get_project(document));
    if (stray.measurement)
        tp_import_window_offer(document, stray.pointer, stray.index, stray.measurement);
}

static void confirm(GtkWidget *button, TpDocument *document)
{
    g_object_set_data(G_OBJECT(document), CONFIRMED_KEY,
                      (gpointer)subject_of(tp_document_get_project(document)));
    gtk_widget_set_visible(gtk_widget_get_parent(button), FALSE);
}

static GtkWidget *add_answer(GtkBox *card, const char *text)
{
    GtkWidget *button =
        g_object_new(GTK_TYPE_BUTTON, "child", tp_wrapped_label_new(text, NULL), NULL);
    gtk_box_append(card, button);
    return button;
}

static char *word_question(TpDocument *document, const TpMeasurement *hit, double artifact_m)
{
    if (artifact_m == 0)
        return g_strdup(_("What was in the spindle when it was hit?"));
    g_autofree char *name = g_filename_display_basename(hit->file);
    g_autoptr(TpMessage) message = tp_message_new(
        TP_SEVERITY_WARNING, TP_CODE_CONFLICT, NULL,
        N_("The hit %s is %g behind the end of an artifact that is only %g long. Which is right?"),
        name, tp_length(hit->offset_m), tp_length(artifact_m));
    return tp_humanize_message(message, tp_document_get_unit(document));
}

static void build(GtkBox *box, TpDocument *document, gconstpointer unused)
{
    const TpProject *project = tp_document_get_project(document);
    const TpMeasurementPlace stray = find_stray(project);
    const gboolean asks = stray.measurement && is_open(document);
    gtk_widget_set_visible(GTK_WIDGET(box), asks);
    if (!asks)
        return;
    const double artifact_m = tp_base_artifact_length_m(&project->base);
    g_autofree char *question = word_question(document, stray.measurement, artifact_m);
    gtk_box_append(box, tp_wrapped_label_new(question, NULL));
    if (can_be_of_assembly(project, stray.measurement))
        tp_form_bind_button(add_answer(box, _("The drawn assembly was the artifact")), document,
                            use_assembly, NULL);
    if (artifact_m == 0) {
        tp_section_bind_add_button(add_answer(box, _("Another artifact: enter its sizes")),
                                   document, TP_PART_ARTIFACT);
    } else {
        if (is_flange_free(project, stray.list))
            tp_form_bind_button(add_answer(box, _("It was hit at the flange")), document,
                                move_to_flange, NULL);
        g_signal_connect_object(add_answer(box, _("Correct the offset…")), "clicked",
                                G_CALLBACK(correct_offset), document, G_CONNECT_SWAPPED);
    }
    g_signal_connect_object(add_answer(box, artifact_m == 0
                                                ? _("Nothing: the bare spindle was hit")
                                                : _("It was hit on the spindle's nose")),
                            "clicked", G_CALLBACK(confirm), document, 0);
}

GtkWidget *tp_artifact_question_new(TpDocument *document)
{
    GtkWidget *card = tp_form_dynamic_new(document, signature, build, NULL);
    gtk_widget_add_css_class(card, "caution");
    return card;
}
