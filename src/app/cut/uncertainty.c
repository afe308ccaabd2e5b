#include "app/cut/uncertainty.h"

#include <glib/gi18n.h>

#include "analysis/risk/spreads.h"
#include "app/widgets/form.h"
#include "model/keys/risk-keys.h"

/* A tap has no drawing to be off from. */
static gboolean applies(const TpKey *key, const TpProject *project)
{
    return tp_project_knowledge(project) != TP_KNOWN_TAPPED ||
           key->offset >= offsetof(TpUncertainty, frequency);
}

static char *describe_default(const TpKey *key, TpDocument *document)
{
    TpProject unset = *tp_document_get_project(document);
    unset.uncertainty = tp_uncertainty_unset();
    const TpUncertainty usual = tp_project_uncertainty(&unset);
    const TpUnit *unit = tp_key_unit(key);
    const double size = tp_unit_scale(unit, tp_document_get_unit(document)).size;
    return tp_format_number(tp_key_get_number(key, &usual) / size, 2);
}

static char *signature(TpDocument *document, gconstpointer unused)
{
    GString *text = g_string_new(NULL);
    for (const TpKey *key = tp_uncertainty_schema.keys; key->name; key++) {
        g_autofree char *usual = describe_default(key, document);
        g_string_append_printf(text, "%s ",
                               applies(key, tp_document_get_project(document)) ? usual : "");
    }
    return g_string_free(text, FALSE);
}

static void build(GtkBox *box, TpDocument *document, gconstpointer unused)
{
    tp_form_add_note(box, _("A spread is one standard deviation. Grey values are assumed, to suit "
                            "what the project has measured. Point at one for the reason."));
    for (const TpKey *key = tp_uncertainty_schema.keys; key->name; key++) {
        if (!applies(key, tp_document_get_project(document)))
            continue;
        g_autofree char *usual = describe_default(key, document);
        GtkWidget *field =
            tp_form_add_field(box, document, tp_pointer_printf("/uncertainty/%s", key->name));
        gtk_entry_set_placeholder_text(GTK_ENTRY(field), usual);
    }
}

void tp_add_uncertainty_expander(GtkBox *box, TpDocument *document)
{
    tp_form_add_expander(box, document, _("What the risk allows for"), signature, build, NULL);
}
