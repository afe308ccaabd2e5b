#include "app/assembly/assembly-page.h"

#include <glib/gi18n.h>

#include "app/assembly/flutes.h"
#include "app/assembly/materials.h"
#include "app/widgets/form.h"
#include "app/widgets/section-table.h"
#include "app/widgets/widgets.h"
#include "draw/frf/summary.h"
#include "model/editing/catalogue.h"

static char *describe_part(TpDocument *document, gconstpointer data)
{
    const TpProject *project = tp_document_get_project(document);
    const GArray *sections = tp_part_sections(project, *(const TpPart *)data);
    if (sections->len == 0)
        return g_strdup("");
    g_autofree char *length =
        tp_describe_length(tp_sections_length_m(sections), tp_document_get_unit(document));
    g_autofree char *mass =
        tp_describe_mass(tp_project_mass_kg(project, sections), tp_document_get_unit(document));
    return g_strconcat(length, " · ", mass, "  ", NULL);
}

static GtkBox *add_part_group(GtkBox *column, TpDocument *document, const TpPart *part,
                              const char *menu, const char *menu_name)
{
    GtkBox *group = tp_form_add_group(
        column, tp_part_name(*part),
        tp_row_of(0, tp_form_live_label_new(document, describe_part, part, "note"),
                  tp_section_add_button_new(document, *part),
                  tp_menu_button_new("view-more-symbolic", menu_name, tp_menu(menu)), NULL));
    gtk_box_append(group, tp_section_table_new(document, *part));
    return group;
}

static char *tool_signature(TpDocument *document, gconstpointer unused)
{
    return g_strdup(tp_project_has_tool(tp_document_get_project(document)) ? "tool" : "");
}

static GtkWidget *action_button_new(const char *label, const char *action)
{
    GtkWidget *button = g_object_new(GTK_TYPE_BUTTON, "label", label, "hexpand", TRUE, NULL);
    gtk_actionable_set_detailed_action_name(GTK_ACTIONABLE(button), action);
    return button;
}

static void build_seating(GtkBox *box, TpDocument *document, gconstpointer unused)
{
    if (!tp_project_has_tool(tp_document_get_project(document))) {
        gtk_box_append(
            box, tp_row_of(6, action_button_new(_("Choose a Holder…"), "win.choose-part::holder"),
                           action_button_new(_("Add a Tool…"), "win.choose-part::tool"), NULL));
        return;
    }
    tp_form_add_field(box, document, TP_POINTER_OVERHANG);
    tp_form_add_field_as(box, document, "/tool/insertion_mm", _("Insertion, by sliding this tool"));
}

static guint get_flange(TpDocument *document, gconstpointer unused)
{
    const TpFlange *flange = tp_flange_find(tp_document_get_project(document)->flange);
    return flange ? (guint)(flange - tp_flanges) + 1 : 0;
}

static void set_flange(TpDocument *document, guint chosen, gconstpointer unused)
{
    TpProject *edited = tp_document_edit(document);
    edited->flange = chosen > 0 ? g_intern_static_string(tp_flanges[chosen - 1].name) : NULL;
    tp_document_commit(document, edited);
}

static void add_model_group(GtkBox *column, TpDocument *document)
{
    static const TpChoiceType flange_choice = {get_flange, set_flange};
    GtkBox *group = tp_form_add_group(column, _("Calculation"), NULL);
    tp_form_add_row(
        group, document, _("Model"),
        tp_form_choice_new(document, "/model",
                           (const char *[]){N_("Timoshenko beams"), N_("Euler-Bernoulli beams"),
                                            N_("Solid"), NULL},
                           _("Model")),
        NULL);
    tp_form_add_field(group, document, "/frequency/from_hz");
    tp_form_add_field(group, document, "/frequency/to_hz");
    tp_form_add_field(group, document, "/frequency/step_hz");

    GtkWidget *flanges = tp_drop_down_new((const char *[]){N_("None"), NULL}, _("Flange"));
    for (const TpFlange *flange = tp_flanges; flange->name; flange++)
        gtk_string_list_append(GTK_STRING_LIST(gtk_drop_down_get_model(GTK_DROP_DOWN(flanges))),
                               flange->name);
    tp_form_bind_choice(flanges, document, &flange_choice, NULL);
    gtk_widget_set_tooltip_text(
        tp_form_add_row(group, document, _("Flange in the drawing"), flanges, NULL),
        _("The flange and the taper count as part of the spindle. The holder's sections start at "
          "the flange's face."));
}

GtkWidget *tp_assembly_page_new(TpDocument *document)
{
    static const TpPart holder = TP_PART_HOLDER, tool = TP_PART_TOOL;
    GtkBox *column;
    GtkWidget *page = tp_form_page_new(&column);
    gtk_box_append(column, tp_form_dynamic_new(document, tool_signature, build_seating, NULL));
    add_part_group(column, document, &holder, "holder-menu", _("Holder menu"));
    add_part_group(column, document, &tool, "tool-menu", _("Tool menu"));
    tp_flutes_group_add(column, document);
    tp_materials_group_add(column, document);
    add_model_group(column, document);
    return page;
}
