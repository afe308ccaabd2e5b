/* The modes that show in an FRF, as equivalent single-degree-of-freedom systems. */
#pragma once

#include <gio/gio.h>

#include "analysis/predict/predict.h"

typedef struct {
    double frequency_hz; /* undamped */
    double damping_ratio;
    double stiffness;                /* N/m, or N·m/rad in torsion; the peak is 1 / (2ζk) */
    double half_power_damping_ratio; /* of a fitted mode with a peak of its own; else NAN */
    double height;                   /* of the peak */
} TpMode;

/* Both return TpMode by rising frequency, or NULL on error or when cancelled. */

/* Within the project's band. These are the model's own poles, and do not depend on the frequency
 * step. */
GArray *tp_modes_of_project(const TpProject *project, TpRequest request, GCancellable *cancellable,
                            GError **error);

/* By a fit that tolerates noise. */
GArray *tp_modes_of_frf(const TpFrf *frf, GCancellable *cancellable, GError **error);
