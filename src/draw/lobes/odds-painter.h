/* The chance of chatter and the trial cuts, on a stability chart's axes. */
#pragma once

#include "analysis/cutting/stability-chart.h"
#include "draw/axes.h"

/* Adds to the path. An infinite depth lies above the axes. */
void tp_depth_line_to(const TpAxes *axes, const TpPen *pen, double rpm, double depth_m);

/* Fills what lies above a path across the chart's speeds. */
void tp_shade_above(const TpChart *chart, const TpAxes *axes, const TpPen *pen, double alpha);

/* What follows is for a chart with odds. */

const char *tp_odds_legend(void);
void tp_draw_odds(const TpChart *chart, const TpAxes *axes, const TpPen *pen, double strength);

/* Those that were made, and the one that is proposed. */
void tp_draw_trials(const TpChart *chart, const TpAxes *axes, const TpPen *pen);
