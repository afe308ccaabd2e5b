#include "analysis/risk/sampling.h"

#include "util/numbers.h"

/* Between neighbours an FRF may change by this share of its size: a chord of its circle then falls
 * short by under 1 %. A change below the second share of its peak decides no limit. */
#define MOST_CHANGE_SHARE 0.15
#define IDLE_PEAK_SHARE 0.01

/* Down to steps of 0.016 %, which resolve a damping ratio of 0.1 %. */
#define MOST_HALVINGS 7

/* Noise would have every step halved. */
#define MOST_POINTS 4000

typedef struct {
    double frequency_hz;
    double complex value;
} Point;

static gboolean differ(double complex a, double complex b, double peak, double share)
{
    const double change2 = tp_norm(a - b);
    return change2 > share * share * MAX(tp_norm(a), tp_norm(b)) &&
           change2 > pow(IDLE_PEAK_SHARE * peak * share / MOST_CHANGE_SHARE, 2);
}

/* Merges the samples at these frequencies into the points, and returns the highest |H|. */
static double add_samples(GArray *points, const GArray *wanted_hz, TpSampleFunc *sample,
                          gconstpointer data)
{
    const double *frequency_hz = (const double *)wanted_hz->data;
    g_autofree double complex *values = g_new(double complex, wanted_hz->len);
    sample(frequency_hz, wanted_hz->len, values, data);
    guint old = points->len, added = 0;
    for (guint i = 0; i < wanted_hz->len; i++)
        added += tp_is_finite(values[i]) ? 1 : 0;
    g_array_set_size(points, old + added);
    Point *at = (Point *)points->data;
    double peak2 = 0;
    for (guint i = wanted_hz->len, end = points->len; i-- > 0;) {
        if (!tp_is_finite(values[i]))
            continue;
        while (old > 0 && at[old - 1].frequency_hz > frequency_hz[i])
            at[--end] = at[--old];
        at[--end] = (Point){frequency_hz[i], values[i]};
        peak2 = MAX(peak2, tp_norm(values[i]));
    }
    return sqrt(peak2);
}

static TpFrf *frf_of(const GArray *points)
{
    TpFrf *frf = tp_frf_new(points->len);
    frf->origin = TP_ORIGIN_SMOOTH;
    for (guint i = 0; i < points->len; i++) {
        frf->frequency_hz[i] = g_array_index(points, Point, i).frequency_hz;
        frf->value[i] = g_array_index(points, Point, i).value;
    }
    return frf;
}

TpFrf *tp_frf_sample(double from_hz, double to_hz, TpSampleFunc *sample, gconstpointer data)
{
    g_autoptr(GArray) points = g_array_new(FALSE, FALSE, sizeof(Point));
    g_autoptr(GArray) wanted_hz = g_array_new(FALSE, FALSE, sizeof(double));
    const double stride = TP_FIRST_STRIDE * TP_FREQUENCY_STEP;
    for (int n = (int)ceil(log(from_hz) / stride); (n - 1) * stride < log(to_hz); n++)
        g_array_append_vals(wanted_hz, &(double){exp(n * stride)}, 1);
    double peak = 0;
    for (int halvings = 0;
         halvings <= MOST_HALVINGS && wanted_hz->len > 0 && points->len < MOST_POINTS; halvings++) {
        peak = fmax(peak, add_samples(points, wanted_hz, sample, data));
        g_array_set_size(wanted_hz, 0);
        const Point *at = (const Point *)points->data;
        for (guint i = 1; i < points->len; i++)
            if (differ(at[i - 1].value, at[i].value, peak, MOST_CHANGE_SHARE))
                g_array_append_vals(
                    wanted_hz, &(double){sqrt(at[i - 1].frequency_hz * at[i].frequency_hz)}, 1);
    }
    return points->len < 2 ? NULL : frf_of(points);
}

TpFrf *tp_frf_thin(const TpFrf *frf)
{
    g_autoptr(GArray) points = g_array_new(FALSE, FALSE, sizeof(Point));
    const double peak = tp_frf_peak_magnitude(frf, 0);
    const double widest = exp(TP_FIRST_STRIDE * TP_FREQUENCY_STEP / 2);
    for (gsize first = 0, end; first < frf->count; first = end) {
        Point sum = {frf->frequency_hz[first], frf->value[first]};
        for (end = first + 1;
             end < frf->count && frf->frequency_hz[end] < widest * frf->frequency_hz[first] &&
             !differ(sum.value / (double)(end - first), frf->value[end], peak,
                     MOST_CHANGE_SHARE / 3);
             end++) {
            sum.frequency_hz += frf->frequency_hz[end];
            sum.value += frf->value[end];
        }
        const Point mean = {sum.frequency_hz / (double)(end - first),
                            sum.value / (double)(end - first)};
        g_array_append_val(points, mean);
    }
    return points->len < 2 ? tp_frf_ref(frf) : frf_of(points);
}
