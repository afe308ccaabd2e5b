#pragma once

#include <glib.h>

typedef void TpTimedFunc(gpointer data);

typedef struct {
    double best_s, median_s;
} TpTiming;

/* Calls `func` for about a second, and at least three times. */
TpTiming tp_time(TpTimedFunc *func, gpointer data);

/* Seconds for one FRF by the NumPy baseline; NAN where the script or NumPy is absent. */
double tp_time_baseline(const char *project_path);
