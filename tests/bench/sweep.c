/* The cost of one FRF in the sweep command, the process's start included. */
#include <stdio.h>

#include "bench/timing.h"
#include "support/support.h"

#define PROJECT TP_TESTS_DIR "/data/cases/engine/collet-7-point.toolpoint"
#define STEPS 400

static void run_sweep(gpointer option)
{
    g_auto(TpRun) run = tp_test_run_cli(
        "sweep", PROJECT, "--vary=/tool/insertion_mm=30:40:" G_STRINGIFY(STEPS), option, NULL);
    g_assert_cmpint(run.status, ==, 0);
}

int main(void)
{
    static const char *const options[] = {"--threads=1", "--threads=0", "--depth"};
    const double baseline_s = tp_time_baseline(PROJECT);
    printf("%-14s %12s %12s %12s\n", "sweep, per FRF", "best ms", "median ms", "x baseline");
    for (gsize i = 0; i < G_N_ELEMENTS(options); i++) {
        const TpTiming timing = tp_time(run_sweep, (gpointer)options[i]);
        printf("%-14s %12.3f %12.3f", options[i], timing.best_s * 1e3 / STEPS,
               timing.median_s * 1e3 / STEPS);
        if (!isnan(baseline_s))
            printf(" %12.1f", baseline_s * STEPS / timing.best_s);
        printf("\n");
    }
    return 0;
}
