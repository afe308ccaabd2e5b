/* The Cut page, and the results that it shows. */
#pragma once

#include <gtk/gtk.h>

#include "document/lobes-job.h"

/* While the page is on show, its chart takes the place of the child "frf" in `plots`. */
GtkWidget *tp_cut_page_new(TpLobesJob *lobes_job, GtkStack *plots);

/* With the chart's warnings beneath it. */
GtkWidget *tp_best_speeds_table_new(TpLobesJob *lobes_job);
GtkWidget *tp_performance_table_new(TpLobesJob *lobes_job);
