/* The stability chart as a picture and as a file. */
#pragma once

#include "draw/axes.h"
#include "draw/export.h"
#include "draw/lobes/lobes-text.h"

typedef struct {
    const TpChart *chart;
    TpLengthUnit unit;
    double marked_rpm, marked_depth_m; /* a speed of 0 marks nothing */
    TpRange speeds;                    /* that are shown; of no width for all */
    const TpChart
        *newest; /* whose limit is drawn, while the chart's odds are out of date; or NULL */
} TpChartPlot;

/* The plot's speeds, moved and cut to lie within the chart's. */
TpRange tp_chart_shown_speeds(const TpChartPlot *plot);

/* Without titles. The pen only measures. */
TpAxes tp_chart_axes(const TpChartPlot *plot, const TpPen *pen, TpRect bounds);
void tp_chart_draw(const TpChartPlot *plot, const TpPen *pen, TpRect bounds);

/* In the format that the name's ending says, CSV included. */
gboolean tp_export_chart(const TpChartPlot *plot, TpPage page, const char *path, GError **error);
