/* The tables beneath the report's stability chart. */
#pragma once

#include "draw/lobes/lobes-painter.h"

/* These return the height that they take. */
double tp_chart_draw_best_speeds(const TpChartPlot *plot, const TpPen *pen, TpRect place);
double tp_chart_draw_performance(const TpChartPlot *plot, const TpPen *pen, TpRect place);
