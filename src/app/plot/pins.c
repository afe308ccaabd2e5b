#include "app/plot/pins.h"

#include <glib/gi18n.h>

#include "app/widgets/widgets.h"
#include "draw/frf/summary.h"
#include "util/text.h"

#define MAX_PINS 5
#define MAX_NAME_LENGTH 80

typedef struct {
    TpCurve *curve;
    TpProject *project;
    TpRequest request;
    TpPlace place;
    guint number;
    guint slot; /* below MAX_PINS; it gives the colour, which stays when other pins go */
    GtkWidget *row;
    GtkEntry *name; /* empty until the user gives one */
} Pin;

struct _TpPins {
    AdwBin parent;
    TpPredictor *predictor;
    GArray *pins; /* Pin, oldest first */
    guint made;
    GtkWidget *rows;
    GtkPopover *popover;
};

G_DEFINE_FINAL_TYPE(TpPins, tp_pins, ADW_TYPE_BIN)

static guint changed_signal;

static void clear_pin(gpointer data)
{
    Pin *pin = data;
    tp_curve_unref(pin->curve);
    tp_project_unref(pin->project);
}

static const Pin *pin_at(const TpPins *self, guint index)
{
    return &g_array_index(self->pins, Pin, index);
}

static char *describe_subject(const Pin *pin, TpLengthUnit unit)
{
    const TpProject *project = pin->project;
    const TpPlace place = tp_place_shown(project, pin->place);
    if (place == TP_PLACE_ARTIFACT)
        return g_strdup_printf(_("Pin %u: measurement, rebuilt"), pin->number);
    if (place == TP_PLACE_FLANGE)
        return g_strdup_printf(_("Pin %u: spindle alone"), pin->number);
    g_autofree char *holder = tp_describe_length(tp_project_nose_m(project), unit);
    g_autofree char *overhang = tp_describe_length(tp_project_overhang_m(project), unit);
    return tp_project_has_tool(project)
               ? g_strdup_printf(_("Pin %u: holder %s, overhang %s"), pin->number, holder, overhang)
               : g_strdup_printf(_("Pin %u: holder %s"), pin->number, holder);
}

static char *describe(const Pin *pin, TpLengthUnit unit)
{
    const char *name = gtk_editable_get_text(GTK_EDITABLE(pin->name));
    g_autofree char *subject = *name ? tp_text_on_one_line(name) : describe_subject(pin, unit);
    const TpBase *base = &pin->project->base;
    if (base->kind == TP_BASE_SHAFT)
        return g_strdup_printf(_("%s, simulated"), subject);
    if (pin->request.response == TP_RESPONSE_BENDING && tp_base_differs_in_y(base))
        return g_strconcat(subject, pin->request.direction == TP_DIRECTION_X ? ", x" : ", y", NULL);
    return g_steal_pointer(&subject);
}

static void update_placeholders(TpPins *self)
{
    const TpLengthUnit unit = tp_document_get_unit(tp_predictor_get_document(self->predictor));
    for (guint i = 0; i < self->pins->len; i++) {
        g_autofree char *subject = describe_subject(pin_at(self, i), unit);
        gtk_entry_set_placeholder_text(pin_at(self, i)->name, subject);
    }
}

static void changed(TpPins *self)
{
    gtk_widget_set_visible(GTK_WIDGET(self), self->pins->len > 0);
    g_signal_emit(self, changed_signal, 0);
}

static void remove_pin(TpPins *self, guint index)
{
    gtk_box_remove(GTK_BOX(self->rows), pin_at(self, index)->row);
    g_array_remove_index(self->pins, index);
}

static void on_remove_clicked(GtkWidget *button, TpPins *self)
{
    guint index = 0;
    while (pin_at(self, index)->row != gtk_widget_get_parent(button))
        index++;
    /* The focus must not go with the row. */
    if (self->pins->len > 1)
        gtk_widget_grab_focus(GTK_WIDGET(pin_at(self, index > 0 ? index - 1 : 1)->name));
    else
        gtk_popover_popdown(self->popover);
    remove_pin(self, index);
    changed(self);
}

static void add_row(TpPins *self, Pin *pin)
{
    g_autofree char *label = g_strdup_printf(_("Name of pin %u"), pin->number);
    g_autofree char *removal = g_strdup_printf(_("Remove pin %u"), pin->number);
    pin->name = g_object_new(GTK_TYPE_ENTRY, "width-chars", 36, "max-length", MAX_NAME_LENGTH,
                             "hexpand", TRUE, "tooltip-text", label, NULL);
    tp_widget_set_accessible_name(pin->name, label);
    g_signal_connect_swapped(pin->name, "changed", G_CALLBACK(changed), self);
    g_signal_connect_swapped(pin->name, "activate", G_CALLBACK(gtk_popover_popdown), self->popover);
    GtkWidget *remove = tp_icon_button_new("user-trash-symbolic", removal, NULL);
    g_signal_connect(remove, "clicked", G_CALLBACK(on_remove_clicked), self);
    pin->row = tp_row_of(4, GTK_WIDGET(pin->name), remove, NULL);
    gtk_box_append(GTK_BOX(self->rows), pin->row);
}

/* The oldest without a name, or else the oldest. */
static guint find_least_wanted(const TpPins *self)
{
    for (guint i = 0; i < self->pins->len; i++)
        if (gtk_entry_get_text_length(pin_at(self, i)->name) == 0)
            return i;
    return 0;
}

static guint find_free_slot(const TpPins *self)
{
    gulong taken = 0;
    for (guint i = 0; i < self->pins->len; i++)
        taken |= 1UL << pin_at(self, i)->slot;
    return (guint)g_bit_nth_lsf(~taken, -1);
}

void tp_pins_add(TpPins *self)
{
    const TpRequest request = tp_predictor_get_request(self->predictor);
    const TpCurve *curve = tp_predictor_get_curve(self->predictor, request.direction);
    if (!curve)
        return;
    if (self->pins->len == MAX_PINS)
        remove_pin(self, find_least_wanted(self));
    self->made++;
    Pin pin = {tp_curve_ref(curve),
               tp_project_ref(tp_predictor_get_source(self->predictor)),
               request,
               tp_predictor_get_place(self->predictor),
               self->made,
               find_free_slot(self)};
    add_row(self, &pin);
    g_array_append_val(self->pins, pin);
    update_placeholders(self);
    changed(self);
}

void tp_pins_remove_all(TpPins *self)
{
    gtk_popover_popdown(self->popover);
    while (self->pins->len > 0)
        remove_pin(self, 0);
    self->made = 0;
    changed(self);
}

void tp_pins_put_on(TpPins *self, TpFrfPlot *plot, guint first_colour)
{
    const gboolean at_tail = tp_predictor_get_place(self->predictor) == TP_PLACE_TAIL;
    for (guint i = 0; i < self->pins->len; i++) {
        const Pin *pin = pin_at(self, i);
        if (pin->request.response != plot->request.response ||
            pin->request.receptance != plot->request.receptance ||
            (pin->place == TP_PLACE_TAIL) != at_tail)
            continue;
        g_autofree char *label = describe(pin, plot->unit);
        /* Never the prediction's colour, which is the first. */
        tp_frf_plot_add(plot, pin->curve, label,
                        1 + (first_colour - 1 + pin->slot) % (TP_SERIES_COLOURS - 1), FALSE);
    }
}

static void tp_pins_finalize(GObject *object)
{
    TpPins *self = TP_PINS(object);
    g_array_unref(self->pins);
    g_object_unref(self->predictor);
    G_OBJECT_CLASS(tp_pins_parent_class)->finalize(object);
}

static void tp_pins_class_init(TpPinsClass *class)
{
    G_OBJECT_CLASS(class)->finalize = tp_pins_finalize;
    changed_signal = g_signal_new("changed", TP_TYPE_PINS, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                                  G_TYPE_NONE, 0);
}

static void tp_pins_init(TpPins *self)
{
    self->pins = g_array_new(FALSE, FALSE, sizeof(Pin));
    g_array_set_clear_func(self->pins, clear_pin);
    self->rows = gtk_box_new(GTK_ORIENTATION_VERTICAL, 4);
    GtkWidget *remove_all = g_object_new(GTK_TYPE_BUTTON, "label", _("Remove All"), "action-name",
                                         "win.unpin", "halign", GTK_ALIGN_END, NULL);
    GtkWidget *content = tp_row_of(6, tp_label_new(_("Type to rename a pinned curve."), "note"),
                                   self->rows, remove_all, NULL);
    gtk_orientable_set_orientation(GTK_ORIENTABLE(content), GTK_ORIENTATION_VERTICAL);
    self->popover = g_object_new(GTK_TYPE_POPOVER, "child", content, NULL);
    g_signal_connect_swapped(self->popover, "show", G_CALLBACK(update_placeholders), self);
    GtkWidget *button =
        tp_menu_button_new("view-list-symbolic", _("Rename or remove pinned curves"), NULL);
    gtk_menu_button_set_popover(GTK_MENU_BUTTON(button), GTK_WIDGET(self->popover));
    adw_bin_set_child(ADW_BIN(self), button);
}

TpPins *tp_pins_new(TpPredictor *predictor)
{
    TpPins *self = g_object_new(TP_TYPE_PINS, "visible", FALSE, NULL);
    self->predictor = g_object_ref(predictor);
    return self;
}
