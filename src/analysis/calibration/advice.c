/* A few tools are thought of: each kind of holder at a short, a middle and a long overhang, in x
 * and y. They are both what is to be predicted and what might be tapped. With Σ the covariance of
 * the unknowns that all tools share, and G the slopes of log H round their peaks, the predictions
 * have the variance tr(GᵀG Σ). A tap adds its JᵀJ to Σ⁻¹, and brings a clamping, a gain and a place
 * of its own. The advice is the tap that leaves the least variance. */
#include "analysis/calibration/advice.h"

#include <cblas.h>
#include <glib/gi18n.h>
#include <string.h>

#include "analysis/tuning/match.h"
#include "model/checks/validate.h"
#include "model/editing/learnt.h"
#include "model/shank.h"
#include "model/units/amounts.h"

static const double overhangs_in_shanks[] = {3, 5, 8};

/* Each costs meshes and solves; a shop's first few kinds are its usual ones. */
#define MOST_KINDS 3

/* A thought-of tap has so many lines, and each of its bins this error. */
#define LINES 1500
#define BIN_ERROR 0.01

#define OWN_UNKNOWNS (TP_CLAMPING_WAYS + TP_TAP_UNKNOWNS)

typedef struct {
    TpAdvice advice;
    guint bins;
    TpSlopes slopes; /* with its own unknowns numbered after the problem's */
    double own_deviation[OWN_UNKNOWNS];
} Option;

typedef struct {
    const TpObjective *objective;
    const TpGuess *guess;
    gsize size;    /* the problem's unknowns, and one option's own */
    double *goal;  /* GᵀG */
    GArray *found; /* Option */
} Survey;

static void clear_option(gpointer option)
{
    tp_slopes_clear(&((Option *)option)->slopes);
}

static TpBins predict_bins(const TpProblem *problem, const TpGuess *guess, guint tap)
{
    g_autoptr(TpFrf) frf = tp_frf_new(LINES);
    for (gsize i = 0; i < LINES; i++)
        frf->frequency_hz[i] = problem->top_hz * (double)(i + 1) / LINES;
    tp_tap_response(problem, guess, tap, frf->frequency_hz, LINES, frf->value);
    return tp_bins_of(frf, 0, INFINITY);
}

/* Numbers the option's own unknowns anew, and adds the others' slopes to the goal. */
static void sort_columns(Survey *survey, const TpProblem *problem, guint tap, Option *option)
{
    const TpBins *bins = &tp_problem_tap(problem, tap)->bins;
    const guint clamping = tp_clamping_unknowns(problem, tp_problem_tap(problem, tap)->rig),
                own_tap = tp_tap_unknowns(problem, tap);
    const guint first_own = (guint)survey->size - OWN_UNKNOWNS;
    g_autoptr(GArray) priors = tp_priors_of(problem, survey->guess, &survey->objective->scatter);
    for (guint k = 0; k < OWN_UNKNOWNS; k++)
        option->own_deviation[k] =
            g_array_index(priors, TpPrior,
                          k < TP_CLAMPING_WAYS ? clamping + k : own_tap + k - TP_CLAMPING_WAYS)
                .deviation;

    TpSlopes at_peaks = option->slopes;
    g_autofree double complex *weighted =
        g_new0(double complex, (gsize)at_peaks.columns * bins->count);
    at_peaks.by_column = weighted;
    const double highest = creal(bins->log_value[tp_bins_highest(bins)]);
    for (gsize j = 0; j < at_peaks.columns; j++) {
        guint *unknown = &option->slopes.unknown[j];
        if (*unknown - clamping < TP_CLAMPING_WAYS)
            *unknown += first_own - clamping;
        else if (*unknown - own_tap < TP_TAP_UNKNOWNS)
            *unknown += first_own + TP_CLAMPING_WAYS - own_tap;
        const gboolean is_shared =
            *unknown < first_own && *unknown != TP_SHOP_LOG_GAIN && *unknown != TP_SHOP_DELAY_S;
        double complex *column = option->slopes.by_column + j * bins->count;
        for (guint i = 0; i < bins->count; i++) {
            weighted[j * bins->count + i] =
                is_shared ? column[i] * exp(creal(bins->log_value[i]) - highest) : 0;
            column[i] /= BIN_ERROR;
        }
    }
    tp_slopes_add_square(&at_peaks, bins->count, (guint)survey->size, survey->goal);
}

/* For the time being, the thought-of tool takes the place of the tap `like` and of its rig. */
static void add_options(Survey *survey, guint like, const TpRig *rig)
{
    const TpProblem *real = survey->objective->problem;
    g_autoptr(GArray) rigs = g_array_copy(real->rigs);
    g_autoptr(GArray) taps = g_array_copy(real->taps);
    g_array_set_clear_func(rigs, NULL);
    g_array_set_clear_func(taps, NULL);
    TpProblem problem = *real;
    problem.rigs = rigs;
    problem.taps = taps;
    TpTap *tap = &g_array_index(taps, TpTap, like);
    g_array_index(rigs, TpRig, tap->rig) = *rig;
    TpGuess guess = *survey->guess;
    memset(guess.x + tp_clamping_unknowns(real, tap->rig), 0, TP_CLAMPING_WAYS * sizeof(double));
    for (TpDirection direction = TP_DIRECTION_X; direction <= TP_DIRECTION_Y; direction++) {
        *tap = (TpTap){.rig = tap->rig, .direction = direction};
        g_auto(TpBins) bins = predict_bins(&problem, &guess, like);
        if (bins.count == 0)
            continue;
        tap->bins = bins;
        Option option = {{direction, tap->rig + 1, tp_project_overhang_m(rig->project)},
                         bins.count,
                         tp_tap_slopes(&problem, &guess, like, TRUE)};
        sort_columns(survey, &problem, like, &option);
        g_array_append_val(survey->found, option);
    }
}

static void add_overhangs(Survey *survey, guint like)
{
    const TpProblem *problem = survey->objective->problem;
    const guint index = tp_problem_tap(problem, like)->rig;
    const TpRig *tapped = tp_problem_rig(problem, index);
    for (gsize i = 0; i < G_N_ELEMENTS(overhangs_in_shanks); i++) {
        const double overhang_mm =
            round(1e3 * overhangs_in_shanks[i] * tp_project_shank_m(tapped->project));
        g_autoptr(TpProject) project = tp_project_as_tapped(
            tapped->project, &(TpMeasurement){.overhang_m = 1e-3 * overhang_mm});
        TpRig rig;
        if (!tp_project_validate(project, NULL) || !tp_rig_init(&rig, project, NULL))
            continue;
        rig.joint = tapped->joint;
        add_options(survey, like, &rig);
        tp_rig_clear(&rig);
    }
}

/* With this further tap, which may be NULL. */
static double variance_left(const Survey *survey, const TpLinear *linear, const Option *option)
{
    const gsize size = survey->size;
    g_autofree double *curvature = g_new0(double, size *size);
    for (gsize j = 0; j < linear->size; j++)
        memcpy(curvature + j * size, linear->curvature + j * linear->size,
               linear->size * sizeof(double));
    for (gsize k = 0; k < OWN_UNKNOWNS; k++)
        curvature[(linear->size + k) * (size + 1)] = option ? pow(option->own_deviation[k], -2) : 1;
    if (option)
        tp_slopes_add_square(&option->slopes, option->bins, (guint)size, curvature);
    g_autofree double *covariance =
        tp_linear_covariance(&(TpLinear){.size = (guint)size, .curvature = curvature});
    return covariance ? cblas_ddot((int)(size * size), covariance, 1, survey->goal, 1) : NAN;
}

TpAdvice tp_advise(const TpObjective *objective, const TpGuess *guess, const TpLinear *linear)
{
    const TpProblem *problem = objective->problem;
    const gsize size = linear->size + OWN_UNKNOWNS;
    g_autofree double *goal = g_new0(double, size *size);
    g_autoptr(GArray) found = g_array_new(FALSE, FALSE, sizeof(Option));
    g_array_set_clear_func(found, clear_option);
    Survey survey = {objective, guess, size, goal, found};
    const gboolean has_x = tp_problem_has_direction(problem, TP_DIRECTION_X),
                   has_y = tp_problem_has_direction(problem, TP_DIRECTION_Y);
    TpAdvice advice = {.direction = has_x && !has_y ? TP_DIRECTION_Y : TP_DIRECTION_X,
                       .narrowing = NAN};
    for (guint t = 0, kind = 0; t < problem->taps->len && kind < MOST_KINDS; t++) {
        const TpRig *rig = tp_problem_rig(problem, tp_problem_tap(problem, t)->rig);
        if (!tp_project_has_tool(rig->project) || rig->joint != kind)
            continue;
        if (kind++ == 0) {
            advice.setup = tp_problem_tap(problem, t)->rig + 1;
            advice.overhang_m = tp_project_overhang_m(rig->project);
        }
        if (has_x && has_y)
            add_overhangs(&survey, t);
    }

    const double before = variance_left(&survey, linear, NULL);
    for (guint i = 0; i < found->len; i++) {
        const Option *option = &g_array_index(found, Option, i);
        const double narrowing = 1 - sqrt(variance_left(&survey, linear, option) / before);
        if (narrowing > fmax(advice.narrowing, 0)) {
            advice = option->advice;
            advice.narrowing = narrowing;
        }
    }
    return advice;
}

TpMessage *tp_advice_message(const TpMachine *machine)
{
    const TpAdvice *advice = &machine->advice;
    const char *direction = advice->direction == TP_DIRECTION_X ? "x" : "y";
    if (advice->setup == 0 || advice->setup > machine->setups->len)
        return tp_message_new(TP_SEVERITY_WARNING, TP_CODE_MISSING, NULL,
                              N_("tap a tool in its holder next, in %s: no joint is known yet"),
                              direction);
    g_autoptr(TpProject) project =
        tp_setup_project(tp_setups_at(machine->setups, advice->setup - 1));
    const TpAmount shank = tp_length(tp_project_shank_m(project)),
                   overhang = tp_length(advice->overhang_m);
    if (isnan(advice->narrowing))
        return tp_message_new(TP_SEVERITY_WARNING, TP_CODE_MISSING, NULL,
                              N_("the tap that would help most is one in %s, such as of the %g "
                                 "shank at an overhang of %g"),
                              direction, shank, overhang);
    return tp_message_new(
        TP_SEVERITY_WARNING, TP_CODE_MISSING, NULL,
        N_("the tap that would help most is in %s, of a %g shank at an overhang "
           "of about %g: it would narrow the calibration's uncertainty by %.0f %%"),
        direction, shank, overhang, 100 * advice->narrowing);
}
