/* A weak new mode with the compliance c and the shape e adds c·s to the weighted residuals r, where
 *
 *     s = weight · eᵀ S e / (1 − x² + 2iζx),     x = f / f_mode.
 *
 * The other unknowns have already made up for much of a missing mode, and will give way when it
 * comes. With JᵀJ = LLᵀ, b = L⁻¹Jᵀs and g = L⁻¹Jᵀr, what is left once they have is
 *
 *     c = −(sᵀr − bᵀg) / (sᵀs − bᵀb),     which takes c² (sᵀs − bᵀb) off the cost.
 *
 * A passive mode has c > 0. */
#include "analysis/calibration/candidates.h"

#include <cblas.h>
#include <lapacke.h>

/* Trials have one damping ratio, and lie closer together than they are wide. */
#define DAMPING_RATIO 0.03
#define FREQUENCY_FACTOR 1.04

/* A mode just above the band still shows in it. */
#define REACH_FACTOR 1.3

/* Candidates within this factor of a better one would mend the same thing. */
#define NEIGHBOUR_FACTOR 1.2

/* Beside a mode that is there already, nearly all of s can be made up for, but only by steps too
 * long for the slopes to hold. So this share of sᵀs always stays. */
#define LEAST_SHARE_LEFT 0.01

/* From a mode of the housing to one with its node beyond the flange. */
static const double tilts_per_m[] = {2, 5, 8};
#define TILTS G_N_ELEMENTS(tilts_per_m)

typedef struct {
    const TpObjective *objective;
    TpLinear linear; /* with L in place of the curvature */
    double complex *residuals;
    double *gradient; /* g */
} Search;

/* For each frequency, one trial with each tilt. */
typedef struct {
    gsize count;
    double low_hz;
    double *product, *square; /* sᵀr and sᵀs */
    double *overlap;          /* Jᵀs, and later b: a column for each trial */
} Trials;

static double trial_hz(const Trials *trials, gsize index)
{
    const gsize step = index / TILTS;
    return trials->low_hz * pow(FREQUENCY_FACTOR, (double)step);
}

/* Column by column, s at one tap's bins. */
static double complex *effects_on(const Search *search, guint index, const Trials *trials)
{
    const TpTap *tap = tp_problem_tap(search->objective->problem, index);
    const gsize bins = tap->bins.count;
    g_autofree double complex *static_effect = g_new(double complex, bins *TILTS);
    for (gsize i = 0; i < bins * TILTS; i++) {
        const TpMatrix2 *s = &search->linear.slopes[index].by_flange[i / TILTS];
        const double tilt = tilts_per_m[i % TILTS], shift = 1 - tilt * TP_MODE_ARM_M;
        static_effect[i] = search->objective->weight[tap->first_bin + i / TILTS] *
                           (shift * shift * s->at[0][0] + 2 * shift * tilt * s->at[0][1] +
                            tilt * tilt * s->at[1][1]);
    }
    double complex *effects = g_new(double complex, bins * trials->count);
    for (gsize first = 0; first < trials->count; first += TILTS) {
        const double period_s = 1 / trial_hz(trials, first);
        for (gsize i = 0; i < bins; i++) {
            const double x = tap->bins.frequency_hz[i] * period_s;
            const double complex swing =
                tp_reciprocal(tp_complex(1 - x * x, 2 * DAMPING_RATIO * x));
            for (gsize k = 0; k < TILTS; k++)
                effects[(first + k) * bins + i] = swing * static_effect[i * TILTS + k];
        }
    }
    return effects;
}

static void add_tap(const Search *search, guint index, Trials *trials)
{
    const TpTap *tap = tp_problem_tap(search->objective->problem, index);
    const TpSlopes *slopes = &search->linear.slopes[index];
    const int rows = 2 * (int)tap->bins.count;
    g_autofree double *effects = (double *)effects_on(search, index, trials);
    g_autofree double *overlap = g_new(double, slopes->columns * trials->count);
    cblas_dgemm(CblasColMajor, CblasTrans, CblasNoTrans, (int)slopes->columns, (int)trials->count,
                rows, 1, (const double *)slopes->by_column, rows, effects, rows, 0, overlap,
                (int)slopes->columns);
    const double *residuals = (const double *)(search->residuals + tap->first_bin);
    for (gsize j = 0; j < trials->count; j++) {
        const double *s = effects + j * (gsize)rows;
        trials->product[j] += cblas_ddot(rows, s, 1, residuals, 1);
        trials->square[j] += cblas_ddot(rows, s, 1, s, 1);
        for (gsize k = 0; k < slopes->columns; k++)
            trials->overlap[j * search->linear.size + slopes->unknown[k]] +=
                overlap[j * slopes->columns + k];
    }
}

static int compare_gains(const void *a, const void *b)
{
    return tp_compare_doubles(&((const TpCandidate *)a)->gain, &((const TpCandidate *)b)->gain);
}

/* By rising gain. */
static GArray *score_all(const Search *search, TpDirection direction, double low_hz, double high_hz)
{
    const int size = (int)search->linear.size;
    const gsize count = TILTS * (gsize)ceil(log(high_hz / low_hz) / log(FREQUENCY_FACTOR));
    g_autofree double *product = g_new0(double, count), *square = g_new0(double, count),
                      *overlap = g_new0(double, count *(gsize)size);
    Trials trials = {count, low_hz, product, square, overlap};
    for (guint t = 0; t < search->linear.taps; t++)
        if (tp_problem_tap(search->objective->problem, t)->direction == direction)
            add_tap(search, t, &trials);
    cblas_dtrsm(CblasColMajor, CblasLeft, CblasLower, CblasNoTrans, CblasNonUnit, size, (int)count,
                1, search->linear.curvature, size, overlap, size);

    GArray *all = g_array_new(FALSE, FALSE, sizeof(TpCandidate));
    for (gsize j = 0; j < count; j++) {
        const double *b = overlap + j * (gsize)size;
        const double left = (1 + LEAST_SHARE_LEFT) * square[j] - cblas_ddot(size, b, 1, b, 1);
        const double compliance = (cblas_ddot(size, b, 1, search->gradient, 1) - product[j]) / left;
        const TpCandidate candidate = {
            compliance * compliance * left,
            {trial_hz(&trials, j), DAMPING_RATIO, 1 / compliance, tilts_per_m[j % TILTS]}};
        if (compliance > 0 && candidate.gain > 0)
            g_array_append_val(all, candidate);
    }
    g_array_sort(all, compare_gains);
    return all;
}

static void choose(const Search *search, TpDirection direction, GArray *chosen)
{
    double low_hz = INFINITY, high_hz = 0;
    for (guint t = 0; t < search->linear.taps; t++) {
        const TpTap *tap = tp_problem_tap(search->objective->problem, t);
        if (tap->direction == direction) {
            low_hz = fmin(low_hz, tap->bins.from_hz);
            high_hz = fmax(high_hz, tap->bins.to_hz);
        }
    }
    if (high_hz == 0)
        return;
    g_autoptr(GArray) all = score_all(search, direction, low_hz, REACH_FACTOR * high_hz);
    for (guint i = all->len; i-- > 0;) {
        const TpCandidate *candidate = &g_array_index(all, TpCandidate, i);
        gboolean is_apart = TRUE;
        for (guint j = i + 1; j < all->len && is_apart; j++)
            is_apart = fabs(log(g_array_index(all, TpCandidate, j).mode.frequency_hz /
                                candidate->mode.frequency_hz)) > log(NEIGHBOUR_FACTOR);
        if (is_apart)
            g_array_append_vals(chosen, candidate, 1);
    }
}

double tp_find_candidates(const TpObjective *objective, const TpGuess *guess, GArray *found[2])
{
    g_autofree double complex *residuals = g_new(double complex, objective->problem->bins);
    const double cost = tp_objective_cost(objective, guess, residuals);
    g_auto(TpLinear) linear = tp_linear_at(objective, guess);
    g_autofree double *gradient = tp_linear_gradient(objective, &linear, guess, residuals);
    const int size = (int)linear.size;
    if (!isfinite(cost) || LAPACKE_dpotrf(LAPACK_COL_MAJOR, 'L', size, linear.curvature, size) != 0)
        return cost;
    cblas_dtrsv(CblasColMajor, CblasLower, CblasNoTrans, CblasNonUnit, size, linear.curvature, size,
                gradient, 1);
    for (gsize i = 0; i < objective->problem->bins; i++)
        residuals[i] *= objective->weight[i];
    const Search search = {objective, linear, residuals, gradient};
    for (TpDirection direction = TP_DIRECTION_X; direction <= TP_DIRECTION_Y; direction++)
        choose(&search, direction, found[direction]);
    return cost;
}
