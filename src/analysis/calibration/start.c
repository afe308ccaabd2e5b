/* A tool's peak may start far from its tap's, where the slopes say little; and on a rigid spindle
 * only a joint that is far too soft could bring it down. So a search starts on a spindle with one
 * mode, the swing of its nose on the front bearings, and that mode and the joints are scanned. */
#include "analysis/calibration/start.h"

#include "analysis/calibration/weights.h"
#include "analysis/spindle/delay.h"

static const double nose_frequencies_hz[] = {700, 1100, 1700, 2600};
static const double nose_stiffnesses_n_m[] = {1.5e7, 4e7, 1e8};
#define NOSE_DAMPING_RATIO 0.06
#define NOSE_TILT_PER_M 3.7

/* In the logarithm, from the usual joint. Each start has its own range. */
#define JOINT_STEP 0.7
static const struct {
    int softest, stiffest;
} joint_steps[TP_STARTS] = {{-3, 3}, {2, 2}, {-2, -2}};

typedef struct {
    const TpObjective *objective;
    double complex *residuals;
    TpGuess *best;
    double least;
} Scan;

static void scan_joints(Scan *scan, const TpGuess *usual, guint start)
{
    for (int step = joint_steps[start].softest; step <= joint_steps[start].stiffest; step++) {
        TpGuess trial = *usual;
        for (guint joint = 0; joint < scan->objective->problem->kinds->len; joint++)
            for (guint k = 0; k < 2; k++)
                trial.x[tp_joint_unknowns(joint) + TP_JOINT_LOG_STIFFNESS + k] += JOINT_STEP * step;
        const double cost = tp_objective_cost(scan->objective, &trial, scan->residuals);
        if (cost < scan->least) {
            scan->least = cost;
            *scan->best = trial;
        }
        if (scan->objective->problem->kinds->len == 0)
            return;
    }
}

/* A long delay wraps the phase round, and the slopes would not find it. */
static double rough_delay_s(const TpProblem *problem)
{
    double delays_s[TP_MAX_MACHINE_TAPS];
    gsize count = 0;
    for (guint t = 0; t < problem->taps->len; t++) {
        const TpTap *tap = tp_problem_tap(problem, t);
        if (tap->offset_m == 0 && !tap->states_delay)
            delays_s[count++] =
                tp_delay_from_passivity(tap->source->frf, tap->bins.from_hz, tap->bins.to_hz);
    }
    return tp_median(delays_s, count);
}

void tp_start_search(TpObjective *objective, TpGuess *guess, guint start)
{
    const TpProblem *problem = objective->problem;
    tp_guess_init(problem, guess);
    guess->x[TP_SHOP_DELAY_S] = rough_delay_s(problem);
    tp_objective_reweigh(objective, guess, TP_WEIGHTS_SEARCHING);
    const TpGuess bare = *guess;
    g_autofree double complex *residuals = g_new(double complex, problem->bins);
    Scan scan = {objective, residuals, guess, INFINITY};
    for (gsize i = 0; i < G_N_ELEMENTS(nose_frequencies_hz); i++) {
        for (gsize j = 0; j < G_N_ELEMENTS(nose_stiffnesses_n_m); j++) {
            const TpFlangeMode nose = {nose_frequencies_hz[i], NOSE_DAMPING_RATIO,
                                       nose_stiffnesses_n_m[j], NOSE_TILT_PER_M};
            TpGuess usual = bare;
            for (TpDirection direction = TP_DIRECTION_X; direction <= TP_DIRECTION_Y; direction++)
                if (tp_problem_has_direction(problem, direction))
                    tp_guess_add_mode(problem, &usual, direction, TP_ROLE_IN_BAND, &nose);
            scan_joints(&scan, &usual, start);
        }
    }
}
