#include "app/import/import-window.h"

#include <glib/gi18n.h>

#include "app/import/import-form.h"
#include "app/import/import-preview.h"
#include "app/widgets/widgets.h"
#include "document/worker.h"
#include "model/keys/pointer.h"

#define PARENT_KEY "tp-import-parent"

typedef struct {
    const char *list;
    guint index;
    TpMeasurement measurement; /* unread */
} Request;

typedef struct {
    TpMeasurement measurement;
    TpPurpose purpose; /* holds a reference to `direct` */
    TpReading *reading;
    TpCurve *curve;
    guint width; /* of a table that could not be read */
} Job;

struct _TpImportWindow {
    AdwWindow parent_instance;
    TpDocument *document;
    GArray *requests; /* Request; the first is shown */
    TpWorker *worker;
    TpReading *reading;
    gboolean accept_when_read;

    AdwWindowTitle *title;
    GtkWidget *accept, *skip, *spinner;
    AdwBin *form_bin;
    TpImportForm *form;
    TpImportPreview *preview;
};

G_DEFINE_FINAL_TYPE(TpImportWindow, tp_import_window, ADW_TYPE_WINDOW)

static const Request *present_request(const TpImportWindow *self)
{
    return &g_array_index(self->requests, Request, 0);
}

/* Any table can be read as time records, and that tells how many columns there are to name. */
static guint count_columns(const char *path)
{
    g_autoptr(TpRecords) records = tp_records_load(path, "s,response", NULL);
    g_auto(GStrv) roles =
        records && records->columns ? g_strsplit(records->columns, ",", -1) : NULL;
    return roles ? g_strv_length(roles) : 0;
}

static void run_job(gpointer data, GCancellable *cancellable)
{
    Job *job = data;
    job->reading = tp_reading_new(&job->measurement, job->purpose);
    if (job->reading->frf)
        job->curve = tp_curve_new(job->reading->frf);
    else if (!job->reading->records && !g_cancellable_is_cancelled(cancellable))
        job->width = count_columns(job->measurement.file);
}

static void free_job(gpointer data)
{
    Job *job = data;
    if (job->purpose.direct)
        tp_frf_unref((TpFrf *)job->purpose.direct);
    g_clear_pointer(&job->reading, tp_reading_free);
    g_clear_pointer(&job->curve, tp_curve_unref);
    g_free(job);
}

static void read_again(TpImportWindow *self)
{
    const Request *request = present_request(self);
    const GArray *list =
        tp_project_locate_list(tp_document_get_project(self->document), request->list);
    Job *job = g_new0(Job, 1);
    job->measurement = *tp_import_form_get_measurement(self->form);
    job->purpose = tp_purpose_of_list(request->list, list);
    /* A measurement that is being moved off the end cannot stand in for the direct one. */
    if (request->index < list->len &&
        job->purpose.direct == tp_measurements_at(list, request->index)->frf)
        job->purpose.direct = NULL;
    if (job->purpose.direct)
        tp_frf_ref(job->purpose.direct);
    gtk_spinner_start(GTK_SPINNER(self->spinner));
    tp_worker_submit(self->worker, job);
}

static void update_title(TpImportWindow *self)
{
    const guint waiting = self->requests->len - 1;
    g_autofree char *name = g_filename_display_basename(present_request(self)->measurement.file);
    g_autofree char *with_rest = g_strdup_printf(
        ngettext("%s, and %u more to come", "%s, and %u more to come", waiting), name, waiting);
    const gboolean is_for_calibration =
        g_str_equal(present_request(self)->list, "/taps") &&
        tp_document_get_project(self->document)->base.kind == TP_BASE_CALIBRATED;
    adw_window_title_set_title(self->title, is_for_calibration ? _("Tap Test of the Drawn Tool")
                                                               : _("Import a Measurement"));
    adw_window_title_set_subtitle(self->title, waiting ? with_rest : name);
    gtk_widget_set_visible(self->skip, waiting > 0);
}

static void show_request(TpImportWindow *self)
{
    const Request *request = present_request(self);
    tp_worker_cancel(self->worker);
    g_clear_pointer(&self->reading, tp_reading_free);
    self->accept_when_read = FALSE;
    self->form =
        tp_import_form_new(self->document, request->list, request->index, &request->measurement);
    g_signal_connect_object(self->form, "changed", G_CALLBACK(read_again), self, G_CONNECT_SWAPPED);
    gtk_window_set_focus(GTK_WINDOW(self), NULL);
    adw_bin_set_child(self->form_bin, GTK_WIDGET(self->form));
    tp_import_preview_reset(self->preview, g_str_equal(request->list, "/base/torsion"),
                            tp_document_get_unit(self->document));
    gtk_button_set_label(GTK_BUTTON(self->accept),
                         request->index == TP_IMPORT_NEW ? _("_Add") : _("_Apply"));
    gtk_widget_set_sensitive(self->accept, FALSE);
    update_title(self);
    read_again(self);
}

static void go_on(TpImportWindow *self)
{
    g_array_remove_index(self->requests, 0);
    if (self->requests->len > 0) {
        show_request(self);
        return;
    }
    tp_worker_cancel(self->worker);
    gtk_window_destroy(GTK_WINDOW(self));
}

static void put(TpProject *project, const Request *request, TpMeasurement measurement)
{
    GArray *list = tp_project_locate_list(project, request->list);
    if (request->index < list->len) {
        g_array_remove_index(list, request->index);
        g_array_insert_val(list, request->index, measurement);
        return;
    }
    if (list == project->base.torsion || list == project->base.axial)
        g_array_set_size(list, 0);
    g_array_append_val(list, measurement);
    if (list == project->taps || project->base.kind == TP_BASE_CALIBRATED)
        return;
    if (list == project->base.x && list->len == 1)
        tp_edit_narrow_grid(project);
    if (project->base.kind != TP_BASE_MEASURED)
        project->base.name = NULL;
    project->base.kind = TP_BASE_MEASURED;
}

static gboolean can_accept(TpImportWindow *self)
{
    return self->reading && self->reading->frf && tp_import_form_is_valid(self->form);
}

static void accept(TpImportWindow *self)
{
    self->accept_when_read = tp_worker_is_busy(self->worker);
    if (self->accept_when_read || !can_accept(self))
        return;
    TpMeasurement measurement = *tp_import_form_get_measurement(self->form);
    measurement.frf = tp_frf_ref(self->reading->frf);
    TpProject *edited = tp_document_edit(self->document);
    put(edited, present_request(self), measurement);
    tp_document_commit(self->document, edited);
    go_on(self);
}

static void deliver(gpointer owner, gpointer data)
{
    TpImportWindow *self = owner;
    Job *job = data;
    if (tp_worker_is_busy(self->worker))
        return;
    gtk_spinner_stop(GTK_SPINNER(self->spinner));
    g_clear_pointer(&self->reading, tp_reading_free);
    self->reading = g_steal_pointer(&job->reading);
    tp_import_form_show(self->form, self->reading, job->width);
    tp_import_preview_show(self->preview, self->reading, job->curve);
    gtk_widget_set_sensitive(self->accept, can_accept(self));
    if (self->accept_when_read)
        accept(self);
}

static void flip_sign(TpImportWindow *self)
{
    tp_import_form_flip_sign(self->form);
}

static GtkWidget *make_header(TpImportWindow *self)
{
    self->title = ADW_WINDOW_TITLE(adw_window_title_new(_("Import a Measurement"), ""));
    AdwHeaderBar *header =
        g_object_new(ADW_TYPE_HEADER_BAR, "title-widget", self->title, "show-start-title-buttons",
                     FALSE, "show-end-title-buttons", FALSE, NULL);
    GtkWidget *cancel = gtk_button_new_with_mnemonic(_("_Cancel"));
    gtk_actionable_set_action_name(GTK_ACTIONABLE(cancel), "window.close");
    self->skip = gtk_button_new_with_mnemonic(_("_Skip"));
    self->accept = gtk_button_new_with_mnemonic(_("_Add"));
    self->spinner = gtk_spinner_new();
    gtk_widget_add_css_class(self->accept, "suggested-action");
    g_signal_connect_swapped(self->skip, "clicked", G_CALLBACK(go_on), self);
    g_signal_connect_swapped(self->accept, "clicked", G_CALLBACK(accept), self);
    adw_header_bar_pack_start(header, cancel);
    adw_header_bar_pack_start(header, self->skip);
    adw_header_bar_pack_end(header, self->accept);
    adw_header_bar_pack_end(header, self->spinner);
    return GTK_WIDGET(header);
}

static void tp_import_window_init(TpImportWindow *self)
{
    static const TpJobType job_type = {run_job, deliver, free_job};
    self->requests = g_array_new(FALSE, FALSE, sizeof(Request));
    self->worker = tp_worker_new(&job_type, self);
    self->preview = tp_import_preview_new();
    g_signal_connect_swapped(self->preview, "flip", G_CALLBACK(flip_sign), self);
    self->form_bin = g_object_new(ADW_TYPE_BIN, "width-request", 350, "hexpand", FALSE, NULL);

    GtkBox *content = GTK_BOX(gtk_box_new(GTK_ORIENTATION_VERTICAL, 0));
    gtk_box_append(content, make_header(self));
    gtk_box_append(content,
                   tp_row_of(0, GTK_WIDGET(self->preview),
                             gtk_separator_new(GTK_ORIENTATION_VERTICAL), self->form_bin, NULL));
    g_object_set(self, "content", content, "title", _("Import a Measurement"), "default-width",
                 1040, "default-height", 640, "modal", TRUE, "destroy-with-parent", TRUE,
                 "default-widget", self->accept, NULL);
}

static void dispose(GObject *object)
{
    TpImportWindow *self = TP_IMPORT_WINDOW(object);
    G_OBJECT_CLASS(tp_import_window_parent_class)->dispose(object);
    g_clear_pointer(&self->worker, tp_worker_free);
    g_clear_pointer(&self->reading, tp_reading_free);
    g_clear_pointer(&self->requests, g_array_unref);
    g_clear_object(&self->document);
}

static void tp_import_window_class_init(TpImportWindowClass *class)
{
    G_OBJECT_CLASS(class)->dispose = dispose;
    gtk_widget_class_add_binding_action(GTK_WIDGET_CLASS(class), GDK_KEY_Escape, 0, "window.close",
                                        NULL);
}

void tp_import_window_set_parent(TpDocument *document, GtkWindow *parent)
{
    g_object_set_data(G_OBJECT(document), PARENT_KEY, parent);
}

/* NULL if the document has none open. */
static TpImportWindow *find_window(const TpDocument *document)
{
    GListModel *windows = gtk_window_get_toplevels();
    for (guint i = 0; i < g_list_model_get_n_items(windows); i++) {
        g_autoptr(GObject) window = g_list_model_get_item(windows, i);
        if (TP_IS_IMPORT_WINDOW(window) && TP_IMPORT_WINDOW(window)->document == document)
            return TP_IMPORT_WINDOW(window);
    }
    return NULL;
}

void tp_import_window_offer(TpDocument *document, const char *list, guint index,
                            const TpMeasurement *measurement)
{
    Request request = {g_intern_string(list), index, tp_measurement_unread(measurement)};
    TpImportWindow *self = find_window(document);
    if (self) {
        g_array_append_val(self->requests, request);
        update_title(self);
        return;
    }
    self = g_object_new(TP_TYPE_IMPORT_WINDOW, "transient-for",
                        g_object_get_data(G_OBJECT(document), PARENT_KEY), NULL);
    self->document = g_object_ref(document);
    g_signal_connect_object(document, "reset", G_CALLBACK(gtk_window_destroy), self,
                            G_CONNECT_SWAPPED);
    g_array_append_val(self->requests, request);
    show_request(self);
    gtk_window_present(GTK_WINDOW(self));
}

const TpReading *tp_import_window_get_reading(TpImportWindow *self)
{
    return tp_worker_is_busy(self->worker) ? NULL : self->reading;
}
