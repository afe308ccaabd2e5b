/* Trial cuts on the Cut page: recording them, their list, and what to try next. */
#pragma once

#include <gtk/gtk.h>

#include "document/lobes-job.h"

/* Two buttons that record the marked cut as stable or as chattering. */
GtkWidget *tp_outcome_buttons_new(TpLobesJob *lobes_job);

void tp_add_trials_group(GtkBox *column, TpLobesJob *lobes_job);
