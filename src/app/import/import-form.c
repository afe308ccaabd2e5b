#include "app/import/import-form.h"

#include <glib/gi18n.h>

#include "app/import/column-chooser.h"
#include "app/widgets/dialogs.h"
#include "app/widgets/form.h"
#include "app/widgets/widgets.h"
#include "model/keys/key-text.h"
#include "model/keys/measurement-keys.h"
#include "util/language.h"

typedef enum {
    OFFSET,
    RADIUS,
    HAMMER,
    SENSOR,
    MASS,
    DELAY,
    SETTING_COUNT,
} Setting;

static const char *const setting_keys[SETTING_COUNT] = {
    "offset_mm", "radius_mm", "hammer_mv_n", "sensor_mv_g", "sensor_mass_g", "delay_us"};

static const char *const lateral_units[] = {
    "m/N", "mm/N", "µm/N", "in/lbf", "m/s/N", "mm/s/N", "in/s/lbf", "m/s²/N", "g/N", "g/lbf", NULL};
static const char *const torsion_units[] = {"rad/Nm", "rad/s/Nm", "rad/s²/Nm", NULL};

struct _TpImportForm {
    AdwBin parent_instance;
    TpMeasurement measurement;
    TpLengthUnit length_unit;
    gboolean is_filling;          /* so the controls' signals are not the user's doing */
    gboolean needs_sensitivities; /* once shown they stay, so as not to vanish under the hand */

    GArray *taken_offsets_m; /* of the list's other hits */

    GtkWidget *entry[SETTING_COUNT];
    GtkWidget *offset_is_taken; /* or NULL */
    GtkDropDown *record, *force_record, *unit;
    TpColumnChooser *columns;
    GtkCheckButton *flip;
    GtkWidget *sensitivities, *second_name, *second_clear;
};

G_DEFINE_FINAL_TYPE(TpImportForm, tp_import_form, ADW_TYPE_BIN)

static void changed(TpImportForm *self)
{
    g_signal_emit_by_name(self, "changed");
}

static const TpKey *key_of(Setting setting)
{
    return tp_schema_find_key(&tp_measurement_schema, setting_keys[setting]);
}

static void check_offset(TpImportForm *self)
{
    gboolean is_taken = FALSE;
    for (guint i = 0; i < self->taken_offsets_m->len; i++)
        is_taken |= fabs(g_array_index(self->taken_offsets_m, double, i) -
                         self->measurement.offset_m) < TP_SAME_PLACE_M;
    gtk_widget_set_visible(self->offset_is_taken, is_taken);
}

static void on_setting_typed(GtkWidget *entry, TpImportForm *self)
{
    Setting setting = OFFSET;
    while (setting < DELAY && self->entry[setting] != entry)
        setting++;
    const char *text = gtk_editable_get_text(GTK_EDITABLE(entry));
    const TpKey *key = key_of(setting);
    double value = 0;
    const gboolean is_number = tp_key_parse(key, text, self->length_unit, &value);
    g_autoptr(TpMessage) fault = is_number ? tp_key_find_fault(key, value) : NULL;
    g_autofree char *cause = fault ? tp_humanize_cause(fault, self->length_unit) : NULL;
    tp_widget_set_css_class(entry, "error", !is_number || fault);
    gtk_widget_set_tooltip_text(entry, cause);
    if (is_number && !fault)
        G_STRUCT_MEMBER(double, &self->measurement, key->offset) = value;
    if (setting == OFFSET)
        check_offset(self);
    changed(self);
}

static void add_setting(TpImportForm *self, GtkBox *box, TpDocument *document, Setting setting)
{
    const TpKey *key = key_of(setting);
    const double value = tp_key_get_number(key, &self->measurement);
    g_autofree char *text = tp_key_format(key, value, self->length_unit);
    GtkWidget *entry = self->entry[setting] =
        g_object_new(GTK_TYPE_ENTRY, "text", value != 0 ? text : "", "placeholder-text",
                     key->zero_is_none ? _("none") : "0", "width-chars", 8, "max-width-chars", 8,
                     "xalign", 1.0, "activates-default", TRUE, NULL);
    gtk_widget_add_css_class(entry, "field");
    g_signal_connect(entry, "changed", G_CALLBACK(on_setting_typed), self);
    tp_form_add_key_row(box, document, key, NULL, entry);
}

static void on_record_chosen(GtkDropDown *drop_down, GParamSpec *property, TpImportForm *self)
{
    if (self->is_filling)
        return;
    const guint number = gtk_drop_down_get_selected(drop_down) + 1;
    TpMeasurement *measurement = &self->measurement;
    *(drop_down == self->record ? &measurement->record : &measurement->force_record) = number;
    /* The other channel is then found anew. */
    if (measurement->record == measurement->force_record)
        *(drop_down == self->record ? &measurement->force_record : &measurement->record) = 0;
    changed(self);
}

static void set_up_item(GtkListItemFactory *factory, GtkListItem *item)
{
    gtk_list_item_set_child(item, g_object_new(GTK_TYPE_LABEL, "xalign", 0.0, "ellipsize",
                                               PANGO_ELLIPSIZE_END, "max-width-chars", 20, NULL));
}

static void set_up_list_item(GtkListItemFactory *factory, GtkListItem *item)
{
    gtk_list_item_set_child(item, tp_label_new("", NULL));
}

static void bind_item(GtkListItemFactory *factory, GtkListItem *item)
{
    gtk_label_set_text(GTK_LABEL(gtk_list_item_get_child(item)),
                       gtk_string_object_get_string(gtk_list_item_get_item(item)));
}

static GtkListItemFactory *new_factory(GCallback set_up)
{
    return g_object_connect(gtk_signal_list_item_factory_new(), "signal::setup", set_up, NULL,
                            "signal::bind", bind_item, NULL, NULL);
}

/* Records have long names, which the button shortens and the list shows whole. */
static GtkDropDown *add_record_row(TpImportForm *self, GtkBox *box, TpDocument *document,
                                   const char *label)
{
    GtkWidget *drop_down = tp_drop_down_new(NULL, label);
    g_autoptr(GtkListItemFactory) shortened = new_factory(G_CALLBACK(set_up_item)),
                                  whole = new_factory(G_CALLBACK(set_up_list_item));
    g_object_set(drop_down, "factory", shortened, "list-factory", whole, "tooltip-text", label,
                 NULL);
    g_signal_connect(drop_down, "notify::selected", G_CALLBACK(on_record_chosen), self);
    gtk_widget_hide(tp_form_add_row(box, document, label, drop_down, NULL));
    return GTK_DROP_DOWN(drop_down);
}

static void on_unit_chosen(TpImportForm *self)
{
    const char *text = gtk_string_object_get_string(gtk_drop_down_get_selected_item(self->unit));
    self->measurement.unit =
        gtk_drop_down_get_selected(self->unit) > 0 ? g_intern_string(text) : NULL;
    changed(self);
}

static void add_unit_row(TpImportForm *self, GtkBox *box, TpDocument *document, gboolean is_torsion)
{
    self->unit =
        GTK_DROP_DOWN(tp_drop_down_new((const char *[]){N_("As in file"), NULL}, _("Unit")));
    GtkStringList *list = GTK_STRING_LIST(gtk_drop_down_get_model(self->unit));
    gtk_string_list_splice(list, 1, 0, lateral_units);
    if (is_torsion)
        gtk_string_list_splice(list, 1, 0, torsion_units);
    const char *given = self->measurement.unit;
    guint chosen = given ? 1 : 0;
    while (given && gtk_string_list_get_string(list, chosen) &&
           !g_str_equal(gtk_string_list_get_string(list, chosen), given))
        chosen++;
    if (!gtk_string_list_get_string(list, chosen))
        gtk_string_list_append(list, given);
    gtk_drop_down_set_selected(self->unit, chosen);
    gtk_widget_set_tooltip_text(GTK_WIDGET(self->unit), _("Unit of the file's values"));
    g_signal_connect_swapped(self->unit, "notify::selected", G_CALLBACK(on_unit_chosen), self);
    tp_form_add_row(box, document, _("Unit"), GTK_WIDGET(self->unit), NULL);
}

static void on_columns_chosen(TpImportForm *self, const char *columns)
{
    self->measurement.columns = g_intern_string(columns);
    self->measurement.record = self->measurement.force_record = 0;
    changed(self);
}

static void on_direction_chosen(GtkDropDown *drop_down, GParamSpec *property, TpImportForm *self)
{
    self->measurement.direction = (TpDirection)gtk_drop_down_get_selected(drop_down);
    changed(self);
}

static void on_flip_toggled(TpImportForm *self)
{
    self->measurement.flip_sign = gtk_check_button_get_active(self->flip);
    changed(self);
}

static void show_second_tap(TpImportForm *self)
{
    const TpMeasurement *measurement = &self->measurement;
    g_autofree char *name =
        measurement->second_file     ? g_filename_display_basename(measurement->second_file)
        : measurement->second_record ? g_strdup_printf(_("Record %u"), measurement->second_record)
                                     : g_strdup(_("Choose…"));
    gtk_label_set_text(GTK_LABEL(self->second_name), name);
    gtk_widget_set_visible(self->second_clear,
                           measurement->second_file || measurement->second_record);
}

static void set_second_tap(gpointer form, const char *path)
{
    TpImportForm *self = form;
    self->measurement.second_file = g_intern_string(path);
    self->measurement.given_second_file = (TpGivenName){0};
    self->measurement.second_record = 0;
    show_second_tap(self);
    changed(self);
}

static void choose_second_tap(TpImportForm *self)
{
    tp_choose_files(self, _("Load the Opposite Tap"), NULL, FALSE, set_second_tap);
}

static void clear_second_tap(TpImportForm *self)
{
    set_second_tap(self, NULL);
}

static void add_second_tap_row(TpImportForm *self, GtkBox *box, TpDocument *document)
{
    self->second_name = g_object_new(GTK_TYPE_LABEL, "ellipsize", PANGO_ELLIPSIZE_MIDDLE,
                                     "max-width-chars", 14, NULL);
    GtkWidget *choose = g_object_new(
        GTK_TYPE_BUTTON, "child", self->second_name, "tooltip-text",
        _("A tap on the other side that twists or pushes the same way: their mean has no bending"),
        NULL);
    self->second_clear = tp_icon_button_new("edit-clear-symbolic", _("Use one tap only"), NULL);
    g_signal_connect_swapped(choose, "clicked", G_CALLBACK(choose_second_tap), self);
    g_signal_connect_swapped(self->second_clear, "clicked", G_CALLBACK(clear_second_tap), self);
    tp_form_add_row(box, document, _("Opposite tap"),
                    tp_row_of(2, choose, self->second_clear, NULL), NULL);
    show_second_tap(self);
}

static void add_place(TpImportForm *self, GtkBox *column, TpDocument *document, const char *list,
                      guint index)
{
    GtkBox *group = tp_form_add_group(column, _("Where It Was Hit"), NULL);
    if (g_str_equal(list, "/base/torsion")) {
        add_setting(self, group, document, RADIUS);
        add_second_tap_row(self, group, document);
    } else if (g_str_equal(list, "/base/axial")) {
        add_second_tap_row(self, group, document);
    } else if (g_str_equal(list, "/taps")) {
        GtkWidget *direction = tp_drop_down_new((const char *[]){"x", "y", NULL}, _("Direction"));
        gtk_drop_down_set_selected(GTK_DROP_DOWN(direction), self->measurement.direction);
        g_signal_connect(direction, "notify::selected", G_CALLBACK(on_direction_chosen), self);
        tp_form_add_row(group, document, _("Direction"), direction, NULL);
    } else {
        const TpBase *base = &tp_document_get_project(document)->base;
        const GArray *hits = g_str_equal(list, "/base/y") ? base->y : base->x;
        for (guint i = 0; i < hits->len; i++)
            if (i != index)
                g_array_append_val(self->taken_offsets_m, tp_measurements_at(hits, i)->offset_m);
        add_setting(self, group, document, OFFSET);
        self->offset_is_taken =
            tp_wrapped_label_new(_("Another hit has this offset: type this one's."), "caution");
        gtk_box_append(group, self->offset_is_taken);
        check_offset(self);
        tp_form_add_note(group, _("Behind the artifact's end; 0 for the hit at the sensor."));
    }
}

TpImportForm *tp_import_form_new(TpDocument *document, const char *list, guint index,
                                 const TpMeasurement *measurement)
{
    TpImportForm *self = g_object_new(TP_TYPE_IMPORT_FORM, NULL);
    self->measurement = *measurement;
    self->length_unit = tp_document_get_unit(document);
    GtkBox *column;
    adw_bin_set_child(ADW_BIN(self), tp_form_page_new(&column));
    add_place(self, column, document, list, index);

    GtkBox *group = tp_form_add_group(column, _("What the File Holds"), NULL);
    self->record = add_record_row(self, group, document, _("Record"));
    self->force_record = add_record_row(self, group, document, _("Hammer's record"));
    add_unit_row(self, group, document, g_str_equal(list, "/base/torsion"));
    self->columns = tp_column_chooser_new();
    g_signal_connect_swapped(self->columns, "chosen", G_CALLBACK(on_columns_chosen), self);
    gtk_box_append(group, GTK_WIDGET(self->columns));

    group = tp_form_add_group(column, _("Sensitivities, for Volts"), NULL);
    self->sensitivities = GTK_WIDGET(group);
    add_setting(self, group, document, HAMMER);
    add_setting(self, group, document, SENSOR);

    group = tp_form_add_group(column, _("Corrections"), NULL);
    add_setting(self, group, document, MASS);
    add_setting(self, group, document, DELAY);
    self->flip =
        GTK_CHECK_BUTTON(gtk_check_button_new_with_label(_("Sensor faced against the hit")));
    gtk_check_button_set_active(self->flip, measurement->flip_sign);
    g_signal_connect_swapped(self->flip, "toggled", G_CALLBACK(on_flip_toggled), self);
    gtk_box_append(group, GTK_WIDGET(self->flip));
    return self;
}

static void offer_records(GtkDropDown *drop_down, const TpRecords *records, guint chosen,
                          gboolean is_wanted)
{
    static const char *const kinds[] = {N_("FRF"), N_("Coherence"), N_("Time"), N_("Other")};
    gtk_widget_set_visible(gtk_widget_get_parent(GTK_WIDGET(drop_down)), is_wanted);
    if (!is_wanted)
        return;
    g_autoptr(GPtrArray) names = g_ptr_array_new_null_terminated(0, g_free, TRUE);
    GtkStringList *list = GTK_STRING_LIST(gtk_drop_down_get_model(drop_down));
    const guint shown = g_list_model_get_n_items(G_LIST_MODEL(list));
    gboolean is_same = shown == records->records->len;
    for (guint i = 0; i < records->records->len; i++) {
        const TpRecord *record = tp_records_at(records, i);
        g_autofree char *name = tp_name_translate(record->name);
        g_ptr_array_add(names, g_strdup_printf("%u. %s: %s", i + 1, _(kinds[record->kind]), name));
        is_same = is_same && g_str_equal(names->pdata[i], gtk_string_list_get_string(list, i));
    }
    if (!is_same)
        gtk_string_list_splice(list, 0, shown, (const char *const *)names->pdata);
    if (chosen > 0)
        gtk_drop_down_set_selected(drop_down, chosen - 1);
}

void tp_import_form_show(TpImportForm *self, const TpReading *reading, guint width)
{
    const TpRecords *records = reading->records;
    const TpMeasurement *measurement = &self->measurement;
    const gboolean has_several = records && records->records->len > 1;
    self->is_filling = TRUE;
    offer_records(self->record, records, reading->record, has_several);
    offer_records(self->force_record, records, reading->force_record,
                  has_several && (reading->force_record || measurement->force_record));
    self->is_filling = FALSE;
    tp_column_chooser_show(self->columns, records ? records->columns : measurement->columns, width);
    if (!reading->frf || reading->hits || measurement->hammer_v_n != 0 ||
        measurement->sensor_v_g != 0)
        self->needs_sensitivities = TRUE;
    gtk_widget_set_visible(self->sensitivities, self->needs_sensitivities);
}

const TpMeasurement *tp_import_form_get_measurement(TpImportForm *self)
{
    return &self->measurement;
}

gboolean tp_import_form_is_valid(TpImportForm *self)
{
    for (int i = 0; i < SETTING_COUNT; i++)
        if (self->entry[i] && gtk_widget_has_css_class(self->entry[i], "error"))
            return FALSE;
    return !self->offset_is_taken || !gtk_widget_get_visible(self->offset_is_taken);
}

void tp_import_form_flip_sign(TpImportForm *self)
{
    gtk_check_button_set_active(self->flip, !self->measurement.flip_sign);
}

static void tp_import_form_init(TpImportForm *self)
{
    self->taken_offsets_m = g_array_new(FALSE, FALSE, sizeof(double));
}

static void tp_import_form_finalize(GObject *object)
{
    g_array_unref(TP_IMPORT_FORM(object)->taken_offsets_m);
    G_OBJECT_CLASS(tp_import_form_parent_class)->finalize(object);
}

static void tp_import_form_class_init(TpImportFormClass *class)
{
    G_OBJECT_CLASS(class)->finalize = tp_import_form_finalize;
    g_signal_new("changed", TP_TYPE_IMPORT_FORM, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                 G_TYPE_NONE, 0);
}
