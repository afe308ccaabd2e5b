/* Three stages: scatter candidate joints over all the stiffnesses there are; follow the best few
 * downhill on the coarse residuals; and polish the winner on the fine ones. */
#include "analysis/tuning/fit-search.h"

#include <cminpack.h>
#include <string.h>

#include "util/parallel.h"

/* Candidates that are scored, and then followed downhill. More of each make it likelier that the
 * deepest valley is found, and cost time in proportion. */
#define SCATTERED 192
#define FOLLOWED 8

/* Stiffnesses are scattered over this part of their logarithmic range. Beyond it a joint is as good
 * as loose or rigid, and candidates would all score alike. */
#define SCATTER_FROM_SHARE 0.08
#define SCATTER_WIDTH_SHARE 0.72

/* Loss factors are scattered from light to heavy damping. A viscous one holds at one frequency: the
 * end of the first of this many parts of the tap. */
#define LEAST_LOSS_FACTOR 0.01
#define LOSS_FACTOR_RATIO 20
#define LOSS_FREQUENCY_PARTS 3

/* Candidates are taken to lie in one valley unless a stiffness differs by this much in its
 * logarithm: a factor of 3.3 when scattered, and of 1.35 once they have gone downhill. */
#define SCATTERED_APART_LOG 1.2
#define FOLLOWED_APART_LOG 0.3

/* A runner-up that costs this many times the best is not worth a descent on the fine residuals. */
#define RUNNER_UP_COST_RATIO 1.5

/* A descent ends when its cost falls by less than this share, or after about this many iterations.
 * A coarse one need only find the valley; a fine one gives the result. */
#define COARSE_COST_SHARE 1e-4
#define FINE_COST_SHARE 1e-8
#define COARSE_ITERATIONS 30
#define FINE_ITERATIONS 60

/* MINPACK sizes its steps by the unknowns, so they are kept well away from zero. */
#define OFFSET 100.0

/* MINPACK's xtol and epsfcn. With that offset, a descent also ends once its steps are about 1e-7 in
 * a logarithm, and takes slopes over about 3e-5, clear of a prediction's rounding. */
#define LEAST_STEP_SHARE 1e-9
#define ROUNDING_SHARE 1e-13

/* A rescue tries each parameter at this many values, which is one or two to a decade for the
 * joint's. It must gain this share of the cost, or it has only found the same valley. Each frees
 * one parameter, and costs a descent. */
#define RESCUE_STOPS 12
#define RESCUE_GAIN_SHARE 1e-4
#define MOST_RESCUES 3

/* Once the weighted residuals move by less than a tenth, no parameter would move by a tenth of its
 * standard error. The bound ends a fit that swings between meshes. */
#define SETTLED_STANDARD_ERRORS 0.1
#define MOST_MESHES 8

/* Values for the unknowns, and the sum of their squared residuals. */
typedef struct {
    double cost;
    double x[TP_MAX_FIT_PARAMETERS];
} Candidate;

typedef struct {
    const TpFitProblem *problem;
    TpProgress *progress;
    gboolean fine;
    int permille_each;
    Candidate *candidates;
} Stage;

/* Beyond a bound the model stays at the bound, and a further residual pushes back. */
static int evaluate(void *data, int size, int count, const double *shifted, double *residuals,
                    int flag)
{
    const Stage *stage = data;
    const TpFitProblem *problem = stage->problem;
    double x[TP_MAX_FIT_PARAMETERS];
    for (int k = 0; k < count; k++) {
        x[k] = CLAMP(shifted[k] - OFFSET, problem->lower[k], problem->upper[k]);
        residuals[size - count + k] = shifted[k] - OFFSET - x[k];
    }
    tp_fit_problem_residuals(problem, x, stage->fine, residuals);
    return g_cancellable_is_cancelled(stage->progress->cancellable) ? -1 : 0;
}

static double sum_of_squares(const double *values, int count)
{
    double sum = 0;
    for (int i = 0; i < count; i++)
        sum += values[i] * values[i];
    return sum;
}

static void score(guint index, gpointer data)
{
    const Stage *stage = data;
    const int size = tp_fit_problem_size(stage->problem, stage->fine);
    g_autofree double *residuals = g_new0(double, (gsize)size);
    if (!g_cancellable_is_cancelled(stage->progress->cancellable))
        tp_fit_problem_residuals(stage->problem, stage->candidates[index].x, stage->fine,
                                 residuals);
    stage->candidates[index].cost = sum_of_squares(residuals, size);
    g_atomic_int_add(&stage->progress->permille, stage->permille_each);
}

static void descend(guint index, gpointer data)
{
    const Stage *stage = data;
    Candidate *candidate = &stage->candidates[index];
    const int n = stage->problem->count, m = tp_fit_problem_size(stage->problem, stage->fine) + n;
    g_autofree double *residuals = g_new0(double, (gsize)m *(gsize)(n + 2));
    double x[TP_MAX_FIT_PARAMETERS], scale[TP_MAX_FIT_PARAMETERS], work[4][TP_MAX_FIT_PARAMETERS];
    int pivots[TP_MAX_FIT_PARAMETERS], evaluations;
    for (int k = 0; k < n; k++) {
        x[k] = candidate->x[k] + OFFSET;
        scale[k] = 1;
    }
    const double tolerance = stage->fine ? FINE_COST_SHARE : COARSE_COST_SHARE,
                 first_step = 1 / (OFFSET * sqrt(n));
    const int most_evaluations = (stage->fine ? FINE_ITERATIONS : COARSE_ITERATIONS) * (n + 1);
    lmdif(evaluate, data, m, n, x, residuals, tolerance, LEAST_STEP_SHARE, 0, most_evaluations,
          ROUNDING_SHARE, scale, 2, first_step, 0, &evaluations, residuals + 2 * (gsize)m, m,
          pivots, work[0], work[1], work[2], work[3], residuals + m);
    for (int k = 0; k < n; k++)
        candidate->x[k] = CLAMP(x[k] - OFFSET, stage->problem->lower[k], stage->problem->upper[k]);
    candidate->cost = sum_of_squares(residuals, m - n);
    g_atomic_int_add(&stage->progress->permille, stage->permille_each);
}

static int compare_costs(const void *first, const void *second)
{
    const Candidate *a = first, *b = second;
    return tp_compare_doubles(&a->cost, &b->cost);
}

static void run(Stage *stage, guint count, TpLoopBody *body, int permille)
{
    stage->permille_each = permille / (int)count;
    tp_parallel_for(count, 0, body, stage);
    qsort(stage->candidates, count, sizeof(Candidate), compare_costs);
}

/* The Halton sequence, which fills a square evenly however many points are taken. */
static double halton(int index, int base)
{
    double value = 0, digit = 1;
    for (; index > 0; index /= base) {
        digit /= base;
        value += digit * (index % base);
    }
    return value;
}

/* Lateral and tilt stiffness go over most of their ranges, and each damping that is free follows
 * its stiffness by a loss factor. Everything else starts as it is. */
static void scatter(const TpFitProblem *problem, int index, double *x)
{
    const TpTarget *target = tp_fit_target(problem, 0);
    const double omega =
        tp_angular(target->fine->frequency_hz[target->fine->count / LOSS_FREQUENCY_PARTS]);
    const double loss = log(LEAST_LOSS_FACTOR) + log(LOSS_FACTOR_RATIO) * halton(index, 5);
    for (int k = 0; k < problem->count; k++) {
        const TpParameter parameter = problem->parameter[k];
        x[k] = problem->start[k];
        if (!tp_parameter_is_in_joint(parameter) || parameter.row != parameter.column)
            continue;
        const TpParameter stiffness = {TP_PARAMETER_STIFFNESS, parameter.row, parameter.row,
                                       parameter.matrix};
        double least, most;
        tp_parameter_range(target->project, stiffness, &least, &most);
        const double share =
            SCATTER_FROM_SHARE + SCATTER_WIDTH_SHARE * halton(index, 2 + parameter.row);
        x[k] = log(least) + log(most / least) * share;
        if (parameter.kind != TP_PARAMETER_STIFFNESS)
            x[k] += loss - (parameter.kind == TP_PARAMETER_VISCOUS ? log(omega) : 0);
        x[k] = CLAMP(x[k], problem->lower[k], problem->upper[k]);
    }
}

static double distance(const TpFitProblem *problem, const Candidate *a, const Candidate *b)
{
    double largest = 0;
    for (int k = 0; k < problem->count; k++)
        if (problem->parameter[k].kind == TP_PARAMETER_STIFFNESS)
            largest = fmax(largest, fabs(a->x[k] - b->x[k]));
    return largest;
}

/* Moves the best candidates that are not each other's neighbours to the front. */
static guint pick_apart(const TpFitProblem *problem, Candidate *candidates, guint count,
                        guint wanted, double apart)
{
    guint picked = 1;
    for (guint i = 1; i < count && picked < wanted; i++) {
        gboolean is_new = TRUE;
        for (guint j = 0; j < picked; j++)
            is_new &= distance(problem, &candidates[i], &candidates[j]) > apart;
        if (is_new)
            candidates[picked++] = candidates[i];
    }
    return picked;
}

/* A parameter that has slid to where it no longer matters feels no pull back, since its logarithm
 * has no slope there. So each is tried along its whole range. Returns whether that helped. */
static gboolean rescue(Stage *stage, Candidate *best)
{
    const TpFitProblem *problem = stage->problem;
    const guint count = RESCUE_STOPS * (guint)problem->count;
    g_autofree Candidate *candidates = g_new(Candidate, count);
    for (guint i = 0; i < count; i++) {
        const guint k = i / RESCUE_STOPS;
        candidates[i] = *best;
        candidates[i].x[k] = problem->lower[k] + (problem->upper[k] - problem->lower[k]) *
                                                     (i % RESCUE_STOPS + 0.5) / RESCUE_STOPS;
    }
    Stage scan = *stage;
    scan.candidates = candidates;
    run(&scan, count, score, 0);
    if (candidates[0].cost > best->cost * (1 - RESCUE_GAIN_SHARE))
        return FALSE;
    run(&scan, 1, descend, 0);
    *best = candidates[0];
    return TRUE;
}

static void polish(Stage *stage, TpFitProblem *problem, int permille)
{
    tp_fit_problem_reweigh(problem, stage->candidates[0].x);
    run(stage, 1, descend, permille);
}

/* A tool that the fit has changed needs a new mesh, which moves the best fit in its turn. */
static void settle_mesh(Stage *stage, TpFitProblem *problem)
{
    for (int round = 0;
         round < MOST_MESHES && !g_cancellable_is_cancelled(stage->progress->cancellable) &&
         tp_fit_problem_remesh(problem, stage->candidates[0].x) > SETTLED_STANDARD_ERRORS;
         round++)
        polish(stage, problem, 0);
}

gboolean tp_fit_search(TpFitProblem *problem, double *x, TpProgress *progress)
{
    g_autofree Candidate *candidates = g_new0(Candidate, SCATTERED);
    Stage stage = {problem, progress, FALSE, 0, candidates};
    for (int i = 0; i < SCATTERED; i++)
        scatter(problem, i + 1, candidates[i].x);
    run(&stage, SCATTERED, score, 200);

    guint count = pick_apart(problem, candidates, SCATTERED, FOLLOWED - 1, SCATTERED_APART_LOG);
    memcpy(candidates[count++].x, problem->start, sizeof problem->start);
    run(&stage, count, descend, 400);

    /* Two valleys can be alike on so few points; the fine residuals decide. */
    count = pick_apart(problem, candidates, count, 2, FOLLOWED_APART_LOG);
    count = count > 1 && candidates[1].cost < RUNNER_UP_COST_RATIO * candidates[0].cost ? 2 : 1;
    stage.fine = TRUE;
    tp_fit_problem_reweigh(problem, candidates[0].x);
    run(&stage, count, descend, 200);
    for (int round = 0; round < MOST_RESCUES && rescue(&stage, &candidates[0]); round++)
        continue;
    polish(&stage, problem, 200);
    settle_mesh(&stage, problem);

    memcpy(x, candidates[0].x, (gsize)problem->count * sizeof *x);
    return !g_cancellable_is_cancelled(progress->cancellable);
}
