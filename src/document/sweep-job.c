#include "document/sweep-job.h"

#include "document/worker.h"

#define TICK_MS 80

typedef struct {
    TpProject *project;
    TpSweepPlan plan;
    gint done;
    TpSweep *result;
} Job;

struct TpSweepJob {
    void (*changed)(gpointer owner);
    gpointer owner;
    TpWorker *worker;
    Job *resting;       /* not yet submitted */
    const Job *running; /* the worker's, until it is delivered or cancelled */
    guint timer;
    TpSweep *result;
};

static void free_job(gpointer data)
{
    Job *job = data;
    tp_project_unref(job->project);
    g_clear_pointer(&job->result, tp_sweep_free);
    g_free(job);
}

static void run_job(gpointer data, GCancellable *cancellable)
{
    Job *job = data;
    const TpRatingOptions options = {.with_depth = TRUE,
                                     .cancellable = cancellable,
                                     .done = &job->done,
                                     .risk = job->project->cut.risk};
    job->result = tp_sweep_run(job->project, job->plan, options, NULL);
}

static void deliver_job(gpointer owner, gpointer data)
{
    TpSweepJob *self = owner;
    tp_sweep_job_reset(self);
    self->result = g_steal_pointer(&((Job *)data)->result);
    self->changed(self->owner);
}

static gboolean tick(gpointer data)
{
    TpSweepJob *self = data;
    if (self->resting) {
        self->running = self->resting;
        tp_worker_submit(self->worker, g_steal_pointer(&self->resting));
    }
    self->changed(self->owner);
    return G_SOURCE_CONTINUE;
}

void tp_sweep_job_stop(TpSweepJob *self)
{
    g_clear_handle_id(&self->timer, g_source_remove);
    g_clear_pointer(&self->resting, free_job);
    self->running = NULL;
    tp_worker_cancel(self->worker);
}

TpSweepJob *tp_sweep_job_new(void (*changed)(gpointer owner), gpointer owner)
{
    static const TpJobType type = {run_job, deliver_job, free_job};
    TpSweepJob *self = g_new(TpSweepJob, 1);
    *self = (TpSweepJob){changed, owner, tp_worker_new(&type, self)};
    return self;
}

void tp_sweep_job_free(TpSweepJob *self)
{
    tp_sweep_job_reset(self);
    tp_worker_free(self->worker);
    g_free(self);
}

static gboolean is_same(const TpSweepPlan *a, const TpSweepPlan *b)
{
    return a->variable.pointer == b->variable.pointer && a->from == b->from && a->to == b->to &&
           a->count == b->count && a->with_map == b->with_map;
}

void tp_sweep_job_ask(TpSweepJob *self, const TpProject *project, TpSweepPlan plan)
{
    const Job *asked = self->resting ? self->resting : self->running;
    if (asked && asked->project == project && is_same(&asked->plan, &plan))
        return;
    tp_sweep_job_stop(self);
    if (self->result && is_same(&self->result->plan, &plan) &&
        tp_sweep_adopt(self->result, project))
        return;
    self->resting = g_memdup2(&(Job){tp_project_ref(project), plan}, sizeof(Job));
    self->timer = g_timeout_add(TICK_MS, tick, self);
}

void tp_sweep_job_reset(TpSweepJob *self)
{
    tp_sweep_job_stop(self);
    g_clear_pointer(&self->result, tp_sweep_free);
}

double tp_sweep_job_get_progress(const TpSweepJob *self)
{
    if (self->running)
        return (double)g_atomic_int_get(&self->running->done) / self->running->plan.count;
    return self->resting ? 0 : -1;
}

const TpSweep *tp_sweep_job_get_result(const TpSweepJob *self)
{
    return self->result;
}
