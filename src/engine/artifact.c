#include "engine/artifact.h"

#include <glib/gi18n.h>

#include "model/checks/validate.h"
#include "model/keys/pointer.h"
#include "util/error.h"

static gboolean is_used(const TpBase *base, const TpMeasurement *hit)
{
    return base->method == TP_METHOD_MODAL || base->method == TP_METHOD_FINITE_DIFFERENCE ||
           hit->offset_m == 0;
}

gboolean tp_artifact_band(const TpBase *base, TpRequest request, double *from_hz, double *to_hz,
                          GError **error)
{
    const GArray *hits = tp_request_measurements(request, base);
    *from_hz = 0;
    *to_hz = INFINITY;
    for (guint i = 0; i < hits->len; i++) {
        const TpMeasurement *hit = tp_measurements_at(hits, i);
        if (is_used(base, hit)) {
            *from_hz = fmax(*from_hz, hit->frf->frequency_hz[0]);
            *to_hz = fmin(*to_hz, hit->frf->frequency_hz[hit->frf->count - 1]);
        }
    }
    if (*from_hz > *to_hz)
        return tp_fail_at(error, TP_CODE_CONFLICT,
                          tp_pointer_printf("/base/%s", tp_base_list_key(base, hits)),
                          N_("the measurements have no frequency in common"));
    return TRUE;
}

/* What a hit adds to dh/dz at the end: the slope there of its Lagrange polynomial. Offsets run
 * against z. */
static double slope_weight(const GArray *hits, guint which)
{
    const double offset_m = tp_measurements_at(hits, which)->offset_m;
    double weight = offset_m == 0 ? 0 : -1 / offset_m;
    for (guint i = 0; i < hits->len; i++) {
        const double other_m = tp_measurements_at(hits, i)->offset_m;
        if (i == which || other_m == 0)
            continue;
        if (offset_m == 0)
            weight += 1 / other_m;
        else
            weight *= other_m / (other_m - offset_m);
    }
    return weight;
}

void tp_artifact_receptances(const TpBase *base, TpRequest request, const double *frequency_hz,
                             gsize count, TpMatrix2 *receptances)
{
    const GArray *hits = tp_request_measurements(request, base);
    double weight[TP_MAX_HITS] = {0};
    for (guint i = 0; i < hits->len && base->method == TP_METHOD_FINITE_DIFFERENCE; i++)
        weight[i] = slope_weight(hits, i);

    for (gsize k = 0; k < count; k++) {
        double complex h = 0, n = 0;
        for (guint i = 0; i < hits->len; i++) {
            const TpMeasurement *hit = tp_measurements_at(hits, i);
            const double complex measured = tp_frf_interpolate(hit->frf, frequency_hz[k]);
            n += weight[i] * measured;
            if (hit->offset_m == 0)
                h = measured;
        }
        /* p = n²/h is exact where one mode dominates. */
        const double complex p = n == 0 ? 0 : n * n * conj(h) / tp_norm(h);
        receptances[k] = request.response == TP_RESPONSE_AXIAL
                             ? (TpMatrix2){.at[1][1] = h}
                             : (TpMatrix2){.at = {{h, n}, {n, p}}};
    }
}
