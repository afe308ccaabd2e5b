/* The four receptances at the end of an artifact, from hammer hits along it. */
#pragma once

#include "model/base.h"
#include "model/numbers.h"

/* The band that all the measurements in use cover. Fails if the method is not available. */
gboolean tp_artifact_band(const TpBase *base, TpDirection direction, double *from_hz, double *to_hz,
                          GError **error);

/* The frequencies must lie in that band. */
void tp_artifact_receptances(const TpBase *base, TpDirection direction, const double *frequency_hz,
                             gsize count, TpMatrix2 *receptances);
