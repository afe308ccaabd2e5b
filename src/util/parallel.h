#pragma once

#include <glib.h>

typedef void TpLoopBody(guint index, gpointer data);

/* Calls `body` once for each index below `count`, on the calling thread and a shared pool, and
 * returns when all calls have. `threads` is the most to use, or 0 for one per core. Loops may be
 * nested, and started from any thread. */
void tp_parallel_for(guint count, guint threads, TpLoopBody *body, gpointer data);

/* The same over the indices below `count`, in runs of at most `length` that start at its multiples.
 */
typedef void TpRunBody(gsize first, gsize end, gconstpointer data);
void tp_parallel_runs(gsize count, gsize length, guint threads, TpRunBody *body,
                      gconstpointer data);
