/* The Spindle page: what the holder is mounted on. */
#pragma once

#include <gtk/gtk.h>

#include "document/fit-job.h"
#include "document/predictor.h"

GtkWidget *tp_spindle_page_new(TpPredictor *predictor, TpFitJob *calibration_job);
