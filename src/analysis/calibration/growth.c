/* Each round puts a mode where the residuals of each direction ask for it most, and lets everything
 * settle. Modes that later ones have made idle are then taken out again. The weights follow the
 * misfit, so the priors hold the assemblies in place while the spindle is still rough. */
#include "analysis/calibration/growth.h"

#include "analysis/calibration/candidates.h"
#include "analysis/calibration/weights.h"

#define MOST_ROUNDS 30
#define STEPS_PER_ROUND 8

/* What a mode must take off the cost to be more than chance: about the Bayesian information
 * criterion for the three of its unknowns that the priors leave open. */
#define WORTH_OF_MODE 20.0

/* The weights keep the cost near the number of bins, which for one tap is small. So while the model
 * is this far off, a share of the cost is enough. */
#define ROUGH 0.03
#define ROUGH_WORTH_SHARE 0.02

/* A candidate is tried if it promises this share of a mode's worth: its frequency, damping
 * and tilt are still rough. */
#define PROMISE_SHARE 0.5

/* Rounds in a row that fail before the search ends. */
#define MOST_FAILURES 2

/* A mode whose compliance is uncertain by more than this in its logarithm may be idle. */
#define DOUBTFUL_DEVIATION 0.3

static double settle(TpObjective *objective, TpGuess *guess)
{
    return tp_descend(objective, guess, NULL, STEPS_PER_ROUND, WORTH_OF_MODE / 10);
}

/* Adds the candidate of this rank in each direction, and keeps them if they earn their place. */
static gboolean try_candidates(TpObjective *objective, TpGuess *guess, guint rank)
{
    const TpProblem *problem = objective->problem;
    g_autoptr(GArray) in_x = g_array_new(FALSE, FALSE, sizeof(TpCandidate));
    g_autoptr(GArray) in_y = g_array_new(FALSE, FALSE, sizeof(TpCandidate));
    const double before = tp_find_candidates(objective, guess, (GArray *[]){in_x, in_y});
    const double worth = objective->roughness > ROUGH
                             ? fmin(WORTH_OF_MODE, ROUGH_WORTH_SHARE * before)
                             : WORTH_OF_MODE;
    TpGuess trial = *guess;
    for (TpDirection direction = TP_DIRECTION_X; direction <= TP_DIRECTION_Y; direction++) {
        const GArray *candidates = direction == TP_DIRECTION_X ? in_x : in_y;
        if (rank >= candidates->len ||
            tp_guess_count_modes(guess, direction) == TP_MAX_FLANGE_MODES)
            continue;
        const TpCandidate *candidate = &g_array_index(candidates, TpCandidate, rank);
        if (candidate->gain > PROMISE_SHARE * worth)
            tp_guess_add_mode(problem, &trial, direction, TP_ROLE_IN_BAND, &candidate->mode);
    }
    if (trial.modes == guess->modes)
        return FALSE;
    const double after = settle(objective, &trial);
    if (!(after < before - worth))
        return FALSE;
    *guess = trial;
    return TRUE;
}

/* The mode in the band whose size is least sure, of those not yet `tried`; or the count. */
static guint most_doubtful(const TpObjective *objective, const TpGuess *guess,
                           const gboolean *tried)
{
    g_auto(TpLinear) linear = tp_linear_at(objective, guess);
    g_autofree double *covariance = tp_linear_covariance(&linear);
    guint found = guess->modes;
    double most = DOUBTFUL_DEVIATION * DOUBTFUL_DEVIATION;
    for (guint i = 0; i < guess->modes && covariance; i++) {
        const gsize unknown = tp_mode_unknowns(objective->problem, i) + TP_MODE_LOG_COMPLIANCE;
        const double variance = covariance[unknown * (linear.size + 1)];
        if (guess->label[i].role == TP_ROLE_IN_BAND && !tried[i] && variance > most) {
            most = variance;
            found = i;
        }
    }
    return found;
}

static void prune(TpObjective *objective, TpGuess *guess)
{
    gboolean tried[TP_MAX_GUESS_MODES] = {0};
    double cost = settle(objective, guess);
    for (guint failures = 0;
         failures <= MOST_FAILURES && !g_cancellable_is_cancelled(objective->cancellable);) {
        const guint index = most_doubtful(objective, guess, tried);
        if (index == guess->modes)
            return;
        TpGuess trial = *guess;
        tp_guess_remove_mode(objective->problem, &trial, index);
        const double without = settle(objective, &trial);
        tried[index] = TRUE;
        if (without > cost + WORTH_OF_MODE / 2) {
            failures++;
            continue;
        }
        *guess = trial;
        cost = without;
        for (guint i = index; i < guess->modes; i++)
            tried[i] = tried[i + 1];
    }
}

void tp_grow_modes(TpObjective *objective, TpGuess *guess, TpProgress *progress, int permille)
{
    tp_objective_reweigh(objective, guess, TP_WEIGHTS_SEARCHING);
    settle(objective, guess);
    for (guint round = 0, failures = 0; round < MOST_ROUNDS && failures < MOST_FAILURES &&
                                        !g_cancellable_is_cancelled(objective->cancellable);
         round++) {
        tp_objective_reweigh(objective, guess, TP_WEIGHTS_SEARCHING);
        failures = try_candidates(objective, guess, failures) ? 0 : failures + 1;
        /* Most machines take about ten rounds, but some several searches. */
        g_atomic_int_add(&progress->permille,
                         (permille - g_atomic_int_get(&progress->permille)) / 8);
    }
    prune(objective, guess);
}
