/* The unknowns are far from normal: modes, joint and carbide trade against each other along curved
 * valleys, and a draw from the covariance lands beside them, on a machine that misses the taps. So
 * each draw is a fit of its own, to taps and priors that are off by as much as they may be:
 * randomised maximum likelihood. For a linear model that is exactly a draw from the posterior. */
#include "analysis/calibration/uncertainty.h"

#include "model/editing/learnt.h"
#include "util/parallel.h"
#include "util/random.h"

/* In pairs with opposite errors, which keeps their mean on the best guess. A tool's clamping adds
 * most of a prediction's spread, and is drawn anew each time; so this many are enough. */
#define PAIRS 12
#define DRAWS (2 * PAIRS)

/* A draw that is stopped early stays too near the best guess. */
#define STEPS_PER_DRAW 4

#define DEVIATIONS_FOR_95_PERCENT 1.96

/* The damping of the modes above the band passes for about this much delay. */
#define LEAST_DELAY_REACH_S 0.1e-6

typedef struct {
    const double *x, *covariance;
    gsize size;
    GArray *estimates;
} Posterior;

/* Of the sum of one or two unknowns; `other` may be TP_ALONE. */
static TpEstimate interval_of(const Posterior *posterior, guint unknown, guint other)
{
    const double *covariance = posterior->covariance;
    double value = posterior->x[unknown], variance = covariance[unknown * (posterior->size + 1)];
    if (other != TP_ALONE) {
        value += posterior->x[other];
        variance += covariance[other * (posterior->size + 1)] +
                    2 * covariance[other * posterior->size + unknown];
    }
    const double reach = DEVIATIONS_FOR_95_PERCENT * sqrt(variance);
    return (TpEstimate){NULL, value, value - reach, value + reach};
}

static void add_factor(const Posterior *posterior, const char *name, double unit, guint unknown,
                       guint other)
{
    const TpEstimate logs = interval_of(posterior, unknown, other);
    const TpEstimate estimate = {g_intern_string(name), unit * exp(logs.value),
                                 unit * exp(logs.low), unit * exp(logs.high)};
    g_array_append_val(posterior->estimates, estimate);
}

static void add_joint(const Posterior *posterior, guint joint)
{
    static const struct {
        const char *key;
        guint unknown, times;
    } terms[] = {
        {"stiffness_n_m", TP_JOINT_LOG_STIFFNESS, TP_ALONE},
        {"tilt_stiffness_nm_rad", TP_JOINT_LOG_TILT_STIFFNESS, TP_ALONE},
        {"damping_ns_m", TP_JOINT_LOG_LAG, TP_JOINT_LOG_STIFFNESS},
        {"tilt_damping_nms_rad", TP_JOINT_LOG_TILT_LAG, TP_JOINT_LOG_TILT_STIFFNESS},
        {"loss_factor", TP_JOINT_LOG_LOSS, TP_ALONE},
    };
    const guint first = tp_joint_unknowns(joint);
    for (gsize k = 0; k < G_N_ELEMENTS(terms); k++) {
        g_autofree char *name = g_strdup_printf("%s@%u", terms[k].key, joint + 1);
        add_factor(posterior, name, 1, first + terms[k].unknown,
                   terms[k].times == TP_ALONE ? TP_ALONE : first + terms[k].times);
    }
    const TpEstimate u = interval_of(posterior, first + TP_JOINT_COUPLING, TP_ALONE);
    g_autofree char *name = g_strdup_printf("coupling@%u", joint + 1);
    const TpEstimate coupling = {g_intern_string(name), tp_coupling_of(u.value),
                                 tp_coupling_of(u.low), tp_coupling_of(u.high)};
    g_array_append_val(posterior->estimates, coupling);
}

/* Of the first carbide that was tapped; NAN if none was. */
static double typed_carbide_pa(const GArray *setups)
{
    for (guint i = 0; i < setups->len; i++) {
        const GArray *materials = tp_setups_at(setups, i)->materials;
        for (guint j = 0; j < materials->len; j++)
            if (tp_material_is_carbide(&g_array_index(materials, TpMaterial, j)))
                return g_array_index(materials, TpMaterial, j).youngs_modulus_pa;
    }
    return NAN;
}

void tp_add_estimates(const TpProblem *problem, const TpGuess *guess, const double *covariance,
                      GArray *estimates)
{
    const Posterior posterior = {guess->x, covariance, tp_guess_size(problem, guess), estimates};
    gboolean has_delay = FALSE;
    for (guint t = 0; t < problem->taps->len; t++)
        has_delay |= !tp_problem_tap(problem, t)->states_delay;
    TpEstimate delay = interval_of(&posterior, TP_SHOP_DELAY_S, TP_ALONE);
    delay.low = delay.value - hypot(delay.value - delay.low, LEAST_DELAY_REACH_S);
    delay.high = 2 * delay.value - delay.low;
    delay.parameter = g_intern_static_string(TP_ESTIMATE_DELAY);
    if (has_delay)
        g_array_append_val(estimates, delay);
    add_factor(&posterior, TP_ESTIMATE_GAIN, 1, TP_SHOP_LOG_GAIN, TP_ALONE);
    const double carbide_pa = typed_carbide_pa(problem->setups);
    if (!isnan(carbide_pa))
        add_factor(&posterior, TP_ESTIMATE_CARBIDE, carbide_pa, TP_SHOP_LOG_CARBIDE, TP_ALONE);
    for (guint joint = 0; joint < problem->kinds->len; joint++)
        add_joint(&posterior, joint);
}

typedef struct {
    const TpObjective *objective;
    const TpGuess *guess;
    const TpLinear *linear;
    const double complex *residuals;
    TpMachineState *states;
    TpProgress *progress;
    int permille_each;
} Work;

/* How far a prior is off in this pair of draws, in its standard deviations. Over so few pairs
 * chance would make its spread a fifth too wide or too narrow, alike in every machine, so it is
 * set. */
static double prior_offset(guint prior, guint pair)
{
    g_autoptr(GRand) rand = g_rand_new_with_seed(PAIRS + prior);
    double offset[PAIRS], variance = 0;
    for (guint i = 0; i < PAIRS; i++) {
        offset[i] = tp_random_normal(rand);
        variance += offset[i] * offset[i] / PAIRS;
    }
    return offset[pair] / sqrt(variance);
}

static void draw(guint index, gpointer data)
{
    const Work *work = data;
    const TpProblem *problem = work->objective->problem;
    g_autoptr(GRand) rand = g_rand_new_with_seed(index / 2);
    const double sign = index % 2 ? -1 : 1;
    g_autofree double complex *target = g_new(double complex, problem->bins);
    for (gsize i = 0; i < problem->bins; i++) {
        const double real = tp_random_normal(rand), imaginary = tp_random_normal(rand);
        target[i] =
            work->residuals[i] + sign / work->objective->weight[i] * tp_complex(real, imaginary);
    }
    g_autoptr(GArray) priors = tp_objective_priors(work->objective, work->guess);
    g_autofree double *prior_target = g_new(double, priors->len);
    for (guint i = 0; i < priors->len; i++)
        prior_target[i] = tp_prior_residual(&g_array_index(priors, TpPrior, i), work->guess->x) +
                          sign * prior_offset(i, index / 2);

    TpObjective shaken = *work->objective;
    shaken.target = target;
    shaken.prior_target = prior_target;
    TpGuess guess = *work->guess;
    tp_descend(&shaken, &guess, work->linear, STEPS_PER_DRAW, 0);
    work->states[index] = tp_guess_state(problem, &guess);
    g_atomic_int_add(&work->progress->permille, work->permille_each);
}

void tp_add_draws(const TpObjective *objective, const TpGuess *guess, const TpLinear *linear,
                  GArray *draws, TpProgress *progress, int permille)
{
    g_autofree double complex *residuals = g_new(double complex, objective->problem->bins);
    tp_objective_cost(objective, guess, residuals);
    TpMachineState states[DRAWS];
    tp_parallel_for(
        DRAWS, 0, draw,
        &(Work){objective, guess, linear, residuals, states, progress, permille / DRAWS});
    g_array_append_vals(draws, states, DRAWS);
}
