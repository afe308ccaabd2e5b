#include "analysis/tuning/match.h"

#include "analysis/modal/linear.h"
#include "analysis/signal/corrections.h"
#include "analysis/signal/peaks.h"
#include "model/editing/edit.h"

/* The highest few are compared: they decide chatter, and a longer list would hide them. They are
 * sought among many, since some lie outside the band and a match may be a minor peak. */
#define COMPARED_PEAKS 5
#define SEARCHED_PEAKS 50

/* A peak's parabola goes through the points above this share of its height, and fewer than this
 * many. A wider top evens out more noise, and takes in more of the neighbouring modes. */
#define TOP_SHARE 0.85
#define MOST_TOP_POINTS 64

/* A parabola that rises this many times as high as the highest point is not believed. */
#define MOST_RISE_RATIO 2.0

/* A ratio of heights counts this share of the same ratio of frequencies: a little, so that a ripple
 * nearby is not taken for the mode. */
#define HEIGHT_SHARE 0.05

/* Above the rounding of a length in a file, and below what a tool can be set to. */
#define SAME_SETTING_M 1e-6

/* Round a resonance 1/|H|² is a parabola in f. */
TpPeak tp_peak_at(const TpFrf *frf, gsize index)
{
    const TpPeak raw = {frf->frequency_hz[index], tp_magnitude(frf->value[index])};
    gsize reach = 1;
    while (reach + 1 < MOST_TOP_POINTS / 2 && reach < index && index + reach + 1 < frf->count &&
           fmin(tp_magnitude(frf->value[index - reach - 1]),
                tp_magnitude(frf->value[index + reach + 1])) > TOP_SHARE * raw.height)
        reach++;
    if (index == 0 || index + 1 >= frf->count)
        return raw;

    const gsize rows = 2 * reach + 1;
    double a[3 * MOST_TOP_POINTS], b[MOST_TOP_POINTS];
    for (gsize i = 0; i < rows; i++) {
        const double x = frf->frequency_hz[index - reach + i] - raw.frequency_hz;
        a[i] = 1;
        a[rows + i] = x;
        a[2 * rows + i] = x * x;
        b[i] = raw.height * raw.height / tp_norm(frf->value[index - reach + i]);
    }
    if (!tp_least_squares((int)rows, 3, a, b) || !(b[2] > 0))
        return raw;
    const double shift_hz = -b[1] / (2 * b[2]), least = b[0] + b[1] * shift_hz / 2;
    const gboolean is_near = fabs(shift_hz) < frf->frequency_hz[index + reach] - raw.frequency_hz;
    const gboolean is_modest = least > 1 / (MOST_RISE_RATIO * MOST_RISE_RATIO);
    return is_near && is_modest ? (TpPeak){raw.frequency_hz + shift_hz, raw.height / sqrt(least)}
                                : raw;
}

double tp_tap_known_delay_s(const TpProject *project, const TpMeasurement *tap)
{
    const TpEstimate *delay = project->base.kind == TP_BASE_CALIBRATED && tap->delay_s == 0
                                  ? tp_machine_estimate(&project->base.machine, TP_ESTIMATE_DELAY)
                                  : NULL;
    return delay ? delay->value : 0;
}

TpFrf *tp_tap_without_known_delay(const TpProject *project, const TpMeasurement *tap)
{
    const double delay_s = tp_tap_known_delay_s(project, tap);
    if (delay_s == 0)
        return tp_frf_ref(tap->frf);
    TpFrf *frf = tp_frf_slice(tap->frf, 0, tap->frf->count);
    tp_frf_remove_delay(frf, delay_s);
    return frf;
}

void tp_tap_band(const TpProject *project, const TpFrf *tap, gsize *first, gsize *end)
{
    const gsize trusted = tp_frf_first_trusted(tap);
    const double drift_hz = trusted > 0 ? TP_DRIFT_MARGIN_RATIO * tap->frequency_hz[trusted] : 0;
    const double from_hz = isnan(project->tuning.from_hz) ? drift_hz : project->tuning.from_hz;
    *first = tp_frf_search(tap, fmax(from_hz, fmax(project->grid.from_hz, G_MINDOUBLE)));
    *end = MAX(*first, tp_frf_search_above(tap, fmin(project->tuning.to_hz, project->grid.to_hz)));
}

static TpPeak nearest_peak(const TpFrf *frf, const GArray *peaks, TpPeak to)
{
    TpPeak nearest = {0};
    double least = INFINITY;
    for (guint i = 0; i < peaks->len; i++) {
        const gsize index = g_array_index(peaks, gsize, i);
        const double distance =
            fabs(log(frf->frequency_hz[index] / to.frequency_hz)) +
            HEIGHT_SHARE * fabs(log(tp_magnitude(frf->value[index]) / to.height));
        if (distance < least) {
            least = distance;
            nearest = tp_peak_at(frf, index);
        }
    }
    return nearest;
}

static int compare_measured_frequencies(gconstpointer first, gconstpointer second)
{
    const TpPeakPair *a = first, *b = second;
    return tp_compare_doubles(&a->measured.frequency_hz, &b->measured.frequency_hz);
}

TpMatch tp_match(const TpProject *project, const TpFrf *prediction, const TpFrf *tap)
{
    gsize first, end;
    tp_tap_band(project, tap, &first, &end);
    first = MAX(first, tp_frf_search(tap, prediction->frequency_hz[0]));
    end = MIN(end, tp_frf_search_above(tap, prediction->frequency_hz[prediction->count - 1]));
    double error = 0, size = 0;
    for (gsize i = first; i < end; i++) {
        error += tp_norm(tp_frf_interpolate(prediction, tap->frequency_hz[i]) - tap->value[i]);
        size += tp_norm(tap->value[i]);
    }
    TpMatch match = {size > 0 ? sqrt(error / size) : NAN,
                     g_array_new(FALSE, FALSE, sizeof(TpPeakPair))};

    g_autoptr(GArray) measured = tp_frf_find_peaks(tap, SEARCHED_PEAKS);
    g_autoptr(GArray) predicted = tp_frf_find_peaks(prediction, SEARCHED_PEAKS);
    for (guint i = 0; i < measured->len && match.peaks->len < COMPARED_PEAKS; i++) {
        const gsize index = g_array_index(measured, gsize, i);
        if (index < first || index >= end)
            continue;
        TpPeakPair pair = {.measured = tp_peak_at(tap, index)};
        pair.predicted = nearest_peak(prediction, predicted, pair.measured);
        g_array_append_val(match.peaks, pair);
    }
    g_array_sort(match.peaks, compare_measured_frequencies);
    return match;
}

void tp_match_clear(TpMatch *match)
{
    g_clear_pointer(&match->peaks, g_array_unref);
}

gboolean tp_tap_is_of_assembly(const TpProject *project, const TpMeasurement *tap)
{
    return !tp_project_has_tool(project) ||
           ((tap->insertion_m == 0 ||
             fabs(tap->insertion_m - project->tool.insertion_m) < SAME_SETTING_M) &&
            (tap->overhang_m == 0 ||
             fabs(tap->overhang_m - tp_project_overhang_m(project)) < SAME_SETTING_M));
}

TpProject *tp_project_as_tapped(const TpProject *project, const TpMeasurement *tap)
{
    TpProject *tapped = tp_project_copy(project);
    if (tap->insertion_m > 0 && tp_project_has_tool(project))
        tapped->tool.insertion_m = tap->insertion_m;
    if (tap->overhang_m > 0)
        tp_edit_set(tapped, TP_POINTER_OVERHANG, tap->overhang_m);
    return tapped;
}

void tp_project_anchor_taps(TpProject *project)
{
    for (guint i = 0; i < project->taps->len && tp_project_has_tool(project); i++) {
        TpMeasurement *tap = tp_measurements_at(project->taps, i);
        g_autoptr(TpProject) tapped = tp_project_as_tapped(project, tap);
        tap->overhang_m = tp_project_overhang_m(tapped);
        tap->insertion_m = tapped->tool.insertion_m;
    }
}

TpFrf *tp_predict_tap(const TpProject *project, const TpMeasurement *tap, gboolean may_be_draft,
                      GError **error)
{
    g_autoptr(TpProject) tapped = tp_project_as_tapped(project, tap);
    TpFrf *frf =
        tp_predict(tapped, (TpRequest){.direction = tap->direction, .may_be_draft = may_be_draft},
                   NULL, error);
    for (gsize i = 0; frf && i < frf->count; i++)
        frf->value[i] =
            tp_with_sensor(frf->value[i], frf->frequency_hz[i], project->tuning.sensor_mass_kg);
    return frf;
}
