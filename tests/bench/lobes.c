/* The time for a stability chart's limits, from FRFs of 5001 points. */
#include <stdio.h>
#include <time.h>

#include "analysis/cutting/cut-frfs.h"
#include "analysis/cutting/periodic-lobes.h"
#include "bench/timing.h"
#include "support/milling.h"

typedef struct {
    const char *name;
    TpTestMilling milling;
    TpLobeMethod method;
    guint count;
    double limit_s;
    TpCutFrfs tip;
} Job;

static void run_lobes(gpointer data)
{
    const Job *job = data;
    g_autofree TpLimit *limits = g_new(TpLimit, job->count);
    for (guint i = 0; i < job->count; i++)
        limits[i].rpm = 5000 + 20000.0 * i / (job->count - 1);
    if (job->method == TP_LOBES_ZERO_ORDER)
        tp_lobes_zero_order(&job->milling.cut, job->tip, limits, job->count);
    else if (!tp_lobes_periodic(&job->milling.cut, job->tip, limits, job->count, NULL, NULL, NULL))
        g_error("%s failed", job->name);
}

int main(void)
{
    Job jobs[] = {
        {"zero-order, four modes", tp_test_altintas(), TP_LOBES_ZERO_ORDER, 1000, 0.01},
        {"periodic, one mode, slot", tp_test_insperger(1), TP_LOBES_PERIODIC, 200, 2},
        {"periodic, one mode, 5 %", tp_test_insperger(0.05), TP_LOBES_PERIODIC, 200, 2},
        {"periodic, four modes", tp_test_altintas(), TP_LOBES_PERIODIC, 200, 2},
    };
    gboolean is_slow = FALSE;
    for (Job *job = jobs; job < jobs + G_N_ELEMENTS(jobs); job++) {
        job->tip = tp_test_milling_tip(&job->milling);
        const double seconds = tp_time(run_lobes, job).median_s;
        const clock_t start = clock();
        run_lobes(job);
        printf("%s, %u speeds: median %.1f ms; %.1f ms of processor time\n", job->name, job->count,
               seconds * 1e3, 1e3 * (double)(clock() - start) / CLOCKS_PER_SEC);
        is_slow |= seconds > job->limit_s;
        tp_cut_frfs_clear(&job->tip);
    }
    return is_slow;
}
