/* The words and numbers of a stability chart, alike in the window, the report and files. */
#pragma once

#include "analysis/chart.h"
#include "model/units.h"

/* "2 teeth, 12 mm, down milling 6 mm wide, …" */
char *tp_describe_cut(const TpCut *cut, TpLengthUnit unit);

/* Speed, depth, feed, removal rate, power, and what bounds the depth. A title has two lines. */
#define TP_BEST_COLUMNS 6
const char *tp_best_column_title(int column, TpLengthUnit unit);
char *tp_best_column_text(const TpBestSpeed *best, int column, TpLengthUnit unit);

/* Critical depth, removal rate and power, and S_pe. */
#define TP_PERFORMANCE_ROWS 4
const char *tp_performance_row_title(int row);
char *tp_performance_row_text(const TpPerformance *performance, int row, TpLengthUnit unit);

/* What happens at one of the chart's speeds, at this depth. */
char *tp_describe_chart_point(const TpChart *chart, guint index, double depth_m, TpLengthUnit unit);

GString *tp_chart_to_csv(const TpChart *chart);
GString *tp_chart_best_to_csv(const TpChart *chart);
