#include "document/lobes-job.h"

#include "document/worker.h"
#include "util/error.h"

typedef struct {
    TpProject *project;
    gboolean may_be_draft;
    TpChart *chart;
    GPtrArray *warnings;
    GError *error;
} Job;

struct _TpLobesJob {
    GObject parent;
    TpDocument *document;
    TpWorker *worker;
    TpProject *asked; /* the snapshot of the newest job */
    gboolean is_active;
    gboolean is_slow; /* that job is not worth waiting for once it is out of date */
    Job *shown;
    double marked_rpm, marked_depth_m;
    TpRange speeds;
};

G_DEFINE_FINAL_TYPE(TpLobesJob, tp_lobes_job, G_TYPE_OBJECT)

static guint changed_signal;

static void free_job(gpointer data)
{
    Job *job = data;
    g_clear_pointer(&job->project, tp_project_unref);
    g_clear_pointer(&job->chart, tp_chart_free);
    g_clear_pointer(&job->warnings, g_ptr_array_unref);
    g_clear_error(&job->error);
    g_free(job);
}

static void run(gpointer data, GCancellable *cancellable)
{
    Job *job = data;
    const TpChartOptions options = {.may_be_draft = job->may_be_draft, .cancellable = cancellable};
    job->chart = tp_chart_of_project(job->project, options, job->warnings, &job->error);
}

static void submit(TpLobesJob *self, gboolean may_be_draft)
{
    if (self->is_slow)
        tp_worker_cancel(self->worker);
    self->is_slow = !may_be_draft || self->asked->cut.method == TP_LOBES_PERIODIC;
    Job *job = g_new(Job, 1);
    *job = (Job){tp_project_ref(self->asked), may_be_draft, .warnings = tp_warnings_new()};
    tp_worker_submit(self->worker, job);
}

static void deliver(gpointer owner, gpointer data)
{
    TpLobesJob *self = owner;
    const TpChart *old = self->shown ? self->shown->chart : NULL, *new = ((Job *)data)->chart;
    /* Whoever types another range of speeds wants to see it. */
    if (!old || !new || old->cut.from_rpm != new->cut.from_rpm ||
        old->cut.to_rpm != new->cut.to_rpm)
        self->speeds = (TpRange){0};
    g_clear_pointer(&self->shown, free_job);
    self->shown = g_memdup2(data, sizeof(Job));
    *(Job *)data = (Job){0};
    const Job *job = self->shown;
    if (job->may_be_draft && job->chart && job->chart->is_draft && job->project == self->asked)
        submit(self, FALSE);
    g_signal_emit(self, changed_signal, 0);
}

static void follow_document(TpLobesJob *self)
{
    if (!self->is_active)
        return;
    const TpProject *project = tp_document_get_project(self->document);
    if (project != self->asked) {
        g_clear_pointer(&self->asked, tp_project_unref);
        self->asked = tp_project_ref(project);
        submit(self, TRUE);
    }
    g_signal_emit(self, changed_signal, 0);
}

static void forget(TpLobesJob *self)
{
    tp_worker_cancel(self->worker);
    g_clear_pointer(&self->asked, tp_project_unref);
    g_clear_pointer(&self->shown, free_job);
}

static void reset(TpLobesJob *self)
{
    forget(self);
    self->marked_rpm = self->marked_depth_m = 0;
    self->speeds = (TpRange){0};
}

static void tp_lobes_job_finalize(GObject *object)
{
    TpLobesJob *self = TP_LOBES_JOB(object);
    forget(self);
    tp_worker_free(self->worker);
    g_object_unref(self->document);
    G_OBJECT_CLASS(tp_lobes_job_parent_class)->finalize(object);
}

static void tp_lobes_job_class_init(TpLobesJobClass *class)
{
    G_OBJECT_CLASS(class)->finalize = tp_lobes_job_finalize;
    changed_signal = g_signal_new("changed", TP_TYPE_LOBES_JOB, G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                                  NULL, G_TYPE_NONE, 0);
}

static void tp_lobes_job_init(TpLobesJob *self)
{
    static const TpJobType type = {run, deliver, free_job};
    self->worker = tp_worker_new(&type, self);
}

TpLobesJob *tp_lobes_job_new(TpDocument *document)
{
    TpLobesJob *self = g_object_new(TP_TYPE_LOBES_JOB, NULL);
    self->document = g_object_ref(document);
    g_signal_connect_object(document, "reset", G_CALLBACK(reset), self, G_CONNECT_SWAPPED);
    tp_document_watch(document, G_CALLBACK(follow_document), self);
    return self;
}

void tp_lobes_job_watch(TpLobesJob *self, GCallback func, gpointer listener)
{
    g_signal_connect_object(self, "changed", func, listener, G_CONNECT_SWAPPED);
}

TpDocument *tp_lobes_job_get_document(TpLobesJob *self)
{
    return self->document;
}

void tp_lobes_job_set_active(TpLobesJob *self, gboolean active)
{
    self->is_active = active;
    if (!active && tp_worker_is_busy(self->worker))
        forget(self);
    follow_document(self);
}

gboolean tp_lobes_job_is_active(TpLobesJob *self)
{
    return self->is_active;
}

gboolean tp_lobes_job_is_busy(TpLobesJob *self)
{
    return tp_worker_is_busy(self->worker);
}

TpChartPlot tp_lobes_job_get_plot(TpLobesJob *self)
{
    return (TpChartPlot){self->shown ? self->shown->chart : NULL,
                         tp_document_get_unit(self->document), self->marked_rpm,
                         self->marked_depth_m, self->speeds};
}

const TpMessage *tp_lobes_job_get_problem(TpLobesJob *self)
{
    return self->shown && self->shown->error ? tp_error_message(self->shown->error) : NULL;
}

const GPtrArray *tp_lobes_job_get_warnings(TpLobesJob *self)
{
    return self->shown ? self->shown->warnings : NULL;
}

void tp_lobes_job_mark(TpLobesJob *self, double rpm, double depth_m)
{
    self->marked_rpm = rpm;
    self->marked_depth_m = depth_m;
    const double half_rpm = (self->speeds.to - self->speeds.from) / 2;
    if (rpm > 0 && (rpm < self->speeds.from || rpm > self->speeds.to))
        self->speeds = (TpRange){rpm - half_rpm, rpm + half_rpm};
    g_signal_emit(self, changed_signal, 0);
}

void tp_lobes_job_show_speeds(TpLobesJob *self, TpRange speeds)
{
    TpChartPlot plot = tp_lobes_job_get_plot(self);
    plot.speeds = speeds;
    self->speeds = plot.chart ? tp_chart_shown_speeds(&plot) : (TpRange){0};
    g_signal_emit(self, changed_signal, 0);
}
