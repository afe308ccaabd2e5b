/* The sweep's plots in the large pane. */
#pragma once

#include "app/study/study-view.h"
#include "draw/sweep/sweep-plot.h"

/* The sweep's plots, with a read-out of the step under the pointer. */
TpStudyView tp_sweep_view_new(void);

/* The sweep must last until the next call. Without one, the placeholder shows. */
void tp_sweep_view_show(TpStudyView view, TpSweepPlot plot, gboolean is_current,
                        const char *placeholder);
