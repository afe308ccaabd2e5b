#include "draw/frf/curve.h"

#include "analysis/body/flutes.h"
#include "analysis/signal/peaks.h"
#include "analysis/tuning/confidence.h"
#include "model/checks/validate.h"
#include "util/numbers.h"

TpCurve *tp_curve_new(const TpFrf *frf)
{
    TpCurve *curve = g_atomic_rc_box_new(TpCurve);
    curve->frf = tp_frf_ref(frf);
    for (int k = 0; k < TP_COMPONENT_COUNT; k++)
        curve->component[k] = g_new(double, frf->count);
    for (gsize i = 0; i < frf->count; i++) {
        const double complex h = frf->value[i];
        const double magnitude = tp_magnitude(h), degrees = carg(h) * (180 / G_PI);
        curve->component[TP_COMPONENT_REAL][i] = creal(h);
        curve->component[TP_COMPONENT_IMAGINARY][i] = cimag(h);
        curve->component[TP_COMPONENT_MAGNITUDE][i] = magnitude;
        curve->component[TP_COMPONENT_LOG_MAGNITUDE][i] = log10(MAX(magnitude, 1e-30));
        curve->component[TP_COMPONENT_PHASE][i] = degrees > 90 ? degrees - 360 : degrees;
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

TpBand *tp_band_new(const TpProject *project, TpRequest request)
{
    g_autoptr(GPtrArray) projects = tp_confidence_extremes(project);
    if (projects->len == 0 || request.response != TP_RESPONSE_BENDING)
        return NULL;
    if (!tp_project_validate(project, NULL))
        return NULL;
    g_autoptr(TpProject) meshed = tp_project_resolve_flutes(project, NULL);
    request.mesh_like = meshed;
    g_ptr_array_add(projects, tp_project_ref(project));
    g_autoptr(GPtrArray) curves = g_ptr_array_new_with_free_func((GDestroyNotify)tp_curve_unref);
    for (guint i = 0; i < projects->len; i++) {
        g_autoptr(TpFrf) frf = tp_predict(projects->pdata[i], request, NULL, NULL);
        if (!frf || (i > 0 && frf->count != ((const TpCurve *)curves->pdata[0])->frf->count))
            return NULL;
        g_ptr_array_add(curves, tp_curve_new(frf));
    }

    TpBand *band = g_new(TpBand, 1);
    band->centre = g_ptr_array_steal_index(curves, curves->len - 1);
    const gsize count = band->centre->frf->count;
    g_autofree const double **extremes = g_new(const double *, curves->len);
    for (int k = 0; k < TP_COMPONENT_COUNT; k++) {
        for (guint i = 0; i < curves->len; i++)
            extremes[i] = ((const TpCurve *)curves->pdata[i])->component[k];
        band->low[k] = g_new(double, count);
        band->high[k] = g_new(double, count);
        tp_confidence_combine(band->centre->component[k], extremes, curves->len, count,
                              band->low[k], band->high[k]);
    }
    return band;
}

void tp_band_free(TpBand *band)
{
    tp_curve_unref(band->centre);
    for (int k = 0; k < TP_COMPONENT_COUNT; k++) {
        g_free(band->low[k]);
        g_free(band->high[k]);
    }
    g_free(band);
}
