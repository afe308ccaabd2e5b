/* Finding the least of a TpFitProblem, from any start. */
#pragma once

#include <gio/gio.h>

#include "analysis/tuning/fit-problem.h"

/* Shared with whoever waits for a long job. */
typedef struct {
    GCancellable *cancellable; /* or NULL */
    gint permille;             /* atomic: how much is done */
} TpProgress;

/* Sets `x` and the problem's weights. Returns FALSE if cancelled. */
gboolean tp_fit_search(TpFitProblem *problem, double *x, TpProgress *progress);
