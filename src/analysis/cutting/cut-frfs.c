#include "analysis/cutting/cut-frfs.h"

#include <glib/gi18n.h>

#include "analysis/signal/peaks.h"
#include "analysis/tuning/match.h"
#include "model/units/amounts.h"
#include "util/error.h"
#include "util/numbers.h"

/* Fewer cannot show a peak and the trough of the real part beside it. */
#define LEAST_POINTS 8

/* Between a peak's two neighbours. The phase turns by a right angle between its half-power points,
 * so this asks for about three steps between them. */
#define MOST_PEAK_TURN_RAD (G_PI / 3)

void tp_cut_frfs_clear(TpCutFrfs *tip)
{
    g_clear_pointer(&tip->x, tp_frf_unref);
    g_clear_pointer(&tip->y, tp_frf_unref);
}

TpFrf *tp_cut_frfs_prepare(const TpFrf *frf, GError **error)
{
    const gsize first = frf->count < LEAST_POINTS ? 0 : tp_frf_first_trusted(frf);
    if (frf->count - first < LEAST_POINTS)
        tp_fail(error, TP_CODE_BAND, N_("the FRF has too few frequencies to judge a cut by"));
    else if (!(tp_frf_median_magnitude(frf) > 0))
        tp_fail(error, TP_CODE_POOR_MEASUREMENT, N_("the FRF is zero"));
    else if (tp_frf_is_upside_down(frf))
        tp_fail(error, TP_CODE_WRONG_SIGN,
                N_("the FRF's imaginary part is positive, which a tool tip's cannot be: its "
                   "sign is wrong, and the lobes would be too"));
    else
        return first > 0 ? tp_frf_slice(frf, first, frf->count) : tp_frf_ref(frf);
    return NULL;
}

static const TpFrf *find_tap(const TpProject *project, TpDirection direction)
{
    for (guint i = 0; i < project->taps->len; i++) {
        const TpMeasurement *tap = tp_measurements_at(project->taps, i);
        if (tap->frf && tap->direction == direction && tp_tap_is_of_assembly(project, tap))
            return tap->frf;
    }
    return NULL;
}

static gboolean take_taps(const TpProject *project, TpCutFrfs *tip, GPtrArray *warnings,
                          GError **error)
{
    const TpFrf *x = find_tap(project, TP_DIRECTION_X), *y = find_tap(project, TP_DIRECTION_Y);
    if (!x && !y)
        return tp_fail(error, TP_CODE_MISSING,
                       N_("the cut is to use a measured FRF, but the project has no tap test at "
                          "this overhang"));
    if (!x || !y)
        tp_warn(warnings, TP_CODE_ASSUMED,
                N_("there is a tap test in one direction only, so it serves for both"));
    if (project->tuning.sensor_mass_kg != 0)
        tp_warn(warnings, TP_CODE_POOR_MEASUREMENT,
                N_("the tap test still holds the sensor's mass, which shifts the lobes: take "
                   "it out in the measurement's corrections"));
    tip->x = tp_cut_frfs_prepare(x ? x : y, error);
    if (tip->x)
        tip->y = x && y ? tp_cut_frfs_prepare(y, error) : tp_frf_ref(tip->x);
    return tip->y != NULL;
}

static TpFrf *predict(const TpProject *project, TpRequest request, GPtrArray *warnings,
                      GError **error)
{
    g_autoptr(TpFrf) frf = tp_predict(project, request, warnings, error);
    return frf ? tp_cut_frfs_prepare(frf, error) : NULL;
}

gboolean tp_cut_frfs_predict(const TpProject *project, TpRequest request, TpCutFrfs *tip,
                             GPtrArray *warnings, GError **error)
{
    request.direction = TP_DIRECTION_X;
    tip->x = predict(project, request, warnings, error);
    if (!tip->x)
        return FALSE;
    request.direction = TP_DIRECTION_Y;
    tip->y = tp_base_differs_in_y(&project->base) ? predict(project, request, warnings, error)
                                                  : tp_frf_ref(tip->x);
    return tip->y != NULL;
}

gboolean tp_cut_frfs_of_project(const TpProject *project, gboolean may_be_draft, TpCutFrfs *tip,
                                GPtrArray *warnings, GError **error)
{
    if (project->cut.source == TP_CUT_MEASURED)
        return take_taps(project, tip, warnings, error);
    if (project->base.kind == TP_BASE_FREE)
        return tp_fail(error, TP_CODE_CONFLICT,
                       N_("a free assembly cannot cut: give it a spindle"));
    if (project->base.kind == TP_BASE_CLAMPED)
        tp_warn(warnings, TP_CODE_MISSING,
                N_("the holder is clamped, so these limits leave out the spindle"));
    return tp_cut_frfs_predict(project, (TpRequest){.may_be_draft = may_be_draft}, tip, warnings,
                               error);
}

TpDirections tp_cut_frfs_directions(TpCutFrfs tip, const TpProject *project)
{
    if (tip.y != tip.x)
        return tip.y ? TP_DIRECTIONS_BOTH : TP_DIRECTIONS_Y_RIGID;
    if (!project || project->cut.source != TP_CUT_MEASURED || !find_tap(project, TP_DIRECTION_Y))
        return TP_DIRECTIONS_Y_AS_X;
    return find_tap(project, TP_DIRECTION_X) ? TP_DIRECTIONS_BOTH : TP_DIRECTIONS_X_AS_Y;
}

double tp_cut_frfs_from_hz(TpCutFrfs tip)
{
    return fmax(tip.x->frequency_hz[0], tip.y ? tip.y->frequency_hz[0] : 0);
}

double tp_cut_frfs_to_hz(TpCutFrfs tip)
{
    return fmin(tip.x->frequency_hz[tip.x->count - 1],
                tip.y ? tip.y->frequency_hz[tip.y->count - 1] : INFINITY);
}

static void review_step(const TpFrf *frf, GPtrArray *warnings)
{
    gsize peak = 1;
    for (gsize i = 1; i + 1 < frf->count; i++)
        if (tp_norm(frf->value[i]) > tp_norm(frf->value[peak]))
            peak = i;
    if (fabs(carg(frf->value[peak + 1] * conj(frf->value[peak - 1]))) > MOST_PEAK_TURN_RAD)
        tp_warn(warnings, TP_CODE_BAND,
                N_("the frequency step is too coarse for the peak at %.0f, so the limits may be "
                   "too high"),
                tp_frequency(frf->frequency_hz[peak]));
}

void tp_cut_frfs_review(TpCutFrfs tip, const TpCut *cut, const TpLimit *limits, guint count,
                        GPtrArray *warnings)
{
    const double from_hz = tp_cut_frfs_from_hz(tip), to_hz = tp_cut_frfs_to_hz(tip);
    const double below_m = tp_lobes_bound_m(cut, tip, from_hz);
    const double above_m = tp_lobes_bound_m(cut, tip, to_hz);
    double short_rpm = NAN, late_rpm = NAN;
    for (guint i = count; i-- > 0;) {
        /* The first lobe chatters between half the tooth-passing frequency and all of it. */
        const double passing_hz = 1 / tp_cut_tooth_period_s(cut, limits[i].rpm);
        /* The periodic method's modes reach beyond the band, where their damping is a guess. */
        if (passing_hz > to_hz || limits[i].depth_m > above_m || limits[i].chatter_hz > to_hz)
            short_rpm = limits[i].rpm;
        if (passing_hz / 2 < from_hz && limits[i].depth_m > below_m)
            late_rpm = limits[i].rpm;
    }
    if (!isnan(short_rpm))
        tp_warn(warnings, TP_CODE_BAND,
                N_("the FRF's band is too narrow: it ends at %.0f, and chatter above that may "
                   "set a lower limit, first at %.0f"),
                tp_frequency(to_hz), tp_rpm(short_rpm));
    if (!isnan(late_rpm))
        tp_warn(warnings, TP_CODE_BAND,
                N_("the FRF's band is too narrow: it starts at %.0f, and chatter below that "
                   "may set a lower limit, first at %.0f"),
                tp_frequency(from_hz), tp_rpm(late_rpm));
    review_step(tip.x, warnings);
    if (tip.y && tip.y != tip.x)
        review_step(tip.y, warnings);
}
