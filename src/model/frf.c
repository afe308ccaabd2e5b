#include "model/frf.h"

#include "util/numbers.h"

TpFrf *tp_frf_new(gsize count)
{
    TpFrf *frf = g_atomic_rc_box_new0(TpFrf);
    static gint serials;
    frf->serial = (guint)g_atomic_int_add(&serials, 1) + 1;
    frf->count = count;
    frf->frequency_hz = g_new(double, count);
    frf->value = g_new(double complex, count);
    return frf;
}

TpFrf *tp_frf_slice(const TpFrf *frf, gsize first, gsize end)
{
    TpFrf *slice = tp_frf_new(end - first);
    slice->is_draft = frf->is_draft;
    slice->coherence = frf->coherence ? g_new(double, slice->count) : NULL;
    for (gsize i = 0; i < slice->count; i++) {
        slice->frequency_hz[i] = frf->frequency_hz[first + i];
        slice->value[i] = frf->value[first + i];
        if (slice->coherence)
            slice->coherence[i] = frf->coherence[first + i];
    }
    return slice;
}

TpFrf *tp_frf_ref(const TpFrf *frf)
{
    return g_atomic_rc_box_acquire((TpFrf *)frf);
}

static void clear_frf(gpointer data)
{
    TpFrf *frf = data;
    g_free(frf->frequency_hz);
    g_free(frf->value);
    g_free(frf->coherence);
}

void tp_frf_unref(TpFrf *frf)
{
    g_atomic_rc_box_release_full(frf, clear_frf);
}

gboolean tp_frf_equal(const TpFrf *a, const TpFrf *b)
{
    if (a == b)
        return TRUE;
    if (!a || !b || a->count != b->count)
        return FALSE;
    for (gsize i = 0; i < a->count; i++)
        if (a->frequency_hz[i] != b->frequency_hz[i] || a->value[i] != b->value[i])
            return FALSE;
    return TRUE;
}

gsize tp_frf_search(const TpFrf *frf, double frequency_hz)
{
    gsize low = 0, high = frf->count;
    while (low < high) {
        const gsize middle = low + (high - low) / 2;
        if (frf->frequency_hz[middle] < frequency_hz)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

gsize tp_frf_search_above(const TpFrf *frf, double frequency_hz)
{
    return tp_frf_search(frf, nextafter(frequency_hz, INFINITY));
}

double complex tp_frf_interpolate(const TpFrf *frf, double frequency_hz)
{
    const gsize above = tp_frf_search(frf, frequency_hz);
    if (above == 0)
        return frf->value[0];
    if (above == frf->count)
        return frf->value[above - 1];
    const double along = (frequency_hz - frf->frequency_hz[above - 1]) /
                         (frf->frequency_hz[above] - frf->frequency_hz[above - 1]);
    return frf->value[above - 1] * (1 - along) + frf->value[above] * along;
}

double tp_frf_median_magnitude(const TpFrf *frf)
{
    g_autofree double *magnitude = g_new(double, frf->count);
    for (gsize i = 0; i < frf->count; i++)
        magnitude[i] = tp_magnitude(frf->value[i]);
    return tp_median(magnitude, frf->count);
}

double tp_frf_peak_magnitude(const TpFrf *frf, gsize first)
{
    double peak = 0;
    for (gsize i = first; i < frf->count; i++)
        peak = fmax(peak, tp_magnitude(frf->value[i]));
    return peak;
}
