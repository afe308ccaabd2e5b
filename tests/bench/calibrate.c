/* The time for a whole calibration of eight simulated taps, with the check of each left out. */
#include "analysis/calibration/calibrate.h"

#include <stdio.h>
#include <time.h>

#include "bench/timing.h"
#include "support/support.h"

#define LIMIT_S 10.0

typedef struct {
    GPtrArray *projects;
    guint runs;
} Job;

static void run_calibration(gpointer data)
{
    Job *job = data;
    job->runs++;
    tp_project_unref(tp_calibrate((const TpProject *const *)job->projects->pdata, NULL,
                                  job->projects->len, NULL, NULL, NULL));
}

static double time_shop(const char *shop, const char *const *names)
{
    g_autoptr(GPtrArray) projects =
        g_ptr_array_new_with_free_func((GDestroyNotify)tp_project_unref);
    for (; *names; names++) {
        g_autofree char *name = g_strdup_printf("shop/%s/%s", shop, *names);
        g_ptr_array_add(projects, tp_test_load_case(name));
    }
    Job job = {projects};
    const clock_t start = clock();
    const double seconds = tp_time(run_calibration, &job).median_s;
    printf("%s: median %.2f s, and %.2f s of processor time\n", shop, seconds,
           (double)(clock() - start) / CLOCKS_PER_SEC / job.runs);
    return seconds;
}

int main(void)
{
    const double artifact_s =
        time_shop("artifact", (const char *[]){"blank-64", "blank-112", NULL});
    const double mills_s =
        time_shop("tools-only", (const char *[]){"mill-36", "mill-48", "mill-60", "mill-84", NULL});
    return fmax(artifact_s, mills_s) > LIMIT_S;
}
