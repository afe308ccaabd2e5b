/* The words and numbers of a stability chart, alike in the window, the report and pictures. */
#pragma once

#include "analysis/cutting/stability-chart.h"
#include "model/units/units.h"

/* "1.2 kW" */
char *tp_describe_quantity(double value, const TpUnit *quantity, TpLengthUnit unit);

/* Phrases that say what the chart is for: "Ø 12 mm, 2 teeth", "y taken as x" and so on. */
GPtrArray *tp_chart_caption(const TpChart *chart, TpLengthUnit unit);

/* "4.5 %", and "7200 rpm, 2 mm deep" */
char *tp_describe_chance(double chance);
char *tp_describe_cut(double rpm, double depth_m, TpLengthUnit unit);

typedef enum {
    TP_BEST_RANK,
    TP_BEST_RPM,
    TP_BEST_DEPTH,
    TP_BEST_CUTTING_SPEED,
    TP_BEST_FEED,
    TP_BEST_REMOVAL,
    TP_BEST_POWER,
    TP_BEST_BOUND,
    TP_BEST_COLUMNS,
} TpBestColumn;

/* `line` 0 is the name, and 1 the unit. */
const char *tp_best_column_title(TpBestColumn column, int line, TpLengthUnit unit);
char *tp_best_column_text(const TpChart *chart, guint rank, TpBestColumn column, TpLengthUnit unit);

/* The lobes' lowest limit, to compare with; critical depth, removal rate and power; and S_pe. */
#define TP_PERFORMANCE_ROWS 5
const char *tp_performance_row_title(int row);
char *tp_performance_row_text(const TpChart *chart, int row, TpLengthUnit unit);
const char *tp_performance_caveat(void);

/* The verdict in a few words, and the sentences behind it. The chart has odds. */
char *tp_describe_verdict(const TpChart *chart, const TpChartPoint *point);
char *tp_describe_chart_point(const TpChart *chart, const TpChartPoint *point, TpLengthUnit unit);
