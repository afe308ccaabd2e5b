/* Levenberg and Marquardt's method on the normal equations, which each tap adds a small dense block
 * to. A step δ solves (JᵀJ + λD) δ = −Jᵀr, with D from the unknowns' strides.
 *
 * A tool's sharp peak makes the valleys narrow and curved, and a straight step soon leaves them.
 * Residuals cost a tenth of J, so the step is bent back with the same J and the same factors,
 *
 *     δ ← δ − (JᵀJ + λD)⁻¹ (Jᵀ r(x + δ) + λD δ),
 *
 * for as long as that helps. */
#include "analysis/calibration/descent.h"

#include <cblas.h>
#include <lapacke.h>
#include <string.h>

#include "util/lapack.h"
#include "util/parallel.h"

#define MOST_BENDS 3

/* λ is what a move of one stride in one unknown costs. A search that starts near its end is
 * hardly held back. */
#define FIRST_DAMPING 1.0
#define NEAR_DAMPING 0.01
#define DAMPING_FACTOR 5.0
#define MOST_DAMPING 1e7

/* From this roughness on the priors tighten in step with it, up to a factor. */
#define SMOOTH 0.05
#define MOST_TIGHTENING 5.0

/* Fewer taps than this pull less hard, and the factor is smaller for them. */
#define USUAL_TAPS 8.0

/* Above this roughness, what an assembly can differ by is lost in the misfit, and is not sought. */
#define TOO_ROUGH_FOR_BODIES 0.3

GArray *tp_objective_priors(const TpObjective *objective, const TpGuess *guess)
{
    GArray *priors = tp_priors_of(objective->problem, guess, &objective->scatter);
    const double most = MOST_TIGHTENING * sqrt(fmin(objective->problem->taps->len / USUAL_TAPS, 1));
    if (objective->roughness > 0)
        tp_priors_hold_above(priors, objective->problem, guess);
    if (objective->roughness > SMOOTH)
        tp_priors_hold_coupling(priors, objective->problem);
    if (objective->is_loose)
        tp_priors_loosen(priors, objective->problem);
    for (guint i = 0; i < priors->len; i++)
        g_array_index(priors, TpPrior, i).deviation /=
            CLAMP(objective->roughness / SMOOTH, 1, most);
    return priors;
}

static gboolean counts(const TpObjective *objective, guint tap)
{
    return !objective->is_left_out || !objective->is_left_out[tap];
}

typedef struct {
    const TpObjective *objective;
    const TpGuess *guess;
    double complex *residuals;
    TpSlopes *slopes;
} Work;

static void find_residuals(guint tap, gpointer data)
{
    const Work *work = data;
    const TpProblem *problem = work->objective->problem;
    if (counts(work->objective, tap))
        tp_tap_residuals(problem, work->guess, tap,
                         work->residuals + tp_problem_tap(problem, tap)->first_bin);
}

static double complex weighted(const TpObjective *objective, const double complex *residuals,
                               gsize bin)
{
    return objective->weight[bin] *
           (residuals[bin] - (objective->target ? objective->target[bin] : 0));
}

static double prior_residual(const TpObjective *objective, const GArray *priors, guint index,
                             const TpGuess *guess)
{
    return tp_prior_residual(&g_array_index(priors, TpPrior, index), guess->x) -
           (objective->prior_target ? objective->prior_target[index] : 0);
}

double tp_objective_cost(const TpObjective *objective, const TpGuess *guess,
                         double complex *residuals)
{
    const TpProblem *problem = objective->problem;
    tp_parallel_for(problem->taps->len, 0, find_residuals, &(Work){objective, guess, residuals});
    double cost = 0;
    for (guint t = 0; t < problem->taps->len; t++) {
        const TpTap *tap = tp_problem_tap(problem, t);
        for (guint i = 0; i < tap->bins.count && counts(objective, t); i++)
            cost += tp_norm(weighted(objective, residuals, tap->first_bin + i));
    }
    g_autoptr(GArray) priors = tp_objective_priors(objective, guess);
    for (guint i = 0; i < priors->len; i++)
        cost += pow(prior_residual(objective, priors, i, guess), 2);
    return isfinite(cost) ? cost : INFINITY;
}

static void find_slopes(guint index, gpointer data)
{
    const Work *work = data;
    if (!counts(work->objective, index))
        return;
    const TpTap *tap = tp_problem_tap(work->objective->problem, index);
    const TpSlopes slopes = tp_tap_slopes(work->objective->problem, work->guess, index,
                                          work->objective->roughness < TOO_ROUGH_FOR_BODIES);
    for (gsize column = 0; column < slopes.columns; column++)
        for (guint i = 0; i < tap->bins.count; i++)
            slopes.by_column[column * tap->bins.count + i] *=
                work->objective->weight[tap->first_bin + i];
    work->slopes[index] = slopes;
}

/* To BLAS, a complex column is a real one of twice the height. */
void tp_slopes_add_square(const TpSlopes *slopes, guint bins, guint size, double *matrix)
{
    const gsize columns = slopes->columns;
    if (columns == 0)
        return;
    g_autofree double *square = g_new(double, columns *columns);
    cblas_dsyrk(CblasColMajor, CblasLower, CblasTrans, (int)columns, 2 * (int)bins, 1,
                (const double *)slopes->by_column, 2 * (int)bins, 0, square, (int)columns);
    for (gsize j = 0; j < columns; j++)
        for (gsize i = 0; i < columns; i++)
            matrix[(gsize)slopes->unknown[j] * size + slopes->unknown[i]] +=
                square[MIN(i, j) * columns + MAX(i, j)];
}

TpLinear tp_linear_at(const TpObjective *objective, const TpGuess *guess)
{
    tp_lapack_init();
    const TpProblem *problem = objective->problem;
    const gsize size = tp_guess_size(problem, guess);
    const TpLinear linear = {(guint)size, problem->taps->len, g_new0(TpSlopes, problem->taps->len),
                             g_new0(double, size *size)};
    tp_parallel_for(linear.taps, 0, find_slopes, &(Work){objective, guess, NULL, linear.slopes});
    for (guint t = 0; t < linear.taps; t++)
        tp_slopes_add_square(&linear.slopes[t], tp_problem_tap(problem, t)->bins.count, linear.size,
                             linear.curvature);

    g_autoptr(GArray) priors = tp_objective_priors(objective, guess);
    for (guint i = 0; i < priors->len; i++) {
        const TpPrior *prior = &g_array_index(priors, TpPrior, i);
        const double precision = 1 / (prior->deviation * prior->deviation);
        linear.curvature[prior->unknown * (size + 1)] += precision;
        if (prior->less == TP_ALONE)
            continue;
        linear.curvature[prior->less * (size + 1)] += precision;
        linear.curvature[prior->less * size + prior->unknown] -= precision;
        linear.curvature[prior->unknown * size + prior->less] -= precision;
    }
    return linear;
}

void tp_linear_clear(TpLinear *linear)
{
    for (guint t = 0; t < linear->taps; t++)
        tp_slopes_clear(&linear->slopes[t]);
    g_free(linear->slopes);
    g_free(linear->curvature);
}

double *tp_linear_covariance(const TpLinear *linear)
{
    const gsize size = linear->size;
    g_autofree double *inverse = g_memdup2(linear->curvature, size * size * sizeof(double));
    if (LAPACKE_dpotrf(LAPACK_COL_MAJOR, 'L', (int)size, inverse, (int)size) != 0 ||
        LAPACKE_dpotri(LAPACK_COL_MAJOR, 'L', (int)size, inverse, (int)size) != 0)
        return NULL;
    for (gsize j = 0; j < size; j++)
        for (gsize i = 0; i < j; i++)
            inverse[j * size + i] = inverse[i * size + j];
    return g_steal_pointer(&inverse);
}

double *tp_linear_gradient(const TpObjective *objective, const TpLinear *linear,
                           const TpGuess *guess, const double complex *residuals)
{
    double *gradient = g_new0(double, linear->size);
    for (guint t = 0; t < linear->taps; t++) {
        const TpTap *tap = tp_problem_tap(objective->problem, t);
        const TpSlopes *slopes = &linear->slopes[t];
        g_autofree double complex *r = g_new(double complex, tap->bins.count);
        for (guint i = 0; i < tap->bins.count && slopes->columns > 0; i++)
            r[i] = weighted(objective, residuals, tap->first_bin + i);
        for (gsize j = 0; j < slopes->columns; j++)
            gradient[slopes->unknown[j]] += cblas_ddot(
                2 * (int)tap->bins.count, (const double *)(slopes->by_column + j * tap->bins.count),
                1, (const double *)r, 1);
    }
    g_autoptr(GArray) priors = tp_objective_priors(objective, guess);
    for (guint i = 0; i < priors->len; i++) {
        const TpPrior *prior = &g_array_index(priors, TpPrior, i);
        const double pull = prior_residual(objective, priors, i, guess) / prior->deviation;
        gradient[prior->unknown] += pull;
        if (prior->less != TP_ALONE)
            gradient[prior->less] -= pull;
    }
    return gradient;
}

/* A guess with its cost, and the residuals that it has. */
typedef struct {
    TpGuess guess;
    double cost;
    double complex *residuals;
} Point;

static Point *point_new(const TpObjective *objective, const TpGuess *guess)
{
    Point *point = g_new(Point, 1);
    point->guess = *guess;
    point->residuals = g_new(double complex, objective->problem->bins);
    point->cost = tp_objective_cost(objective, guess, point->residuals);
    return point;
}

static void point_free(Point *point)
{
    g_free(point->residuals);
    g_free(point);
}
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Point, point_free)

/* The best point that a step with this λ reaches, which may be worse than `from`; or NULL. */
static Point *try_step(const TpObjective *objective, const TpLinear *linear, const GArray *priors,
                       const Point *from, double damping)
{
    const gsize size = linear->size;
    g_autofree double *factors = g_memdup2(linear->curvature, size * size * sizeof(double));
    g_autofree double *brake = g_new(double, size);
    for (gsize i = 0; i < size; i++) {
        brake[i] = damping / pow(g_array_index(priors, TpPrior, i).stride, 2);
        factors[i * (size + 1)] += brake[i];
    }
    if (LAPACKE_dpotrf(LAPACK_COL_MAJOR, 'L', (int)size, factors, (int)size) != 0)
        return NULL;

    g_autoptr(Point) best = NULL;
    for (int bend = 0; bend <= MOST_BENDS; bend++) {
        const Point *last = best ? best : from;
        g_autofree double *step =
            tp_linear_gradient(objective, linear, &last->guess, last->residuals);
        for (gsize i = 0; i < size; i++)
            step[i] += brake[i] * (last->guess.x[i] - from->guess.x[i]);
        LAPACKE_dpotrs_work(LAPACK_COL_MAJOR, 'L', (int)size, 1, factors, (int)size, step,
                            (int)size);
        TpGuess moved = last->guess;
        cblas_daxpy((int)size, -1, step, 1, moved.x, 1);
        g_autoptr(Point) next = point_new(objective, &moved);
        const double gain = best ? best->cost - next->cost : INFINITY;
        if (!(gain > 0) || isinf(next->cost))
            break;
        g_clear_pointer(&best, point_free);
        best = g_steal_pointer(&next);
        if (gain < 0.1 * fabs(from->cost - best->cost))
            break;
    }
    return g_steal_pointer(&best);
}

double tp_descend(const TpObjective *objective, TpGuess *guess, const TpLinear *start, guint steps,
                  double tolerance)
{
    g_autoptr(GArray) priors = tp_objective_priors(objective, guess);
    g_autoptr(Point) here = point_new(objective, guess);
    double damping = start ? NEAR_DAMPING : FIRST_DAMPING, gain = INFINITY;
    for (guint step = 0; step < steps && gain >= tolerance && isfinite(here->cost) &&
                         !g_cancellable_is_cancelled(objective->cancellable);
         step++) {
        const gboolean is_given = step == 0 && start;
        g_auto(TpLinear) own = is_given ? (TpLinear){0} : tp_linear_at(objective, &here->guess);
        gain = 0;
        while (gain == 0 && damping < MOST_DAMPING) {
            g_autoptr(Point) next =
                try_step(objective, is_given ? start : &own, priors, here, damping);
            if (next && next->cost < here->cost) {
                gain = here->cost - next->cost;
                point_free(here);
                here = g_steal_pointer(&next);
            }
            damping *= gain > 0 ? 1 / DAMPING_FACTOR : DAMPING_FACTOR * DAMPING_FACTOR;
        }
    }
    *guess = here->guess;
    return here->cost;
}
