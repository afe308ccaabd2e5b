#include "analysis/study/rating.h"

#include <glib/gi18n.h>

#include "analysis/cutting/lobes.h"
#include "analysis/cutting/unseen-modes.h"
#include "analysis/risk/risk-chart.h"
#include "analysis/signal/peaks.h"
#include "model/checks/validate.h"
#include "model/units/amounts.h"
#include "util/error.h"
#include "util/parallel.h"

/* This many assemblies are held at once: enough to keep the cores busy, in bounded memory. */
#define BLOCK 256

/* A sharp peak is predicted again on this many points, down to where |H|² is this many times lower.
 * That is a third of its height, and takes in the trough of the real part. */
#define FINE_POINTS 256
#define FOOT_POWER_RATIO 10

/* Of the peak's |H|². With a neighbour this far down, the samples can miss the peak by a tenth and
 * more. */
#define COARSE_NEIGHBOUR_SHARE 0.4

static const TpRating no_rating = {NAN, NAN, NAN, NAN, NAN, NAN, NAN};

static void refuse_depth(TpRating *rating, TpCode code, const char *reason, GPtrArray *warnings)
{
    g_autoptr(TpMessage) message = tp_message_new(TP_SEVERITY_WARNING, code, NULL, reason);
    rating->no_depth = tp_message_intern(message);
    tp_warn_with(warnings, tp_message_ref(message));
}

static void read_off(const TpProject *project, const TpFrf *frf, TpRating *rating,
                     GPtrArray *warnings)
{
    const gsize first = tp_frf_first_trusted(frf), last = frf->count - 1;
    const double complex *h = frf->value;
    gsize peak = first, lowest = first;
    double peak2 = 0, least = INFINITY;
    for (gsize i = first; i <= last; i++) {
        if (G_UNLIKELY(tp_norm(h[i]) > peak2)) {
            peak2 = tp_norm(h[i]);
            peak = i;
        }
        if (G_UNLIKELY(creal(h[i]) < least)) {
            least = creal(h[i]);
            lowest = i;
        }
    }
    const gboolean has_peak = peak != first && peak != last;
    rating->dominant_hz = frf->frequency_hz[peak];
    rating->peak_m_n = sqrt(peak2);
    rating->min_real_m_n = least;
    const gboolean misses_mode = tp_band_misses_mode(project, frf, least);

    rating->is_mode = has_peak && !misses_mode;
    if (misses_mode)
        refuse_depth(
            rating, TP_CODE_BAND,
            tp_base_is_tapped(&project->base)
                ? N_("the mode that limits the cut lies above the frequency band: widen the band, "
                     "and measure the spindle that far")
                : N_("the mode that limits the cut lies above the frequency band: widen the band"),
            warnings);
    else if (!has_peak || lowest == first || lowest == last)
        refuse_depth(rating, TP_CODE_BAND,
                     N_("the highest peak or the lowest real part lies at an end of the "
                        "frequency band, so the true one is outside it: widen the band"),
                     warnings);
    else if (fmin(tp_norm(h[peak - 1]), tp_norm(h[peak + 1])) < COARSE_NEIGHBOUR_SHARE * peak2)
        tp_warn(warnings, TP_CODE_BAND,
                N_("the frequency step is too coarse for the peak at %g, so the peak reads "
                   "low: make the step smaller"),
                tp_frequency(rating->dominant_hz));
}

/* Lowers the depth to the floor of the lobes around one peak, on finer frequencies. Otherwise the
 * luck of where the samples fall on a sharp peak would decide between two assemblies. */
static gboolean refine_depth(TpRatedAssembly *rated, TpRequest request, gboolean has_y,
                             const TpFrf *frf, double peak_hz)
{
    const gsize peak = tp_frf_search(frf, peak_hz);
    const double foot2 = tp_norm(frf->value[peak]) / FOOT_POWER_RATIO;
    gsize low = peak, high = peak;
    while (low > 0 && tp_norm(frf->value[low]) > foot2)
        low--;
    while (high + 1 < frf->count && tp_norm(frf->value[high]) > foot2)
        high++;
    if (high == low || high - low >= FINE_POINTS)
        return TRUE;

    double frequency_hz[FINE_POINTS];
    const double from_hz = frf->frequency_hz[low], width_hz = frf->frequency_hz[high] - from_hz;
    for (int i = 0; i < FINE_POINTS; i++)
        frequency_hz[i] = from_hz + width_hz * (i + 0.5) / FINE_POINTS;
    request.direction = TP_DIRECTION_X;
    g_autoptr(TpFrf) x =
        tp_predict_at(rated->project, request, frequency_hz, FINE_POINTS, NULL, &rated->error);
    request.direction = TP_DIRECTION_Y;
    g_autoptr(TpFrf) y = x && has_y ? tp_predict_at(rated->project, request, frequency_hz,
                                                    FINE_POINTS, NULL, &rated->error)
                                    : NULL;
    if (rated->error)
        return FALSE;
    rated->rating.depth_m =
        fmin(rated->rating.depth_m, tp_cut_lowest_limit_m(rated->project, x, y));
    return TRUE;
}

/* The cut feels both directions, whichever one is asked for. */
static gboolean find_depth(TpRatedAssembly *rated, const TpRatingOptions *options, const TpFrf *frf)
{
    TpRequest request = options->request;
    const TpCut cut = tp_project_cut(rated->project);
    TpRating *rating = &rated->rating;
    g_autoptr(TpMessage) fault = tp_cut_find_fault(&cut);
    if (tp_project_has_tool(rated->project) && rated->project->tool.not_for_milling) {
        refuse_depth(rating, TP_CODE_BEYOND_MODEL,
                     N_("this tool is not for milling, so it has no stable depth"),
                     rated->warnings);
    } else if (fault) {
        refuse_depth(rating, TP_CODE_NO_RESULT,
                     N_("the cut is not possible, so there is no stable depth"), rated->warnings);
        tp_warn_with(rated->warnings, tp_message_ref(fault));
    }
    if (rating->no_depth)
        return TRUE;
    if (options->risk > 0) {
        rating->depth_m = tp_risk_floor_m(rated->project, options->risk, request.execution.threads,
                                          options->cancellable, rated->warnings, &rated->error);
        return !rated->error;
    }
    if (!tp_base_differs_in_y(&rated->project->base)) {
        rating->depth_m = tp_cut_lowest_limit_m(rated->project, frf, NULL);
        return refine_depth(rated, request, FALSE, frf, rating->dominant_hz);
    }
    const gboolean is_x = request.direction == TP_DIRECTION_X;
    request.direction = is_x ? TP_DIRECTION_Y : TP_DIRECTION_X;
    g_autoptr(TpFrf) other = tp_predict(rated->project, request, rated->warnings, &rated->error);
    if (!other)
        return FALSE;
    TpRating across = no_rating;
    read_off(rated->project, other, &across, rated->warnings);
    rating->no_depth = across.no_depth;
    if (rating->no_depth)
        return TRUE;
    rating->depth_m = tp_cut_lowest_limit_m(rated->project, is_x ? frf : other, is_x ? other : frf);
    return refine_depth(rated, request, TRUE, frf, rating->dominant_hz) &&
           refine_depth(rated, request, TRUE, other, across.dominant_hz);
}

typedef struct {
    const TpRatingSteps *steps;
    gpointer data;
    TpRatingOptions options;
    TpRatedAssembly assemblies[BLOCK];
} Run;

static gboolean rate(const Run *run, TpRatedAssembly *rated)
{
    rated->project = run->steps->make(run->data, rated->index, rated->warnings, &rated->error);
    if (!rated->project)
        return FALSE;
    const TpRequest request = run->options.request;
    g_autoptr(TpFrf) frf = tp_predict(rated->project, request, rated->warnings, &rated->error);
    if (!frf)
        return FALSE;
    const gboolean is_at_risk = run->options.with_depth && run->options.risk > 0;
    read_off(rated->project, frf, &rated->rating, is_at_risk ? NULL : rated->warnings);
    /* An ensemble chooses its own band and steps. */
    if (is_at_risk && g_steal_pointer(&rated->rating.no_depth))
        tp_warn(rated->warnings, TP_CODE_BAND,
                N_("the dominant mode lies outside the frequency band: only the depth allows for "
                   "it"));
    if (tp_project_has_tool(rated->project)) {
        rated->rating.overhang_m = tp_project_overhang_m(rated->project);
        rated->rating.insertion_m = rated->project->tool.insertion_m;
        rated->rating.flute_length_m = tp_project_flute_length_m(rated->project);
    }
    if (run->options.with_depth && !find_depth(rated, &run->options, frf))
        return FALSE;
    if (isinf(rated->rating.depth_m)) {
        rated->rating.depth_m = NAN;
        refuse_depth(&rated->rating, TP_CODE_NO_RESULT,
                     N_("no frequency of the band can chatter in this cut"), rated->warnings);
    }
    return !run->steps->digest || run->steps->digest(run->data, rated, frf, &rated->error);
}

static void rate_slot(guint slot, gpointer data)
{
    Run *run = data;
    if (g_cancellable_is_cancelled(run->options.cancellable))
        return;
    if (!rate(run, &run->assemblies[slot]))
        run->assemblies[slot].rating = no_rating;
    if (g_error_matches(run->assemblies[slot].error, G_IO_ERROR, G_IO_ERROR_CANCELLED)) {
        g_clear_error(&run->assemblies[slot].error);
        g_clear_pointer(&run->assemblies[slot].project, tp_project_unref);
    }
    if (run->options.done)
        g_atomic_int_inc(run->options.done);
}

static void clear_assembly(TpRatedAssembly *rated)
{
    g_clear_pointer(&rated->project, tp_project_unref);
    g_clear_pointer(&rated->warnings, g_ptr_array_unref);
    g_clear_error(&rated->error);
}

gboolean tp_rate_assemblies(const TpRatingSteps *steps, gpointer data, guint count,
                            TpRatingOptions options, GError **error)
{
    Run run = {steps, data, options};
    gboolean going = TRUE;
    for (guint first = 0, size; first < count && going; first += size) {
        /* The first goes alone and fills the caches, which every core would otherwise do. */
        size = first == 0 ? 1 : MIN(BLOCK, count - first);
        for (guint i = 0; i < size; i++)
            run.assemblies[i] = (TpRatedAssembly){first + i, NULL, no_rating, tp_warnings_new()};
        tp_parallel_for(size, options.request.execution.threads, rate_slot, &run);
        /* From here on the cores share out assemblies, not frequencies. */
        run.options.request.execution.threads = 1;

        for (guint i = 0; i < size; i++) {
            TpRatedAssembly *rated = &run.assemblies[i];
            if (going && (rated->project || rated->error))
                going = steps->collect(data, rated, error);
            clear_assembly(rated);
        }
        going = going && !g_cancellable_set_error_if_cancelled(options.cancellable, error);
    }
    return going;
}

double tp_rating_usable_depth_m(const TpRating *rating)
{
    return rating->depth_m > rating->flute_length_m ? rating->flute_length_m : rating->depth_m;
}

/* The deeper first, and NAN last. */
static int compare_depths(double a_m, double b_m)
{
    return (fmax(a_m, -1) < fmax(b_m, -1)) - (fmax(a_m, -1) > fmax(b_m, -1));
}

int tp_rating_compare(const TpRating *a, const TpRating *b)
{
    const int order = compare_depths(tp_rating_usable_depth_m(a), tp_rating_usable_depth_m(b));
    return order != 0 ? order : compare_depths(a->depth_m, b->depth_m);
}
