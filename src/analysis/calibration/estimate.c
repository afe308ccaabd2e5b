#include "analysis/calibration/estimate.h"

#include "analysis/calibration/clamping.h"
#include "analysis/calibration/growth.h"
#include "analysis/calibration/start.h"
#include "analysis/calibration/weights.h"

/* Weights, scatter and guess depend on each other, and agree after a few passes. */
#define PASSES 3
#define STEPS_PER_PASS 15
#define TOLERANCE 0.1

/* A lost search does not reach this misfit, or only by straining a prior further than this. */
#define GOOD_MISFIT 0.03
#define GOOD_STRAIN 4.0

/* If no hit along a body fits better than this, it is not the body that was drawn. */
#define MISDRAWN_MISFIT 0.1

/* Two searches that end this near to each other have found what there is, unless a single
 * clamping is all that guides them. */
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

static void polish(TpObjective *objective, TpGuess *guess)
{
    for (int pass = 0; pass < PASSES && !g_cancellable_is_cancelled(objective->cancellable);
         pass++) {
        tp_objective_reweigh(objective, guess, TP_WEIGHTS_FINAL);
        if (pass > 0)
            learn_scatter(objective, guess);
        tp_descend(objective, guess, NULL, STEPS_PER_PASS, TOLERANCE);
    }
}

typedef struct {
    double unlikelihood; /* per bin: the mean logarithm of the misfits, and the priors' share */
    double best_misfit, worst_misfit;
    double worst_strain; /* of a prior, in its standard deviations */
} Rating;

/* The modes' priors are too broad to count. */
static Rating rate(const TpObjective *objective, const TpGuess *guess)
{
    const TpProblem *problem = objective->problem;
    g_autofree double complex *residuals = g_new(double complex, problem->bins);
    tp_objective_cost(objective, guess, residuals);
    Rating rating = {.best_misfit = INFINITY};
    for (guint t = 0; t < problem->taps->len; t++) {
        const double misfit = tp_tap_misfit(tp_problem_tap(problem, t), residuals);
        rating.unlikelihood += log(hypot(misfit, GOOD_MISFIT / 3)) / problem->taps->len;
        rating.best_misfit = fmin(rating.best_misfit, misfit);
        rating.worst_misfit = fmax(rating.worst_misfit, misfit);
    }
    TpObjective usual = *objective;
    usual.scatter = tp_usual_scatter;
    g_autoptr(GArray) priors = tp_objective_priors(&usual, guess);
    for (guint i = 0; i < tp_mode_unknowns(problem, 0); i++) {
        const double strain = tp_prior_residual(&g_array_index(priors, TpPrior, i), guess->x);
        rating.unlikelihood += strain * strain / (2 * (double)problem->bins);
        rating.worst_strain = fmax(rating.worst_strain, fabs(strain));
    }
    return rating;
}

/* A search that ends badly may have lost its way, so others follow from other starts. */
static Rating search(TpObjective *objective, TpGuess *guess, TpProgress *progress, int permille)
{
    Rating best = {NAN};
    TpClamping scatter = tp_usual_scatter;
    for (guint start = 0; start < TP_STARTS; start++) {
        TpGuess found;
        objective->scatter = tp_usual_scatter;
        tp_start_search(objective, &found, start);
        tp_grow_modes(objective, &found, progress, permille);
        polish(objective, &found);
        const Rating rating = rate(objective, &found);
        const gboolean is_same = fabs(rating.unlikelihood - best.unlikelihood) < SAME_RATING;
        if (isnan(best.unlikelihood) || rating.unlikelihood < best.unlikelihood) {
            best = rating;
            *guess = found;
            scatter = objective->scatter;
        }
        const gboolean is_good = best.worst_misfit < GOOD_MISFIT && best.worst_strain < GOOD_STRAIN;
        if (is_good || (is_same && objective->problem->rigs->len > 1) ||
            g_cancellable_is_cancelled(objective->cancellable))
            break;
    }
    objective->scatter = scatter;
    tp_objective_reweigh(objective, guess, TP_WEIGHTS_FINAL);
    return best;
}

void tp_estimate_machine(TpObjective *objective, TpGuess *guess, TpProgress *progress, int permille)
{
    const Rating rating = search(objective, guess, progress, permille);
    objective->is_loose =
        rating.best_misfit > MISDRAWN_MISFIT && tp_problem_is_one_body(objective->problem);
    if (objective->is_loose)
        search(objective, guess, progress, permille);
    g_atomic_int_set(&progress->permille, permille);
}
