/* The stability chart's widget: a mark, zoom and pan, by mouse and by keyboard. */
#pragma once

#include <gtk/gtk.h>

#include "document/lobes-job.h"

GtkWidget *tp_chart_view_new(TpLobesJob *lobes_job);
