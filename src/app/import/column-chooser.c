#include "app/import/column-chooser.h"

#include <glib/gi18n.h>

#include "app/widgets/widgets.h"
#include "io/measurement/table/roles.h"

/* In TpRole's order. */
static const char *const labels[] = {
    N_("Not used"),         N_("Frequency, Hz"),  N_("Frequency, kHz"),
    N_("Frequency, rad/s"), N_("Frequency, rpm"), N_("Time, s"),
    N_("Time, ms"),         N_("Real part"),      N_("Imaginary part"),
    N_("Magnitude"),        N_("Magnitude, dB"),  N_("Phase, degrees"),
    N_("Phase, radians"),   N_("Coherence"),      N_("Force"),
    N_("Response"),         N_("Damping ratio"),  N_("Damping, per cent"),
    N_("Stiffness"),        N_("Mass"),           NULL,
};
G_STATIC_ASSERT(G_N_ELEMENTS(labels) == TP_ROLE_PHASE + 1);

struct _TpColumnChooser {
    GtkBox parent_instance;
    GtkDropDown *role[TP_MAX_COLUMNS];
    guint width;
    gboolean is_filling;
};

G_DEFINE_FINAL_TYPE(TpColumnChooser, tp_column_chooser, GTK_TYPE_BOX)

static void on_chosen(TpColumnChooser *self)
{
    if (self->is_filling)
        return;
    g_autoptr(GString) list = g_string_new(NULL);
    for (guint i = 0; i < self->width; i++)
        g_string_append_printf(list, "%s%s", i ? "," : "",
                               tp_role_names[gtk_drop_down_get_selected(self->role[i])]);
    g_signal_emit_by_name(self, "chosen", list->str);
}

static void add_column(TpColumnChooser *self)
{
    g_autofree char *name = g_strdup_printf(_("Column %u"), self->width + 1);
    GtkWidget *label = tp_label_new(name, NULL), *role = tp_drop_down_new(labels, name);
    gtk_widget_set_hexpand(label, TRUE);
    g_signal_connect_swapped(role, "notify::selected", G_CALLBACK(on_chosen), self);
    gtk_box_append(GTK_BOX(self), tp_row_of(8, label, role, NULL));
    self->role[self->width++] = GTK_DROP_DOWN(role);
}

void tp_column_chooser_show(TpColumnChooser *self, const char *columns, guint width)
{
    g_auto(GStrv) words = g_strsplit(columns ? columns : "", ",", -1);
    const guint named = g_strv_length(words);
    width = MIN(width ? width : named, TP_MAX_COLUMNS);
    self->is_filling = TRUE;
    for (; self->width > width; self->width--)
        gtk_box_remove(GTK_BOX(self), gtk_widget_get_last_child(GTK_WIDGET(self)));
    while (self->width < width)
        add_column(self);
    for (guint i = 0; i < width; i++) {
        guint role = TP_ROLE_PHASE - 1;
        while (role > 0 &&
               !(i < named && g_ascii_strcasecmp(tp_role_names[role], g_strstrip(words[i])) == 0))
            role--;
        gtk_drop_down_set_selected(self->role[i], role);
    }
    self->is_filling = FALSE;
}

TpColumnChooser *tp_column_chooser_new(void)
{
    return g_object_new(TP_TYPE_COLUMN_CHOOSER, "orientation", GTK_ORIENTATION_VERTICAL, "spacing",
                        4, NULL);
}

static void tp_column_chooser_init(TpColumnChooser *self)
{
}

static void tp_column_chooser_class_init(TpColumnChooserClass *class)
{
    g_signal_new("chosen", TP_TYPE_COLUMN_CHOOSER, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                 G_TYPE_NONE, 1, G_TYPE_STRING);
}
