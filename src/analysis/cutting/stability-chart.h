/* A stability chart, with all that is read from it. It is not changed once handed on. */
#pragma once

#include <gio/gio.h>

#include "analysis/cutting/cut-frfs.h"
#include "analysis/cutting/performance.h"

#define TP_BEST_SPEEDS 5
#define TP_MAX_SPEEDS 100000

/* A recommended depth is stable for this share of the speed to either side. More would allow for a
 * larger error in the modes' frequencies, and give up depth in narrow pockets. */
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

typedef struct {
    TpCut cut;
    guint count;
    TpLimit *limits;        /* at evenly rising speeds */
    double *low_m, *high_m; /* the 95 % band; NULL if there is none */
    double floor_m;         /* the lowest limit */
    TpToolReach reach;
    TpDirections directions;
    TpFrf *across; /* the FRF in y; NULL if that is rigid */
    TpPerformance performance;
    TpBestSpeed best[TP_BEST_SPEEDS]; /* by falling removal rate */
    guint best_count;
    gboolean misses_mode; /* see tp_band_misses_mode() */
    gboolean is_draft;    /* from a rough mesh, or without the band that is due */
} TpChart;

typedef struct {
    guint count;           /* of speeds; 0 for what suits the method */
    gboolean may_be_draft; /* for a quick first answer */
    GCancellable *cancellable;
    const TpProject *assembly; /* whose tool bounds the depth; may be NULL */
} TpChartOptions;

/* The cut is a completed one. */
TpChart *tp_chart_new(const TpCut *cut, TpCutFrfs tip, TpChartOptions options, GPtrArray *warnings,
                      GError **error);
TpChart *tp_chart_of_project(const TpProject *project, TpChartOptions options, GPtrArray *warnings,
                             GError **error);
void tp_chart_free(TpChart *chart);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(TpChart, tp_chart_free)

/* The index of the nearest speed. */
guint tp_chart_nearest(const TpChart *chart, double rpm);

/* The gravest that applies. */
typedef enum {
    TP_VERDICT_OFF_CHART, /* the speed is outside the chart's */
    TP_VERDICT_TOO_DEEP,  /* for the tool's length */
    TP_VERDICT_CHATTERS,
    TP_VERDICT_LACKS_POWER,
    TP_VERDICT_MAY_CHATTER, /* within the band */
    TP_VERDICT_NO_LIMIT,    /* nothing in the FRF's band chatters */
    TP_VERDICT_MISSES_MODE, /* stable, but for a mode above the band */
    TP_VERDICT_TOO_FAST,    /* stable, but see tp_cut_is_too_fast() */
    TP_VERDICT_STABLE,
} TpCutVerdict;

typedef struct {
    double rpm, depth_m;
    TpCutVerdict verdict;
    TpLimit limit;          /* between two of the chart's speeds, the lower of theirs */
    double surface_error_m; /* NAN where the cut chatters, or is off the chart */
} TpChartPoint;

TpChartPoint tp_chart_judge(const TpChart *chart, double rpm, double depth_m);
