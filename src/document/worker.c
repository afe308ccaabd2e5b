#include "document/worker.h"

#include <stdlib.h>
#include <sys/resource.h>
#include <unistd.h>

typedef struct {
    const TpJobType *type;
    gpointer job;
    GMutex mutex;
    GCond ended;
    gint64 duration_us; /* under the mutex; negative until the job has run */
} Run;

struct TpWorker {
    const TpJobType *type;
    gpointer owner;
    GTask *running; /* of a Run; NULL while idle */
    gpointer waiting;
    gint64 last_duration_us;
};

static void start(TpWorker *worker, gpointer job);

static GMutex tally_mutex;
static GCond all_ended;
static guint unended; /* jobs of all workers; under the mutex */

static void tally(int change)
{
    g_mutex_lock(&tally_mutex);
    unended += (guint)change;
    if (unended == 0)
        g_cond_signal(&all_ended);
    g_mutex_unlock(&tally_mutex);
}

/* OpenBLAS takes its tables down at exit, which would crash a job that is still in it. */
static void await_jobs(void)
{
    g_mutex_lock(&tally_mutex);
    while (unended > 0)
        g_cond_wait(&all_ended, &tally_mutex);
    g_mutex_unlock(&tally_mutex);
}

static void free_run(gpointer data)
{
    Run *run = data;
    run->type->free(run->job);
    g_mutex_clear(&run->mutex);
    g_cond_clear(&run->ended);
    g_free(run);
}

static gpointer run_nicely(gpointer task)
{
    const Run *run = g_task_get_task_data(task);
    /* On Linux this is the thread's priority, which cannot be raised again: hence a thread of its
     * own. */
    (void)setpriority(PRIO_PROCESS, (id_t)gettid(), getpriority(PRIO_PROCESS, 0) + 10);
    run->type->run(run->job, g_task_get_cancellable(task));
    return NULL;
}

static void run_in_thread(GTask *task, gpointer source, gpointer data, GCancellable *cancellable)
{
    Run *run = data;
    const gint64 start_us = g_get_monotonic_time();
    if (run->type->gives_way)
        g_thread_join(g_thread_new("background", run_nicely, task));
    else
        run->type->run(run->job, cancellable);
    g_mutex_lock(&run->mutex);
    run->duration_us = g_get_monotonic_time() - start_us;
    g_cond_signal(&run->ended);
    g_mutex_unlock(&run->mutex);
    g_task_return_boolean(task, TRUE);
    tally(-1);
}

static gboolean wait_for(Run *run, gint64 deadline_us)
{
    g_mutex_lock(&run->mutex);
    while (run->duration_us < 0 && g_cond_wait_until(&run->ended, &run->mutex, deadline_us))
        continue;
    const gboolean has_ended = run->duration_us >= 0;
    g_mutex_unlock(&run->mutex);
    return has_ended;
}

/* Delivers the running job if it ends by the deadline. */
static gboolean conclude(TpWorker *worker, gint64 deadline_us)
{
    Run *run = g_task_get_task_data(worker->running);
    if (!wait_for(run, deadline_us))
        return FALSE;
    g_autoptr(GTask) task = g_steal_pointer(&worker->running);
    /* So that its callback, if that is still to come, does nothing. */
    g_cancellable_cancel(g_task_get_cancellable(task));
    worker->last_duration_us = run->duration_us;
    if (worker->waiting)
        start(worker, g_steal_pointer(&worker->waiting));
    worker->type->deliver(worker->owner, run->job);
    return TRUE;
}

static void finish(GObject *source, GAsyncResult *result, gpointer worker)
{
    /* Once cancelled, the worker may be gone. */
    if (g_task_propagate_boolean(G_TASK(result), NULL))
        conclude(worker, 0);
}

static void start(TpWorker *worker, gpointer job)
{
    static gboolean is_awaited;
    is_awaited = is_awaited || atexit(await_jobs) == 0;
    tally(1);
    g_autoptr(GCancellable) cancellable = g_cancellable_new();
    worker->running = g_task_new(NULL, cancellable, finish, worker);
    Run *run = g_new(Run, 1);
    *run = (Run){worker->type, job, .duration_us = -1};
    g_mutex_init(&run->mutex);
    g_cond_init(&run->ended);
    g_task_set_task_data(worker->running, run, free_run);
    g_task_run_in_thread(worker->running, run_in_thread);
}

TpWorker *tp_worker_new(const TpJobType *type, gpointer owner)
{
    TpWorker *worker = g_new(TpWorker, 1);
    *worker = (TpWorker){.type = type, .owner = owner};
    return worker;
}

void tp_worker_free(TpWorker *worker)
{
    tp_worker_cancel(worker);
    g_free(worker);
}

void tp_worker_submit(TpWorker *worker, gpointer job)
{
    g_clear_pointer(&worker->waiting, worker->type->free);
    if (worker->running)
        worker->waiting = job;
    else
        start(worker, job);
}

void tp_worker_cancel(TpWorker *worker)
{
    g_clear_pointer(&worker->waiting, worker->type->free);
    if (worker->running)
        g_cancellable_cancel(g_task_get_cancellable(worker->running));
    g_clear_object(&worker->running);
}

gboolean tp_worker_is_busy(const TpWorker *worker)
{
    return worker->running != NULL;
}

void tp_worker_await(TpWorker *worker, gint64 patience_us)
{
    const gint64 deadline_us = g_get_monotonic_time() + patience_us;
    while (worker->running && worker->last_duration_us < patience_us &&
           conclude(worker, deadline_us))
        continue;
}
