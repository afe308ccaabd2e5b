/* An FRF that ends below the tool's own mode shows only the spindle's, and looks far too stiff. */
#pragma once

#include "model/project.h"

typedef struct {
    double compliance_m_n; /* static */
    double frequency_hz;   /* of the first mode */
} TpCantilever;

/* A valid project's overhung tool, as if clamped at the nose; without a tool, its holder. */
TpCantilever tp_overhang_as_cantilever(const TpProject *project);

/* Whether a mode above the band is likely to outweigh the FRF's lowest real part. The project is
 * the valid one that the FRF is of, or NULL. */
gboolean tp_band_misses_mode(const TpProject *project, const TpFrf *frf, double min_real_m_n);
