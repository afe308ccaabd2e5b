#include "analysis/calibration/estimate.h"

#include "analysis/calibration/clamping.h"
#include "analysis/calibration/growth.h"
#include "analysis/calibration/start.h"
#include "analysis/calibration/weights.h"

/* Weights, scatter and guess depend on each other, and agree after a few passes. */
#define PASSES 3
#define STEPS_PER_PASS 15
#define TOLERANCE 0.1

/* A misfit that a lost search does not reach. */
#define GOOD_MISFIT 0.03

/* Two searches that end this near to each other have found what there is. */
#define SAME_RATING 0.1

/* The usual scatter counts for as much as this many clampings. */
#define WEIGHT_OF_USUAL 6.0

/* One step of expectation-maximisation: the mean square of the deviations, and of what is not known
 * of them. */
static void learn_scatter(TpObjective *objective, const TpGuess *guess)
{
    const TpProblem *problem = objective->problem;
    g_auto(TpLinear) linear = tp_linear_at(objective, guess);
    g_autofree double *covariance = tp_linear_covariance(&linear);
    for (TpClampingWay way = 0; way < TP_CLAMPING_WAYS && covariance; way++) {
        double count = WEIGHT_OF_USUAL, sum = count * pow(tp_usual_scatter.by[way], 2);
        for (guint rig = 0; rig < problem->rigs->len; rig++) {
            if (!tp_project_can_deviate(tp_problem_rig(problem, rig)->project, way))
                continue;
            const gsize unknown = tp_clamping_unknowns(problem, rig) + way;
            sum += pow(guess->x[unknown], 2) + covariance[unknown * (linear.size + 1)];
            count++;
        }
        objective->scatter.by[way] = sqrt(sum / count);
    }
}

/* Returns the mean logarithm of the taps' misfits, which falls as a guess gets likelier. */
static double rate(const TpObjective *objective, const TpGuess *guess, double *worst_misfit)
{
    const TpProblem *problem = objective->problem;
    g_autofree double complex *residuals = g_new(double complex, problem->bins);
    tp_objective_cost(objective, guess, residuals);
    double rating = 0;
    *worst_misfit = 0;
    for (guint t = 0; t < problem->taps->len; t++) {
        const double misfit = tp_tap_misfit(tp_problem_tap(problem, t), residuals);
        rating += log(hypot(misfit, GOOD_MISFIT / 3)) / problem->taps->len;
        *worst_misfit = fmax(*worst_misfit, misfit);
    }
    return rating;
}

/* A search that ends badly may have lost its way, so others follow from other starts. Returns
 * the worst misfit of the best. */
static double search(TpObjective *objective, TpGuess *guess, TpProgress *progress, int permille)
{
    double least = INFINITY, misfit = INFINITY;
    for (guint start = 0; start < TP_STARTS; start++) {
        TpGuess found;
        tp_start_search(objective, &found, start);
        tp_grow_modes(objective, &found, progress, permille);
        double worst_misfit;
        const double rating = rate(objective, &found, &worst_misfit);
        const gboolean is_same = fabs(rating - least) < SAME_RATING;
        if (start == 0 || rating < least) {
            least = rating;
            misfit = worst_misfit;
            *guess = found;
        }
        if (worst_misfit < GOOD_MISFIT || is_same ||
            g_cancellable_is_cancelled(objective->cancellable))
            break;
    }
    return misfit;
}

void tp_estimate_machine(TpObjective *objective, TpGuess *guess, TpProgress *progress, int permille)
{
    objective->scatter = tp_usual_scatter;
    const double misfit = search(objective, guess, progress, permille * 9 / 10);
    objective->is_loose = misfit > TP_HOPELESS_MISFIT && tp_problem_is_one_body(objective->problem);
    if (objective->is_loose)
        search(objective, guess, progress, permille * 9 / 10);
    for (int pass = 0; pass < PASSES && !g_cancellable_is_cancelled(objective->cancellable);
         pass++) {
        tp_objective_reweigh(objective, guess, TP_WEIGHTS_FINAL);
        if (pass > 0)
            learn_scatter(objective, guess);
        tp_descend(objective, guess, NULL, STEPS_PER_PASS, TOLERANCE);
    }
    g_atomic_int_set(&progress->permille, permille);
}
