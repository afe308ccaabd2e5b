#include "app/spindle/shaft.h"

#include <glib/gi18n.h>

#include "app/widgets/field.h"
#include "app/widgets/form.h"
#include "app/widgets/section-table.h"
#include "app/widgets/widgets.h"
#include "model/editing/shaft-presets.h"
#include "model/keys/base-keys.h"

#define MAX_ROWS 40

typedef struct {
    const char *label, *help;
    void (*edit)(TpProject *project);
} Command;

static void run_command(TpProject *project, gconstpointer command)
{
    ((const Command *)command)->edit(project);
}

static GtkWidget *button_new(TpDocument *document, const Command *command)
{
    GtkWidget *button = gtk_button_new_with_label(_(command->label));
    gtk_widget_set_tooltip_text(button, _(command->help));
    gtk_widget_set_hexpand(button, TRUE);
    return tp_form_bind_button(button, document, run_command, command);
}

static void add_bearing(TpProject *project, gconstpointer unused)
{
    g_array_append_vals(project->base.bearings, &(TpBearing){0, 2e8, 5000}, 1);
}

static void add_mass(TpProject *project, gconstpointer unused)
{
    g_array_append_vals(project->base.masses, &(TpMass){0, 1}, 1);
}

/* Some of the keys of the bearings or of the masses, with one row for each. */
typedef struct {
    gboolean of_masses;
    const char *remove; /* NULL where the rows are only numbered */
    TpColumn columns[4];
} Table;

static guint count_rows(TpDocument *document, const Table *table)
{
    const TpBase *base = &tp_document_get_project(document)->base;
    return MIN((table->of_masses ? base->masses : base->bearings)->len, MAX_ROWS);
}

static char *table_signature(TpDocument *document, gconstpointer table)
{
    /* The unit is in the fields' names. */
    return g_strdup_printf("%u %u", count_rows(document, table), tp_document_get_unit(document));
}

static void build_table(GtkBox *box, TpDocument *document, gconstpointer data)
{
    const Table *table = data;
    const char *list = table->of_masses ? "/base/masses" : "/base/bearings";
    const int count = (int)count_rows(document, table);
    GtkGrid *grid =
        count > 0 ? tp_form_add_key_table(box, document,
                                          table->of_masses ? &tp_mass_schema : &tp_bearing_schema,
                                          table->columns)
                  : NULL;
    for (int row = 1; row <= count; row++) {
        int i = 0;
        for (; table->columns[i].key; i++) {
            g_autofree char *name =
                g_strdup_printf(table->of_masses ? _("Mass %d, %s") : _("Bearing %d, %s"), row,
                                gtk_label_get_text(GTK_LABEL(gtk_grid_get_child_at(grid, i, 0))));
            GtkWidget *field = tp_field_new(
                document, tp_pointer_printf("%s/%d/%s", list, row - 1, table->columns[i].key),
                name);
            gtk_widget_set_hexpand(field, TRUE);
            gtk_grid_attach(grid, field, i, row, 1, 1);
        }
        g_autofree char *number = g_strdup_printf("%d", row);
        gtk_grid_attach(grid,
                        table->remove ? tp_form_remove_button_new(
                                            document, tp_pointer_printf("%s/%d", list, row - 1),
                                            _(table->remove))
                                      : tp_label_new(number, "dim-label"),
                        i, row, 1, 1);
    }
}

static GtkBox *add_list(GtkBox *column, TpDocument *document, const char *title, const char *add,
                        TpEditFunc *append, const Table *table)
{
    GtkBox *group =
        tp_form_add_group(column, title,
                          tp_form_bind_button(tp_icon_button_new("list-add-symbolic", add, NULL),
                                              document, append, NULL));
    gtk_box_append(group, tp_form_dynamic_new(document, table_signature, build_table, table));
    return group;
}

static void add_bearings(GtkBox *column, TpDocument *document)
{
    static const Table radial = {
        FALSE,
        N_("Remove this bearing"),
        {{"position_mm", N_("From tail")}, {"stiffness_n_m"}, {"damping_ns_m"}}};
    static const Table tilt = {
        FALSE,
        NULL,
        {{"tilt_stiffness_nm_rad", N_("Stiffness")}, {"tilt_damping_nms_rad", N_("Damping")}}};
    static const Table axial = {
        FALSE,
        NULL,
        {{"axial_stiffness_n_m", N_("Stiffness")}, {"axial_damping_ns_m", N_("Damping")}}};
    GtkBox *group =
        add_list(column, document, _("Bearings"), _("Add a bearing"), add_bearing, &radial);
    tp_form_add_expander(group, document, _("Tilt"), table_signature, build_table, &tilt);
    tp_form_add_expander(group, document, _("Thrust"), table_signature, build_table, &axial);
}

static void add_masses(GtkBox *column, TpDocument *document)
{
    static const Table masses = {
        TRUE, N_("Remove this mass"), {{"position_mm", N_("From tail")}, {"mass_kg"}}};
    static const Table inertia = {
        TRUE,
        NULL,
        {{"diametral_inertia_kg_m2", N_("Diametral")}, {"polar_inertia_kg_m2", N_("Polar")}}};
    GtkBox *group = add_list(column, document, _("Masses"), _("Add a mass"), add_mass, &masses);
    tp_form_add_expander(group, document, _("Inertia"), table_signature, build_table, &inertia);
}

static char *interface_signature(TpDocument *document, gconstpointer unused)
{
    return g_strdup_printf(
        "%d", tp_interface_is_given(&tp_document_get_project(document)->base.interface));
}

static void add_interface(TpProject *project)
{
    tp_shaft_use_published_interface(project);
    tp_shaft_damp_interface(project);
}

static void remove_interface(TpProject *project)
{
    project->base.interface = tp_interface_none();
}

static void build_interface(GtkBox *box, TpDocument *document, gconstpointer unused)
{
    static const Command add = {
        N_("Add a Taper"),
        N_("A size 40 taper with the stiffness and damping ratio of the spindle-performance paper"),
        add_interface};
    static const Command remove = {
        N_("Remove the Taper"), N_("Make the holder one piece with the shaft"), remove_interface};
    const gboolean given =
        tp_interface_is_given(&tp_document_get_project(document)->base.interface);
    tp_form_add_note(
        box, given ? _("The taper reaches back into the shaft, with a radial spring at each end. "
                       "Draw its socket as the shaft's bore. An empty axial stiffness is rigid.")
                   : _("The holder is one piece with the shaft."));
    for (const TpKey *key = tp_interface_schema.keys; given && key->name; key++)
        tp_form_add_field(box, document, tp_pointer_printf("/base/interface/%s", key->name));
    gtk_box_append(box, button_new(document, given ? &remove : &add));
}

static void add_presets(GtkBox *column, TpDocument *document)
{
    static const Command presets[] = {
        {N_("Its Bearings"),
         N_("Table 2: 4.1e8 N/m nearest the tail, 7.75e8 N/m for the others, 25 N·s/m each"),
         tp_shaft_use_published_bearings},
        {N_("Its Taper"),
         N_("Table 2, CAT 40: 2.4e9 N/m in front, 2.16e9 N/m at the rear, 154 N·s/m each"),
         tp_shaft_use_published_interface},
        {N_("Its Damping"), N_("A damping ratio of 4.8 % at 1005 Hz for every spring"),
         tp_shaft_use_published_damping},
    };
    GtkBox *group = tp_form_add_group(column, _("Published values"), NULL);
    tp_form_add_note(group, _("From Table 2 of the spindle-performance paper, for a 24,000 rpm "
                              "spindle. The table's dampers are far lighter than the damping that "
                              "the paper measures, which the last button gives."));
    gtk_box_append(group, tp_row_of(6, button_new(document, &presets[0]),
                                    button_new(document, &presets[1]),
                                    button_new(document, &presets[2]), NULL));
}

static void build_comparisons(GtkBox *box, TpDocument *document, gconstpointer unused)
{
    static const Command comparisons[] = {
        {N_("Stiffer Taper"), N_("Three times the interface's stiffness"),
         tp_shaft_stiffen_interface},
        {N_("Stiffer Bearings"), N_("A fifth more stiffness in every bearing"),
         tp_shaft_stiffen_bearings},
        {N_("Heavier Holder"), N_("1.9 kg more at the nose, as for a hydraulic chuck"),
         tp_shaft_weigh_down_holder},
        {N_("Thinner Tool"), N_("Three quarters of the diameter, as from 25.4 to 19 mm"),
         tp_shaft_thin_tool},
    };
    const TpProject *project = tp_document_get_project(document);
    const gboolean applies[] = {tp_interface_is_given(&project->base.interface), TRUE, TRUE,
                                tp_project_has_tool(project)};
    GtkWidget *grid = g_object_new(GTK_TYPE_GRID, "row-spacing", 6, "column-spacing", 6,
                                   "column-homogeneous", TRUE, NULL);
    for (int i = 0, cell = 0; i < (int)G_N_ELEMENTS(comparisons); i++) {
        if (!applies[i])
            continue;
        GtkWidget *button = button_new(document, &comparisons[i]);
        /* The new curve comes from a worker, so the pin is still the old one. */
        gtk_actionable_set_action_name(GTK_ACTIONABLE(button), "win.pin");
        gtk_grid_attach(GTK_GRID(grid), button, cell % 2, cell / 2, 1, 1);
        cell++;
    }
    gtk_box_append(box, grid);
}

static char *comparisons_signature(TpDocument *document, gconstpointer unused)
{
    const TpProject *project = tp_document_get_project(document);
    return g_strdup_printf("%d %d", tp_interface_is_given(&project->base.interface),
                           tp_project_has_tool(project));
}

void tp_shaft_groups_add(GtkBox *column, TpDocument *document)
{
    GtkBox *compare = tp_form_add_group(column, _("Compare"), NULL);
    tp_form_add_note(compare, _("Each pins the curve and changes the project; Undo goes back."));
    gtk_box_append(compare,
                   tp_form_dynamic_new(document, comparisons_signature, build_comparisons, NULL));

    GtkBox *shaft = tp_form_add_group(column, tp_part_name(TP_PART_SHAFT),
                                      tp_section_add_button_new(document, TP_PART_SHAFT));
    gtk_box_append(shaft, tp_section_table_new(document, TP_PART_SHAFT));
    add_bearings(column, document);
    add_masses(column, document);
    gtk_box_append(tp_form_add_group(column, _("Taper interface"), NULL),
                   tp_form_dynamic_new(document, interface_signature, build_interface, NULL));
    add_presets(column, document);
}
