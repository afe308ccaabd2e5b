/* The time for a whole fit of the simulated taps, from their wrong joint. */
#include <stdio.h>

#include "analysis/tuning/joint-fit.h"
#include "bench/timing.h"
#include "support/support.h"

#define LIMIT_S 2.0

typedef struct {
    TpProject *const *projects;
    guint count;
} Job;

static void run_fit(gpointer data)
{
    const Job *job = data;
    tp_project_unref(
        tp_fit_joint((const TpProject *const *)job->projects, NULL, job->count, NULL, NULL, NULL));
}

int main(void)
{
    g_autoptr(TpProject) short_tool = tp_test_load_case("tune/overhang-62");
    g_autoptr(TpProject) long_tool = tp_test_load_case("tune/overhang-112");
    TpProject *const projects[] = {short_tool, long_tool};
    double seconds = 0;
    for (guint count = 1; count <= 2; count++) {
        seconds = tp_time(run_fit, &(Job){projects, count}).median_s;
        printf("%u tap(s): median %.3f s\n", count, seconds);
    }
    return seconds > LIMIT_S;
}
