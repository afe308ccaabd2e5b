#include "util/parallel.h"

/* Counted references, because a helper may wake after the caller has finished alone and left. */
typedef struct {
    TpLoopBody *body;
    gpointer data;
    gint count;
    gint next; /* atomic */
    GMutex mutex;
    GCond all_done;
    gint done; /* under the mutex */
} Loop;

static void clear_loop(gpointer data)
{
    Loop *loop = data;
    g_mutex_clear(&loop->mutex);
    g_cond_clear(&loop->all_done);
}

static void take_part(Loop *loop)
{
    gint done = 0;
    for (gint index; (index = g_atomic_int_add(&loop->next, 1)) < loop->count; done++)
        loop->body((guint)index, loop->data);

    g_mutex_lock(&loop->mutex);
    loop->done += done;
    if (loop->done == loop->count)
        g_cond_signal(&loop->all_done);
    g_mutex_unlock(&loop->mutex);
}

static void help(gpointer loop, gpointer unused)
{
    take_part(loop);
    g_atomic_rc_box_release_full(loop, clear_loop);
}

static gpointer start_pool(gpointer unused)
{
    const gint helpers = (gint)g_get_num_processors() - 1;
    return helpers > 0 ? g_thread_pool_new(help, NULL, helpers, TRUE, NULL) : NULL;
}

void tp_parallel_for(guint count, guint threads, TpLoopBody *body, gpointer data)
{
    static GOnce once = G_ONCE_INIT;
    GThreadPool *pool = count > 1 && threads != 1 ? g_once(&once, start_pool, NULL) : NULL;
    if (!pool) {
        for (guint index = 0; index < count; index++)
            body(index, data);
        return;
    }

    Loop *loop = g_atomic_rc_box_new0(Loop);
    *loop = (Loop){.body = body, .data = data, .count = (gint)count};
    g_mutex_init(&loop->mutex);
    g_cond_init(&loop->all_done);

    guint helpers = MIN((guint)g_thread_pool_get_max_threads(pool), count - 1);
    if (threads > 0)
        helpers = MIN(helpers, threads - 1);
    for (guint i = 0; i < helpers; i++)
        g_thread_pool_push(pool, g_atomic_rc_box_acquire(loop), NULL);
    take_part(loop);

    g_mutex_lock(&loop->mutex);
    while (loop->done < loop->count)
        g_cond_wait(&loop->all_done, &loop->mutex);
    g_mutex_unlock(&loop->mutex);
    g_atomic_rc_box_release_full(loop, clear_loop);
}

typedef struct {
    gsize count, length;
    TpRunBody *body;
    gconstpointer data;
} Runs;

static void do_run(guint index, gpointer data)
{
    const Runs *runs = data;
    const gsize first = index * runs->length;
    runs->body(first, MIN(first + runs->length, runs->count), runs->data);
}

void tp_parallel_runs(gsize count, gsize length, guint threads, TpRunBody *body, gconstpointer data)
{
    Runs runs = {count, length, body, data};
    tp_parallel_for((guint)((count + length - 1) / length), threads, do_run, &runs);
}
