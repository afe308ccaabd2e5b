#include "app/window/window-tasks.h"

typedef struct {
    const TpWindowTask *task;
    gpointer data;
} Running;

static void free_running(gpointer data)
{
    Running *running = data;
    running->task->free(running->data);
    g_free(running);
}

static void do_task(GTask *task, gpointer source, gpointer data, GCancellable *cancellable)
{
    const Running *running = data;
    running->task->work(running->data);
    g_task_return_boolean(task, TRUE);
}

static void finish_task(GObject *source, GAsyncResult *result, gpointer window)
{
    const Running *running = g_task_get_task_data(G_TASK(result));
    if (g_task_propagate_boolean(G_TASK(result), NULL))
        running->task->done(window, running->data);
    if (g_application_get_default())
        g_application_release(g_application_get_default());
}

void tp_window_run_task(TpWindow *self, const TpWindowTask *task, gpointer data)
{
    /* A file that is being written is finished even if the window closes. */
    g_application_hold(g_application_get_default());
    g_autoptr(GTask) thread = g_task_new(NULL, self->closing, finish_task, self);
    g_task_set_task_data(thread, g_memdup2(&(Running){task, data}, sizeof(Running)), free_running);
    g_task_run_in_thread(thread, do_task);
}
