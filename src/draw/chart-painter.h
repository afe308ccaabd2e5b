/* The stability chart as a picture, a file, and a page of the report. */
#pragma once

#include "draw/axes.h"
#include "draw/chart-text.h"
#include "draw/export.h"

typedef struct {
    const TpChart *chart;
    TpLengthUnit unit;
    double marked_rpm, marked_depth_m; /* a speed of 0 marks nothing */
} TpChartPlot;

/* Without titles. The pen only measures. */
TpAxes tp_chart_axes(const TpChartPlot *plot, const TpPen *pen, TpRect bounds);
void tp_chart_draw(const TpChartPlot *plot, const TpPen *pen, TpRect bounds);

/* The chart above its tables. Returns the room that is left. */
TpRect tp_chart_draw_sheet(const TpChartPlot *plot, const TpPen *pen, TpRect bounds);

/* In the format that the name's ending says, CSV included. */
gboolean tp_export_chart(const TpChartPlot *plot, TpPage page, const char *path, GError **error);
