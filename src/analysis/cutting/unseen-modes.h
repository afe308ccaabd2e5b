/* An FRF that ends below the tool's own mode shows only the spindle's, and looks far too stiff. */
#pragma once

#include "model/project.h"

/* Whether a mode above the band is likely to outweigh the FRF's lowest real part. The project is
 * the valid one that the FRF is of, or NULL. */
gboolean tp_band_misses_mode(const TpProject *project, const TpFrf *frf, double min_real_m_n);
