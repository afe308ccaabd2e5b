#include "app/spindle/spindle-page.h"

#include <glib/gi18n.h>

#include "app/import/measurement-list.h"
#include "app/spindle/artifact-question.h"
#include "app/spindle/calibration.h"
#include "app/spindle/shaft.h"
#include "app/widgets/form.h"
#include "app/widgets/section-table.h"
#include "app/widgets/widgets.h"
#include "document/messages.h"
#include "model/units/amounts.h"

static void use_assembly_as_artifact(TpProject *project, gconstpointer unused)
{
    tp_edit_assembly_to_artifact(project);
}

static void remove_artifact_tool(TpProject *project, gconstpointer unused)
{
    tp_edit_remove_artifact_tool(project);
}

static char *describe_artifact_tool(TpDocument *document, gconstpointer unused)
{
    const TpTool *tool = &tp_document_get_project(document)->base.artifact_tool;
    if (tool->sections->len == 0)
        return g_strdup("");
    g_autoptr(TpMessage) message =
        tp_message_new(TP_SEVERITY_WARNING, TP_CODE_ASSUMED, NULL,
                       N_("It held a tool of %g, which stood out by %g"),
                       tp_length(tp_sections_at(tool->sections, 0)->diameter_m),
                       tp_length(tp_sections_length_m(tool->sections) - tool->insertion_m));
    return tp_humanize_message(message, tp_document_get_unit(document));
}

static void build_artifact_tool(GtkBox *box, TpDocument *document, gconstpointer unused)
{
    g_autofree char *text = describe_artifact_tool(document, NULL);
    if (!*text)
        return;
    GtkWidget *label = tp_wrapped_label_new(text, NULL);
    gtk_widget_set_hexpand(label, TRUE);
    GtkWidget *remove = tp_form_bind_button(
        tp_icon_button_new("user-trash-symbolic", _("Remove the artifact's tool"), NULL), document,
        remove_artifact_tool, NULL);
    gtk_box_append(box, tp_row_of(6, label, remove, NULL));
}

static void add_measurements(GtkBox *group, TpDocument *document, const char *title,
                             const char *list)
{
    g_autofree char *name = g_strdup_printf(_("Load a spindle file: %s"), title);
    g_autofree char *action = g_strconcat("win.add-spindle::", list, NULL);
    GtkWidget *label = tp_label_new(title, NULL);
    gtk_widget_set_hexpand(label, TRUE);
    gtk_box_append(
        group, tp_row_of(0, label, tp_icon_button_new("list-add-symbolic", name, action), NULL));
    gtk_box_append(group, tp_measurement_list_new(document, tp_pointer_printf("/base/%s", list)));
}

static void build_measured(GtkBox *column, TpDocument *document)
{
    GtkBox *bending = tp_form_add_group(
        column, _("Measurements"),
        tp_form_choice_new(document, "/base/method",
                           (const char *[]){N_("Modal fit"), N_("Finite differences"),
                                            N_("Direct one alone"), N_("Translation only"), NULL},
                           _("Method")));
    tp_form_add_note(bending,
                     _("The sensor stays at the artifact's end. The offset is how far behind the "
                       "end the hammer hit; one must be 0. Files can be dropped here."));
    add_measurements(bending, document, _("Direction x"), "x");
    add_measurements(bending, document, _("Direction y"), "y");
}

static void build_artifact(GtkBox *column, TpDocument *document)
{
    GtkWidget *copy = tp_form_bind_button(
        tp_icon_button_new("edit-copy-symbolic", _("The drawn assembly was the artifact"), NULL),
        document, use_assembly_as_artifact, NULL);
    GtkBox *artifact = tp_form_add_group(
        column, tp_part_name(TP_PART_ARTIFACT),
        tp_row_of(0, copy, tp_section_add_button_new(document, TP_PART_ARTIFACT), NULL));
    tp_form_add_note(artifact, _("What stood beyond the flange during the test. It is taken off "
                                 "the measurement before holder and tool are put on."));
    gtk_box_append(artifact, tp_section_table_new(document, TP_PART_ARTIFACT));
    gtk_box_append(
        artifact, tp_form_dynamic_new(document, describe_artifact_tool, build_artifact_tool, NULL));
}

/* A calibrated machine keeps its artifacts with its taps, and needs one only for other motions. */
static gboolean needs_artifact(const TpBase *base)
{
    return base->kind == TP_BASE_MEASURED ||
           (base->kind == TP_BASE_CALIBRATED && base->torsion->len + base->axial->len > 0);
}

static char *signature(TpDocument *document, gconstpointer unused)
{
    const TpBase *base = &tp_document_get_project(document)->base;
    return g_strdup_printf("%u %d", base->kind, needs_artifact(base));
}

static void build_unmeasured(GtkBox *column, TpDocument *document, gconstpointer unused)
{
    static const char *const notes[] = {
        [TP_BASE_CLAMPED] =
            N_("The flange is held perfectly still, so the curve shows holder and tool alone."),
        [TP_BASE_FREE] = N_("The assembly floats freely, as it would lying on foam."),
        [TP_BASE_SHAFT] = N_("This spindle is simulated: a shaft on springs. It shows trends, and "
                             "is not your machine."),
    };
    const TpBase *base = &tp_document_get_project(document)->base;
    gtk_box_set_spacing(column, 14);
    if (tp_base_is_tapped(base))
        return;
    tp_form_add_note(column, _(notes[base->kind]));
    GtkWidget *load = gtk_button_new_with_label(_("Load a Spindle Measurement…"));
    gtk_actionable_set_detailed_action_name(GTK_ACTIONABLE(load), "win.add-spindle::x");
    gtk_box_append(column, load);
}

static void build_parts(GtkBox *column, TpDocument *document, gconstpointer unused)
{
    const TpBase *base = &tp_document_get_project(document)->base;
    gtk_box_set_spacing(column, 14);
    if (base->kind == TP_BASE_SHAFT)
        tp_shaft_groups_add(column, document);
    if (base->kind == TP_BASE_MEASURED)
        build_measured(column, document);
    if (needs_artifact(base))
        build_artifact(column, document);
    if (!tp_base_is_tapped(base))
        return;
    GtkBox *others = tp_form_add_group(column, _("Other motions"), NULL);
    add_measurements(others, document, _("Torsion"), "torsion");
    add_measurements(others, document, _("Axial"), "axial");
}

/* The choice holds while the page shows. */
static void apply_place(GtkDropDown *places)
{
    TpPredictor *predictor = g_object_get_data(G_OBJECT(places), "tp-predictor");
    tp_predictor_set_place(predictor, gtk_widget_get_mapped(GTK_WIDGET(places))
                                          ? (TpPlace)gtk_drop_down_get_selected(places)
                                          : TP_PLACE_TIP);
}

static void add_place_row(GtkBox *group, TpPredictor *predictor)
{
    GtkWidget *places =
        tp_drop_down_new((const char *[]){N_("The tool's tip"), N_("The measurement, rebuilt"),
                                          N_("The spindle alone"), N_("The shaft's tail"), NULL},
                         _("The plot shows"));
    g_object_set_data_full(G_OBJECT(places), "tp-predictor", g_object_ref(predictor),
                           g_object_unref);
    g_object_connect(places, "signal::notify::selected", apply_place, NULL, "signal-after::map",
                     apply_place, NULL, "signal-after::unmap", apply_place, NULL, NULL);
    tp_form_add_row(group, tp_predictor_get_document(predictor), _("The plot shows"), places, NULL);
}

GtkWidget *tp_spindle_page_new(TpPredictor *predictor, TpFitJob *calibration_job)
{
    TpDocument *document = tp_predictor_get_document(predictor);
    GtkBox *column;
    GtkWidget *page = tp_form_page_new(&column);
    GtkWidget *kind =
        tp_form_choice_new(document, "/base/kind",
                           (const char *[]){N_("None: clamped"), N_("None: free"), N_("Measured"),
                                            N_("Simulated shaft"), N_("Calibrated"), NULL},
                           _("Spindle"));
    GtkBox *group =
        tp_form_add_group(column, _("Spindle"),
                          tp_row_of(2, kind,
                                    tp_menu_button_new("view-more-symbolic", _("Spindle menu"),
                                                       tp_menu("spindle-menu")),
                                    NULL));
    add_place_row(group, predictor);
    gtk_box_append(group, tp_artifact_question_new(document));
    gtk_box_append(group, tp_form_dynamic_new(document, signature, build_unmeasured, NULL));
    tp_calibration_group_add(column, calibration_job);
    gtk_box_append(column, tp_form_dynamic_new(document, signature, build_parts, NULL));
    return page;
}
