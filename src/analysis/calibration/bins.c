#include "analysis/calibration/bins.h"

#include "analysis/signal/peaks.h"
#include "util/numbers.h"

/* As a share of its frequency, a bin is narrower than a spindle's mode, which has a ζ of 2 % up. */
#define WIDEST_SHARE 0.03

/* Near a pole, a bin whose halves differ by this in log H has a mean within 0.4 % of its middle. */
#define LARGEST_CHANGE 0.15

/* Noise that is as large as the signal biases the logarithm. */
#define LARGEST_LINE_NOISE 0.4

/* How far tp_frf_local_noise() looks to either side. */
#define NOISE_REACH_LINES 10

/* A model's error is a share of |H|, but of no less than this share of the median |H|. */
#define ANTIRESONANCE_SHARE 0.3

typedef struct {
    double frequency_hz;
    double complex log_value;
    double noise;
    gsize first, end;
} Bin;

/* With the phase unwrapped. */
static TpFrf *logarithm_of(const TpFrf *frf, gsize first, gsize end)
{
    TpFrf *logs = tp_frf_slice(frf, first, end);
    double phase = 0;
    for (gsize i = 0; i < logs->count; i++) {
        phase += remainder(carg(logs->value[i]) - phase, 2 * G_PI);
        logs->value[i] = tp_complex(log(fmax(cabs(logs->value[i]), G_MINDOUBLE)), phase);
    }
    return logs;
}

static Bin mean_of(const TpFrf *logs, gsize first, gsize end, double line_noise)
{
    const double count = (double)(end - first);
    Bin bin = {.noise = line_noise / sqrt(2 * count), .first = first, .end = end};
    for (gsize i = first; i < end; i++) {
        bin.frequency_hz += logs->frequency_hz[i] / count;
        bin.log_value += logs->value[i] / count;
    }
    return bin;
}

static void add_halving(GArray *bins, const TpFrf *logs, gsize first, gsize end, double line_noise)
{
    const gsize middle = (first + end) / 2;
    if (middle > first) {
        const Bin low = mean_of(logs, first, middle, line_noise),
                  high = mean_of(logs, middle, end, line_noise);
        if (cabs(high.log_value - low.log_value) > hypot(LARGEST_CHANGE, 5 * low.noise)) {
            add_halving(bins, logs, first, middle, line_noise);
            add_halving(bins, logs, middle, end, line_noise);
            return;
        }
    }
    const Bin bin = mean_of(logs, first, end, line_noise);
    g_array_append_val(bins, bin);
}

/* Noise is judged from the lines round a place, so a wide bin asks at several places. Below the
 * first place that has lines on both sides, it is taken to grow as an accelerometer's does. */
static double line_noise_in(const TpFrf *logs, gsize first, gsize end)
{
    double noise[3];
    for (gsize k = 0; k < G_N_ELEMENTS(noise); k++) {
        const gsize line = first + (end - 1 - first) * k / 2;
        const gsize judged = MIN(MAX(line, NOISE_REACH_LINES), logs->count - 1);
        noise[k] = tp_frf_local_noise(logs, judged) *
                   pow(logs->frequency_hz[judged] / logs->frequency_hz[line], 2);
    }
    return tp_median(noise, G_N_ELEMENTS(noise));
}

TpBins tp_bins_of(const TpFrf *frf, double from_hz, double to_hz)
{
    const gsize start = MAX(tp_frf_search(frf, from_hz), tp_frf_search_above(frf, 0));
    const gsize stop = tp_frf_search_above(frf, to_hz);
    if (stop <= start)
        return (TpBins){0};
    g_autoptr(TpFrf) logs = logarithm_of(frf, start, stop);
    g_autoptr(GArray) found = g_array_new(FALSE, FALSE, sizeof(Bin));
    /* No narrower than at a fiftieth of the band, where few tools have a mode. */
    const double least_width_hz = WIDEST_SHARE * logs->frequency_hz[logs->count - 1] / 50;
    for (gsize first = 0, end; first < logs->count; first = end) {
        const double low_hz = logs->frequency_hz[first];
        end = tp_frf_search_above(logs, low_hz + fmax(WIDEST_SHARE * low_hz, least_width_hz));
        const double line_noise = line_noise_in(logs, first, end);
        if (line_noise < LARGEST_LINE_NOISE && creal(logs->value[first]) > log(G_MINDOUBLE))
            add_halving(found, logs, first, end, line_noise);
    }

    const guint count = found->len;
    TpBins bins = {count, g_new(double, count), g_new(double complex, count), g_new(double, count),
                   g_new(double, count)};
    const double floor = ANTIRESONANCE_SHARE *
                         tp_frf_median_magnitude(
                             &(TpFrf){stop - start, frf->frequency_hz + start, frf->value + start});
    for (guint i = 0; i < count; i++) {
        const Bin *bin = &g_array_index(found, Bin, i);
        bins.frequency_hz[i] = bin->frequency_hz;
        bins.log_value[i] = bin->log_value;
        bins.noise[i] = bin->noise;
        bins.softness[i] = hypot(1, floor / exp(creal(bin->log_value)));
        bins.from_hz = i == 0 ? logs->frequency_hz[bin->first] : bins.from_hz;
        bins.to_hz = logs->frequency_hz[bin->end - 1];
    }
    return bins;
}

void tp_bins_clear(TpBins *bins)
{
    g_free(bins->frequency_hz);
    g_free(bins->log_value);
    g_free(bins->noise);
    g_free(bins->softness);
}

guint tp_bins_highest(const TpBins *bins)
{
    guint highest = 0;
    for (guint i = 1; i < bins->count; i++)
        if (creal(bins->log_value[i]) > creal(bins->log_value[highest]))
            highest = i;
    return highest;
}
