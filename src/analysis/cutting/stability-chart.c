#include "analysis/cutting/stability-chart.h"

#include <glib/gi18n.h>

#include "analysis/body/flutes.h"
#include "analysis/cutting/periodic-lobes.h"
#include "analysis/cutting/surface-error.h"
#include "analysis/cutting/unseen-modes.h"
#include "analysis/signal/peaks.h"
#include "analysis/tuning/confidence.h"
#include "model/checks/validate.h"
#include "model/units/amounts.h"
#include "util/error.h"

/* With fewer teeth in the cut than this, on average, its force is far from its mean. */
#define FEW_TEETH_IN_CUT 0.4

/* Speeds closer than this count as one pocket: wider than the ripple that the speed's margin leaves
 * on a flank, at the cost of merging the narrow pockets of low speeds. */
#define POCKET_SHARE 0.03

/* Values closer than this are equal, so that rounding decides no verdict and no rank. */
#define ROUNDING_SHARE 1e-9

/* Of the step between speeds. A speed this close to one of the chart's is judged by it alone. */
#define SAME_SPEED_SHARE 1e-6

/* More speeds draw narrow lobes better. Each costs the periodic method a search of its own. */
#define ZERO_ORDER_SPEEDS 1001
#define PERIODIC_SPEEDS 201

/* Stand in for limits of 0 and infinity, which have no logarithm, and lie beyond any real cut. */
#define SHALLOWEST_LIMIT_M 1e-12
#define DEEPEST_LIMIT_M 1e3

void tp_chart_free(TpChart *chart)
{
    g_free(chart->limits);
    g_clear_pointer(&chart->across, tp_frf_unref);
    g_free(chart->low_m);
    g_free(chart->high_m);
    g_clear_pointer(&chart->risk.odds, tp_odds_free);
    g_clear_pointer(&chart->risk.trials, g_array_unref);
    g_clear_pointer(&chart->risk.costliest, tp_message_unref);
    g_free(chart);
}

/* As an index with a fraction. */
static double place_of(const TpChart *chart, double rpm)
{
    const double share = (rpm - chart->cut.from_rpm) / (chart->cut.to_rpm - chart->cut.from_rpm);
    return fmin(fmax(share, 0), 1) * (chart->count - 1);
}

guint tp_chart_nearest(const TpChart *chart, double rpm)
{
    return (guint)round(place_of(chart, rpm));
}

double tp_chart_safe_depth_m(const TpChart *chart, guint index)
{
    if (chart->risk.odds)
        return tp_odds_depth_m(chart->risk.odds, chart->limits[index].rpm, chart->cut.risk);
    return chart->low_m ? chart->low_m[index] : chart->limits[index].depth_m;
}

double tp_chart_chatter_hz(const TpChart *chart, guint index)
{
    return chart->risk.odds ? tp_odds_chatter_hz(chart->risk.odds, chart->limits[index].rpm)
                            : chart->limits[index].chatter_hz;
}

double tp_chart_feasible_depth_m(const TpChart *chart, double rpm)
{
    return fmin(tp_cut_power_depth_m(&chart->cut, rpm), chart->reach.depth_m);
}

static TpCutVerdict find_verdict(const TpChart *chart, const TpChartPoint *point, double sure_m)
{
    const double depth_m = point->depth_m * (1 - ROUNDING_SHARE);
    if (depth_m > chart->reach.depth_m)
        return TP_VERDICT_TOO_DEEP;
    if (depth_m > fmax(point->limit.depth_m, point->safe_m))
        return TP_VERDICT_CHATTERS;
    if (depth_m > tp_cut_power_depth_m(&chart->cut, point->rpm))
        return TP_VERDICT_LACKS_POWER;
    if (depth_m > sure_m)
        return TP_VERDICT_MAY_CHATTER;
    if (!isfinite(point->limit.depth_m))
        return TP_VERDICT_NO_LIMIT;
    if (chart->misses_mode)
        return TP_VERDICT_MISSES_MODE;
    return tp_cut_is_too_fast(&chart->cut, point->rpm) ? TP_VERDICT_TOO_FAST : TP_VERDICT_STABLE;
}

TpChartPoint tp_chart_judge(const TpChart *chart, double rpm, double depth_m)
{
    TpChartPoint point = {rpm, depth_m, TP_VERDICT_OFF_CHART, {rpm, NAN, NAN}, NAN, NAN, NAN};
    if (rpm < chart->limits[0].rpm * (1 - ROUNDING_SHARE) ||
        rpm > chart->limits[chart->count - 1].rpm * (1 + ROUNDING_SHARE))
        return point;
    const double place = place_of(chart, rpm);
    const guint below = (guint)floor(place + SAME_SPEED_SHARE),
                above = (guint)ceil(place - SAME_SPEED_SHARE);
    point.limit =
        chart->limits[chart->limits[below].depth_m < chart->limits[above].depth_m ? below : above];
    double sure_m = fmin(tp_chart_safe_depth_m(chart, below), tp_chart_safe_depth_m(chart, above));
    const TpOdds *odds = chart->risk.odds;
    if (odds) {
        point.limit =
            (TpLimit){rpm, tp_odds_depth_m(odds, rpm, 0.5), tp_odds_chatter_hz(odds, rpm)};
        point.chance = tp_odds_chance(odds, rpm, depth_m);
        point.safe_m = sure_m = tp_odds_depth_m(odds, rpm, chart->cut.risk);
    }
    point.verdict = find_verdict(chart, &point, sure_m);
    if (depth_m <= point.limit.depth_m)
        point.surface_error_m =
            depth_m * tp_surface_error_per_depth(&chart->cut, chart->across, rpm);
    return point;
}

/* The speeds within this share of one, and the next on each side: from `*first` up to the result.
 */
static guint neighbours(const TpChart *chart, guint index, double share, guint *first)
{
    const double step_rpm = (chart->cut.to_rpm - chart->cut.from_rpm) / MAX(chart->count - 1, 1);
    const guint side = (guint)fmin(chart->count, ceil(share * chart->limits[index].rpm / step_rpm));
    *first = index - MIN(index, side);
    return MIN(index + side + 1, chart->count);
}

/* Odds hold every margin already. */
static double depth_with_margin_m(const TpChart *chart, guint index)
{
    double depth_m = INFINITY;
    guint first;
    const guint end = neighbours(chart, index, chart->risk.odds ? 0 : TP_SPEED_MARGIN, &first);
    for (guint i = first; i < end; i++)
        depth_m = MIN(depth_m, tp_chart_safe_depth_m(chart, i));
    return depth_m;
}

/* Against more than the next speeds: the margin grows in steps, which ripple a lobe's flank. */
static gboolean is_pocket_top(const TpChart *chart, const double *height, guint index)
{
    guint first;
    const guint end = neighbours(chart, index, POCKET_SHARE, &first);
    for (guint i = first; i < end; i++)
        if (height[i] > height[index] * (1 + (chart->risk.odds ? ROUNDING_SHARE : 0)))
            return FALSE;
    return isfinite(height[index]);
}

static TpBestSpeed rate_speed(const TpChart *chart, guint index, double safe_m)
{
    const TpCut *cut = &chart->cut;
    const double rpm = chart->limits[index].rpm, power_m = tp_cut_power_depth_m(cut, rpm);
    const double depth_m = fmin(safe_m, fmin(power_m, chart->reach.depth_m));
    return (TpBestSpeed){index,
                         rpm,
                         depth_m,
                         tp_cut_feed_m_s(cut, rpm),
                         tp_cut_removal_m3_s(cut, rpm, depth_m),
                         tp_cut_power_w(cut, rpm, depth_m),
                         safe_m <= depth_m    ? TP_BOUND_CHATTER
                         : power_m <= depth_m ? TP_BOUND_POWER
                                              : chart->reach.bound};
}

/* The tops of the pockets between lobes. Odds can level the pockets, and so go by the tops of the
 * removal rate. Of equal rates the fastest wins, whose force is least. */
static void choose_best(TpChart *chart)
{
    g_autofree double *safe_m = g_new0(double, chart->count);
    g_autofree double *height = g_new0(double, chart->count);
    for (guint i = 0; i < chart->count; i++) {
        height[i] = safe_m[i] = depth_with_margin_m(chart, i);
        if (chart->risk.odds && isfinite(safe_m[i]))
            height[i] = rate_speed(chart, i, safe_m[i]).removal_m3_s;
    }
    for (chart->best_count = 0; chart->best_count < TP_BEST_SPEEDS;) {
        TpBestSpeed best = {0};
        for (guint i = chart->count; i-- > 0;) {
            gboolean is_top = is_pocket_top(chart, height, i);
            for (guint k = 0; k < chart->best_count && is_top; k++)
                is_top = fabs(chart->limits[i].rpm / chart->best[k].rpm - 1) > POCKET_SHARE;
            const TpBestSpeed rated = rate_speed(chart, i, safe_m[i]);
            if (is_top && rated.removal_m3_s > best.removal_m3_s * (1 + ROUNDING_SHARE))
                best = rated;
        }
        if (best.rpm == 0)
            return;
        chart->best[chart->best_count++] = best;
    }
}

static void review_speeds(const TpChart *chart, GPtrArray *warnings)
{
    const TpCut *cut = &chart->cut;
    double fastest_rpm = 0;
    for (guint i = 0; i < chart->best_count; i++)
        fastest_rpm = fmax(fastest_rpm, chart->best[i].rpm);
    if (!tp_cut_is_too_fast(cut, fastest_rpm))
        return;
    const TpWorkpiece *workpiece = &tp_workpieces[tp_cut_find_workpiece(cut)];
    tp_warn(warnings, TP_CODE_IMPLAUSIBLE,
            /* Translators: %s is a material. */
            N_("the best speeds reach %.0f, far above what is typical of carbide in this "
               "material (%s: up to %.0f, here %.0f): lower the range of speeds"),
            tp_rpm(fastest_rpm), _(workpiece->name),
            tp_amount(workpiece->usual_speed_m_s, &tp_unit_cutting_speed),
            tp_rpm(workpiece->usual_speed_m_s / tp_cut_speed_m_s(cut, 1)));
}

static gboolean find_limits(const TpCut *cut, TpCutFrfs tip, TpLimit *limits, guint count,
                            GCancellable *cancellable, GPtrArray *warnings, GError **error)
{
    if (cut->method == TP_LOBES_PERIODIC)
        return tp_lobes_periodic(cut, tip, limits, count, cancellable, warnings, error);
    tp_lobes_zero_order(cut, tip, limits, count);
    if (cut->teeth * (tp_cut_exit_rad(cut) - tp_cut_entry_rad(cut)) < 2 * G_PI * FEW_TEETH_IN_CUT)
        tp_warn(warnings, TP_CODE_BEYOND_MODEL,
                N_("in so narrow a cut the zero-order method misses period doubling: use the "
                   "periodic method"));
    return !g_cancellable_set_error_if_cancelled(cancellable, error);
}

/* The flutes' length, as far as the tool stands out. */
static TpToolReach find_reach(const TpProject *project)
{
    if (!project || !tp_project_has_tool(project))
        return (TpToolReach){INFINITY, TP_BOUND_OVERHANG};
    const double fluted_m = tp_project_flute_length_m(project);
    const double overhang_m = tp_project_overhang_m(project);
    return fluted_m <= overhang_m ? (TpToolReach){fluted_m, TP_BOUND_FLUTES}
                                  : (TpToolReach){overhang_m, TP_BOUND_OVERHANG};
}

static gboolean misses_mode(const TpProject *assembly, const TpFrf *frf)
{
    return frf && tp_band_misses_mode(assembly, frf, creal(frf->value[tp_frf_lowest_real(frf)]));
}

static void review_tool(const TpChart *chart, const TpProject *assembly, GPtrArray *warnings)
{
    if (chart->misses_mode)
        tp_warn(warnings, TP_CODE_BAND,
                N_("a mode above the frequency band is likely to chatter first, so these "
                   "limits may be far too high: widen the band"));
    if (assembly && tp_project_has_tool(assembly) && assembly->tool.not_for_milling)
        tp_warn(warnings, TP_CODE_BEYOND_MODEL,
                N_("this tool is not for milling, and these lobes are those of milling"));
}

/* All but the band and the best speeds. */
static TpChart *start_chart(const TpCut *cut, TpCutFrfs tip, TpChartOptions options,
                            GPtrArray *warnings, GError **error)
{
    if (!tp_cut_validate(cut, error))
        return NULL;
    if (tp_cut_frfs_from_hz(tip) >= tp_cut_frfs_to_hz(tip)) {
        tp_fail(error, TP_CODE_CONFLICT, N_("the FRFs in x and y have no frequencies in common"));
        return NULL;
    }
    const guint usual = cut->method == TP_LOBES_PERIODIC ? PERIODIC_SPEEDS : ZERO_ORDER_SPEEDS;
    const guint count = options.count > 0 ? options.count : cut->to_rpm > cut->from_rpm ? usual : 1;
    g_autoptr(TpChart) chart = g_new(TpChart, 1);
    *chart = (TpChart){*cut,
                       count,
                       g_new0(TpLimit, count),
                       .floor_m = INFINITY,
                       .reach = find_reach(options.assembly),
                       .directions = tp_cut_frfs_directions(tip, options.assembly),
                       .across = tip.y ? tp_frf_ref(tip.y) : NULL,
                       .performance = tp_performance_of_tip(cut, tip),
                       .misses_mode = misses_mode(options.assembly, tip.x) ||
                                      misses_mode(options.assembly, tip.y),
                       .is_draft = tip.x->is_draft};
    for (guint i = 0; i < count; i++)
        chart->limits[i].rpm =
            cut->from_rpm + (cut->to_rpm - cut->from_rpm) * i / MAX(count - 1, 1);
    if (!find_limits(cut, tip, chart->limits, count, options.cancellable, warnings, error))
        return NULL;
    for (guint i = 0; i < count; i++)
        chart->floor_m = fmin(chart->floor_m, chart->limits[i].depth_m);
    review_tool(chart, options.assembly, warnings);
    tp_cut_frfs_review(tip, cut, chart->limits, count, warnings);
    return g_steal_pointer(&chart);
}

static TpChart *finish_chart(TpChart *chart, TpChartOptions options, GPtrArray *warnings)
{
    if (!options.is_for_odds) {
        choose_best(chart);
        review_speeds(chart, warnings);
    }
    return chart;
}

void tp_chart_take_risk(TpChart *chart, TpChartRisk risk, GPtrArray *warnings)
{
    chart->risk = risk;
    finish_chart(chart, (TpChartOptions){0}, warnings);
}

TpChart *tp_chart_new(const TpCut *cut, TpCutFrfs tip, TpChartOptions options, GPtrArray *warnings,
                      GError **error)
{
    TpChart *chart = start_chart(cut, tip, options, warnings, error);
    return chart ? finish_chart(chart, options, warnings) : NULL;
}

static double *log_depths(const TpLimit *limits, guint count)
{
    double *logs = g_new(double, count);
    for (guint i = 0; i < count; i++)
        logs[i] = log(CLAMP(limits[i].depth_m, SHALLOWEST_LIMIT_M, DEEPEST_LIMIT_M));
    return logs;
}

/* Departures add as ratios, which keeps the band above zero on a lobe's steep flank. */
static gboolean add_band(TpChart *chart, const TpProject *project, const GPtrArray *extremes,
                         GCancellable *cancellable, GError **error)
{
    const guint count = chart->count;
    g_autoptr(GPtrArray) logs = g_ptr_array_new_with_free_func(g_free);
    g_autofree TpLimit *limits = g_memdup2(chart->limits, count * sizeof(TpLimit));
    g_autoptr(TpProject) meshed = tp_project_resolve_flutes(project, NULL);
    for (guint k = 0; k < extremes->len; k++) {
        g_auto(TpCutFrfs) tip = {0};
        if (!tp_cut_frfs_predict(extremes->pdata[k], (TpRequest){.mesh_like = meshed}, &tip, NULL,
                                 error) ||
            !find_limits(&chart->cut, tip, limits, count, cancellable, NULL, error))
            return FALSE;
        g_ptr_array_add(logs, log_depths(limits, count));
    }
    g_autofree double *centre = log_depths(chart->limits, count);
    chart->low_m = g_new(double, count);
    chart->high_m = g_new(double, count);
    tp_confidence_combine(centre, (const double *const *)logs->pdata, logs->len, count,
                          chart->low_m, chart->high_m);
    for (guint i = 0; i < count; i++) {
        const gboolean has_limit = isfinite(chart->limits[i].depth_m);
        chart->low_m[i] = has_limit ? exp(chart->low_m[i]) : INFINITY;
        chart->high_m[i] = has_limit ? exp(chart->high_m[i]) : INFINITY;
    }
    return TRUE;
}

TpChart *tp_chart_of_project(const TpProject *project, TpChartOptions options, GPtrArray *warnings,
                             GError **error)
{
    g_auto(TpCutFrfs) tip = {0};
    if (!tp_cut_frfs_of_project(project, options.may_be_draft, &tip, warnings, error))
        return NULL;
    const TpCut cut = tp_project_cut(project);
    options.assembly = project;
    g_autoptr(TpChart) chart = start_chart(&cut, tip, options, warnings, error);
    if (!chart)
        return NULL;
    g_autoptr(GPtrArray) extremes = options.is_for_odds ? NULL : tp_confidence_extremes(project);
    g_autoptr(GError) failure = NULL;
    if (cut.source == TP_CUT_PREDICTED && extremes && extremes->len > 0 &&
        !add_band(chart, project, extremes, options.cancellable, &failure))
        tp_warn(warnings, TP_CODE_NO_RESULT, N_("the limit has no confidence band: %s"),
                tp_error_message(failure));
    return finish_chart(g_steal_pointer(&chart), options, warnings);
}
