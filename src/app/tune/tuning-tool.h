/* What the left mouse button does in the plot while tuning: it drags a predicted peak, or else
 * marks the band to fit. */
#pragma once

#include "app/plot/plot-widget.h"
#include "document/fit-job.h"
#include "document/predictor.h"

/* The widget owns the tool, until it is given another or NULL. */
void tp_tuning_tool_attach(TpPlotWidget *widget, TpPredictor *predictor, TpFitJob *fit_job);
