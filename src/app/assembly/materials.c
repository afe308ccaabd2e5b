#include "app/assembly/materials.h"

#include <glib/gi18n.h>

#include "app/widgets/dialogs.h"
#include "app/widgets/field.h"
#include "app/widgets/form.h"
#include "app/widgets/widgets.h"
#include "draw/scene/scene-painter.h"
#include "io/project/library.h"
#include "model/keys/pointer.h"
#include "model/keys/section-keys.h"
#include "util/language.h"
#include "util/text.h"

/* A material's label and menu button know their document and the material's interned name. */
static GtkWidget *tie(GtkWidget *widget, TpDocument *document, const char *name)
{
    g_object_set_data_full(G_OBJECT(widget), "tp-document", g_object_ref(document), g_object_unref);
    g_object_set_data(G_OBJECT(widget), "tp-material", (gpointer)name);
    return widget;
}

static TpDocument *document_of(gpointer widget)
{
    return g_object_get_data(widget, "tp-document");
}

static const char *name_of(gpointer widget)
{
    return g_object_get_data(widget, "tp-material");
}

static const char *pointer_of(const char *name)
{
    g_autofree char *step = tp_pointer_escape(name);
    return tp_pointer_printf("/materials/%s", step);
}

static void finish_renaming(gpointer button, const char *name)
{
    const TpProject *project = tp_document_get_project(document_of(button));
    if (g_str_equal(name, name_of(button)) ||
        !tp_materials_find(project->materials, name_of(button)))
        return;
    if (tp_materials_find(project->materials, name)) {
        tp_toast(button, _("The project has a material “%s” already"), name);
        return;
    }
    TpProject *edited = tp_document_edit(document_of(button));
    tp_edit_rename_material(edited, name_of(button), name);
    tp_document_commit(document_of(button), edited);
}

static void rename_material(GSimpleAction *action, GVariant *unused, gpointer button)
{
    tp_ask_name(button, _("Rename Material"), name_of(button), finish_renaming);
}

static void save_material(GSimpleAction *action, GVariant *unused, gpointer button)
{
    g_autoptr(TpProject) part = tp_part_extract(tp_document_get_project(document_of(button)),
                                                TP_KIND_MATERIAL, name_of(button));
    g_autoptr(GError) error = NULL;
    if (tp_library_save(TP_KIND_MATERIAL, part, &error))
        tp_toast(button, _("“%s” is in the library, for every project"), name_of(button));
    else
        tp_show_error(button, _("Could Not Save to the Library"), error);
}

static void remove_material(GSimpleAction *action, GVariant *unused, gpointer button)
{
    if (tp_project_uses_material(tp_document_get_project(document_of(button)), name_of(button))) {
        tp_toast(button, _("A section is made of “%s”"), name_of(button));
        return;
    }
    TpProject *edited = tp_document_edit(document_of(button));
    tp_edit_remove(edited, pointer_of(name_of(button)));
    tp_document_commit(document_of(button), edited);
}

static GtkWidget *menu_button_new(TpDocument *document, const char *name)
{
    static const GActionEntry entries[] = {
        {"rename", rename_material}, {"save", save_material}, {"remove", remove_material}};
    g_autofree char *shown = tp_name_translate(name);
    g_autofree char *line = tp_text_on_one_line(shown);
    g_autofree char *label = g_strdup_printf(_("Menu of “%s”"), line);
    GtkWidget *button = tie(
        tp_menu_button_new("view-more-symbolic", label, tp_menu("material-menu")), document, name);
    g_autoptr(GSimpleActionGroup) actions = g_simple_action_group_new();
    g_action_map_add_action_entries(G_ACTION_MAP(actions), entries, G_N_ELEMENTS(entries), button);
    gtk_widget_insert_action_group(button, "material", G_ACTION_GROUP(actions));
    return button;
}

/* The colour goes by the modulus and the density. */
static void update_name_label(GtkLabel *label)
{
    const TpColour colour =
        tp_material_colour(tp_document_get_project(document_of(label)), name_of(label));
    g_autofree char *shown = tp_name_translate(name_of(label));
    g_autofree char *line = tp_text_on_one_line(shown);
    g_autofree char *markup = g_markup_printf_escaped(
        "<span foreground='#%02x%02x%02x'>■</span> %s", (guint)(255 * colour.red),
        (guint)(255 * colour.green), (guint)(255 * colour.blue), line);
    if (!g_str_equal(markup, gtk_label_get_label(label)))
        gtk_label_set_markup(label, markup);
}

static GtkWidget *name_label_new(TpDocument *document, const char *name)
{
    g_autofree char *line = tp_text_on_one_line(name);
    GtkWidget *label = tie(tp_label_new(NULL, NULL), document, name);
    g_object_set(label, "ellipsize", PANGO_ELLIPSIZE_END, "hexpand", TRUE, "width-chars", 9,
                 "max-width-chars", 9, "tooltip-text", line, NULL);
    tp_document_watch(document, G_CALLBACK(update_name_label), label);
    update_name_label(GTK_LABEL(label));
    return label;
}

static char *signature(TpDocument *document, gconstpointer unused)
{
    const TpProject *project = tp_document_get_project(document);
    GString *text = g_string_new(NULL);
    for (guint i = 0; i < project->materials->len; i++) {
        const char *name = g_array_index(project->materials, TpMaterial, i).name;
        g_string_append_printf(text, "%s\n", name);
    }
    return g_string_free(text, FALSE);
}

static void build(GtkBox *box, TpDocument *document, gconstpointer unused)
{
    static const TpColumn columns[] = {{""},
                                       {"youngs_modulus_gpa", "E"},
                                       {"density_kg_m3", "ρ"},
                                       {"poisson_ratio", N_("Poisson")},
                                       {"loss_factor", N_("Loss η")},
                                       {0}};
    const TpProject *project = tp_document_get_project(document);
    GtkGrid *grid = tp_form_add_key_table(box, document, &tp_material_schema, columns);
    for (int row = 1; row <= (int)MIN(project->materials->len, 100); row++) {
        const char *name = g_array_index(project->materials, TpMaterial, row - 1).name;
        gtk_grid_attach(grid, name_label_new(document, name), 0, row, 1, 1);
        for (int i = 1; columns[i].key; i++) {
            const TpKey *key = tp_schema_find_key(&tp_material_schema, columns[i].key);
            g_autofree char *label = g_strdup_printf("%s, %s", name, tp_key_label(key));
            GtkWidget *field = tp_field_new(
                document, tp_pointer_printf("%s/%s", pointer_of(name), key->name), label);
            g_object_set(field, "width-chars", 6, "max-width-chars", 6, NULL);
            gtk_grid_attach(grid, field, i, row, 1, 1);
        }
        gtk_grid_attach(grid, menu_button_new(document, name), 5, row, 1, 1);
    }
}

/* A copy of steel under a free name, to be made into something else. */
static void add_material(TpProject *project, gconstpointer unused)
{
    g_autoptr(GArray) built_in = tp_materials_new_built_in();
    TpMaterial material = *tp_materials_find(built_in, "steel");
    for (guint number = 1; number == 1 || tp_materials_find(project->materials, material.name);
         number++) {
        g_autofree char *name = g_strdup_printf(NC_("stored name", "my material %u"), number);
        material.name = g_intern_string(name);
    }
    tp_edit_add_material(project, &material);
}

void tp_materials_group_add(GtkBox *column, TpDocument *document)
{
    GtkWidget *add = tp_icon_button_new("list-add-symbolic", _("Add a material of your own"), NULL);
    GtkBox *group = tp_form_add_group(column, _("Materials"),
                                      tp_form_bind_button(add, document, add_material, NULL));
    gtk_box_append(group, tp_form_dynamic_new(document, signature, build, NULL));
}
