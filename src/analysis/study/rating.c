#include "analysis/study/rating.h"

#include <glib/gi18n.h>

#include "analysis/cutting/lobes.h"
#include "analysis/cutting/unseen-modes.h"
#include "analysis/signal/peaks.h"
#include "util/error.h"
#include "util/parallel.h"

/* This many trials are held at once. */
#define BLOCK 256

/* Across a sharp peak, down to a third of its height. */
#define FINE_POINTS 256

static const TpRating no_rating = {NAN, NAN, NAN, NAN, NAN, NAN, NAN};

static void refuse_depth(TpRating *rating, const char *reason, GPtrArray *warnings)
{
    rating->no_depth = reason;
    tp_warn(warnings, "%s", reason);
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
            rating,
            project->base.kind == TP_BASE_MEASURED
                ? _("the mode that limits the cut lies above the frequency band: widen the band, "
                    "and measure the spindle that far")
                : _("the mode that limits the cut lies above the frequency band: widen the band"),
            warnings);
    else if (!has_peak || lowest == first || lowest == last)
        refuse_depth(rating,
                     _("the highest peak or the lowest real part lies at an end of the "
                       "frequency band, so the true one is outside it: widen the band"),
                     warnings);
    /* With a neighbour this far down, the samples can miss the peak by a tenth and more. */
    else if (fmin(tp_norm(h[peak - 1]), tp_norm(h[peak + 1])) < 0.4 * peak2)
        tp_warn(warnings,
                _("the frequency step is too coarse for the peak at %g Hz, so the peak reads low: "
                  "make the step smaller"),
                rating->dominant_hz);
}

/* Lowers the depth to the floor of the lobes around one peak, on finer frequencies. Otherwise the
 * luck of where the samples fall on a sharp peak would decide between two assemblies. */
static gboolean refine_depth(TpTrial *trial, TpRequest request, gboolean has_y, const TpFrf *frf,
                             double peak_hz)
{
    const gsize peak = tp_frf_search(frf, peak_hz);
    const double foot2 = tp_norm(frf->value[peak]) / 10;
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
        tp_predict_at(trial->project, request, frequency_hz, FINE_POINTS, NULL, &trial->error);
    request.direction = TP_DIRECTION_Y;
    g_autoptr(TpFrf) y = x && has_y ? tp_predict_at(trial->project, request, frequency_hz,
                                                    FINE_POINTS, NULL, &trial->error)
                                    : NULL;
    if (trial->error)
        return FALSE;
    trial->rating.depth_m =
        fmin(trial->rating.depth_m, tp_cut_lowest_limit_m(trial->project, x, y));
    return TRUE;
}

/* The cut feels both directions, whichever one is asked for. */
static gboolean find_depth(TpTrial *trial, TpRequest request, const TpFrf *frf)
{
    const TpCut cut = tp_project_cut(trial->project);
    TpRating *rating = &trial->rating;
    g_autoptr(GError) fault = NULL;
    if (tp_project_has_tool(trial->project) && trial->project->tool.not_for_milling) {
        refuse_depth(rating, _("this tool is not for milling, so it has no stable depth"),
                     trial->warnings);
    } else if (!tp_cut_validate(&cut, &fault)) {
        refuse_depth(rating, _("the cut is not possible, so there is no stable depth"),
                     trial->warnings);
        tp_warn(trial->warnings, "%s", fault->message);
    }
    if (rating->no_depth)
        return TRUE;
    if (!tp_base_differs_in_y(&trial->project->base)) {
        rating->depth_m = tp_cut_lowest_limit_m(trial->project, frf, NULL);
        return refine_depth(trial, request, FALSE, frf, rating->dominant_hz);
    }
    const gboolean is_x = request.direction == TP_DIRECTION_X;
    request.direction = is_x ? TP_DIRECTION_Y : TP_DIRECTION_X;
    g_autoptr(TpFrf) other = tp_predict(trial->project, request, trial->warnings, &trial->error);
    if (!other)
        return FALSE;
    TpRating across = no_rating;
    read_off(trial->project, other, &across, trial->warnings);
    rating->no_depth = across.no_depth;
    if (rating->no_depth)
        return TRUE;
    rating->depth_m = tp_cut_lowest_limit_m(trial->project, is_x ? frf : other, is_x ? other : frf);
    return refine_depth(trial, request, TRUE, frf, rating->dominant_hz) &&
           refine_depth(trial, request, TRUE, other, across.dominant_hz);
}

typedef struct {
    const TpTrialType *type;
    gpointer data;
    TpTrialOptions options;
    TpTrial trials[BLOCK];
} Run;

static gboolean rate(const Run *run, TpTrial *trial)
{
    trial->project = run->type->make(run->data, trial->index, trial->warnings, &trial->error);
    if (!trial->project)
        return FALSE;
    const TpRequest request = run->options.request;
    g_autoptr(TpFrf) frf = tp_predict(trial->project, request, trial->warnings, &trial->error);
    if (!frf)
        return FALSE;
    read_off(trial->project, frf, &trial->rating, trial->warnings);
    if (tp_project_has_tool(trial->project)) {
        trial->rating.overhang_m = tp_project_overhang_m(trial->project);
        trial->rating.insertion_m = trial->project->tool.insertion_m;
        trial->rating.flute_length_m = tp_project_flute_length_m(trial->project);
    }
    if (run->options.with_depth && !find_depth(trial, request, frf))
        return FALSE;
    if (isinf(trial->rating.depth_m)) {
        trial->rating.depth_m = NAN;
        refuse_depth(&trial->rating, _("no frequency of the band can chatter in this cut"),
                     trial->warnings);
    }
    return !run->type->digest || run->type->digest(run->data, trial, frf, &trial->error);
}

static void run_trial(guint slot, gpointer data)
{
    Run *run = data;
    if (g_cancellable_is_cancelled(run->options.cancellable))
        return;
    if (!rate(run, &run->trials[slot]))
        run->trials[slot].rating = no_rating;
    if (run->options.done)
        g_atomic_int_inc(run->options.done);
}

static void clear_trial(TpTrial *trial)
{
    g_clear_pointer(&trial->project, tp_project_unref);
    g_clear_pointer(&trial->warnings, g_ptr_array_unref);
    g_clear_error(&trial->error);
}

gboolean tp_trials_run(const TpTrialType *type, gpointer data, guint count, TpTrialOptions options,
                       GError **error)
{
    Run run = {type, data, options};
    gboolean going = TRUE;
    for (guint first = 0, size; first < count && going; first += size) {
        /* The first goes alone and fills the caches, which every core would otherwise do. */
        size = first == 0 ? 1 : MIN(BLOCK, count - first);
        for (guint i = 0; i < size; i++)
            run.trials[i] = (TpTrial){first + i, NULL, no_rating, tp_warnings_new()};
        tp_parallel_for(size, options.request.execution.threads, run_trial, &run);
        /* From here on the cores share out assemblies, not frequencies. */
        run.options.request.execution.threads = 1;

        for (guint i = 0; i < size; i++) {
            TpTrial *trial = &run.trials[i];
            if (going && (trial->project || trial->error))
                going = type->collect(data, trial, error);
            clear_trial(trial);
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
