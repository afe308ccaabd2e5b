#include "document/lobes-job.h"

#include "analysis/risk/risk-chart.h"
#include "document/worker.h"
#include "util/error.h"

/* The lobes as drawn follow every edit. The odds take longer, and have a worker of their own. */
typedef enum {
    STAGE_DRAWN,
    STAGE_ODDS,
    STAGES,
} Stage;

typedef struct {
    TpProject *project;
    Stage stage;
    gboolean may_be_draft;
    TpChart *chart;
    GPtrArray *warnings;
    GError *error;
} Job;

struct _TpLobesJob {
    GObject parent;
    TpDocument *document;
    TpWorker *worker[STAGES];
    gboolean is_slow[STAGES]; /* its newest job is not worth waiting for once it is out of date */
    Job *shown[STAGES];
    TpProject *asked; /* the snapshot of the newest jobs */
    gboolean is_active;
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
    const TpRiskOptions with_odds = {options, .with_counsel = TRUE};
    job->chart = job->stage == STAGE_DRAWN
                     ? tp_drawn_chart(job->project, options, job->warnings, &job->error)
                     : tp_risk_chart(job->project, with_odds, job->warnings, &job->error);
}

static void submit(TpLobesJob *self, Stage stage, gboolean may_be_draft)
{
    if (self->is_slow[stage])
        tp_worker_cancel(self->worker[stage]);
    self->is_slow[stage] = !may_be_draft || self->asked->cut.method == TP_LOBES_PERIODIC;
    Job *job = g_new(Job, 1);
    *job = (Job){tp_project_ref(self->asked), stage, may_be_draft, .warnings = tp_warnings_new()};
    tp_worker_submit(self->worker[stage], job);
}

static const TpChart *chart_of(const TpLobesJob *self, Stage stage)
{
    return self->shown[stage] ? self->shown[stage]->chart : NULL;
}

static gboolean have_same_speeds(const TpChart *a, const TpChart *b)
{
    return a && b && a->cut.from_rpm == b->cut.from_rpm && a->cut.to_rpm == b->cut.to_rpm;
}

/* Older odds stay in sight while new ones are found, if they fit the axes. */
static const Job *leading_job(const TpLobesJob *self)
{
    const Job *odds = self->shown[STAGE_ODDS];
    return odds && (odds->project == self->asked ||
                    have_same_speeds(odds->chart, chart_of(self, STAGE_DRAWN)))
               ? odds
               : self->shown[STAGE_DRAWN];
}

static void deliver(gpointer owner, gpointer data)
{
    TpLobesJob *self = owner;
    Job *job = g_memdup2(data, sizeof(Job));
    *(Job *)data = (Job){0};
    /* Whoever types another range of speeds wants to see it. */
    if (job->stage == STAGE_DRAWN && !have_same_speeds(job->chart, chart_of(self, STAGE_DRAWN)))
        self->speeds = (TpRange){0};
    g_clear_pointer(&self->shown[job->stage], free_job);
    self->shown[job->stage] = job;
    if (job->stage == STAGE_ODDS && job->may_be_draft && job->chart && job->chart->is_draft &&
        job->project == self->asked)
        submit(self, STAGE_ODDS, FALSE);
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
        submit(self, STAGE_DRAWN, TRUE);
        submit(self, STAGE_ODDS, TRUE);
    }
    g_signal_emit(self, changed_signal, 0);
}

static void forget(TpLobesJob *self)
{
    for (Stage stage = 0; stage < STAGES; stage++) {
        tp_worker_cancel(self->worker[stage]);
        g_clear_pointer(&self->shown[stage], free_job);
    }
    g_clear_pointer(&self->asked, tp_project_unref);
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
    for (Stage stage = 0; stage < STAGES; stage++)
        tp_worker_free(self->worker[stage]);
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
    static const TpJobType drawn = {run, deliver, free_job};
    static const TpJobType odds = {run, deliver, free_job, .gives_way = TRUE};
    self->worker[STAGE_DRAWN] = tp_worker_new(&drawn, self);
    self->worker[STAGE_ODDS] = tp_worker_new(&odds, self);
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
    if (!active && tp_lobes_job_is_busy(self))
        forget(self);
    follow_document(self);
}

gboolean tp_lobes_job_is_active(TpLobesJob *self)
{
    return self->is_active;
}

gboolean tp_lobes_job_is_busy(TpLobesJob *self)
{
    return tp_worker_is_busy(self->worker[STAGE_DRAWN]) ||
           tp_worker_is_busy(self->worker[STAGE_ODDS]);
}

TpChartPlot tp_lobes_job_get_plot(TpLobesJob *self)
{
    const Job *job = leading_job(self);
    const gboolean is_outdated = job && job->stage == STAGE_ODDS && job->project != self->asked;
    return (TpChartPlot){job ? job->chart : NULL,
                         tp_document_get_unit(self->document),
                         self->marked_rpm,
                         self->marked_depth_m,
                         self->speeds,
                         is_outdated ? chart_of(self, STAGE_DRAWN) : NULL};
}

const TpMessage *tp_lobes_job_get_problem(TpLobesJob *self)
{
    const Job *job = leading_job(self);
    return job && job->error ? tp_error_message(job->error) : NULL;
}

const GPtrArray *tp_lobes_job_get_warnings(TpLobesJob *self)
{
    const Job *job = leading_job(self);
    return job ? job->warnings : NULL;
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
