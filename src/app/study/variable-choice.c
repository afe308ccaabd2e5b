#include "app/study/variable-choice.h"

#include <glib/gi18n.h>
#include <string.h>

#include "app/widgets/form.h"
#include "app/widgets/widgets.h"
#include "model/keys/pointer.h"

#define POINTERS "tp-pointers"

static void offer(GPtrArray *pointers, const TpProject *project, const char *pointer)
{
    TpVariable variable;
    if (tp_variable_find(project, pointer, &variable, NULL) &&
        !isnan(tp_variable_get(&variable, project)))
        g_ptr_array_add(pointers, (gpointer)variable.pointer);
}

/* Nothing under these is a choice that changes the FRF or the cut. */
static gboolean is_idle(const char *pointer)
{
    return g_strv_contains((const char *[]){"/frequency", "/fit", "/taps", "/reach",
                                            "/base/machine", "/base/trials", "/cut/risk_percent",
                                            NULL},
                           pointer);
}

static void offer_all(GPtrArray *pointers, const TpProject *project, const TpSchema *schema,
                      gconstpointer parent, const char *prefix)
{
    for (const TpKey *key = schema->keys; key->name; key++) {
        const char *pointer = tp_pointer_printf("%s/%s", prefix, key->name);
        gconstpointer value = (const char *)parent + key->offset;
        if (is_idle(pointer))
            continue;
        if (key->type == TP_KEY_NUMBER || key->type == TP_KEY_COUNT)
            offer(pointers, project, pointer);
        for (int i = 0; key->type == TP_KEY_MATRIX && i < 4; i++)
            offer(pointers, project, tp_pointer_printf("%s/%d/%d", pointer, i / 2, i % 2));
        if (key->type == TP_KEY_OBJECT)
            offer_all(pointers, project, key->schema, value, pointer);
        if (key->type != TP_KEY_LIST && key->type != TP_KEY_NAMED)
            continue;
        const GArray *list = *(GArray *const *)value;
        for (guint i = 0; i < list->len; i++) {
            gconstpointer item = tp_list_item(list, i);
            g_autofree char *step = key->type == TP_KEY_NAMED
                                        ? tp_pointer_escape(*(const char *const *)item)
                                        : g_strdup_printf("%u", i);
            offer_all(pointers, project, key->schema, item,
                      tp_pointer_printf("%s/%s", pointer, step));
        }
    }
}

static char *label_of(const TpProject *project, const char *pointer)
{
    TpVariable variable;
    tp_variable_find(project, pointer, &variable, NULL);
    return tp_variable_label(&variable);
}

static void set_up_item(GtkListItemFactory *factory, GtkListItem *item)
{
    gtk_list_item_set_child(item, g_object_new(GTK_TYPE_LABEL, "xalign", 0.0, "ellipsize",
                                               PANGO_ELLIPSIZE_MIDDLE, NULL));
}

static void bind_item(GtkListItemFactory *factory, GtkListItem *item)
{
    gtk_label_set_text(GTK_LABEL(gtk_list_item_get_child(item)),
                       gtk_string_object_get_string(gtk_list_item_get_item(item)));
}

GtkDropDown *tp_variable_choice_new(void)
{
    GtkDropDown *choice = GTK_DROP_DOWN(
        gtk_drop_down_new(G_LIST_MODEL(gtk_string_list_new(NULL)),
                          gtk_property_expression_new(GTK_TYPE_STRING_OBJECT, NULL, "string")));
    /* A long name must not widen the panel. */
    g_autoptr(GtkListItemFactory) factory = gtk_signal_list_item_factory_new();
    g_signal_connect(factory, "setup", G_CALLBACK(set_up_item), NULL);
    g_signal_connect(factory, "bind", G_CALLBACK(bind_item), NULL);
    gtk_drop_down_set_factory(choice, factory);
    gtk_drop_down_set_enable_search(choice, TRUE);
    tp_widget_set_accessible_name(choice, _("What to vary"));
    return choice;
}

void tp_variable_choice_fill(GtkDropDown *choice, const TpProject *project)
{
    g_autoptr(GPtrArray) pointers = g_ptr_array_new();
    offer(pointers, project, TP_POINTER_STICKOUT);
    offer(pointers, project, TP_POINTER_OVERHANG);
    offer_all(pointers, project, &tp_project_schema, project, "");
    const GPtrArray *shown = g_object_get_data(G_OBJECT(choice), POINTERS);
    if (shown && shown->len == pointers->len &&
        memcmp(shown->pdata, pointers->pdata, shown->len * sizeof(gpointer)) == 0)
        return;

    guint kept = 0;
    if (!g_ptr_array_find(pointers, tp_variable_choice_get(choice), &kept))
        kept = 0;
    g_autoptr(GtkStringList) labels = gtk_string_list_new(NULL);
    for (guint i = 0; i < pointers->len; i++)
        gtk_string_list_take(labels, label_of(project, pointers->pdata[i]));
    g_object_freeze_notify(G_OBJECT(choice));
    g_object_set_data_full(G_OBJECT(choice), POINTERS, g_steal_pointer(&pointers),
                           (GDestroyNotify)g_ptr_array_unref);
    gtk_drop_down_set_model(choice, G_LIST_MODEL(labels));
    gtk_drop_down_set_selected(choice, kept);
    g_object_thaw_notify(G_OBJECT(choice));
}

const char *tp_variable_choice_get(GtkDropDown *choice)
{
    const GPtrArray *pointers = g_object_get_data(G_OBJECT(choice), POINTERS);
    const guint chosen = gtk_drop_down_get_selected(choice);
    return pointers && chosen < pointers->len ? pointers->pdata[chosen] : NULL;
}
