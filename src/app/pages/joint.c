#include <glib/gi18n.h>

#include "app/form/field.h"
#include "app/form/form.h"
#include "app/form/measurement-list.h"
#include "app/pages/pages.h"
#include "app/widgets.h"

/* More than this many matrices are edited in the file. */
#define MAX_SHOWN_MATRICES 16

static guint get_profile(TpDocument *document, gconstpointer unused)
{
    return MIN(tp_document_get_project(document)->joint.matrices->len, 3);
}

static void set_profile(TpDocument *document, guint chosen, gconstpointer unused)
{
    TpProject *edited = tp_document_edit(document);
    tp_edit_set_matrix_count(edited,
                             chosen < 3 ? chosen : CLAMP(edited->joint.points, 2, TP_MAX_POINTS));
    tp_document_commit(document, edited);
}

static void add_matrix(GtkBox *box, TpDocument *document, guint index, const char *title)
{
    static const char *const keys[] = {"stiffness", "viscous_damping", "hysteretic_damping"};
    static const char *const columns[] = {"", N_("Stiffness"), N_("Viscous (× s)"),
                                          N_("Hysteretic"), NULL};
    static const char *const terms[] = {N_("F / y (N/m)"), N_("F / θ (N/rad)"), N_("M / y (N)"),
                                        N_("M / θ (N·m/rad)")};
    GtkGrid *grid = tp_form_add_table(tp_form_add_group(box, title, NULL), document, columns);
    for (int term = 0; term < 4; term++) {
        gtk_grid_attach(grid, tp_label_new(_(terms[term]), NULL), 0, term + 1, 1, 1);
        for (int k = 0; k < 3; k++) {
            g_autofree char *name =
                g_strdup_printf("%s: %s, %s", title, _(columns[k + 1]), _(terms[term]));
            GtkWidget *field = tp_field_new(document,
                                            tp_pointer_printf("/joint/matrices/%u/%s/%d/%d", index,
                                                              keys[k], term / 2, term % 2),
                                            name);
            gtk_widget_set_hexpand(field, TRUE);
            gtk_grid_attach(grid, field, k + 1, term + 1, 1, 1);
        }
    }
}

static void add_matrices(GtkBox *box, TpDocument *document)
{
    const TpJoint *joint = &tp_document_get_project(document)->joint;
    const guint count = joint->matrices->len;
    if (joint->kind == TP_JOINT_SINGLE || count == 1) {
        if (count > 0)
            add_matrix(box, document, 0,
                       joint->kind == TP_JOINT_SINGLE ? _("At the nose") : _("At each point"));
        return;
    }
    for (guint i = 0; i < MIN(count, MAX_SHOWN_MATRICES); i++) {
        g_autofree char *title = g_strdup_printf(_("At point %u"), i + 1);
        add_matrix(box, document, i,
                   i == 0           ? _("At the inner end")
                   : i + 1 == count ? _("At the nose")
                                    : title);
    }
    if (count > MAX_SHOWN_MATRICES)
        tp_form_add_note(box, _("Further matrices are edited in the project file."));
}

static void add_springs(GtkBox *box, TpDocument *document)
{
    static const char *const keys[] = {"stiffness", "viscous_damping", "hysteretic_damping"};
    static const char *const columns[] = {"", N_("Stiffness"), N_("Viscous (× s)"),
                                          N_("Hysteretic"), NULL};
    static const char *const springs[][2] = {{"torsion", N_("Torsion (N·m/rad)")},
                                             {"axial", N_("Axial (N/m)")}};
    GtkGrid *grid =
        tp_form_add_table(tp_form_add_group(box, _("Torsion and axial"), NULL), document, columns);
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

static char *signature(TpDocument *document, gconstpointer unused)
{
    const TpProject *project = tp_document_get_project(document);
    return g_strdup_printf("%d %u %u", tp_project_has_tool(project), project->joint.kind,
                           project->joint.matrices->len);
}

static void build(GtkBox *box, TpDocument *document, gconstpointer unused)
{
    static const TpChoiceType profile_choice = {get_profile, set_profile};
    const TpProject *project = tp_document_get_project(document);
    if (!tp_project_has_tool(project)) {
        tp_form_add_note(box, _("There is no tool to join yet. Add one on the Assembly page."));
        return;
    }
    gtk_entry_set_placeholder_text(
        GTK_ENTRY(tp_form_add_field(
            box, document, "/joint/contact_length_mm", _("Contact length"), TP_LENGTH_UNIT,
            _("The contact ends at the nose. Shank behind it hangs free in the bore."))),
        _("insertion"));
    if (project->joint.kind == TP_JOINT_MULTIPOINT) {
        tp_form_add_field(box, document, "/joint/points", _("Points"), "",
                          _("Evenly spaced, with one at each end of the contact"));
        GtkWidget *profile = tp_drop_down_new((const char *[]){N_("Rigid"), N_("All alike"),
                                                               N_("Linear from end to end"),
                                                               N_("Each its own"), NULL},
                                              _("The points are"));
        tp_form_bind_choice(profile, document, &profile_choice, NULL);
        tp_form_add_row(box, document, _("The points are"), profile, NULL);
    }
    GtkBox *groups = GTK_BOX(gtk_box_new(GTK_ORIENTATION_VERTICAL, 14));
    gtk_widget_set_margin_top(GTK_WIDGET(groups), 10);
    gtk_box_append(box, GTK_WIDGET(groups));
    if (project->joint.kind == TP_JOINT_SINGLE || project->joint.kind == TP_JOINT_MULTIPOINT)
        add_matrices(groups, document);
    add_springs(groups, document);
}

GtkWidget *tp_joint_page_new(TpDocument *document)
{
    GtkBox *column;
    GtkWidget *page = tp_form_page_new(&column);
    GtkBox *joint = tp_form_add_group(
        column, _("Joint"),
        tp_form_choice_new(
            document, "/joint/kind",
            (const char *[]){N_("Rigid"), N_("Springs at the nose"), N_("Multi-point"), NULL},
            _("Joint")));
    gtk_box_append(joint, tp_form_dynamic_new(document, signature, build, NULL));

    GtkBox *taps = tp_form_add_group(
        column, _("Tap tests of this assembly"),
        tp_icon_button_new("list-add-symbolic", _("Add a tap test"), "win.add-tap"));
    gtk_box_append(taps, tp_measurement_list_new(document, "/taps"));
    return page;
}
