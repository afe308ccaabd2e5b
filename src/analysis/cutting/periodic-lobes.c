#include "analysis/cutting/periodic-lobes.h"

#include <glib/gi18n.h>

#include "analysis/cutting/monodromy.h"
#include "analysis/modal/modal-fit.h"
#include "model/units/amounts.h"
#include "util/error.h"
#include "util/numbers.h"
#include "util/parallel.h"

/* Of |H|. Finer detail would cost modes, and hardly move a limit. A fit that overshoots is loosened
 * by up to this many times. */
#define FIT_PRECISION_SHARE 0.01
#define MOST_LOOSENING_RATIO 4

/* Of the FRF's RMS. Above the first the limits are in doubt; from the second on the modes are not
 * this FRF's. */
#define DOUBTFUL_MISFIT_SHARE 0.1
#define REFUSED_MISFIT_SHARE 0.5

/* A pole this many times above the band's end is a spring within the band, to an eighth. */
#define SPRING_POLE_RATIO 3

/* The least that a pole outside the band is given. Less would let a guess set the limit. */
#define OUTER_DAMPING_RATIO 0.01

/* Beyond the band a fit is looked at in steps of 1 % of its end, which a pole with that damping
 * cannot hide between, and up to four times that end, past the last pole that is kept. */
#define OVERSHOOT_STEPS_PER_BAND 100.0
#define OVERSHOOT_STEPS 300

/* From one depth to the next. Longer steps are quicker, and can miss a wider island of chatter. */
#define DEPTH_RATIO 1.15

/* A cut that is stable this deep has no limit. */
#define DEEPEST_M 10.0

/* A cut that still chatters at a billionth of the starting depth has a limit of 0. */
#define MOST_HALVINGS 30

/* A crest of the growth this close to 1 may hide a thin island, and is gone over in this many
 * steps. */
#define CREST_GROWTH 0.85
#define CREST_STEPS 12

/* Of the depth: far finer than cutting coefficients are known. */
#define LIMIT_PRECISION_SHARE 1e-3

/* False position stays this share of the bracket away from its ends, so that both move. */
#define END_MARGIN_SHARE 0.1

/* Poles outside the band only stand in for what is there. Far above, they act as springs, and
 * would cost steps; nearer, their damping is a guess, and too little of it would chatter. */
static void tame_outer_poles(TpPoleModel *model, double from_hz, double to_hz)
{
    for (int k = model->poles; k-- > 0;) {
        const double frequency_hz = cimag(model->pole[k]);
        if (frequency_hz > SPRING_POLE_RATIO * to_hz) {
            model->constant[0] += creal(tp_pole_model_term(model, 0, k, to_hz / 2));
            model->poles--;
            model->pole[k] = model->pole[model->poles];
            model->residue[0][k] = model->residue[0][model->poles];
        } else if (frequency_hz > to_hz || frequency_hz < from_hz) {
            model->pole[k] = tp_complex(
                fmin(creal(model->pole[k]), -OUTER_DAMPING_RATIO * frequency_hz), frequency_hz);
        }
    }
}

/* RMS, as a share of the FRF's. */
static double misfit_of(const TpPoleModel *model, const TpFrf *frf)
{
    double wrong = 0, all = 0;
    for (gsize i = 0; i < frf->count; i++) {
        wrong += tp_norm(tp_pole_model_value(model, 0, frf->frequency_hz[i]) - frf->value[i]);
        all += tp_norm(frf->value[i]);
    }
    return sqrt(wrong / all);
}

/* Whether the model rises higher beyond the band than the FRF does within it. */
static gboolean overshoots(const TpPoleModel *model, const TpFrf *frf)
{
    const double to_hz = frf->frequency_hz[frf->count - 1],
                 peak_m_n = tp_frf_peak_magnitude(frf, 0);
    for (int i = 1; i <= OVERSHOOT_STEPS; i++) {
        const double frequency_hz = to_hz * (1 + i / OVERSHOOT_STEPS_PER_BAND);
        if (tp_magnitude(tp_pole_model_value(model, 0, frequency_hz)) > peak_m_n)
            return TRUE;
    }
    return FALSE;
}

/* A close fit may use large terms that cancel within the band only, and would chatter beyond it. A
 * looser one has fewer poles. If all overshoot, the FRF does rise there, and the closest is kept.
 */
static gboolean fit_poles(const TpFrf *frf, TpPoleModel *model, GCancellable *cancellable)
{
    /* Hysteretic damping leaves an imaginary part at 0 Hz, which no set of poles has. */
    const double from_hz = frf->frequency_hz[frf->frequency_hz[0] == 0];
    for (int loosening = 1; loosening <= MOST_LOOSENING_RATIO; loosening *= 2) {
        g_autofree TpModalFit *fit =
            tp_modal_fit(&frf, 1, from_hz, loosening * FIT_PRECISION_SHARE, cancellable);
        if (!fit)
            return FALSE;
        tame_outer_poles(&fit->model, fit->from_hz, fit->to_hz);
        const gboolean is_tame = !overshoots(&fit->model, frf);
        if (is_tame || loosening == 1)
            *model = fit->model;
        if (is_tame)
            break;
    }
    return TRUE;
}

static gboolean fit_modes(const TpFrf *frf, const char *axis, TpPoleModel *model,
                          GCancellable *cancellable, GPtrArray *warnings, GError **error)
{
    if (!fit_poles(frf, model, cancellable))
        return !g_cancellable_set_error_if_cancelled(cancellable, error);
    const double misfit = misfit_of(model, frf);
    if (!(misfit < REFUSED_MISFIT_SHARE))
        return tp_fail(
            error, TP_CODE_NO_RESULT,
            N_("no modes fit the FRF in %s, and the periodic method needs them: check its "
               "sign and band, or use the zero-order method"),
            axis);
    if (misfit > DOUBTFUL_MISFIT_SHARE)
        tp_warn(warnings, TP_CODE_BEYOND_MODEL,
                N_("the modes that the periodic method uses miss the FRF in %s by %.0f %%: "
                   "compare with the zero-order method"),
                axis, 100 * misfit);
    return TRUE;
}

/* Where the mean gain round the loop of force, vibration and chip is at most 1. */
static double shallow_depth_m(const TpCut *cut, TpCutFrfs tip)
{
    const double peak_m_n =
        fmax(tp_frf_peak_magnitude(tip.x, 0), tip.y ? tp_frf_peak_magnitude(tip.y, 0) : 0);
    const double cutting = cut->teeth * (tp_cut_exit_rad(cut) - tp_cut_entry_rad(cut)) / (2 * G_PI);
    return 0.5 / (cutting * hypot(cut->kt_pa, cut->kr_pa) * peak_m_n);
}

typedef struct {
    double depth_m, growth;
} GrowthAtDepth;

static GrowthAtDepth try_depth(TpMonodromy *map, double depth_m)
{
    return (GrowthAtDepth){depth_m, tp_monodromy_growth(map, depth_m)};
}

/* By false position. */
static double close_in(TpMonodromy *map, GrowthAtDepth stable, GrowthAtDepth unstable)
{
    for (;;) {
        const double width_m = unstable.depth_m - stable.depth_m;
        const double share = (1 - stable.growth) / (unstable.growth - stable.growth);
        if (width_m < LIMIT_PRECISION_SHARE * stable.depth_m)
            return stable.depth_m + share * width_m;
        const double along = CLAMP(share, END_MARGIN_SHARE, 1 - END_MARGIN_SHARE);
        const GrowthAtDepth between = try_depth(map, stable.depth_m + along * width_m);
        *(between.growth < 1 ? &stable : &unstable) = between;
    }
}

/* Goes up from a stable depth, since chatter may stop again above an island of it. */
static double find_limit_m(TpMonodromy *map, double start_m)
{
    GrowthAtDepth stable = try_depth(map, start_m);
    for (int halvings = 0; !(stable.growth < 1); halvings++) {
        if (halvings == MOST_HALVINGS)
            return 0;
        stable = try_depth(map, stable.depth_m / 2);
    }
    for (GrowthAtDepth before = stable; stable.depth_m < DEEPEST_M;) {
        const GrowthAtDepth next = try_depth(map, stable.depth_m * DEPTH_RATIO);
        if (!(next.growth < 1))
            return close_in(map, stable, next);
        const gboolean is_crest =
            stable.growth > fmax(CREST_GROWTH, fmax(before.growth, next.growth));
        for (int i = 1; is_crest && i < CREST_STEPS; i++) {
            const GrowthAtDepth between =
                try_depth(map, before.depth_m + (next.depth_m - before.depth_m) * i / CREST_STEPS);
            if (!(between.growth < 1))
                return close_in(map, before, between);
        }
        before = stable;
        stable = next;
    }
    return INFINITY;
}

typedef struct {
    const TpCut *cut;
    TpPoleModel models[2];
    double start_m;
    TpLimit *limits;
    GCancellable *cancellable;
} Search;

static void search_speed(guint index, gpointer data)
{
    const Search *search = data;
    if (g_cancellable_is_cancelled(search->cancellable))
        return;
    TpLimit *limit = &search->limits[index];
    g_autoptr(TpMonodromy) map = tp_monodromy_new(search->cut, search->models, limit->rpm);
    limit->depth_m = find_limit_m(map, search->start_m);
    limit->chatter_hz = isfinite(limit->depth_m) ? tp_monodromy_chatter_hz(map) : NAN;
}

gboolean tp_lobes_periodic(const TpCut *cut, TpCutFrfs tip, TpLimit *limits, guint count,
                           GCancellable *cancellable, GPtrArray *warnings, GError **error)
{
    g_autofree Search *search = g_new(Search, 1);
    *search = (Search){.cut = cut,
                       .start_m = shallow_depth_m(cut, tip),
                       .limits = limits,
                       .cancellable = cancellable};
    if (!fit_modes(tip.x, "x", &search->models[0], cancellable, warnings, error))
        return FALSE;
    if (tip.y == tip.x)
        search->models[1] = search->models[0];
    else if (tip.y && !fit_modes(tip.y, "y", &search->models[1], cancellable, warnings, error))
        return FALSE;

    for (guint i = 0; i < count; i++) {
        const double steps = tp_monodromy_steps(cut, search->models, limits[i].rpm);
        if (steps > TP_MAX_PERIOD_STEPS)
            return tp_fail(
                error, TP_CODE_BEYOND_MODEL,
                N_("%g is too slow for the periodic method with this FRF: start at %.0f, or "
                   "use the zero-order method"),
                tp_rpm(limits[i].rpm), tp_rpm(ceil(limits[i].rpm * steps / TP_MAX_PERIOD_STEPS)));
    }
    tp_parallel_for(count, 0, search_speed, search);
    return !g_cancellable_set_error_if_cancelled(cancellable, error);
}
