/* The trial cut after which most metal is expected to be removed at the chart's risk. */
#pragma once

#include "analysis/cutting/stability-chart.h"
#include "analysis/risk/belief.h"

/* Sets it in a chart that has the belief's odds, unless no trial would gain anything. */
void tp_propose_trial(TpChart *chart, const TpBelief *belief);
