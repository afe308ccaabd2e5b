/* Work on files, off the main thread. */
#pragma once

#include "app/window/window-state.h"

/* Runs `work(data)` on a thread, then `done(self, data)` unless the window has closed. */
typedef struct {
    void (*work)(gpointer data);
    void (*done)(TpWindow *self, gpointer data);
    GDestroyNotify free;
} TpWindowTask;
void tp_window_run_task(TpWindow *self, const TpWindowTask *task, gpointer data);
