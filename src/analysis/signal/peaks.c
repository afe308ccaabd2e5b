#include "analysis/signal/peaks.h"

#include "util/numbers.h"

/* The median of |H| over a third of an octave, or at least four points, from `*index` on; moves
 * the index past them. */
static double window_level(const TpFrf *frf, gsize *index)
{
    const gsize first = *index;
    const gsize end =
        MIN(frf->count, MAX(first + 4, tp_frf_search(frf, 1.26 * frf->frequency_hz[first])));
    *index = end;
    return tp_frf_median_magnitude(
        &(TpFrf){end - first, frf->frequency_hz + first, frf->value + first});
}

static gsize end_of_mass_line(const TpFrf *frf)
{
    gsize index = 0;
    while (2 * index + 2 < frf->count &&
           tp_norm(frf->value[index + 1]) < tp_norm(frf->value[index]))
        index++;
    return 2 * index + 2 < frf->count ? index : frf->count / 10;
}

gsize tp_frf_first_trusted(const TpFrf *frf)
{
    if (frf->origin == TP_ORIGIN_FLOATING)
        return end_of_mass_line(frf);
    if (frf->origin == TP_ORIGIN_SMOOTH || frf->count < 20 ||
        frf->frequency_hz[0] > 0.015 * frf->frequency_hz[frf->count - 1])
        return 0;
    const double limit_hz = 0.15 * frf->frequency_hz[frf->count - 1];
    gsize index = 0;
    const double first_level = window_level(frf, &index);

    /* A spring's response is level at first. Noise and inertia fall as 1/f² or faster. */
    gsize probe = tp_frf_search(frf, 2 * frf->frequency_hz[index]);
    if (probe == frf->count || frf->frequency_hz[index] > limit_hz ||
        window_level(frf, &probe) > first_level / 3)
        return 0;

    double previous = first_level;
    gsize previous_start = 0;
    while (index < frf->count && frf->frequency_hz[index] < limit_hz) {
        const gsize start = index;
        const double level = window_level(frf, &index);
        /* Noise also rises now and then, but ragged, and far above the rest of the curve. */
        if (level > 0.85 * previous && level < first_level / 3 &&
            (previous < 30 * tp_frf_median_magnitude(frf) ||
             tp_frf_local_noise(frf, start) < 0.05 * level))
            return previous_start;
        previous = level;
        previous_start = start;
    }
    return previous_start;
}

typedef struct {
    double height;
    gsize index;
} Peak;

/* The lowest point passed on the way to something higher, or to the end. */
static double valley(const double *height, gssize from, gssize step, gssize end)
{
    double lowest = height[from];
    for (gssize i = from + step; i != end && height[i] <= height[from]; i += step) {
        lowest = MIN(lowest, height[i]);
        if (lowest < height[from] / 2)
            break;
    }
    return lowest;
}

GArray *tp_frf_find_peaks(const TpFrf *frf, guint most)
{
    const gssize first = (gssize)tp_frf_first_trusted(frf), count = (gssize)frf->count;
    g_autofree double *height = g_new(double, frf->count);
    for (gssize i = first; i < count; i++)
        height[i] = tp_magnitude(frf->value[i]);

    g_autoptr(GArray) peaks = g_array_new(FALSE, FALSE, sizeof(Peak));
    for (gssize i = first + 1; i + 1 < count; i++) {
        if (height[i] <= height[i - 1] || height[i] < height[i + 1])
            continue;
        if (height[i] >
            1.25 * fmax(valley(height, i, -1, first - 1), valley(height, i, 1, count))) {
            const Peak peak = {height[i], (gsize)i};
            g_array_append_val(peaks, peak);
        }
    }
    g_array_sort(peaks, tp_compare_doubles);

    GArray *indices = g_array_new(FALSE, FALSE, sizeof(gsize));
    for (guint i = peaks->len; i-- > 0 && indices->len < most;)
        g_array_append_val(indices, g_array_index(peaks, Peak, i).index);
    return indices;
}

gboolean tp_is_at_peak(const GArray *peaks, gsize index)
{
    for (guint k = 0; k < peaks->len; k++) {
        const gsize peak = g_array_index(peaks, gsize, k);
        if (index + 2 >= peak && index <= peak + 2)
            return TRUE;
    }
    return FALSE;
}

gsize tp_frf_lowest_real(const TpFrf *frf)
{
    gsize lowest = tp_frf_first_trusted(frf);
    for (gsize i = lowest; i < frf->count; i++)
        if (creal(frf->value[i]) < creal(frf->value[lowest]))
            lowest = i;
    return lowest;
}

gboolean tp_frf_is_upside_down(const TpFrf *frf)
{
    /* Above the drift, with a wide margin, since that has any sign. */
    double sum = 0;
    for (gsize i = MIN(2 * tp_frf_first_trusted(frf), frf->count / 3); i < frf->count; i++)
        sum += cimag(frf->value[i]) * fabs(cimag(frf->value[i]));
    return sum > 0;
}

/* Where |H| has fallen to half power on one side; NAN if it first climbs past the peak, or ends. */
static double half_power_hz(const TpFrf *frf, gssize peak, gssize step)
{
    const double top = tp_magnitude(frf->value[peak]), level = top / G_SQRT2;
    for (gssize i = peak + step; i >= 0 && i < (gssize)frf->count; i += step) {
        const double here = tp_magnitude(frf->value[i]),
                     before = tp_magnitude(frf->value[i - step]);
        if (here > top)
            break;
        if (here <= level)
            return frf->frequency_hz[i] + (frf->frequency_hz[i - step] - frf->frequency_hz[i]) *
                                              (level - here) / (before - here);
    }
    return NAN;
}

double tp_frf_half_power_damping(const TpFrf *frf, double frequency_hz, double damping_ratio)
{
    const gsize first = tp_frf_search(frf, frequency_hz * (1 - damping_ratio));
    const gsize end = MIN(tp_frf_search(frf, frequency_hz * (1 + damping_ratio)) + 1, frf->count);
    gsize peak = first - (first > 0);
    for (gsize i = first; i < end; i++)
        peak = tp_norm(frf->value[i]) > tp_norm(frf->value[peak]) ? i : peak;
    return (half_power_hz(frf, (gssize)peak, 1) - half_power_hz(frf, (gssize)peak, -1)) /
           (2 * frf->frequency_hz[peak]);
}

/* A third difference of white noise is √20 times
 * the noise, and the median ignores the few large ones at a sharp peak. */
double tp_frf_local_noise(const TpFrf *frf, gsize index)
{
    enum {
        HALF = 10
    };
    double scatter[2 * HALF];
    gsize count = 0;
    for (gsize i = MAX(index, HALF) - HALF; i < index + HALF && i + 3 < frf->count; i++) {
        const double complex *h = frf->value + i;
        scatter[count++] = tp_magnitude(h[3] - 3 * h[2] + 3 * h[1] - h[0]);
    }
    return tp_median(scatter, count) / sqrt(20 * G_LN2);
}
