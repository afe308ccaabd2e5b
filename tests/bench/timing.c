#include "bench/timing.h"

#include "model/numbers.h"
#include "support/support.h"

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
