#pragma once

#include <glib.h>

typedef void TpLoopBody(guint index, gpointer data);

/* Calls `body` once for each index below `count`, on the calling thread and a shared pool, and
 * returns when all calls have. `threads` is the most to use, or 0 for one per core. Loops may be
 * nested, and started from any thread. */
void tp_parallel_for(guint count, guint threads, TpLoopBody *body, gpointer data);
