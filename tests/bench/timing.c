#include "bench/timing.h"

#include "model/numbers.h"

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
