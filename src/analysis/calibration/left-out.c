#include "analysis/calibration/left-out.h"

#include "analysis/signal/peaks.h"
#include "analysis/tuning/match.h"
#include "util/parallel.h"

/* The fit starts from the guess that has seen the tap, and must go on until it has forgotten it. */
#define MOST_STEPS 12
#define TOLERANCE 0.3

/* Below this noise per bin a tap's own lines show its peak and its lowest real part. */
#define CLEAN_NOISE 0.03

#define MOST_PEAKS 20

typedef struct {
    const TpObjective *objective;
    const TpGuess *guess;
    TpTapCheck *checks;
    TpProgress *progress;
    int permille_each;
} Work;

static gboolean has_tool(const TpProblem *problem, guint tap)
{
    return tp_project_has_tool(tp_problem_rig(problem, tp_problem_tap(problem, tap)->rig)->project);
}

/* Whether it is of a tool that was tapped at its tip alone. */
static gboolean goes_whole(const TpProblem *problem, guint tap)
{
    for (guint t = 0; t < problem->taps->len; t++)
        if (tp_problem_tap(problem, t)->rig == tp_problem_tap(problem, tap)->rig &&
            tp_problem_tap(problem, t)->offset_m > 0)
            return FALSE;
    return has_tool(problem, tap);
}

static gboolean go_together(const TpProblem *problem, guint a, guint b)
{
    return a == b || (goes_whole(problem, a) &&
                      tp_problem_tap(problem, a)->rig == tp_problem_tap(problem, b)->rig);
}

/* It takes another tap in its direction, and for a tool another tool, which has a joint. */
static gboolean can_be_checked(const TpProblem *problem, guint tap)
{
    gboolean has_spindle = FALSE, has_joint = !goes_whole(problem, tap);
    for (guint other = 0; other < problem->taps->len; other++) {
        if (go_together(problem, tap, other))
            continue;
        has_spindle |=
            tp_problem_tap(problem, other)->direction == tp_problem_tap(problem, tap)->direction;
        has_joint |= has_tool(problem, other);
    }
    return has_spindle && has_joint;
}

/* The tap's lines above its noisy start, without the chain's gain and delay. */
static TpFrf *as_measured(const TpProblem *problem, const TpGuess *guess, guint index)
{
    const TpTap *tap = tp_problem_tap(problem, index);
    guint clean = 0;
    while (clean < tp_bins_highest(&tap->bins) && tap->bins.noise[clean] > CLEAN_NOISE)
        clean++;
    const TpFrf *whole = tap->source->frf;
    TpFrf *frf = tp_frf_slice(whole, tp_frf_search_above(whole, tap->bins.frequency_hz[clean]) - 1,
                              tp_frf_search_above(whole, tap->bins.to_hz));
    frf->origin = TP_ORIGIN_SMOOTH;
    for (gsize i = 0; i < frf->count; i++)
        frf->value[i] *= cexp(-tp_guess_chain(problem, guess, index, frf->frequency_hz[i]));
    return frf;
}

static TpPeak highest_peak(const TpFrf *frf)
{
    gsize highest = 0;
    for (gsize i = 1; i < frf->count; i++)
        highest = tp_norm(frf->value[i]) > tp_norm(frf->value[highest]) ? i : highest;
    return tp_peak_at(frf, highest);
}

/* Two peaks of like height may swap places, which is no error of frequency. So of those that are at
 * least half as high as the highest, the nearest counts. */
static double like_peak_hz(const TpFrf *frf, double frequency_hz)
{
    const TpPeak highest = highest_peak(frf);
    double nearest_hz = highest.frequency_hz;
    g_autoptr(GArray) peaks = tp_frf_find_peaks(frf, MOST_PEAKS);
    for (guint i = 0; i < peaks->len; i++) {
        const TpPeak peak = tp_peak_at(frf, g_array_index(peaks, gsize, i));
        if (2 * peak.height >= highest.height &&
            fabs(peak.frequency_hz - frequency_hz) < fabs(nearest_hz - frequency_hz))
            nearest_hz = peak.frequency_hz;
    }
    return nearest_hz;
}

static void compare(const TpProblem *problem, const TpGuess *without, guint tap, TpTapCheck *check)
{
    g_autoptr(TpFrf) measured = as_measured(problem, without, tap);
    g_autoptr(TpFrf) predicted = tp_frf_slice(measured, 0, measured->count);
    tp_tap_response(problem, without, tap, predicted->frequency_hz, predicted->count,
                    predicted->value);
    const double lowest_m_n = creal(measured->value[tp_frf_lowest_real(measured)]);
    check->frequency_error = like_peak_hz(predicted, check->peak_hz) / check->peak_hz - 1;
    check->real_error =
        lowest_m_n < 0 ? creal(predicted->value[tp_frf_lowest_real(predicted)]) / lowest_m_n - 1
                       : NAN;
}

/* What only the taps that are left out have told goes back to its prior's mean. */
static void forget(const TpProblem *problem, guint tap, TpGuess *guess)
{
    for (guint k = 0; k < TP_TAP_UNKNOWNS; k++)
        guess->x[tp_tap_unknowns(problem, tap) + k] = 0;
    for (guint k = 0; k < TP_CLAMPING_WAYS && goes_whole(problem, tap); k++)
        guess->x[tp_clamping_unknowns(problem, tp_problem_tap(problem, tap)->rig) + k] = 0;
}

/* The first tap of a group does the work of all. */
static void check_group(guint first, gpointer data)
{
    const Work *work = data;
    const TpProblem *problem = work->objective->problem;
    g_atomic_int_add(&work->progress->permille, work->permille_each);
    if (first > 0 && go_together(problem, first, first - 1))
        return;
    gboolean is_left_out[TP_MAX_MACHINE_TAPS] = {0}, is_worth_it = FALSE;
    TpGuess without = *work->guess;
    guint end = first;
    for (; end < problem->taps->len && go_together(problem, first, end); end++) {
        is_left_out[end] = TRUE;
        is_worth_it |= can_be_checked(problem, end);
        forget(problem, end, &without);
    }
    if (!is_worth_it)
        return;
    TpObjective rest = *work->objective;
    rest.is_left_out = is_left_out;
    tp_descend(&rest, &without, NULL, MOST_STEPS, TOLERANCE);
    for (guint tap = first; tap < end; tap++)
        if (can_be_checked(problem, tap))
            compare(problem, &without, tap, &work->checks[tap]);
}

void tp_check_left_out(const TpObjective *objective, const TpGuess *guess, TpTapCheck *checks,
                       TpProgress *progress, int permille)
{
    const guint taps = objective->problem->taps->len;
    for (guint tap = 0; tap < taps; tap++) {
        g_autoptr(TpFrf) measured = as_measured(objective->problem, guess, tap);
        checks[tap].peak_hz = highest_peak(measured).frequency_hz;
        checks[tap].frequency_error = checks[tap].real_error = NAN;
    }
    tp_parallel_for(taps, 0, check_group,
                    &(Work){objective, guess, checks, progress, permille / (int)MAX(taps, 1)});
}
