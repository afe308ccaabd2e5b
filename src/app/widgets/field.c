#include "app/widgets/field.h"

#include <glib/gi18n.h>

#include "app/widgets/widgets.h"
#include "document/messages.h"
#include "model/checks/validate.h"
#include "model/editing/parameter.h"
#include "model/keys/key-text.h"
#include "model/units/units.h"

/* A fitted value is known to no more. */
#define PARAMETER_DIGITS 4

struct _TpField {
    GtkEntry parent;
    TpDocument *document;
    const char *pointer;   /* interned */
    const TpKey *key;      /* NULL for a parameter, which has a unit of its own */
    char *shown;           /* the document's value as text; anything else in the entry was typed */
    const char *complaint; /* about what was typed; or NULL */
};

G_DEFINE_FINAL_TYPE(TpField, tp_field, GTK_TYPE_ENTRY)

static guint finished_signal;

static gboolean is_length(const TpField *self)
{
    return self->key && self->key->unit == &tp_unit_length;
}

static double unit_size(const TpField *self)
{
    TpParameter parameter;
    if (tp_parameter_of_pointer(self->pointer, &parameter))
        return tp_parameter_unit_size(parameter);
    const TpUnit *unit = self->key ? tp_key_unit(self->key) : &tp_unit_none;
    return tp_unit_scale(unit, tp_document_get_unit(self->document)).size;
}

static char *format(const TpField *self, double value)
{
    if (self->key)
        return tp_key_format(self->key, value, tp_document_get_unit(self->document));
    return isnan(value) ? g_strdup("")
                        : tp_format_number(value / unit_size(self), PARAMETER_DIGITS);
}

static gboolean parse(const TpField *self, const char *text, double *value)
{
    if (self->key)
        return tp_key_parse(self->key, text, tp_document_get_unit(self->document), value);
    if (!tp_parse_typed_number(text, value))
        return FALSE;
    *value *= unit_size(self);
    return isfinite(*value);
}

static gboolean leaves_no_shank(const TpField *self, double value)
{
    return g_str_equal(self->pointer, TP_POINTER_OVERHANG) &&
           value <= tp_project_least_overhang_m(tp_document_get_project(self->document));
}

/* Returns what is wrong with the text, or NULL. Other faults are the project's to tell, but these
 * would show in another field. */
static const char *read_value(const TpField *self, const char *text, double *value)
{
    if (!parse(self, text, value))
        return is_length(self) ? _("Type a length, such as 12.7, 12,7 or 1/2 in")
                               : _("Type a number, such as 0.15 or 2e8");
    if (leaves_no_shank(self, *value))
        return _("That overhang would leave nothing of the shank: slide the tool in instead");
    return NULL;
}

/* What the project has against this field's value, in words; or NULL. */
static char *describe_fault(const TpField *self)
{
    /* A fault of the cut or its risk stops only the lobes, so it is none of the document's. */
    const TpProject *project = tp_document_get_project(self->document);
    const TpCut cut = tp_project_cut(project);
    const gboolean is_of_risk = g_str_has_prefix(self->pointer, "/uncertainty/") ||
                                g_str_has_prefix(self->pointer, "/base/trials/");
    g_autoptr(TpMessage) of_lobes = g_str_has_prefix(self->pointer, "/cut/")
                                        ? tp_cut_find_fault(&cut)
                                    : is_of_risk ? tp_risk_find_fault(project)
                                                 : NULL;
    const TpMessage *fault = of_lobes ? of_lobes : tp_document_get_fault(self->document);
    return fault && g_str_equal(fault->pointer, self->pointer)
               ? tp_humanize_cause(fault, tp_document_get_unit(self->document))
               : NULL;
}

static void mark(TpField *self)
{
    g_autofree char *cause = self->complaint ? g_strdup(self->complaint) : describe_fault(self);
    if (!cause && !gtk_widget_has_css_class(GTK_WIDGET(self), "error"))
        return;
    tp_widget_set_css_class(GTK_WIDGET(self), "error", cause != NULL);
    gtk_widget_set_tooltip_text(GTK_WIDGET(self), cause);
    gtk_accessible_update_state(GTK_ACCESSIBLE(self), GTK_ACCESSIBLE_STATE_INVALID,
                                cause ? GTK_ACCESSIBLE_INVALID_TRUE : GTK_ACCESSIBLE_INVALID_FALSE,
                                -1);
}

/* Typing is left alone unless the value has changed beneath it. */
static void follow_document(TpField *self)
{
    g_autofree char *text =
        format(self, tp_edit_get(tp_document_get_project(self->document), self->pointer));
    if (g_strcmp0(text, self->shown) != 0) {
        g_free(self->shown);
        self->shown = g_steal_pointer(&text);
        self->complaint = NULL;
        gtk_editable_set_text(GTK_EDITABLE(self), self->shown);
    }
    mark(self);
}

static void revert(TpField *self)
{
    g_clear_pointer(&self->shown, g_free);
    follow_document(self);
}

static gboolean commit(TpField *self)
{
    const char *text = gtk_editable_get_text(GTK_EDITABLE(self));
    double value = NAN;
    if (g_strcmp0(text, self->shown) != 0) {
        self->complaint = read_value(self, text, &value);
        if (self->complaint) {
            mark(self);
            return FALSE;
        }
        tp_document_set(self->document, self->pointer, value);
    }
    revert(self);
    return TRUE;
}

static void on_activate(TpField *self)
{
    if (!commit(self)) {
        gtk_widget_activate_action(GTK_WIDGET(self), "win.toast", "s", self->complaint);
        return;
    }
    gtk_editable_select_region(GTK_EDITABLE(self), 0, -1);
    g_signal_emit(self, finished_signal, 0);
}

/* The field never goes on showing something that the curve does not use. */
static void on_focus_lost(TpField *self)
{
    if (self->document && g_strcmp0(gtk_editable_get_text(GTK_EDITABLE(self)), self->shown) != 0 &&
        !commit(self)) {
        gtk_widget_activate_action(GTK_WIDGET(self), "win.toast", "s",
                                   _("That could not be used, so the old value stays"));
        revert(self);
    }
}

static void step(TpField *self, int direction, gboolean fine)
{
    double value =
        commit(self) ? tp_edit_get(tp_document_get_project(self->document), self->pointer) : NAN;
    if (isnan(value))
        return;
    if (is_length(self))
        value = fmax(0, value + direction *
                                    tp_length_step_m(tp_document_get_unit(self->document), fine));
    else if (self->key && self->key->type == TP_KEY_COUNT)
        value += direction;
    else if (value != 0) /* one in the second digit, or in the third */
        value += direction * unit_size(self) *
                 pow(10, floor(log10(fabs(value / unit_size(self)) * (1 + 1e-9 * direction))) -
                             (fine ? 2 : 1));
    if (!leaves_no_shank(self, value))
        tp_document_set(self->document, self->pointer, value);
}

static gboolean on_key(GtkEventController *controller, guint key, guint code, GdkModifierType state,
                       TpField *self)
{
    if (key == GDK_KEY_Up || key == GDK_KEY_Down) {
        step(self, key == GDK_KEY_Up ? 1 : -1, (state & GDK_SHIFT_MASK) != 0);
    } else if (key == GDK_KEY_Escape) {
        revert(self);
        g_signal_emit(self, finished_signal, 0);
    } else {
        return FALSE;
    }
    return TRUE;
}

static void tp_field_dispose(GObject *object)
{
    TpField *self = TP_FIELD(object);
    if (self->document)
        g_signal_handlers_disconnect_by_data(self->document, self);
    g_clear_object(&self->document);
    g_clear_pointer(&self->shown, g_free);
    G_OBJECT_CLASS(tp_field_parent_class)->dispose(object);
}

static void tp_field_class_init(TpFieldClass *class)
{
    G_OBJECT_CLASS(class)->dispose = tp_field_dispose;
    finished_signal = g_signal_new("finished", TP_TYPE_FIELD, G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                                   NULL, G_TYPE_NONE, 0);
}

static void tp_field_init(TpField *self)
{
    g_object_set(self, "width-chars", 4, "max-width-chars", 8, "xalign", 1.0, "enable-undo", FALSE,
                 "valign", GTK_ALIGN_CENTER, NULL);
    gtk_widget_add_css_class(GTK_WIDGET(self), "field");
    g_signal_connect(self, "activate", G_CALLBACK(on_activate), NULL);
    g_signal_connect_swapped(
        tp_widget_add_controller(GTK_WIDGET(self), gtk_event_controller_focus_new()), "leave",
        G_CALLBACK(on_focus_lost), self);
    GtkEventController *keys =
        tp_widget_add_controller(GTK_WIDGET(self), gtk_event_controller_key_new());
    gtk_event_controller_set_propagation_phase(keys, GTK_PHASE_CAPTURE);
    g_signal_connect(keys, "key-pressed", G_CALLBACK(on_key), self);
}

GtkWidget *tp_field_new(TpDocument *document, const char *pointer, const char *name)
{
    TpField *self = g_object_new(TP_TYPE_FIELD, NULL);
    self->document = g_object_ref(document);
    tp_widget_set_accessible_name(self, name);
    tp_field_set_pointer(self, pointer);
    tp_document_watch(document, G_CALLBACK(follow_document), self);
    return GTK_WIDGET(self);
}

const char *tp_field_get_pointer(TpField *self)
{
    return self->pointer;
}

void tp_field_set_pointer(TpField *self, const char *pointer)
{
    self->pointer = g_intern_string(pointer);
    self->key = tp_edit_find_key(pointer);
    revert(self);
}

void tp_field_commit_focused(GtkWindow *window)
{
    GtkWidget *focus = gtk_window_get_focus(window);
    GtkWidget *field = focus ? gtk_widget_get_ancestor(focus, TP_TYPE_FIELD) : NULL;
    if (field)
        on_focus_lost(TP_FIELD(field));
}
