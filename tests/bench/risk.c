/* The time from an edit to the chance of chatter, on a calibrated simulated machine. */
#include <stdio.h>
#include <time.h>

#include "bench/timing.h"
#include "model/editing/edit-trials.h"
#include "support/shop-cuts.h"
#include "support/shop-trial.h"

#define LIMIT_S 1.0

static void run_chart(gpointer project)
{
    tp_chart_free(tp_risk_chart(project, (TpRiskOptions){.with_counsel = TRUE}, NULL, NULL));
}

static gboolean is_quick(const char *name, TpProject *project)
{
    const double seconds = tp_time(run_chart, project).median_s;
    const clock_t start = clock();
    run_chart(project);
    printf("%s: median %.0f ms; %.0f ms of processor time\n", name, seconds * 1e3,
           1e3 * (double)(clock() - start) / CLOCKS_PER_SEC);
    return seconds < LIMIT_S;
}

int main(void)
{
    g_autoptr(TpShop) shop = tp_shop_new(1, TP_MODEL_TIMOSHENKO);
    g_autoptr(GPtrArray) mills = tp_shop_four_mills(shop);
    g_autoptr(TpProject) calibrated = tp_shop_calibrate(mills, NULL, NULL);
    g_autoptr(TpProject) typed = tp_shop_any_mill(shop);
    g_autoptr(TpProject) project = tp_shop_swap_tool(calibrated, typed);
    g_auto(TpRealCut) real = tp_shop_real_cut(shop, typed, shop->to_hz);
    gboolean all_quick = is_quick("no trial cuts", project);
    for (guint count = 0, wanted = 4; wanted <= 400; wanted *= 10) {
        for (; count < wanted; count++) {
            const double rpm = 100 * g_rand_int_range(shop->rand, 80, 240);
            const double depth_m =
                tp_real_limit(&real, rpm).depth_m * g_rand_double_range(shop->rand, 0.5, 1.5);
            tp_edit_add_trial(project, tp_real_trial(&real, rpm, depth_m));
        }
        g_autofree char *name = g_strdup_printf("%u trial cuts", count);
        all_quick &= is_quick(name, project) || count > 40;
    }
    return !all_quick;
}
