/* The Spindle page's group that calibrates the machine, and shows how well its taps agree. */
#pragma once

#include <gtk/gtk.h>

#include "document/fit-job.h"

void tp_calibration_group_add(GtkBox *column, TpFitJob *job);
