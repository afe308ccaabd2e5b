/* A stability chart, with all that is read from it. It is not changed once handed on. */
#pragma once

#include <gio/gio.h>

#include "analysis/cutting/cut-frfs.h"
#include "analysis/cutting/odds.h"
#include "analysis/cutting/performance.h"

#define TP_BEST_SPEEDS 5
#define TP_MAX_SPEEDS 100000

/* Without odds, a best depth is stable for this share of the speed to either side. */
#define TP_SPEED_MARGIN 0.01

typedef enum {
    TP_BOUND_CHATTER,
    TP_BOUND_POWER,
    TP_BOUND_FLUTES,
    TP_BOUND_OVERHANG,
} TpBound;

/* The deepest cut that the tool's length allows. */
typedef struct {
    double depth_m; /* INFINITY if not known */
    TpBound bound;
} TpToolReach;

typedef struct {
    guint index; /* among the chart's speeds */
    double rpm, depth_m, feed_m_s, removal_m3_s, power_w;
    TpBound bound; /* what keeps the depth from being more */
} TpBestSpeed;

/* What the chance of chatter adds to a chart. It owns all of it. */
typedef struct {
    TpOdds *odds;
    GArray *trials;          /* TpTrialCut: those of this assembly and cut */
    guint other_trials;      /* how many more it has learnt from */
    double assumed_above_hz; /* where a spindle that was not measured there limits the cut; or 0 */
    TpMessage *costliest;    /* the unknown that costs most, and its remedy; or NULL */
    double next_rpm, next_depth_m; /* the trial that would gain most; a speed of 0 for none */
} TpChartRisk;

typedef struct {
    TpCut cut;
    guint count;
    TpLimit *limits;        /* at evenly rising speeds */
    double *low_m, *high_m; /* the 95 % band; NULL if there is none */
    double floor_m;         /* the lowest limit */
    TpChartRisk risk;       /* all zero without odds */
    TpToolReach reach;
    TpDirections directions;
    TpFrf *across; /* the FRF in y; NULL if that is rigid */
    TpPerformance performance;
    TpBestSpeed best[TP_BEST_SPEEDS]; /* by falling removal rate */
    guint best_count;
    gboolean misses_mode; /* see tp_band_misses_mode() */
    gboolean is_draft;    /* from a rough mesh */
} TpChart;

typedef struct {
    guint count;           /* of speeds; 0 for what suits the method */
    gboolean may_be_draft; /* for a quick first answer */
    GCancellable *cancellable;
    gboolean is_for_odds;      /* no band and no best speeds: see tp_chart_take_risk() */
    const TpProject *assembly; /* whose tool bounds the depth; may be NULL */
} TpChartOptions;

/* The cut is a completed one. */
TpChart *tp_chart_new(const TpCut *cut, TpCutFrfs tip, TpChartOptions options, GPtrArray *warnings,
                      GError **error);
TpChart *tp_chart_of_project(const TpProject *project, TpChartOptions options, GPtrArray *warnings,
                             GError **error);
void tp_chart_free(TpChart *chart);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(TpChart, tp_chart_free)

/* Takes it over, and recommends at the risk of the chart's cut. */
void tp_chart_take_risk(TpChart *chart, TpChartRisk risk, GPtrArray *warnings);

/* The depth with that risk at one of its speeds; without odds, the limit or the band's lower edge.
 */
double tp_chart_safe_depth_m(const TpChart *chart, guint index);
double tp_chart_chatter_hz(const TpChart *chart, guint index);

/* The deepest cut that power and the tool's length allow. */
double tp_chart_feasible_depth_m(const TpChart *chart, double rpm);

/* The index of the nearest speed. */
guint tp_chart_nearest(const TpChart *chart, double rpm);

/* The gravest that applies. */
typedef enum {
    TP_VERDICT_OFF_CHART, /* the speed is outside the chart's */
    TP_VERDICT_TOO_DEEP,  /* for the tool's length */
    TP_VERDICT_CHATTERS,  /* more likely than not, and than the risk allows */
    TP_VERDICT_LACKS_POWER,
    TP_VERDICT_MAY_CHATTER, /* more likely than the risk allows; without odds, within the band */
    TP_VERDICT_NO_LIMIT,    /* nothing in the FRF's band chatters */
    TP_VERDICT_MISSES_MODE, /* stable, but for a mode above the band */
    TP_VERDICT_TOO_FAST,    /* stable, but see tp_cut_is_too_fast() */
    TP_VERDICT_STABLE,
} TpCutVerdict;

typedef struct {
    double rpm, depth_m;
    TpCutVerdict verdict;
    TpLimit limit; /* the best guess; without odds, the lower of the speeds on either side */
    double surface_error_m; /* NAN where the cut chatters, or is off the chart */
    double chance, safe_m;  /* of chatter, and the depth with the cut's risk; NAN without odds */
} TpChartPoint;

TpChartPoint tp_chart_judge(const TpChart *chart, double rpm, double depth_m);
