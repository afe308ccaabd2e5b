#include "app/tune/shrink-fit.h"

#include <glib/gi18n.h>

#include "app/widgets/form.h"
#include "app/widgets/widgets.h"
#include "draw/scene/contact-painter.h"

typedef struct {
    TpPredictor *predictor;
    GtkWidget *area, *torque, *publish;
} Form;

static void draw(GtkDrawingArea *area, cairo_t *cr, int width, int height, gpointer data)
{
    const TpShrinkFit *fit = tp_predictor_get_shrink_fit(data);
    g_auto(TpPen) pen = tp_widget_make_pen(GTK_WIDGET(area), cr);
    if (fit)
        tp_contact_draw(fit, tp_document_get_unit(tp_predictor_get_document(data)), &pen,
                        (TpRect){0, 0, width, height});
}

static void refresh(GtkWidget *box)
{
    const Form *form = g_object_get_data(G_OBJECT(box), "tp-form");
    const TpProject *project = tp_document_get_project(tp_predictor_get_document(form->predictor));
    const TpProject *source = tp_predictor_get_source(form->predictor);
    const TpShrinkFit *fit = tp_predictor_get_shrink_fit(form->predictor);
    gtk_widget_set_visible(box, tp_project_has_tool(project) &&
                                    project->joint.kind == TP_JOINT_SHRINK_FIT);
    gtk_widget_set_sensitive(form->publish, fit && !fit->is_draft && source == project);
    g_autofree char *torque = fit ? g_strdup_printf(_("Friction holds a torque of %.0f N·m."),
                                                    tp_shrink_fit_holding_torque_nm(fit, source))
                                  : g_strdup("");
    tp_label_update(GTK_LABEL(form->torque), torque);
    const TpMessage *problem = tp_predictor_get_problem(form->predictor);
    gtk_widget_set_sensitive(form->torque, problem == NULL);
    gtk_widget_set_opacity(form->area, problem ? 0.3 : 1);
    gtk_widget_queue_draw(form->area);
}

static void publish(TpPredictor *predictor)
{
    TpDocument *document = tp_predictor_get_document(predictor);
    TpProject *edited = tp_document_edit(document);
    tp_shrink_fit_publish(tp_predictor_get_shrink_fit(predictor), edited);
    tp_document_commit(document, edited);
}

static void add_fields(GtkBox *box, TpDocument *document)
{
    tp_form_add_field(box, document, "/joint/radial_interference_um");
    tp_form_add_field(box, document, "/joint/friction");
    tp_form_add_field(box, document, "/joint/load_n");
    tp_form_add_field(box, document, "/joint/yield_strength_mpa");
}

GtkWidget *tp_shrink_fit_form_new(TpPredictor *predictor)
{
    GtkWidget *box = gtk_box_new(GTK_ORIENTATION_VERTICAL, 4);
    Form *form = g_new(Form, 1);
    *form = (Form){predictor, tp_drawing_area_new(_("Profiles along the contact"), draw, predictor),
                   tp_label_new("", "note"),
                   gtk_button_new_with_label(_("Use the Published Procedure"))};
    g_object_set_data_full(G_OBJECT(box), "tp-form", form, g_free);
    g_object_set(form->area, "height-request", 360, "vexpand", FALSE, "focusable", FALSE, NULL);
    gtk_widget_set_tooltip_text(
        form->publish, _("Makes this the paper's multi-point joint. Its matrices include the "
                         "holder's own bending, which then counts twice."));
    g_signal_connect_object(form->publish, "clicked", G_CALLBACK(publish), predictor,
                            G_CONNECT_SWAPPED);
    add_fields(GTK_BOX(box), tp_predictor_get_document(predictor));
    gtk_box_append(GTK_BOX(box), form->area);
    gtk_box_append(GTK_BOX(box), form->torque);
    gtk_box_append(GTK_BOX(box), form->publish);
    tp_predictor_watch(predictor, G_CALLBACK(refresh), box);
    tp_document_watch(tp_predictor_get_document(predictor), G_CALLBACK(refresh), box);
    refresh(box);
    return box;
}
