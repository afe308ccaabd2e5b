/* An FRF made ready for plotting. Making one is work for the worker thread; after that it is
 * shared and never changed. */
#pragma once

#include "analysis/predict/predict.h"

typedef enum {
    TP_COMPONENT_REAL,
    TP_COMPONENT_IMAGINARY,
    TP_COMPONENT_MAGNITUDE,
    TP_COMPONENT_LOG_MAGNITUDE,
    TP_COMPONENT_PHASE, /* degrees, from −270 to 90, so that a driving point's does not wrap */
    TP_COMPONENT_COUNT,
} TpComponent;

typedef struct {
    double of[TP_COMPONENT_COUNT];
} TpComponents;

TpComponents tp_components_of(double complex h);

typedef struct {
    TpFrf *frf;
    double *component[TP_COMPONENT_COUNT];
    gsize first_trusted;
    gsize lowest_real;
    GArray *peaks; /* gsize, highest first */
} TpCurve;

TpCurve *tp_curve_new(const TpFrf *frf);
TpCurve *tp_curve_ref(const TpCurve *curve);
void tp_curve_unref(TpCurve *curve);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(TpCurve, tp_curve_unref)

gsize tp_curve_nearest(const TpCurve *curve, double frequency_hz);
