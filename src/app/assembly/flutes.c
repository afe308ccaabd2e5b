#include "app/assembly/flutes.h"

#include <glib/gi18n.h>

#include "app/widgets/form.h"
#include "app/widgets/widgets.h"

static char *signature(TpDocument *document, gconstpointer unused)
{
    const TpTool *tool = &tp_document_get_project(document)->tool;
    GString *text = g_string_new(NULL);
    for (guint i = 0; i < tool->sections->len; i++)
        if (tp_section_is_fluted(tp_sections_at(tool->sections, i)))
            g_string_append_printf(text, "%u ", i);
    return g_string_free(text, FALSE);
}

static char *describe_weighing(TpDocument *document, gconstpointer unused)
{
    const double ratio = tp_project_weighed_ratio(tp_document_get_project(document));
    if (isnan(ratio))
        return g_strdup(_("With 0 flutes, a round bar of the ratio stands in."));
    return g_strdup_printf(_("The mass sets every ratio to %.3f."), ratio);
}

static void add_section(GtkBox *box, TpDocument *document, TpSectionId id)
{
    static const char *const keys[] = {"diameter_ratio", "flutes", "core_diameter_mm", "helix_deg"};
    g_autofree char *title = g_strdup_printf(_("Tool section %d"), id.index + 1);
    gtk_box_append(box, tp_label_new(title, "note"));
    for (gsize i = 0; i < G_N_ELEMENTS(keys); i++)
        tp_form_add_field(box, document, tp_section_pointer(id, keys[i]));
}

static void build(GtkBox *box, TpDocument *document, gconstpointer unused)
{
    const GArray *sections = tp_document_get_project(document)->tool.sections;
    GtkBox *group = NULL;
    for (guint i = 0; i < sections->len; i++) {
        if (!tp_section_is_fluted(tp_sections_at(sections, i)))
            continue;
        group = group ? group : tp_form_add_group(box, _("Flutes"), NULL);
        add_section(group, document, (TpSectionId){TP_PART_TOOL, (int)i});
    }
    gtk_widget_set_visible(GTK_WIDGET(box), group != NULL);
    if (!group)
        return;
    GtkWidget *mass = tp_form_add_field(group, document, "/tool/mass_g");
    gtk_entry_set_placeholder_text(GTK_ENTRY(mass), _("not weighed"));
    gtk_box_append(group, tp_form_live_label_new(document, describe_weighing, NULL, "note"));
}

void tp_flutes_group_add(GtkBox *column, TpDocument *document)
{
    gtk_box_append(column, tp_form_dynamic_new(document, signature, build, NULL));
}
