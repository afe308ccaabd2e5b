#include "app/form/measurement-list.h"

#include <glib/gi18n.h>

#include "app/dialogs.h"
#include "app/form/field.h"
#include "app/form/form.h"
#include "app/widgets.h"
#include "io/measurement-file.h"
#include "model/error.h"
#include "model/pointer.h"

static const char *const units[] = {N_("As in file"), "m/N",    "mm/N", "µm/N",  "in/lbf",
                                    "m/s/N",          "m/s²/N", "g/N",  "g/lbf", NULL};

static GArray *list_at(const TpProject *project, const char *list)
{
    const TpKey *key;
    return *(GArray **)tp_project_locate(project, list, &key);
}

static TpMeasurement *measurement_at(const TpProject *project, const char *pointer)
{
    guint index;
    const GArray *list = tp_project_locate_item(project, pointer, &index);
    return list ? tp_measurements_at(list, index) : NULL;
}

typedef struct {
    const char *pointer; /* of the list to add to, or of the measurement to replace */
    TpMeasurement measurement;
    GPtrArray *warnings;
} Reading;

static void free_reading(gpointer data)
{
    Reading *reading = data;
    g_clear_pointer(&reading->measurement.frf, tp_frf_unref);
    g_ptr_array_unref(reading->warnings);
    g_free(reading);
}

static void read_in_thread(GTask *task, gpointer source, gpointer data, GCancellable *cancellable)
{
    Reading *reading = data;
    tp_measurement_read(&reading->measurement, (TpPurpose){0}, reading->warnings);
    g_task_return_boolean(task, TRUE);
}

static void append(TpProject *project, const char *list, const TpMeasurement *measurement)
{
    g_array_append_vals(list_at(project, list), measurement, 1);
    TpBase *base = &project->base;
    if (g_str_equal(list, "/taps"))
        return;
    if (base->kind != TP_BASE_MEASURED)
        base->name = NULL;
    base->kind = TP_BASE_MEASURED;
    base->method = base->x->len > 1 ? TP_METHOD_FINITE_DIFFERENCE : TP_METHOD_TRANSLATION;
}

static void finish_reading(GObject *source, GAsyncResult *result, gpointer data)
{
    g_autoptr(TpDocument) document = data;
    Reading *reading = g_task_get_task_data(G_TASK(result));
    TpProject *edited = tp_document_edit(document);
    TpMeasurement *old = measurement_at(edited, reading->pointer);
    if (old && old->file == reading->measurement.file) {
        g_clear_pointer(&old->frf, tp_frf_unref);
        old->frf = g_steal_pointer(&reading->measurement.frf);
        old->unit = reading->measurement.unit;
        old->problem = reading->measurement.problem;
    } else if (!g_ascii_isdigit(reading->pointer[strlen(reading->pointer) - 1])) {
        append(edited, reading->pointer, &reading->measurement);
        reading->measurement.frf = NULL;
    }
    for (guint i = 0; i < reading->warnings->len; i++)
        tp_warn(tp_document_get_notices(document), "%s", (const char *)reading->warnings->pdata[i]);
    tp_document_commit(document, edited);
}

static void start_reading(TpDocument *document, const char *pointer, TpMeasurement measurement)
{
    Reading *reading = g_new(Reading, 1);
    *reading = (Reading){g_intern_string(pointer), measurement, tp_warnings_new()};
    reading->measurement.frf = NULL;
    g_autoptr(GTask) task = g_task_new(NULL, NULL, finish_reading, g_object_ref(document));
    g_task_set_task_data(task, reading, free_reading);
    g_task_run_in_thread(task, read_in_thread);
}

void tp_measurement_add_file(TpDocument *document, const char *list, const char *path)
{
    start_reading(document, list, (TpMeasurement){.file = g_intern_string(path)});
}

static guint get_unit(TpDocument *document, gconstpointer pointer)
{
    const TpMeasurement *measurement = measurement_at(tp_document_get_project(document), pointer);
    for (guint i = 1; measurement && units[i]; i++)
        if (g_strcmp0(units[i], measurement->unit) == 0)
            return i;
    return measurement && measurement->unit ? GTK_INVALID_LIST_POSITION : 0;
}

static void set_unit(TpDocument *document, guint chosen, gconstpointer pointer)
{
    const TpMeasurement *present = measurement_at(tp_document_get_project(document), pointer);
    if (!present)
        return;
    TpMeasurement measurement = *present;
    measurement.unit = chosen == 0 ? NULL : g_intern_static_string(units[chosen]);
    start_reading(document, pointer, measurement);
}

static void add_row(GtkGrid *grid, TpDocument *document, const char *list, guint index)
{
    static const TpChoiceType unit_choice = {get_unit, set_unit};
    const char *pointer = tp_pointer_printf("%s/%u", list, index);
    const TpMeasurement *measurement = measurement_at(tp_document_get_project(document), pointer);
    g_autofree char *name = g_filename_display_basename(measurement->file);
    g_autofree char *path = g_filename_display_name(measurement->file);
    GtkWidget *label = tp_label_new(name, measurement->frf ? NULL : "error");
    g_object_set(label, "ellipsize", PANGO_ELLIPSIZE_MIDDLE, "hexpand", TRUE, "max-width-chars", 8,
                 "tooltip-text", path, NULL);
    GtkWidget *unit = tp_drop_down_new(units, _("Unit"));
    tp_form_bind_choice(unit, document, &unit_choice, pointer);
    GtkWidget *place =
        g_str_equal(list, "/taps")
            ? tp_form_choice_new(document, tp_pointer_printf("%s/direction", pointer),
                                 (const char *[]){"x", "y", NULL}, _("Direction"))
            : tp_field_new(document, tp_pointer_printf("%s/offset_mm", pointer),
                           _("Hit behind the artifact's end"));
    GtkWidget *const cells[] = {
        label, unit, place,
        tp_form_remove_button_new(document, pointer, _("Remove this measurement"))};
    const int row = 2 * (int)index + 1;
    for (int i = 0; i < 4; i++)
        gtk_grid_attach(grid, cells[i], i, row, 1, 1);
    if (measurement->problem)
        gtk_grid_attach(grid, tp_wrapped_label_new(measurement->problem, "note"), 0, row + 1, 4, 1);
}

static char *signature(TpDocument *document, gconstpointer list)
{
    const GArray *measurements = list_at(tp_document_get_project(document), list);
    GString *text = g_string_new(NULL);
    for (guint i = 0; i < measurements->len; i++)
        g_string_append_printf(text, "%p %p;",
                               (const void *)tp_measurements_at(measurements, i)->file,
                               (const void *)tp_measurements_at(measurements, i)->problem);
    return g_string_free(text, FALSE);
}

static void build(GtkBox *box, TpDocument *document, gconstpointer list)
{
    const GArray *measurements = list_at(tp_document_get_project(document), list);
    if (measurements->len == 0)
        return;
    GtkGrid *grid = tp_form_add_table(
        box, document,
        (const char *[]){"", N_("Unit"),
                         g_str_equal(list, "/taps") ? N_("Direction") : N_("Offset (%s)"), "",
                         NULL});
    for (guint i = 0; i < measurements->len; i++)
        add_row(grid, document, list, i);
}

GtkWidget *tp_measurement_list_new(TpDocument *document, const char *list)
{
    return tp_form_dynamic_new(document, signature, build, g_intern_string(list));
}
