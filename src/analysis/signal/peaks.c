#include "analysis/signal/peaks.h"

#include "util/numbers.h"

/* The drift is followed in windows of a third of an octave, with enough points for a median. Wider
 * ones would even out more noise, and place its end less well. */
#define WINDOW_RATIO 1.26
#define LEAST_WINDOW_POINTS 4

/* Fewer points fill too few windows to show a slope. */
#define LEAST_POINTS_FOR_DRIFT 20

/* Shares of the highest frequency. A curve that starts above the first is taken to have had its
 * drift cut off; the second bounds how much of the band can be lost to it. */
#define DRIFT_STARTS_BELOW_SHARE 0.015
#define DRIFT_ENDS_BELOW_SHARE 0.15

/* Over an octave, drift falls to a quarter or less and a spring's response not at all. */
#define LEAST_DRIFT_FALL_RATIO 3

/* From window to window, 1/f² falls to 0.63. A curve that keeps more than this has levelled out. */
#define LEVEL_SHARE 0.85

/* A level stretch is still noise if it is this many times the curve's median, and scatters by this
 * share of itself. A low first mode may be as high, but is smooth. */
#define NOISE_HEIGHT_RATIO 30
#define RAGGED_SHARE 0.05

/* Where a free body's mass line runs on past the middle of the band, only the first of this many
 * parts is left out: the steepest, which would set every scale. */
#define MASS_LINE_PARTS 10

/* A peak stands this many times as high as the valleys on both sides. Less would let in ripples of
 * noise, and more would lose a mode on the flank of another. */
#define LEAST_PEAK_RATIO 1.25

/* A valley this deep already makes a peak, so it is followed no further. Above LEAST_PEAK_RATIO. */
#define DEEP_VALLEY_RATIO 2

/* To either side: enough to keep the height and width of a peak that is only a few points wide. */
#define PEAK_REACH_POINTS 2

/* A peak is a mode's if it is this many times the noise around it, which noise alone reaches less
 * than once in 10¹⁰ points. */
#define MODE_NOISE_RATIO 5

/* The first of this many parts of the band is left out, since the drift there has any sign. */
#define DRIFT_PARTS 50

/* By which the positive imaginary parts must outweigh the negative, as a share of both: three to
 * one, so that noise, which has as much of each, does not pass. */
#define FLIPPED_SHARE 0.5

/* To either side. More would steady the estimate of the noise, and blur how it changes along the
 * band. */
#define NOISE_REACH_POINTS 10

/* The median of |H| over one window, from `*index` on; moves
 * the index past them. */
static double window_level(const TpFrf *frf, gsize *index)
{
    const gsize first = *index;
    const gsize end =
        MIN(frf->count, MAX(first + LEAST_WINDOW_POINTS,
                            tp_frf_search(frf, WINDOW_RATIO * frf->frequency_hz[first])));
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
    return 2 * index + 2 < frf->count ? index : frf->count / MASS_LINE_PARTS;
}

gsize tp_frf_first_trusted(const TpFrf *frf)
{
    if (frf->origin == TP_ORIGIN_FLOATING)
        return end_of_mass_line(frf);
    if (frf->origin == TP_ORIGIN_SMOOTH || frf->count < LEAST_POINTS_FOR_DRIFT ||
        frf->frequency_hz[0] > DRIFT_STARTS_BELOW_SHARE * frf->frequency_hz[frf->count - 1])
        return 0;
    const double limit_hz = DRIFT_ENDS_BELOW_SHARE * frf->frequency_hz[frf->count - 1];
    gsize index = 0;
    const double first_level = window_level(frf, &index);

    /* A spring's response is level at first. Noise and inertia fall as 1/f² or faster. */
    gsize probe = tp_frf_search(frf, 2 * frf->frequency_hz[index]);
    if (probe == frf->count || frf->frequency_hz[index] > limit_hz ||
        window_level(frf, &probe) > first_level / LEAST_DRIFT_FALL_RATIO)
        return 0;

    double previous = first_level;
    gsize previous_start = 0;
    while (index < frf->count && frf->frequency_hz[index] < limit_hz) {
        const gsize start = index;
        const double level = window_level(frf, &index);
        /* Noise also rises now and then, but ragged, and far above the rest of the curve. */
        const gboolean is_smooth = tp_frf_local_noise(frf, start) < RAGGED_SHARE * level;
        const gboolean has_fallen = level < first_level / LEAST_DRIFT_FALL_RATIO;
        /* A slight drift may have fallen so far only by chance, and must not run on into the modes.
         */
        if (level > LEVEL_SHARE * previous && (has_fallen || (is_smooth && start >= probe)) &&
            (is_smooth || previous < NOISE_HEIGHT_RATIO * tp_frf_median_magnitude(frf)))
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

static int compare_heights(gconstpointer first, gconstpointer second)
{
    const Peak *a = first, *b = second;
    return tp_compare_doubles(&a->height, &b->height);
}

/* The lowest point passed on the way to something higher, or to the end. */
static double valley(const double *height, gssize from, gssize step, gssize end)
{
    double lowest = height[from];
    for (gssize i = from + step; i != end && height[i] <= height[from]; i += step) {
        lowest = MIN(lowest, height[i]);
        if (lowest < height[from] / DEEP_VALLEY_RATIO)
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
        if (height[i] > LEAST_PEAK_RATIO *
                            fmax(valley(height, i, -1, first - 1), valley(height, i, 1, count))) {
            const Peak peak = {height[i], (gsize)i};
            g_array_append_val(peaks, peak);
        }
    }
    g_array_sort(peaks, compare_heights);

    GArray *indices = g_array_new(FALSE, FALSE, sizeof(gsize));
    for (guint i = peaks->len; i-- > 0 && indices->len < most;)
        g_array_append_val(indices, g_array_index(peaks, Peak, i).index);
    return indices;
}

gboolean tp_is_at_peak(const GArray *peaks, gsize index)
{
    for (guint k = 0; k < peaks->len; k++) {
        const gsize peak = g_array_index(peaks, gsize, k);
        if (index + PEAK_REACH_POINTS >= peak && index <= peak + PEAK_REACH_POINTS)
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

/* For a curve that shows no mode. Weighted as accelerance, in which the drift is small. */
static gboolean is_positive_on_the_whole(const TpFrf *frf)
{
    double sum = 0, total = 0;
    for (gsize i = frf->count / DRIFT_PARTS; i < frf->count; i++) {
        const double weight =
            pow(frf->frequency_hz[i], 2) * (frf->coherence ? frf->coherence[i] : 1);
        sum += weight * cimag(frf->value[i]);
        total += weight * fabs(cimag(frf->value[i]));
    }
    return sum > FLIPPED_SHARE * total;
}

gboolean tp_frf_is_upside_down(const TpFrf *frf)
{
    g_autoptr(GArray) peaks = tp_frf_find_peaks(frf, G_MAXUINT);
    double votes = 0;
    for (guint k = 0; k < peaks->len; k++) {
        const gsize i = g_array_index(peaks, gsize, k);
        /* The median of three drops a lone line, such as the mains'. */
        const double height = tp_median(
            (double[]){cimag(frf->value[i - 1]), cimag(frf->value[i]), cimag(frf->value[i + 1])},
            3);
        /* Over the first points the noise falls too steeply to be measured. */
        if (i >= (gsize)2 * NOISE_REACH_POINTS &&
            fabs(height) > MODE_NOISE_RATIO * tp_frf_local_noise(frf, i))
            votes += height * fabs(height);
    }
    return votes == 0 ? is_positive_on_the_whole(frf) : votes > 0;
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

/* A third difference of white noise is √20 times the noise, and the median ignores the few large
 * ones at a sharp peak. The median size of complex Gaussian noise is √(ln 2) times its RMS. */
double tp_frf_local_noise(const TpFrf *frf, gsize index)
{
    double scatter[2 * NOISE_REACH_POINTS];
    gsize count = 0;
    for (gsize i = MAX(index, NOISE_REACH_POINTS) - NOISE_REACH_POINTS;
         i < index + NOISE_REACH_POINTS && i + 3 < frf->count; i++) {
        const double complex *h = frf->value + i;
        scatter[count++] = tp_magnitude(h[3] - 3 * h[2] + 3 * h[1] - h[0]);
    }
    return tp_median(scatter, count) / sqrt(20 * G_LN2);
}
