/* Curves of many points, drawn fast with the pen's present colour and line width. */
#pragma once

#include "draw/axes.h"

/* x must rise. */
void tp_trace_draw(const TpAxes *axes, const TpPen *pen, const double *x, const double *y,
                   gsize count);

/* A curve that may go any way, such as a Nyquist plot. */
void tp_trace_draw_path(const TpAxes *axes, const TpPen *pen, const double *x, const double *y,
                        gsize count);

/* Fills between two curves; x must rise. */
void tp_trace_fill_between(const TpAxes *axes, const TpPen *pen, const double *x, const double *low,
                           const double *high, gsize count);
