/* The Cut page. */
#pragma once

#include <gtk/gtk.h>

#include "document/lobes-job.h"

/* While the page is on show, its chart takes the place of the child "frf" in `plots`. */
GtkWidget *tp_cut_page_new(TpLobesJob *lobes_job, GtkStack *plots);
