/* Work on files, off the main thread. */
#include "app/window/window-private.h"

typedef struct {
    const TpChore *chore;
    gpointer data;
} Running;

static void free_running(gpointer data)
{
    Running *running = data;
    running->chore->free(running->data);
    g_free(running);
}

static void do_chore(GTask *task, gpointer source, gpointer data, GCancellable *cancellable)
{
    const Running *running = data;
    running->chore->work(running->data);
    g_task_return_boolean(task, TRUE);
}

static void finish_chore(GObject *source, GAsyncResult *result, gpointer window)
{
    const Running *running = g_task_get_task_data(G_TASK(result));
    if (g_task_propagate_boolean(G_TASK(result), NULL))
        running->chore->done(window, running->data);
    if (g_application_get_default())
        g_application_release(g_application_get_default());
}

void tp_window_run_chore(TpWindow *self, const TpChore *chore, gpointer data)
{
    /* A file that is being written is finished even if the window closes. */
    g_application_hold(g_application_get_default());
    g_autoptr(GTask) task = g_task_new(NULL, self->closing, finish_chore, self);
    g_task_set_task_data(task, g_memdup2(&(Running){chore, data}, sizeof(Running)), free_running);
    g_task_run_in_thread(task, do_chore);
}
