#include "io/results/lobes-csv.h"

#include "io/csv.h"

GString *tp_chart_to_csv(const TpChart *chart)
{
    GString *csv = g_string_new("rpm,depth_mm,chatter_hz");
    g_string_append(csv, chart->low_m ? ",low_depth_mm,high_depth_mm\n" : "\n");
    for (guint i = 0; i < chart->count; i++) {
        const TpLimit *limit = &chart->limits[i];
        const double cells[] = {
            limit->rpm, (chart->risk.odds ? tp_chart_safe_depth_m(chart, i) : limit->depth_m) * 1e3,
            tp_chart_chatter_hz(chart, i), chart->low_m ? chart->low_m[i] * 1e3 : NAN,
            chart->low_m ? chart->high_m[i] * 1e3 : NAN};
        tp_csv_append_row(csv, cells, chart->low_m ? 5 : 3);
    }
    return csv;
}

GString *tp_chart_best_to_csv(const TpChart *chart)
{
    GString *csv = g_string_new(
        "rpm,depth_mm,chatter_hz,feed_mm_min,removal_cm3_min,power_kw,surface_error_um,"
        "surface_speed_m_min\n");
    for (const TpBestSpeed *best = chart->best; best < chart->best + chart->best_count; best++) {
        const double cells[] = {best->rpm,
                                best->depth_m * 1e3,
                                tp_chart_chatter_hz(chart, best->index),
                                best->feed_m_s * 60e3,
                                best->removal_m3_s * 60e6,
                                best->power_w / 1e3,
                                tp_chart_judge(chart, best->rpm, best->depth_m).surface_error_m *
                                    1e6,
                                tp_cut_speed_m_s(&chart->cut, best->rpm) * 60};
        tp_csv_append_row(csv, cells, G_N_ELEMENTS(cells));
    }
    return csv;
}

GString *tp_chart_next_trial_to_csv(const TpChart *chart)
{
    const TpChartRisk *risk = &chart->risk;
    GString *csv = g_string_new("rpm,depth_mm,chatter_percent\n");
    if (risk->next_rpm > 0)
        tp_csv_append_row(
            csv,
            (double[]){risk->next_rpm, risk->next_depth_m * 1e3,
                       100 * tp_odds_chance(risk->odds, risk->next_rpm, risk->next_depth_m)},
            3);
    return csv;
}
