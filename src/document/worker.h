/* Runs jobs off the main thread, one at a time. A job that is still waiting when a newer one comes
 * is dropped; one that has started is finished and delivered, so a stream of edits never starves
 * the display. */
#pragma once

#include <gio/gio.h>

typedef struct {
    /* On the worker's thread. It may touch the job, and snapshots, and nothing else. */
    void (*run)(gpointer job, GCancellable *cancellable);
    /* On the main thread, unless cancelled. */
    void (*deliver)(gpointer owner, gpointer job);
    GDestroyNotify free;
    gboolean gives_way; /* to drawing and to other jobs, where cores are short */
} TpJobType;

typedef struct TpWorker TpWorker;

TpWorker *tp_worker_new(const TpJobType *type, gpointer owner);

/* Does not wait: a running job is cancelled, and cleans up after itself. */
void tp_worker_free(TpWorker *worker);

/* Takes over the job. */
void tp_worker_submit(TpWorker *worker, gpointer job);

/* Nothing submitted so far will be delivered. */
void tp_worker_cancel(TpWorker *worker);

gboolean tp_worker_is_busy(const TpWorker *worker);

/* Waits a moment for the newest job, and delivers it at once. Does not wait where the last job
 * took longer than that. */
void tp_worker_await(TpWorker *worker, gint64 patience_us);
