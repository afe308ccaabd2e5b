/* A stability chart as a table: the limit at every speed, or the best speeds. */
#pragma once

#include "analysis/cutting/stability-chart.h"

GString *tp_chart_to_csv(const TpChart *chart);
GString *tp_chart_best_to_csv(const TpChart *chart);

/* It has no row where no trial would gain anything. */
GString *tp_chart_next_trial_to_csv(const TpChart *chart);
