/* Coherence and the usable band, beneath a plot and on its frequency axis. */
#pragma once

#include "analysis/signal/impact.h"
#include "app/plot/plot-widget.h"

#define TP_TYPE_COHERENCE_STRIP (tp_coherence_strip_get_type())
G_DECLARE_FINAL_TYPE(TpCoherenceStrip, tp_coherence_strip, TP, COHERENCE_STRIP, AdwBin)

/* The plot must live as long as the strip is shown. */
TpCoherenceStrip *tp_coherence_strip_new(TpPlotWidget *plot);

/* It hides if `frf` is NULL, or has no coherence and is usable throughout. */
void tp_coherence_strip_show(TpCoherenceStrip *self, const TpFrf *frf, TpUsableBand usable);
