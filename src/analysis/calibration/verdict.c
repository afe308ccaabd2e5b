#include "analysis/calibration/verdict.h"

#include <glib/gi18n.h>

#include "analysis/calibration/clamping.h"
#include "analysis/calibration/weights.h"
#include "util/error.h"

/* A curve that is off by this is another curve. */
#define HOPELESS_MISFIT 0.3

/* From this misfit on, a tap does not belong if the best of the others fits so many times better.
 */
#define FOREIGN_MISFIT 0.15
#define FOREIGN_RATIO 4.0

/* From this misfit on, a tap that fits so many times worse than the middle one is named. */
#define DOUBTFUL_MISFIT 0.03
#define DOUBTFUL_RATIO 3.0

/* The sum of a clamping's squared deviations, in standard deviations of the usual scatter. Chance
 * exceeds it once in ten thousand times. */
#define DOUBTFUL_DEVIATIONS 30.0

/* A gain that is off by more than this is a wrong sensitivity or unit, and no calibration error. */
#define DOUBTFUL_LOG_GAIN 0.15

static guint worst_tap(const TpTapCheck *checks, guint count)
{
    guint worst = 0;
    for (guint t = 1; t < count; t++)
        worst = checks[t].misfit > checks[worst].misfit ? t : worst;
    return worst;
}

static gboolean belongs(const TpProblem *problem, const TpTapCheck *checks, guint worst)
{
    const double misfit = checks[worst].misfit;
    double best = INFINITY;
    for (guint t = 0; t < problem->taps->len; t++)
        best = fmin(best, checks[t].misfit);
    /* Hits along one body are of one machine. If none of them fits, the body is drawn wrongly, and
     * the user needs to see by how much. */
    if (misfit < FOREIGN_MISFIT || (tp_problem_is_one_body(problem) && best > DOUBTFUL_MISFIT))
        return TRUE;
    return misfit < HOPELESS_MISFIT && misfit < FOREIGN_RATIO * best;
}

gboolean tp_judge_fit(const TpObjective *objective, const TpGuess *guess, TpTapCheck *checks,
                      GError **error)
{
    const TpProblem *problem = objective->problem;
    g_autofree double complex *residuals = g_new(double complex, problem->bins);
    tp_objective_cost(objective, guess, residuals);
    for (guint t = 0; t < problem->taps->len; t++) {
        const double *x = guess->x + tp_tap_unknowns(problem, t);
        checks[t].misfit = tp_tap_misfit(tp_problem_tap(problem, t), residuals);
        checks[t].gain = exp(x[TP_TAP_LOG_GAIN]);
        checks[t].place_m = x[TP_TAP_PLACE_M];
    }
    const guint worst = worst_tap(checks, problem->taps->len);
    if (belongs(problem, checks, worst))
        return TRUE;
    g_autofree char *name = tp_tap_name(tp_problem_tap(problem, worst)->source);
    return tp_fail(error, TP_CODE_CONFLICT,
                   problem->taps->len > 1
                       ? N_("no machine explains both %s and the other taps; it stays "
                            "%.0f %% off. Check that all are of this machine, and its direction, "
                            "unit and assembly")
                       : N_("no machine explains %s; it stays %.0f %% off. Check its unit and its "
                            "assembly"),
                   name, 100 * checks[worst].misfit);
}

static double deviations_of(const TpProblem *problem, const TpGuess *guess, guint rig)
{
    const TpClamping clamping = tp_guess_clamping(problem, guess, rig);
    double sum = 0;
    for (TpClampingWay way = 0; way < TP_CLAMPING_WAYS; way++)
        sum += pow(clamping.by[way] / tp_usual_scatter.by[way], 2);
    return sum;
}

static double middle_misfit(const TpTapCheck *checks, guint count)
{
    g_autofree double *misfits = g_new(double, count);
    for (guint t = 0; t < count; t++)
        misfits[t] = -checks[t].misfit; /* of two middle ones, the better */
    return -tp_median(misfits, count);
}

/* A wrong assembly drags the shop's means along, and so makes the others look off too: by up to
 * half as much, or nearly as much if it is so wrong that it does not fit even then. */
static double dragged_deviations(const TpProblem *problem, const TpGuess *guess,
                                 const TpTapCheck *checks, double doubtful_misfit)
{
    double most = 0;
    for (guint t = 0; t < problem->taps->len; t++)
        most = fmax(most, deviations_of(problem, guess, tp_problem_tap(problem, t)->rig) /
                              (checks[t].misfit > doubtful_misfit ? 1 : 2));
    return most;
}

void tp_judge_agreement(const TpProblem *problem, const TpGuess *guess, TpTapCheck *checks,
                        GPtrArray *warnings)
{
    const guint taps = problem->taps->len;
    const double doubtful =
        CLAMP(DOUBTFUL_RATIO * middle_misfit(checks, taps), DOUBTFUL_MISFIT, FOREIGN_MISFIT);
    const double most_dragged = dragged_deviations(problem, guess, checks, doubtful);

    gboolean has_check = FALSE;
    for (guint t = 0; t < taps; t++) {
        const TpTap *tap = tp_problem_tap(problem, t);
        TpTapCheck *check = &checks[t];
        const double deviations = deviations_of(problem, guess, tap->rig);
        const gboolean deviates = deviations > DOUBTFUL_DEVIATIONS && deviations >= most_dragged;
        g_autofree char *name = tp_tap_name(tap->source);
        has_check |= !isnan(check->frequency_error);
        check->agreement = TP_TAP_DISAGREES;
        if (fabs(guess->x[TP_SHOP_LOG_GAIN] + log(check->gain)) > DOUBTFUL_LOG_GAIN)
            tp_warn(warnings, TP_CODE_IMPLAUSIBLE,
                    N_("%s reads %.2f times what its assembly can: check the sensitivities of "
                       "hammer and sensor, and the unit"),
                    name, exp(guess->x[TP_SHOP_LOG_GAIN]) * check->gain);
        else if (deviates)
            tp_warn(warnings, TP_CODE_IMPLAUSIBLE,
                    N_("%s disagrees with its assembly by more than clampings differ: check the "
                       "overhang, the sizes and the material, or tap it again"),
                    name);
        else if (check->misfit > doubtful)
            tp_warn(warnings, TP_CODE_IMPLAUSIBLE,
                    N_("%s disagrees with the other taps, and stays %.0f %% off: check its "
                       "assembly and its sensor, or tap it again"),
                    name, 100 * check->misfit);
        else
            check->agreement = isnan(check->frequency_error) ? TP_TAP_UNCHECKED : TP_TAP_AGREES;
    }
    if (!has_check)
        tp_warn(warnings, TP_CODE_ASSUMED,
                N_("there is nothing to check the calibration against: tap another tool, or this "
                   "one at another overhang"));
}
