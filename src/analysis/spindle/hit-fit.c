#include "analysis/spindle/hit-fit.h"

#include "analysis/signal/corrections.h"
#include "analysis/signal/peaks.h"
#include "analysis/spindle/delay.h"
#include "model/cache-keys.h"

/* Finer than a table of modes needs, since slopes are differences between the measurements. */
#define PRECISION 0.004

/* The drift is still as large as the signal where its slope ends, and a quarter of it an octave up.
 */
#define DRIFT_END_RATIO 2

/* A cross measurement's ratio to the direct one is taken up to this multiple of its drift's end. */
#define RATIO_BAND 1.5

static double end_of_drift_hz(const TpFrf *frf)
{
    const gsize first = tp_frf_first_trusted(frf);
    return first > 0 ? DRIFT_END_RATIO * frf->frequency_hz[first] : frf->frequency_hz[0];
}

/* A measurement on the direct one's frequencies, above that one's drift. Where its own drift
 * reaches higher, it is made to follow the direct one, in the ratio that it has just above. */
static TpFrf *without_drift(const TpFrf *frf, const TpFrf *direct, double from_hz, double to_hz)
{
    const gsize first = tp_frf_search(direct, from_hz), end = tp_frf_search_above(direct, to_hz);
    const double clean_hz = tp_frf_first_trusted(frf) > 0 ? end_of_drift_hz(frf) : 0;
    double product = 0, norm = 0;
    for (gsize i = tp_frf_search(direct, clean_hz);
         i < end && direct->frequency_hz[i] < RATIO_BAND * clean_hz; i++) {
        product += creal(tp_frf_interpolate(frf, direct->frequency_hz[i]) * conj(direct->value[i]));
        norm += tp_norm(direct->value[i]);
    }
    TpFrf *clean = tp_frf_new(MAX(end, first) - first);
    for (gsize i = 0; i < clean->count; i++) {
        const double frequency_hz = clean->frequency_hz[i] = direct->frequency_hz[first + i];
        clean->value[i] = frequency_hz < clean_hz && norm > 0
                              ? direct->value[first + i] * (product / norm)
                              : tp_frf_interpolate(frf, frequency_hz);
    }
    return clean;
}

static TpModalFit *fit_without(const GPtrArray *frfs, double delay_s)
{
    for (guint j = 0; j < frfs->len && delay_s != 0; j++)
        tp_frf_remove_delay(frfs->pdata[j], delay_s);
    return tp_modal_fit((const TpFrf *const *)frfs->pdata, (int)frfs->len, 0, PRECISION, NULL);
}

/* A delay bends the poles a little, so once it is out they are fitted again, and may show more. */
static TpModalFit *fit_poles(const GPtrArray *frfs, gboolean seeks_delay, double *delay_s)
{
    const TpFrf *direct = frfs->pdata[0];
    g_autofree TpModalFit *as_measured = fit_without(frfs, 0);
    const double first_s = seeks_delay ? tp_delay_from_poles(direct, &as_measured->model) : 0;
    if (!tp_delay_is_proven(first_s, direct))
        return g_steal_pointer(&as_measured);
    g_autofree TpModalFit *corrected = fit_without(frfs, first_s);
    const double more_s = tp_delay_from_poles(direct, &corrected->model);
    const gboolean has_more = tp_delay_is_plain(more_s, direct);
    *delay_s = first_s + (has_more ? more_s : 0);
    return has_more ? fit_without(frfs, more_s) : g_steal_pointer(&corrected);
}

static TpHitFit *fit_hits(const GArray *hits, gboolean direct_only, gboolean seeks_delay)
{
    TpHitFit *result = g_atomic_rc_box_new0(TpHitFit);
    const TpFrf *direct = tp_measurements_direct(hits)->frf, *given[TP_MAX_HITS] = {direct};
    double from_hz = end_of_drift_hz(direct), to_hz = direct->frequency_hz[direct->count - 1];
    result->count = 1;
    for (guint i = 0; i < hits->len && !direct_only; i++) {
        const TpMeasurement *hit = tp_measurements_at(hits, i);
        if (hit->offset_m == 0)
            continue;
        result->offset_m[result->count] = hit->offset_m;
        given[result->count++] = hit->frf;
        from_hz = fmax(from_hz, hit->frf->frequency_hz[0]);
        to_hz = fmin(to_hz, hit->frf->frequency_hz[hit->frf->count - 1]);
    }

    g_autoptr(GPtrArray) clean = g_ptr_array_new_with_free_func((GDestroyNotify)tp_frf_unref);
    for (int j = 0; j < result->count; j++)
        g_ptr_array_add(clean, without_drift(given[j], direct, from_hz, to_hz));
    const TpFrf *fitted = clean->pdata[0];
    if (fitted->count == 0)
        return result;
    g_autofree TpModalFit *fit = fit_poles(clean, seeks_delay, &result->delay_s);
    result->fit = *fit;

    double error = 0, size = 0;
    for (gsize i = 0; i < fitted->count; i++) {
        error += tp_norm(tp_pole_model_value(&fit->model, 0, fitted->frequency_hz[i]) -
                         fitted->value[i]);
        size += tp_norm(fitted->value[i]);
    }
    result->misfit = size > 0 ? sqrt(error / size) : 0;
    return result;
}

TpHitFit *tp_hit_fit(const GArray *hits, gboolean direct_only)
{
    static TpCache cache;
    gboolean seeks_delay = TRUE;
    for (guint i = 0; i < hits->len; i++)
        seeks_delay &= tp_measurements_at(hits, i)->delay_s == 0;
    g_autoptr(GByteArray) key = g_byte_array_new();
    tp_key_add_number(key, direct_only);
    tp_key_add_number(key, seeks_delay);
    tp_key_add_measurements(key, hits);
    TpHitFit *fit = tp_cache_find(&cache, key);
    if (!fit) {
        fit = fit_hits(hits, direct_only, seeks_delay);
        tp_cache_store(&cache, key, fit);
    }
    return fit;
}

void tp_hit_fit_unref(TpHitFit *fit)
{
    g_atomic_rc_box_release(fit);
}
