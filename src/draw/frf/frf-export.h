/* A plot of FRFs into a file. */
#pragma once

#include "draw/export.h"
#include "draw/frf/frf-plot.h"

/* In the format that the name's ending says, CSV included. */
gboolean tp_export_frf_plot(const TpFrfPlot *plot, TpPage page, const char *path, GError **error);
