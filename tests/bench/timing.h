#pragma once

#include <glib.h>

typedef void TpTimedFunc(gpointer data);

typedef struct {
    double best_s, median_s;
} TpTiming;

/* Calls `func` for about a second, and at least three times. */
TpTiming tp_time(TpTimedFunc *func, gpointer data);
