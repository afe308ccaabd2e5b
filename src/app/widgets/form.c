#include "app/widgets/form.h"

#include <glib/gi18n.h>

#include "app/widgets/field.h"
#include "app/widgets/widgets.h"
#include "model/keys/pointer.h"

/* What ties a widget to the document; the widget owns it. */
typedef struct {
    TpDocument *document;
    gconstpointer data;
    TpDescribeFunc *describe;
    TpBuildFunc *build;
    TpEditFunc *edit;
    const TpChoiceType *choice;
    char *signature;
    guint idle;
    gboolean following; /* the widget is being set from the document */
} Binding;

static void free_binding(gpointer data)
{
    Binding *binding = data;
    g_clear_handle_id(&binding->idle, g_source_remove);
    g_object_unref(binding->document);
    g_free(binding->signature);
    g_free(binding);
}

static void bind(GtkWidget *widget, Binding binding)
{
    g_object_ref(binding.document);
    g_object_set_data_full(G_OBJECT(widget), "tp-binding", g_memdup2(&binding, sizeof binding),
                           free_binding);
}

static Binding *binding_of(gpointer widget)
{
    return g_object_get_data(widget, "tp-binding");
}

GtkWidget *tp_form_page_new(GtkBox **column)
{
    *column = GTK_BOX(gtk_box_new(GTK_ORIENTATION_VERTICAL, 14));
    gtk_widget_add_css_class(GTK_WIDGET(*column), "form");
    GtkWidget *viewport =
        g_object_new(GTK_TYPE_VIEWPORT, "child", *column, "scroll-to-focus", TRUE, NULL);
    return g_object_new(GTK_TYPE_SCROLLED_WINDOW, "child", viewport, "hscrollbar-policy",
                        GTK_POLICY_NEVER, "overlay-scrolling", FALSE, "vexpand", TRUE, NULL);
}

GtkBox *tp_form_add_group(GtkBox *column, const char *title, GtkWidget *extras)
{
    GtkBox *group = GTK_BOX(gtk_box_new(GTK_ORIENTATION_VERTICAL, 4));
    GtkWidget *heading = tp_label_new(title, "heading");
    gtk_widget_set_hexpand(heading, TRUE);
    gtk_box_append(group, tp_row_of(2, heading, extras, NULL));
    gtk_box_append(column, GTK_WIDGET(group));
    return group;
}

static char *fill_in_unit(TpDocument *document, gconstpointer text)
{
    GString *filled = g_string_new(text);
    g_string_replace(filled, "%s", tp_length_unit_symbol(tp_document_get_unit(document)), 0);
    return g_string_free(filled, FALSE);
}

/* `symbol` may be NULL. */
static GtkWidget *add_row(GtkBox *box, const char *label, GtkWidget *control, GtkWidget *symbol)
{
    GtkWidget *name = tp_wrapped_label_new(label, NULL);
    gtk_widget_set_hexpand(name, TRUE);
    if (symbol)
        gtk_widget_set_size_request(symbol, 58, -1);
    GtkWidget *row = tp_row_of(8, name, control, symbol, NULL);
    gtk_box_append(box, row);
    return row;
}

GtkWidget *tp_form_add_row(GtkBox *box, TpDocument *document, const char *label, GtkWidget *control,
                           const char *unit)
{
    return add_row(box, label, control,
                   unit ? tp_form_live_label_new(document, fill_in_unit, unit, "dim-label") : NULL);
}

static char *name_unit(TpDocument *document, gconstpointer key)
{
    return g_strdup(tp_unit_scale(tp_key_unit(key), tp_document_get_unit(document)).symbol);
}

void tp_form_add_key_row(GtkBox *box, TpDocument *document, const TpKey *key, const char *label,
                         GtkWidget *control)
{
    g_autofree char *title = label ? g_strdup(label) : tp_key_dup_title(key);
    tp_widget_set_accessible_name(control, title);
    GtkWidget *row =
        add_row(box, title, control, tp_form_live_label_new(document, name_unit, key, "dim-label"));
    gtk_widget_set_tooltip_text(row, key->help ? _(key->help) : NULL);
}

GtkWidget *tp_form_add_field_as(GtkBox *box, TpDocument *document, const char *pointer,
                                const char *label)
{
    GtkWidget *field = tp_field_new(document, pointer, "");
    gtk_editable_set_width_chars(GTK_EDITABLE(field), 8);
    tp_form_add_key_row(box, document, tp_edit_find_key(pointer), label, field);
    return field;
}

GtkWidget *tp_form_add_field(GtkBox *box, TpDocument *document, const char *pointer)
{
    return tp_form_add_field_as(box, document, pointer, NULL);
}

void tp_form_add_note(GtkBox *box, const char *text)
{
    gtk_box_append(box, tp_wrapped_label_new(text, "note"));
}

static void update_label(GtkLabel *label)
{
    const Binding *binding = binding_of(label);
    g_autofree char *text = binding->describe(binding->document, binding->data);
    tp_label_update(label, text);
}

GtkWidget *tp_form_live_label_new(TpDocument *document, TpDescribeFunc *describe,
                                  gconstpointer data, const char *css_class)
{
    GtkWidget *label = tp_label_new("", css_class);
    bind(label, (Binding){document, data, .describe = describe});
    tp_document_watch(document, G_CALLBACK(update_label), label);
    update_label(GTK_LABEL(label));
    return label;
}

static gboolean rebuild(gpointer box)
{
    Binding *binding = binding_of(box);
    binding->idle = 0;
    /* The focus goes first, so that a field commits while it is still whole. */
    GtkRoot *root = gtk_widget_get_root(box);
    const gboolean had_focus =
        root && gtk_root_get_focus(root) && gtk_widget_is_ancestor(gtk_root_get_focus(root), box);
    if (had_focus)
        gtk_root_set_focus(root, NULL);
    for (GtkWidget *child; (child = gtk_widget_get_first_child(box));)
        gtk_box_remove(box, child);

    g_free(binding->signature);
    binding->signature = binding->describe(binding->document, binding->data);
    binding->build(box, binding->document, binding->data);
    return G_SOURCE_REMOVE;
}

/* Not at once: the change may have come from one of the widgets that are about to go. */
static void check_signature(GtkWidget *box)
{
    Binding *binding = binding_of(box);
    g_autofree char *signature = binding->describe(binding->document, binding->data);
    if (binding->idle == 0 && !g_str_equal(signature, binding->signature))
        binding->idle = g_idle_add_full(G_PRIORITY_HIGH_IDLE, rebuild, box, NULL);
}

GtkWidget *tp_form_dynamic_new(TpDocument *document, TpDescribeFunc *signature, TpBuildFunc *build,
                               gconstpointer data)
{
    GtkWidget *box = gtk_box_new(GTK_ORIENTATION_VERTICAL, 4);
    bind(box, (Binding){document, data, .describe = signature, .build = build});
    tp_document_watch(document, G_CALLBACK(check_signature), box);
    rebuild(box);
    return box;
}

static void update_choice(GtkDropDown *drop_down)
{
    Binding *binding = binding_of(drop_down);
    binding->following = TRUE;
    gtk_drop_down_set_selected(drop_down, binding->choice->get(binding->document, binding->data));
    binding->following = FALSE;
}

static void on_chosen(GtkDropDown *drop_down)
{
    const Binding *binding = binding_of(drop_down);
    const guint chosen = gtk_drop_down_get_selected(drop_down);
    if (!binding->following && chosen != GTK_INVALID_LIST_POSITION)
        binding->choice->set(binding->document, chosen, binding->data);
}

void tp_form_bind_choice(GtkWidget *drop_down, TpDocument *document, const TpChoiceType *type,
                         gconstpointer data)
{
    bind(drop_down, (Binding){document, data, .choice = type});
    update_choice(GTK_DROP_DOWN(drop_down));
    tp_document_watch(document, G_CALLBACK(update_choice), drop_down);
    g_signal_connect(drop_down, "notify::selected", G_CALLBACK(on_chosen), NULL);
}

static guint get_enum(TpDocument *document, gconstpointer pointer)
{
    return (guint)fmax(0, tp_edit_get(tp_document_get_project(document), pointer));
}

static void set_enum(TpDocument *document, guint chosen, gconstpointer pointer)
{
    tp_document_set(document, pointer, chosen);
}

GtkWidget *tp_form_choice_new(TpDocument *document, const char *pointer, const char *const *labels,
                              const char *name)
{
    static const TpChoiceType type = {get_enum, set_enum};
    GtkWidget *drop_down = tp_drop_down_new(labels, name);
    tp_form_bind_choice(drop_down, document, &type, g_intern_string(pointer));
    return drop_down;
}

static void on_clicked(GtkButton *button)
{
    const Binding *binding = binding_of(button);
    TpProject *edited = tp_document_edit(binding->document);
    binding->edit(edited, binding->data);
    tp_document_commit(binding->document, edited);
}

GtkWidget *tp_form_bind_button(GtkWidget *button, TpDocument *document, TpEditFunc *edit,
                               gconstpointer data)
{
    bind(button, (Binding){document, data, .edit = edit});
    g_signal_connect(button, "clicked", G_CALLBACK(on_clicked), NULL);
    return button;
}

static void remove_item(TpProject *project, gconstpointer pointer)
{
    tp_edit_remove(project, pointer);
}

GtkWidget *tp_form_remove_button_new(TpDocument *document, const char *pointer, const char *name)
{
    return tp_form_bind_button(tp_icon_button_new("user-trash-symbolic", name, NULL), document,
                               remove_item, g_intern_string(pointer));
}

static GtkGrid *add_grid(GtkBox *box)
{
    GtkGrid *grid = g_object_new(GTK_TYPE_GRID, "row-spacing", 2, "column-spacing", 3, NULL);
    gtk_box_append(box, GTK_WIDGET(grid));
    return grid;
}

static void add_title(GtkGrid *grid, int column, TpDocument *document, TpDescribeFunc *describe,
                      gconstpointer data)
{
    GtkWidget *title = tp_form_live_label_new(document, describe, data, "note");
    g_object_set(title, "xalign", 0.5, "justify", GTK_JUSTIFY_CENTER, "ellipsize",
                 PANGO_ELLIPSIZE_END, NULL);
    gtk_grid_attach(grid, title, column, 0, 1, 1);
}

GtkGrid *tp_form_add_table(GtkBox *box, TpDocument *document, const char *const *titles)
{
    GtkGrid *grid = add_grid(box);
    for (int column = 0; titles[column]; column++)
        add_title(grid, column, document, fill_in_unit, *titles[column] ? _(titles[column]) : "");
    return grid;
}

typedef struct {
    const TpKey *key;
    const char *brief;
} KeyTitle;

static char *describe_column(TpDocument *document, gconstpointer data)
{
    const KeyTitle *title = data;
    g_autofree char *name = title->brief ? g_strdup(_(title->brief)) : tp_key_dup_title(title->key);
    g_autofree char *symbol = name_unit(document, title->key);
    return *symbol ? g_strdup_printf("%s (%s)", name, symbol) : g_steal_pointer(&name);
}

GtkGrid *tp_form_add_key_table(GtkBox *box, TpDocument *document, const TpSchema *schema,
                               const TpColumn *columns)
{
    GtkGrid *grid = add_grid(box);
    for (int i = 0; columns[i].key; i++) {
        if (!*columns[i].key)
            continue;
        KeyTitle *title = g_new(KeyTitle, 1);
        *title = (KeyTitle){tp_schema_find_key(schema, columns[i].key), columns[i].brief};
        add_title(grid, i, document, describe_column, title);
        g_object_set_data_full(G_OBJECT(gtk_grid_get_child_at(grid, i, 0)), "tp-title", title,
                               g_free);
    }
    return grid;
}

static void on_expanded(GtkExpander *expander)
{
    const Binding *binding = binding_of(expander);
    if (!gtk_expander_get_child(expander))
        gtk_expander_set_child(expander, tp_form_dynamic_new(binding->document, binding->describe,
                                                             binding->build, binding->data));
}

void tp_form_add_expander(GtkBox *box, TpDocument *document, const char *title,
                          TpDescribeFunc *signature, TpBuildFunc *build, gconstpointer data)
{
    GtkWidget *expander = gtk_expander_new(title);
    bind(expander, (Binding){document, data, .describe = signature, .build = build});
    g_signal_connect(expander, "notify::expanded", G_CALLBACK(on_expanded), NULL);
    gtk_box_append(box, expander);
}
