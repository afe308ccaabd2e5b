/* The tables of the Cut page. */
#pragma once

#include <gtk/gtk.h>

#include "document/lobes-job.h"

/* With the chart's warnings beneath it. */
GtkWidget *tp_best_speeds_table_new(TpLobesJob *lobes_job);
GtkWidget *tp_performance_table_new(TpLobesJob *lobes_job);
