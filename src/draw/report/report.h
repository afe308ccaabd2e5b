/* An A4 page with the assembly, its FRF and its modes, and another with a tool's lobes. */
#pragma once

#include "analysis/predict/predict.h"
#include "draw/frf/frf-plot.h"

/* Fills a plot with the project's prediction and taps, and scales it. */
gboolean tp_plot_project(TpFrfPlot *plot, const TpProject *project, TpRequest request,
                         GPtrArray *warnings, GError **error);

typedef struct {
    const char *name; /* the heading, unless the project has a title */
    TpRequest request;
    TpPlotView view;
    TpLengthUnit unit;
} TpReportOptions;

/* Computes and writes a PDF. The warnings are printed on the page too. */
gboolean tp_report_write(const TpProject *project, TpReportOptions options, const char *path,
                         GPtrArray *warnings, GError **error);
