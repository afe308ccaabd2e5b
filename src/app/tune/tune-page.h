/* The Tune page: the tap tests, and the joint that is fitted to them. */
#pragma once

#include <gtk/gtk.h>

#include "document/fit-job.h"
#include "document/predictor.h"

GtkWidget *tp_tune_page_new(TpPredictor *predictor, TpFitJob *fit_job);
