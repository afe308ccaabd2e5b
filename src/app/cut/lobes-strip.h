/* Beneath the lobes: the marked speed and depth as fields, and the verdict on them. */
#pragma once

#include <gtk/gtk.h>

#include "document/lobes-job.h"

GtkWidget *tp_chart_strip_new(TpLobesJob *lobes_job);
