#include "app/tune/joint.h"

#include <glib/gi18n.h>

#include "app/tune/shrink-fit.h"
#include "app/widgets/field.h"
#include "app/widgets/form.h"
#include "app/widgets/slider.h"
#include "app/widgets/widgets.h"

/* More than this many matrices are edited in the file. */
#define MAX_SHOWN_MATRICES 32

static const TpJoint *joint_of(TpDocument *document)
{
    return &tp_document_get_project(document)->joint;
}

static gboolean has_springs(TpDocument *document)
{
    return !isnan(tp_parameter_get(tp_document_get_project(document), (TpParameter){.matrix = -1}));
}

static char *signature(TpDocument *document, gconstpointer unused)
{
    const TpProject *project = tp_document_get_project(document);
    TpParameter usual[4];
    tp_parameters_usual(project, usual);
    return g_strdup_printf("%u %u %u %u %u", MIN(project->tool.sections->len, 2),
                           project->joint.kind, project->joint.matrices->len, usual[2].kind,
                           usual[3].kind);
}

/* The sliders are all that the box holds. */
static void add_slider(GtkBox *box, TpDocument *document, TpParameter parameter)
{
    if (!gtk_widget_get_first_child(GTK_WIDGET(box)))
        gtk_box_append(box, tp_slider_heading_new());
    gtk_box_append(box, tp_slider_new(document, parameter));
}

static void build_usual(GtkBox *box, TpDocument *document, gconstpointer unused)
{
    TpParameter usual[4];
    tp_parameters_usual(tp_document_get_project(document), usual);
    if (!tp_project_has_tool(tp_document_get_project(document)))
        tp_form_add_note(box, _("There is no tool to join yet. Add one on the Assembly page."));
    else if (!has_springs(document) && joint_of(document)->kind != TP_JOINT_SHRINK_FIT)
        tp_form_add_note(box, _("A rigid joint has nothing to tune. Choose another kind, or let "
                                "the fit give it springs; they start as a guess."));
    for (int i = 0; i < 4 && has_springs(document); i++)
        add_slider(box, document, usual[i]);
}

static void build_matrix(GtkBox *box, TpDocument *document, gconstpointer index)
{
    for (int i = 0; i < 12 && has_springs(document); i++)
        add_slider(box, document,
                   (TpParameter){(TpParameterKind)(i / 4), i / 2 % 2, i % 2, *(const int *)index});
}

static guint get_profile(TpDocument *document, gconstpointer unused)
{
    return MIN(joint_of(document)->matrices->len, 3);
}

static void set_profile(TpDocument *document, guint chosen, gconstpointer unused)
{
    TpProject *edited = tp_document_edit(document);
    tp_edit_set_matrix_count(edited,
                             chosen < 3 ? chosen : CLAMP(edited->joint.points, 2, TP_MAX_POINTS));
    tp_document_commit(document, edited);
}

static void on_keep_total(GtkCheckButton *button, TpField *field)
{
    tp_field_set_pointer(field, gtk_check_button_get_active(button)
                                    ? TP_POINTER_POINTS_KEEPING_TOTAL
                                    : "/joint/points");
}

static void build_contact(GtkBox *box, TpDocument *document, gconstpointer unused)
{
    static const TpChoiceType profile_choice = {get_profile, set_profile};
    static int indices[MAX_SHOWN_MATRICES];
    GtkWidget *length = tp_form_add_field(box, document, "/joint/contact_length_mm");
    gtk_entry_set_placeholder_text(GTK_ENTRY(length), _("insertion"));
    if (joint_of(document)->kind != TP_JOINT_MULTIPOINT)
        return;

    GtkWidget *points = tp_form_add_field(box, document, TP_POINTER_POINTS_KEEPING_TOTAL);
    GtkWidget *keep =
        g_object_new(GTK_TYPE_CHECK_BUTTON, "label", _("Keep the total stiffness when they change"),
                     "active", TRUE, NULL);
    g_signal_connect_object(keep, "toggled", G_CALLBACK(on_keep_total), points, 0);
    gtk_box_append(box, keep);
    GtkWidget *profile =
        tp_drop_down_new((const char *[]){N_("Rigid"), N_("All alike"),
                                          N_("Linear from end to end"), N_("Each its own"), NULL},
                         _("The points are"));
    tp_form_bind_choice(profile, document, &profile_choice, NULL);
    tp_form_add_row(box, document, _("The points are"), profile, NULL);

    const int count = (int)joint_of(document)->matrices->len;
    for (int i = 0; count > 1 && i < MIN(count, MAX_SHOWN_MATRICES); i++) {
        g_autofree char *title = g_strdup_printf(_("At point %d"), i + 1);
        indices[i] = i;
        tp_form_add_expander(box, document,
                             i == 0           ? _("At the inner end")
                             : i + 1 == count ? _("At the nose")
                                              : title,
                             signature, build_matrix, &indices[i]);
    }
}

static void build_others(GtkBox *box, TpDocument *document, gconstpointer unused)
{
    for (TpParameterKind kind = TP_PARAMETER_TOOL_MODULUS; kind <= TP_PARAMETER_SENSOR_MASS; kind++)
        if (!isnan(
                tp_parameter_get(tp_document_get_project(document), (TpParameter){kind, 0, 0, -1})))
            add_slider(box, document, (TpParameter){kind, 0, 0, -1});
}

static void build_springs(GtkBox *box, TpDocument *document, gconstpointer unused)
{
    static const char *const keys[] = {"stiffness", "viscous_damping", "hysteretic_damping"};
    static const char *const columns[] = {"", N_("Stiffness"), N_("Viscous (× s)"),
                                          N_("Hysteretic"), NULL};
    static const char *const springs[][2] = {{"torsion", N_("Torsion (N·m/rad)")},
                                             {"axial", N_("Axial (N/m)")}};
    GtkGrid *grid = tp_form_add_table(box, document, columns);
    for (int row = 0; row < 2; row++) {
        gtk_grid_attach(grid, tp_label_new(_(springs[row][1]), NULL), 0, row + 1, 1, 1);
        for (int k = 0; k < 3; k++) {
            g_autofree char *name =
                g_strdup_printf("%s, %s", _(springs[row][1]), _(columns[k + 1]));
            GtkWidget *field = tp_field_new(
                document, tp_pointer_printf("/joint/%s/%s", springs[row][0], keys[k]), name);
            g_object_set(field, "hexpand", TRUE, "placeholder-text", _("rigid"), NULL);
            gtk_grid_attach(grid, field, k + 1, row + 1, 1, 1);
        }
    }
}

void tp_joint_group_add(GtkBox *column, TpPredictor *predictor)
{
    TpDocument *document = tp_predictor_get_document(predictor);
    static const int all_matrices = -1;
    GtkWidget *kind =
        tp_form_choice_new(document, "/joint/kind",
                           (const char *[]){N_("Rigid"), N_("Springs at the nose"),
                                            N_("Multi-point"), N_("Shrink fit"), NULL},
                           _("Joint"));
    GtkBox *group = tp_form_add_group(
        column, _("Joint"),
        tp_row_of(2, kind,
                  tp_menu_button_new("view-more-symbolic", _("Joint menu"), tp_menu("joint-menu")),
                  NULL));
    gtk_box_append(group, tp_form_dynamic_new(document, signature, build_usual, NULL));
    gtk_box_append(group, tp_shrink_fit_form_new(predictor));
    tp_form_add_expander(group, document, _("Points and profile along the contact"), signature,
                         build_contact, NULL);
    tp_form_add_expander(group, document, _("Full matrix"), signature, build_matrix, &all_matrices);
    tp_form_add_expander(group, document, _("Tool and sensor"), signature, build_others, NULL);
    tp_form_add_expander(group, document, _("Torsion and axial springs"), signature, build_springs,
                         NULL);
}
