/* A stability chart with the chance of chatter, learnt from the project's trial cuts. It recommends
 * at the risk of the project's cut. */
#pragma once

#include "analysis/cutting/stability-chart.h"

typedef struct {
    TpChartOptions chart;
    const TpCutFrfs *tip;  /* measured FRFs to use instead of the project's; or NULL */
    gboolean has_own_x;    /* of those only y is measured, or rigid; x is the project's */
    gboolean with_counsel; /* the costliest unknown and the next trial */
    guint threads;         /* 0: one for each core */
} TpRiskOptions;

TpChart *tp_risk_chart(const TpProject *project, TpRiskOptions options, GPtrArray *warnings,
                       GError **error);

/* The chart that the above starts from: the lobes of the project as it is drawn, without odds, best
 * speeds, or the warnings that odds make needless. It is quick. */
TpChart *tp_drawn_chart(const TpProject *project, TpChartOptions options, GPtrArray *warnings,
                        GError **error);

/* The depth that has this chance of chattering at any speed at all, by the zero-order method; NAN
 * on failure. The project's cut must be valid. */
double tp_risk_floor_m(const TpProject *project, double risk, guint threads,
                       GCancellable *cancellable, GPtrArray *warnings, GError **error);
