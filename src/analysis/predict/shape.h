/* How the whole assembly moves when its tip is driven at one frequency. At a resonance this is
 * the mode's shape. */
#pragma once

#include "analysis/predict/predict.h"

typedef struct {
    double z_m;
    double complex motion; /* deflection, twist or axial motion, per unit load on the tip */
} TpStation;

typedef struct {
    TpResponse response;
    double frequency_hz;
    GArray *holder; /* TpStation by rising z; starts at the rear of a taper, or else at the tail of
                       a shaft */
    GArray *tool;   /* empty without a tool */
    GArray *shaft;  /* empty with any other base */
} TpShape;

TpShape *tp_shape_compute(const TpProject *project, TpRequest request, double frequency_hz,
                          GError **error);
void tp_shape_free(TpShape *shape);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(TpShape, tp_shape_free)

/* Linear between stations, and the end value beyond an end. */
double complex tp_stations_motion_at(const GArray *stations, double z_m);
