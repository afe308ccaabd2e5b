/* The four receptances at the end of an artifact, from hammer hits along it. */
#pragma once

#include "engine/request.h"

/* The band that all the measurements in use cover. */
gboolean tp_artifact_band(const TpBase *base, TpRequest request, double *from_hz, double *to_hz,
                          GError **error);

/* By finite differences or translation alone. The frequencies must lie in that band. */
void tp_artifact_receptances(const TpBase *base, TpRequest request, const double *frequency_hz,
                             gsize count, TpMatrix2 *receptances);
