#include "io/results/sweep-csv.h"

#include "io/csv.h"

static GString *make_table(const TpSweep *sweep, gboolean with_depth, gboolean with_quantity)
{
    GString *csv = g_string_new("value,dominant_hz,peak_m_n,min_real_m_n");
    g_string_append_printf(csv, "%s%s\n", with_depth ? ",depth_mm" : "",
                           with_quantity ? ",quantity" : "");
    for (guint step = 0; step < sweep->plan.count; step++) {
        const TpRating *rating = &sweep->ratings[step];
        const double cells[] = {tp_sweep_value(sweep, step) / sweep->plan.variable.to_si,
                                rating->dominant_hz, rating->peak_m_n, rating->min_real_m_n,
                                rating->depth_m * 1e3};
        tp_csv_append_row(csv, cells, with_depth ? 5 : 4);
        if (with_quantity) {
            csv->str[csv->len - 1] = ',';
            tp_csv_append_text(csv, sweep->plan.variable.pointer);
            g_string_append_c(csv, '\n');
        }
    }
    return csv;
}

GString *tp_sweep_to_csv(const TpSweep *sweep, gboolean with_depth)
{
    return make_table(sweep, with_depth, FALSE);
}

GString *tp_sweep_to_labelled_csv(const TpSweep *sweep)
{
    return make_table(sweep, TRUE, TRUE);
}
