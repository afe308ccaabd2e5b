#include "analysis/risk/ensemble.h"

#include <glib/gi18n.h>

#include "analysis/body/step-compliance.h"
#include "analysis/cutting/unseen-modes.h"
#include "analysis/risk/drawn-flange.h"
#include "analysis/risk/drawn-project.h"
#include "analysis/risk/sampling.h"
#include "analysis/signal/peaks.h"
#include "analysis/spindle/delay.h"
#include "model/checks/validate.h"
#include "util/error.h"
#include "util/parallel.h"

/* A machine's lowest modes lie above this. */
#define LOWEST_HZ 10.0

/* An ordinary shaft is a plain spring below this, so it need not stand in for taps there. */
#define SHAFT_MODES_HZ 100.0

/* The band reaches this many times the tool's first mode when clamped, which a holder only lowers.
 * The lobes' pockets are bounded well below that. No tool's chatter gets past the second. */
#define BAND_MARGIN_RATIO 1.5
#define HIGHEST_HZ 150e3

/* A direction that the other stands in for is this much less sure. */
#define STAND_IN_RATIO 2

/* Errors of a model have longer tails than a normal distribution's: 3 deviations become 4.9. */
#define TAIL_RATE 0.6

/* Of the members. Fewer than this hardly move a recommended depth. */
#define UNMEASURED_SHARE 0.2

static double long_tailed(double variate)
{
    return sinh(TAIL_RATE * variate) / TAIL_RATE;
}

/* The imaginary part of 1/H is the damping, exactly so for one mode. The result stays passive. */
static TpFrf *stray(const TpFrf *frf, const TpUncertainty *spread, const TpVariates *variates,
                    TpDirection direction, double widening)
{
    const double *of = variates->of + direction;
    const double frequency =
        exp(widening * spread->frequency * long_tailed(of[TP_VARIATE_FREQUENCY]));
    const double damping = exp(widening * spread->damping * long_tailed(of[TP_VARIATE_DAMPING]));
    const double stiffness =
        exp(widening * spread->damping / 2 * long_tailed(of[TP_VARIATE_STIFFNESS]));
    TpFrf *strayed = tp_frf_new(frf->count);
    strayed->origin = TP_ORIGIN_SMOOTH;
    for (gsize i = 0; i < frf->count; i++) {
        const double complex h = frf->value[i];
        const double complex turned = tp_complex(creal(h), damping * cimag(h));
        strayed->frequency_hz[i] = frequency * frf->frequency_hz[i];
        strayed->value[i] =
            turned * (tp_norm(h) / (stiffness * MAX(tp_norm(turned), TP_LEAST_DIVISOR)));
    }
    return strayed;
}

static TpMember member_of(TpCutFrfs tip, const TpUncertainty *spread, const TpVariates *variates)
{
    return (TpMember){
        .tip = {stray(tip.x, spread, variates, TP_DIRECTION_X, 1),
                tip.y ? stray(tip.y, spread, variates, TP_DIRECTION_Y,
                              tip.y == tip.x ? STAND_IN_RATIO : 1)
                      : NULL},
        .radial_factor = exp(spread->coefficients * variates->of[TP_VARIATE_RADIAL_FORCE]),
        .flutes = variates->of[TP_VARIATE_CLAMPING + TP_CLAMPING_FLUTE_DIAMETER],
    };
}

static TpEnsemble *ensemble_new(const TpProject *project, guint count)
{
    TpEnsemble *ensemble = g_new(TpEnsemble, 1);
    *ensemble = (TpEnsemble){count,
                             g_new0(TpMember, count),
                             tp_project_uncertainty(project),
                             tp_project_knowledge(project),
                             0,
                             INFINITY};
    return ensemble;
}

void tp_ensemble_free(TpEnsemble *ensemble)
{
    for (guint i = 0; i < ensemble->count; i++)
        tp_cut_frfs_clear(&ensemble->members[i].tip);
    g_free(ensemble->members);
    g_free(ensemble);
}

static TpFrf *tidy(const TpFrf *measured, GPtrArray *warnings)
{
    g_autoptr(TpFrf) prompt = measured->origin == TP_ORIGIN_MEASURED
                                  ? tp_frf_without_delay(measured, NULL, warnings)
                                  : tp_frf_ref(measured);
    return tp_frf_thin(prompt);
}

TpEnsemble *tp_ensemble_of_tip(const TpProject *project, TpCutFrfs tip, TpEnsembleOptions options,
                               GPtrArray *warnings)
{
    TpProject tapped = *project;
    tapped.cut.source = TP_CUT_MEASURED;
    TpEnsemble *ensemble = ensemble_new(&tapped, options.members);
    g_auto(TpCutFrfs) tidied = {tidy(tip.x, warnings)};
    if (tip.y)
        tidied.y = tip.y == tip.x ? tp_frf_ref(tidied.x) : tidy(tip.y, warnings);
    g_autofree TpVariates *variates = tp_variates_new(options.members);
    for (guint i = 0; i < options.members; i++)
        ensemble->members[i] = member_of(tidied, &ensemble->spread, &variates[i]);
    return ensemble;
}

void tp_ensemble_replace_y(TpEnsemble *ensemble, const TpProject *project, const TpFrf *y,
                           GPtrArray *warnings)
{
    TpProject tapped = *project;
    tapped.cut.source = TP_CUT_MEASURED;
    const TpUncertainty spread = tp_project_uncertainty(&tapped);
    g_autoptr(TpFrf) tidied = y ? tidy(y, warnings) : NULL;
    g_autofree TpVariates *variates = tp_variates_new(ensemble->count);
    for (guint i = 0; i < ensemble->count; i++) {
        TpFrf **own = &ensemble->members[i].tip.y;
        g_clear_pointer(own, tp_frf_unref);
        *own = y ? stray(tidied, &spread, &variates[i], TP_DIRECTION_Y, 1) : NULL;
    }
}

typedef struct {
    TpEnsemble *ensemble;
    TpEnsembleOptions options;
    const TpProject *middle;
    const GArray *hinges;
    const TpKnownFlange *known;
    const TpVariates *variates;
    double from_hz, to_hz;
    GError **errors; /* one for each member */
    gboolean lacks_spindle;
} Drawing;

typedef struct {
    const TpPlan *plan;
    const TpDrawnFlange *flange; /* NULL where the plan starts on the ground */
} Solver;

static void solve(const double *frequency_hz, gsize count, double complex *values,
                  gconstpointer data)
{
    const Solver *solver = data;
    g_autofree TpMatrix2 *base = solver->flange ? g_new(TpMatrix2, count) : NULL;
    if (base)
        tp_drawn_flange_fill(solver->flange, frequency_hz, count, base);
    tp_solve(&(TpKernelJob){solver->plan, frequency_hz, base, .value = values}, count,
             (TpExecution){.threads = 1});
}

static TpFrf *predict_member(const Drawing *drawing, const TpProject *member, const TpPlan *plan,
                             const TpVariates *variates, TpDirection direction)
{
    const gboolean is_unknown = drawing->lacks_spindle;
    TpDrawnFlange flange;
    tp_drawn_flange_init(&flange, drawing->known, member, variates, direction, is_unknown);
    const Solver solver = {plan, is_unknown || tp_base_is_tapped(&member->base) ? &flange : NULL};
    return tp_frf_sample(drawing->from_hz, drawing->to_hz, solve, &solver);
}

static void draw_member(guint index, gpointer data)
{
    const Drawing *drawing = data;
    const TpVariates *variates = &drawing->variates[index];
    GError **error = &drawing->errors[index];
    if (g_cancellable_set_error_if_cancelled(drawing->options.cancellable, error))
        return;
    g_autoptr(TpProject) member =
        tp_drawn_project(drawing->middle, variates, drawing->known->to_hz);
    if (member->base.kind == TP_BASE_CALIBRATED && !tp_machine_validate(member, error))
        return;
    /* Sampling ends on the first of its frequencies above the band. */
    const double top_hz = drawing->to_hz * exp(TP_FIRST_STRIDE * TP_FREQUENCY_STEP);
    g_autoptr(TpPlan) plan =
        tp_assembly_plan(member, drawing->hinges, TP_RESPONSE_BENDING, top_hz, INFINITY, error);
    if (!plan)
        return;
    g_auto(TpCutFrfs) tip = {predict_member(drawing, member, plan, variates, TP_DIRECTION_X)};
    if (tip.x)
        tip.y = tp_base_differs_in_y(&member->base)
                    ? predict_member(drawing, member, plan, variates, TP_DIRECTION_Y)
                    : tp_frf_ref(tip.x);
    if (tip.y)
        drawing->ensemble->members[index] = member_of(tip, &member->uncertainty, variates);
    else
        tp_fail_at(error, TP_CODE_BAND, "/frequency",
                   N_("the FRF has too few frequencies to judge a cut by"));
}

static double band_end_hz(const TpProject *middle, const TpKnownFlange *known)
{
    const double tool_hz = BAND_MARGIN_RATIO * tp_overhang_as_cantilever(middle).frequency_hz;
    return fmax(fmax(middle->grid.to_hz, isfinite(known->to_hz) ? known->to_hz : 0),
                fmin(tool_hz, HIGHEST_HZ));
}

static TpEnsemble *predict_members(const TpProject *project, TpEnsembleOptions options,
                                   GError **error)
{
    g_autoptr(TpProject) middle = tp_middle_project(project, error);
    g_auto(TpKnownFlange) known = {0};
    if (!middle || !tp_known_flange_init(&known, project, LOWEST_HZ, error))
        return NULL;
    g_autoptr(TpEnsemble) ensemble = ensemble_new(project, options.members);
    ensemble->measured_from_hz = known.from_hz;
    ensemble->measured_to_hz = known.to_hz;
    g_autoptr(GArray) hinges = tp_step_compliance_of_assembly(
        middle, (TpRequest){.may_be_draft = options.may_be_draft}, &ensemble->is_draft, NULL);
    g_autofree TpVariates *variates = tp_variates_new(options.members);
    g_autofree GError **errors = g_new0(GError *, options.members);
    Drawing drawing = {ensemble,
                       options,
                       middle,
                       hinges,
                       &known,
                       variates,
                       CLAMP(known.from_hz, LOWEST_HZ, SHAFT_MODES_HZ),
                       options.keeps_base ? project->grid.to_hz : band_end_hz(middle, &known),
                       errors,
                       !options.keeps_base && tp_project_lacks_spindle(project)};
    tp_parallel_for(options.members, options.threads, draw_member, &drawing);
    gboolean is_whole = TRUE;
    for (guint i = 0; i < options.members; i++) {
        if (errors[i] && is_whole) {
            is_whole = FALSE;
            g_propagate_error(error, errors[i]);
        } else {
            g_clear_error(&errors[i]);
        }
    }
    return is_whole ? g_steal_pointer(&ensemble) : NULL;
}

TpEnsemble *tp_ensemble_of_project(const TpProject *project, TpEnsembleOptions options,
                                   GPtrArray *warnings, GError **error)
{
    if (project->cut.source == TP_CUT_PREDICTED && !tp_project_validate(project, error))
        return NULL;
    if (tp_project_knowledge(project) != TP_KNOWN_TAPPED && project->base.kind != TP_BASE_FREE)
        return predict_members(project, options, error);
    g_auto(TpCutFrfs) tip = {0};
    if (!tp_cut_frfs_of_project(project, options.may_be_draft, &tip, NULL, error))
        return NULL;
    TpEnsemble *ensemble = tp_ensemble_of_tip(project, tip, options, warnings);
    ensemble->is_draft = tip.x->is_draft;
    return ensemble;
}

TpCut tp_member_cut(const TpMember *member, const TpCut *cut)
{
    TpCut own = *cut;
    own.kr_pa *= member->radial_factor;
    return own;
}

static gboolean rings_between(const TpEnsemble *ensemble, double from_hz, double to_hz)
{
    guint within = 0;
    for (guint i = 0; i < ensemble->count; i++) {
        const TpFrf *frf = ensemble->members[i].tip.x;
        const double trough_hz = frf->frequency_hz[tp_frf_lowest_real(frf)];
        within += trough_hz > from_hz && trough_hz < to_hz ? 1 : 0;
    }
    return within > UNMEASURED_SHARE * ensemble->count;
}

gboolean tp_ensemble_rings_above_taps(const TpEnsemble *ensemble)
{
    return rings_between(ensemble, ensemble->measured_to_hz, INFINITY);
}

gboolean tp_ensemble_rings_below_taps(const TpEnsemble *ensemble)
{
    return rings_between(ensemble, 0, ensemble->measured_from_hz);
}
