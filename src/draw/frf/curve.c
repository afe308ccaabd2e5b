#include "draw/frf/curve.h"

#include "analysis/signal/peaks.h"
#include "util/numbers.h"

TpComponents tp_components_of(double complex h)
{
    const double magnitude = tp_magnitude(h), degrees = carg(h) * (180 / G_PI);
    return (TpComponents){{
        [TP_COMPONENT_REAL] = creal(h),
        [TP_COMPONENT_IMAGINARY] = cimag(h),
        [TP_COMPONENT_MAGNITUDE] = magnitude,
        [TP_COMPONENT_LOG_MAGNITUDE] = log10(MAX(magnitude, 1e-30)),
        [TP_COMPONENT_PHASE] = degrees > 90 ? degrees - 360 : degrees,
    }};
}

TpCurve *tp_curve_new(const TpFrf *frf)
{
    TpCurve *curve = g_atomic_rc_box_new(TpCurve);
    curve->frf = tp_frf_ref(frf);
    for (int k = 0; k < TP_COMPONENT_COUNT; k++)
        curve->component[k] = g_new(double, frf->count);
    for (gsize i = 0; i < frf->count; i++) {
        const TpComponents all = tp_components_of(frf->value[i]);
        for (int k = 0; k < TP_COMPONENT_COUNT; k++)
            curve->component[k][i] = all.of[k];
    }
    curve->first_trusted = tp_frf_first_trusted(frf);
    curve->lowest_real = tp_frf_lowest_real(frf);
    curve->peaks = tp_frf_find_peaks(frf, 24);
    return curve;
}

TpCurve *tp_curve_ref(const TpCurve *curve)
{
    return g_atomic_rc_box_acquire((TpCurve *)curve);
}

static void clear_curve(gpointer data)
{
    TpCurve *curve = data;
    tp_frf_unref(curve->frf);
    for (int k = 0; k < TP_COMPONENT_COUNT; k++)
        g_free(curve->component[k]);
    g_array_unref(curve->peaks);
}

void tp_curve_unref(TpCurve *curve)
{
    g_atomic_rc_box_release_full(curve, clear_curve);
}

gsize tp_curve_nearest(const TpCurve *curve, double frequency_hz)
{
    const double *f = curve->frf->frequency_hz;
    const gsize above = MIN(tp_frf_search(curve->frf, frequency_hz), curve->frf->count - 1);
    return above > 0 && frequency_hz - f[above - 1] < f[above] - frequency_hz ? above - 1 : above;
}
