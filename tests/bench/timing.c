#include "bench/timing.h"

#include <malloc.h>
#include <stdio.h>

#include "support/support.h"
#include "util/numbers.h"

TpTiming tp_time(TpTimedFunc *func, gpointer data)
{
    g_autoptr(GArray) times = g_array_new(FALSE, FALSE, sizeof(double));
    g_autoptr(GTimer) timer = g_timer_new();
    double best_s = INFINITY;
    for (double total_s = 0; total_s < 1 || times->len < 3;) {
        g_timer_start(timer);
        func(data);
        const double seconds = g_timer_elapsed(timer, NULL);
        g_array_append_val(times, seconds);
        best_s = fmin(best_s, seconds);
        total_s += seconds;
    }
    return (TpTiming){best_s, tp_median(&g_array_index(times, double, 0), times->len)};
}

double tp_time_baseline(const char *project_path)
{
    g_autofree char *script = tp_test_find_shared("bench/baseline.py");
    const char *argv[] = {"/usr/bin/python3", script, project_path, NULL};
    g_autofree char *out = NULL;
    int status;
    if (!script ||
        !g_spawn_sync(NULL, (char **)argv, NULL, G_SPAWN_DEFAULT, NULL, NULL, &out, NULL, &status,
                      NULL) ||
        !g_spawn_check_wait_status(status, NULL))
        return NAN;
    return g_ascii_strtod(out, NULL);
}

double tp_memory_mb(const char *name)
{
    g_autofree char *status = NULL;
    const char *line =
        g_file_get_contents("/proc/self/status", &status, NULL, NULL) ? strstr(status, name) : NULL;
    return line ? g_ascii_strtod(line + strlen(name) + 1, NULL) / 1024 : NAN;
}

double tp_measure_memory_mb(TpTimedFunc *func, gpointer data)
{
    malloc_trim(0);
    /* This sets the peak back to the present size. */
    FILE *reset = fopen("/proc/self/clear_refs", "we");
    if (!reset || (fputs("5", reset) < 0) + (fclose(reset) != 0))
        return NAN;
    const double before_mb = tp_memory_mb("VmRSS");
    func(data);
    return tp_memory_mb("VmHWM") - before_mb;
}
