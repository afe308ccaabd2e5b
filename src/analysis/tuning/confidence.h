/* How far a prediction may be off for what the fit left uncertain about the joint. */
#pragma once

#include "analysis/predict/predict.h"

/* Projects (TpProject), two for each independent axis of the fit's error: at its two 95 % ends.
 * Empty unless the project's joint is as a fit left it. Predict them with the project's own mesh,
 * which is the one that the fit found the axes with. */
GPtrArray *tp_confidence_extremes(const TpProject *project);

/* The band round `centre` from the values at those extremes, each an array of `count`. The axes
 * are independent, so their departures add as squares. */
void tp_confidence_combine(const double *centre, const double *const *extremes, guint extreme_count,
                           gsize count, double *low, double *high);
