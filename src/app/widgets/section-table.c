#include "app/widgets/section-table.h"

#include <glib/gi18n.h>

#include "app/widgets/field.h"
#include "app/widgets/form.h"
#include "app/widgets/widgets.h"
#include "io/project/library.h"
#include "model/editing/catalogue.h"
#include "model/keys/section-keys.h"
#include "util/language.h"

/* Beyond this, the table would make every edit slow; the drawing still reaches all sections. */
#define MAX_ROWS 80

static const TpPart parts[] = {TP_PART_HOLDER, TP_PART_TOOL, TP_PART_ARTIFACT, TP_PART_SHAFT};

typedef struct {
    TpDocument *document; /* the row's fields keep it alive */
    TpSectionId id;
} Row;

static void select_row(const Row *row)
{
    tp_document_select(row->document, row->id);
}

static void mark_row(GtkWidget *number)
{
    const Row *row = g_object_get_data(G_OBJECT(number), "tp-row");
    tp_widget_set_css_class(number, "chosen",
                            tp_section_id_equal(row->id, tp_document_get_selection(row->document)));
}

static void choose_material(GSimpleAction *action, GVariant *name, gpointer data)
{
    const Row *row = data;
    g_autoptr(GArray) stock = tp_library_materials(NULL);
    const TpProject *project = tp_document_get_project(row->document);
    const TpMaterial *material =
        tp_materials_find(project->materials, g_variant_get_string(name, NULL));
    if (!material)
        material = tp_materials_find(stock, g_variant_get_string(name, NULL));
    if (!material || !tp_project_section(project, row->id))
        return;
    TpProject *edited = tp_document_edit(row->document);
    tp_edit_set_material(edited, row->id, material);
    tp_document_commit(row->document, edited);
}

static void add_material_section(GMenu *menu, const char *title, const GArray *materials,
                                 const GArray *except)
{
    g_autoptr(GMenu) section = g_menu_new();
    for (guint i = 0; i < materials->len; i++) {
        const char *name = g_array_index(materials, TpMaterial, i).name;
        g_autofree char *shown = tp_name_translate(name);
        if (!except || !tp_materials_find(except, name))
            tp_menu_append_named(section, shown, "row.material", name);
    }
    g_menu_append_section(menu, title, G_MENU_MODEL(section));
}

static void make_material_menu(GtkMenuButton *button, gpointer data)
{
    const TpProject *project = tp_document_get_project(((const Row *)data)->document);
    g_autoptr(GArray) stock = tp_library_materials(NULL);
    g_autoptr(GMenu) menu = g_menu_new();
    add_material_section(menu, _("In this project"), project->materials, NULL);
    add_material_section(menu, _("Built in and library"), stock, project->materials);
    gtk_menu_button_set_menu_model(button, G_MENU_MODEL(menu));
}

static char *material_of(TpDocument *document, gconstpointer data)
{
    const TpSection *section =
        tp_project_section(tp_document_get_project(document), ((const Row *)data)->id);
    return tp_name_translate(section ? section->material : "");
}

static GtkWidget *material_button_new(Row *row)
{
    static const GActionEntry entries[] = {{"material", choose_material, "s"}};
    GtkWidget *label = tp_form_live_label_new(row->document, material_of, row, NULL);
    g_object_set(label, "ellipsize", PANGO_ELLIPSIZE_END, "max-width-chars", 6, "width-chars", 6,
                 NULL);
    GtkWidget *button = g_object_new(GTK_TYPE_MENU_BUTTON, "child", label, NULL);
    g_object_bind_property(label, "label", button, "tooltip-text", G_BINDING_SYNC_CREATE);
    gtk_menu_button_set_create_popup_func(GTK_MENU_BUTTON(button), make_material_menu, row, NULL);
    g_autoptr(GSimpleActionGroup) actions = g_simple_action_group_new();
    g_action_map_add_action_entries(G_ACTION_MAP(actions), entries, 1, row);
    gtk_widget_insert_action_group(button, "row", G_ACTION_GROUP(actions));
    return button;
}

static void add_row(GtkGrid *grid, TpDocument *document, TpSectionId id)
{
    static const char *const columns[] = {"length_mm", "diameter_mm", "end_diameter_mm",
                                          "bore_mm",   "end_bore_mm", "material"};
    g_autofree char *text = g_strdup_printf("%d", id.index + 1);
    GtkWidget *number = g_object_new(GTK_TYPE_LABEL, "label", text, "css-classes",
                                     (const char *[]){"row-number", NULL}, NULL);
    Row *row = g_rc_box_dup(sizeof(Row), &((Row){document, id}));
    g_object_set_data_full(G_OBJECT(number), "tp-row", row, g_rc_box_release);
    tp_document_watch(document, G_CALLBACK(mark_row), number);
    mark_row(number);
    gtk_grid_attach(grid, number, 0, id.index + 1, 1, 1);

    for (int i = 0; i < (int)G_N_ELEMENTS(columns); i++) {
        const TpKey *key = tp_schema_find_key(&tp_section_schema, columns[i]);
        const gboolean is_number = key->type == TP_KEY_NUMBER;
        g_autofree char *name = g_strdup_printf(_("%s section %d, %s"), tp_part_name(id.part),
                                                id.index + 1, tp_key_label(key));
        GtkWidget *cell = is_number
                              ? tp_field_new(document, tp_section_pointer(id, key->name), name)
                              : material_button_new(row);
        tp_widget_set_accessible_name(is_number ? cell : gtk_widget_get_first_child(cell), name);
        g_object_set_data_full(G_OBJECT(cell), "tp-row", g_rc_box_acquire(row), g_rc_box_release);
        gtk_widget_set_hexpand(cell, TRUE);
        g_signal_connect_swapped(tp_widget_add_controller(cell, gtk_event_controller_focus_new()),
                                 "enter", G_CALLBACK(select_row), row);
        gtk_grid_attach(grid, cell, i + 1, id.index + 1, 1, 1);
    }
}

static guint count_of(TpDocument *document, gconstpointer part)
{
    return tp_part_sections(tp_document_get_project(document), *(const TpPart *)part)->len;
}

static char *signature(TpDocument *document, gconstpointer part)
{
    return g_strdup_printf("%u", count_of(document, part));
}

static void build(GtkBox *box, TpDocument *document, gconstpointer part)
{
    static const char *const titles[] = {"%s",       N_("Length"),   N_("Ø"),        N_("End Ø"),
                                         N_("Bore"), N_("End bore"), N_("Material"), NULL};
    const guint count = count_of(document, part);
    if (count == 0)
        return;
    GtkGrid *grid = tp_form_add_table(box, document, titles);
    gtk_label_set_ellipsize(GTK_LABEL(gtk_grid_get_child_at(grid, 0, 0)), PANGO_ELLIPSIZE_NONE);
    for (guint i = 0; i < MIN(count, MAX_ROWS); i++)
        add_row(grid, document, (TpSectionId){*(const TpPart *)part, (int)i});
    if (count > MAX_ROWS)
        tp_form_add_note(box, _("Further sections are edited in the drawing."));
}

GtkWidget *tp_section_table_new(TpDocument *document, TpPart part)
{
    return tp_form_dynamic_new(document, signature, build, &parts[part]);
}

static void add_section(TpProject *project, gconstpointer data)
{
    const TpPart part = *(const TpPart *)data;
    const TpSectionId last = {part, (int)tp_part_sections(project, part)->len - 1};
    if (last.index >= 0)
        tp_edit_insert_after(project, last);
    else if (part == TP_PART_TOOL)
        tp_catalogue_add_blank(project);
    else
        tp_edit_append(project, part, 0.05, 0.045);
}

GtkWidget *tp_section_bind_add_button(GtkWidget *button, TpDocument *document, TpPart part)
{
    return tp_form_bind_button(button, document, add_section, &parts[part]);
}

GtkWidget *tp_section_add_button_new(TpDocument *document, TpPart part)
{
    g_autofree char *name = g_strdup_printf(_("%s: add a section"), tp_part_name(part));
    return tp_section_bind_add_button(tp_icon_button_new("list-add-symbolic", name, NULL), document,
                                      part);
}
