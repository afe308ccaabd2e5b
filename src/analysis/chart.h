/* A stability chart, with all that is read from it. It is not changed once handed on. */
#pragma once

#include <gio/gio.h>

#include "analysis/performance.h"
#include "analysis/tip.h"

#define TP_BEST_SPEEDS 5
#define TP_MAX_SPEEDS 100000

/* A recommended depth is stable for this share of the speed to either side. */
#define TP_SPEED_MARGIN 0.01

typedef enum {
    TP_BOUND_CHATTER,
    TP_BOUND_POWER,
    TP_BOUND_LENGTH,
} TpBound;

typedef struct {
    guint index; /* among the chart's speeds */
    double rpm, depth_m, feed_m_s, removal_m3_s, power_w;
    TpBound bound; /* what keeps the depth from being more */
} TpBestSpeed;

typedef struct {
    TpCut cut;
    guint count;
    TpLimit *limits;        /* at evenly rising speeds */
    double *surface_error;  /* per depth */
    double *low_m, *high_m; /* the 95 % band; NULL if there is none */
    double reach_m;         /* the deepest cut that the tool's length allows; or INFINITY */
    double floor_m;         /* the lowest limit */
    TpPerformance performance;
    TpBestSpeed best[TP_BEST_SPEEDS]; /* by falling removal rate */
    guint best_count;
    gboolean is_draft; /* from a rough mesh, or without the band that is due */
} TpChart;

typedef struct {
    guint count;           /* of speeds; 0 for what suits the method */
    gboolean may_be_draft; /* for a quick first answer */
    GCancellable *cancellable;
} TpChartOptions;

/* The cut is a completed one. */
TpChart *tp_chart_new(const TpCut *cut, TpTip tip, TpChartOptions options, GPtrArray *warnings,
                      GError **error);
TpChart *tp_chart_of_project(const TpProject *project, TpChartOptions options, GPtrArray *warnings,
                             GError **error);
void tp_chart_free(TpChart *chart);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(TpChart, tp_chart_free)

/* The index of the nearest speed. */
guint tp_chart_nearest(const TpChart *chart, double rpm);
