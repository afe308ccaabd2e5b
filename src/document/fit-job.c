#include "document/fit-job.h"

#include <glib/gi18n.h>

#include "analysis/calibration/calibrate.h"
#include "analysis/tuning/joint-fit.h"
#include "analysis/tuning/match.h"
#include "analysis/tuning/peak-drag.h"
#include "document/worker.h"
#include "model/keys/schema.h"
#include "util/error.h"

#define PROGRESS_INTERVAL_MS 60

struct _TpFitJob {
    GObject parent;
    TpDocument *document;
    TpFitKind kind;
    TpWorker *fit_worker, *drag_worker;

    TpProject *subject; /* the snapshot that is being fitted, or that the messages are about */
    TpProgress *progress;
    guint progress_timer;
    GPtrArray *messages;

    TpProject *grabbed; /* as the drag last left it; NULL without one */
    TpDirection direction;
    double peak_hz;
    gboolean released;
};

G_DEFINE_FINAL_TYPE(TpFitJob, tp_fit_job, G_TYPE_OBJECT)

static guint changed_signal;

typedef struct {
    TpProject *project, *result;
    TpFitKind kind;
    TpProgress *progress;
    GPtrArray *warnings;
    GError *error;
    TpDirection direction;
    double peak_hz;
    TpPeak wanted;
} Job;

static void free_job(gpointer data)
{
    Job *job = data;
    tp_project_unref(job->project);
    g_clear_pointer(&job->result, tp_project_unref);
    g_clear_pointer(&job->progress, g_atomic_rc_box_release);
    g_clear_pointer(&job->warnings, g_ptr_array_unref);
    g_clear_error(&job->error);
    g_free(job);
}

static gboolean emit_changed(gpointer self)
{
    g_signal_emit(self, changed_signal, 0);
    return G_SOURCE_CONTINUE;
}

static void set_subject(TpFitJob *self, const TpProject *project)
{
    g_clear_pointer(&self->subject, tp_project_unref);
    self->subject = project ? tp_project_ref(project) : NULL;
}

static void stop_fit(TpFitJob *self)
{
    tp_worker_cancel(self->fit_worker);
    g_clear_handle_id(&self->progress_timer, g_source_remove);
    g_clear_pointer(&self->progress, g_atomic_rc_box_release);
    g_ptr_array_set_size(self->messages, 0);
    set_subject(self, NULL);
}

static void run_fit(gpointer data, GCancellable *cancellable)
{
    Job *job = data;
    job->progress->cancellable = cancellable;
    job->result = (job->kind == TP_FIT_JOINT ? tp_fit_joint : tp_calibrate)(
        (const TpProject *[]){job->project}, NULL, 1, job->progress, job->warnings, &job->error);
    if (job->result)
        tp_project_anchor_taps(job->result);
}

static void deliver_fit(gpointer owner, gpointer data)
{
    TpFitJob *self = owner;
    Job *job = data;
    stop_fit(self);
    if (job->result)
        tp_document_commit(self->document, g_steal_pointer(&job->result));
    else
        tp_warn(job->warnings, TP_CODE_NO_RESULT,
                self->kind == TP_FIT_JOINT ? N_("%s. The joint is as it was.")
                                           : N_("%s. The spindle is as it was."),
                tp_error_message(job->error));
    g_ptr_array_extend_and_steal(self->messages, g_steal_pointer(&job->warnings));
    set_subject(self, tp_document_get_project(self->document));
    emit_changed(self);
}

static void run_drag(gpointer data, GCancellable *cancellable)
{
    Job *job = data;
    job->result = tp_drag_peak(job->project, job->direction, &job->peak_hz, job->wanted);
    if (job->result)
        tp_project_anchor_taps(job->result);
}

static void end_drag_if_done(TpFitJob *self)
{
    if (!self->grabbed || !self->released || tp_worker_is_busy(self->drag_worker))
        return;
    g_clear_pointer(&self->grabbed, tp_project_unref);
    tp_document_end_gesture(self->document);
}

static void deliver_drag(gpointer owner, gpointer data)
{
    TpFitJob *self = owner;
    const Job *job = data;
    if (job->result) {
        tp_project_unref(self->grabbed);
        self->grabbed = tp_project_ref(job->result);
        self->peak_hz = job->peak_hz;
        tp_document_commit(self->document, tp_project_ref(job->result));
    }
    end_drag_if_done(self);
}

static void follow_document(TpFitJob *self)
{
    /* The drag's next result would take back an edit from elsewhere, so that ends the drag. */
    if (self->grabbed &&
        (!tp_document_in_gesture(self->document) ||
         !tp_project_equal(self->grabbed, tp_document_get_project(self->document)))) {
        tp_worker_cancel(self->drag_worker);
        g_clear_pointer(&self->grabbed, tp_project_unref);
        tp_document_end_gesture(self->document);
    }
    if (self->subject && self->subject != tp_document_get_project(self->document))
        tp_fit_job_cancel(self);
}

static void tp_fit_job_finalize(GObject *object)
{
    TpFitJob *self = TP_FIT_JOB(object);
    stop_fit(self);
    tp_worker_free(self->fit_worker);
    tp_worker_free(self->drag_worker);
    g_clear_pointer(&self->grabbed, tp_project_unref);
    g_ptr_array_unref(self->messages);
    g_object_unref(self->document);
    G_OBJECT_CLASS(tp_fit_job_parent_class)->finalize(object);
}

static void tp_fit_job_class_init(TpFitJobClass *class)
{
    G_OBJECT_CLASS(class)->finalize = tp_fit_job_finalize;
    changed_signal = g_signal_new("changed", TP_TYPE_FIT_JOB, G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                                  NULL, G_TYPE_NONE, 0);
}

static void tp_fit_job_init(TpFitJob *self)
{
    static const TpJobType fit = {run_fit, deliver_fit, free_job},
                           drag = {run_drag, deliver_drag, free_job};
    self->fit_worker = tp_worker_new(&fit, self);
    self->drag_worker = tp_worker_new(&drag, self);
    self->messages = tp_warnings_new();
}

TpFitJob *tp_fit_job_new(TpDocument *document, TpFitKind kind)
{
    TpFitJob *self = g_object_new(TP_TYPE_FIT_JOB, NULL);
    self->document = g_object_ref(document);
    self->kind = kind;
    tp_document_watch(document, G_CALLBACK(follow_document), self);
    return self;
}

TpDocument *tp_fit_job_get_document(TpFitJob *self)
{
    return self->document;
}

void tp_fit_job_watch(TpFitJob *self, GCallback func, gpointer listener)
{
    g_signal_connect_object(self, "changed", func, listener, G_CONNECT_SWAPPED);
}

void tp_fit_job_fit(TpFitJob *self)
{
    stop_fit(self);
    set_subject(self, tp_document_get_project(self->document));
    self->progress = g_atomic_rc_box_new0(TpProgress);
    self->progress_timer = g_timeout_add(PROGRESS_INTERVAL_MS, emit_changed, self);
    const Job job = {tp_project_ref(self->subject), .kind = self->kind,
                     .progress = g_atomic_rc_box_acquire(self->progress),
                     .warnings = tp_warnings_new()};
    tp_worker_submit(self->fit_worker, g_memdup2(&job, sizeof job));
    emit_changed(self);
}

void tp_fit_job_cancel(TpFitJob *self)
{
    stop_fit(self);
    emit_changed(self);
}

double tp_fit_job_get_progress(TpFitJob *self)
{
    return self->progress ? g_atomic_int_get(&self->progress->permille) / 1000.0 : -1;
}

const GPtrArray *tp_fit_job_get_messages(TpFitJob *self)
{
    return self->messages;
}

void tp_fit_job_grab_peak(TpFitJob *self, TpDirection direction, double frequency_hz)
{
    tp_document_end_gesture(self->document);
    tp_document_begin_gesture(self->document);
    self->grabbed = tp_project_ref(tp_document_get_project(self->document));
    self->direction = direction;
    self->peak_hz = frequency_hz;
    self->released = FALSE;
}

void tp_fit_job_move_peak(TpFitJob *self, TpPeak wanted)
{
    if (!self->grabbed)
        return;
    const Job job = {tp_project_ref(self->grabbed), .direction = self->direction,
                     .peak_hz = self->peak_hz, .wanted = wanted};
    tp_worker_submit(self->drag_worker, g_memdup2(&job, sizeof job));
}

void tp_fit_job_release_peak(TpFitJob *self)
{
    self->released = TRUE;
    end_drag_if_done(self);
}
