/* In the real window: the time from the launch, and from each edit of a drag, to the frame that
 * shows the curve; the memory; and the processor time at rest. */
#include <stdio.h>
#include <sys/resource.h>

#include "bench/timing.h"
#include "bench/workloads.h"
#include "support/driver.h"
#include "util/lapack.h"

#define MOVES 300

typedef struct {
    TpProject *project;
    gint64 at_us;
} Edit;

typedef struct {
    TpWindow *window;
    GArray *edits; /* Edit, not yet painted */
    GArray *computed_ms, *painted_ms, *frame_ms;
    const TpProject *computed;
    gint64 frame_start_us;
} Log;

static void add_since(GArray *times_ms, gint64 start_us)
{
    g_array_append_val(times_ms, (double){(double)(g_get_monotonic_time() - start_us) / 1e3});
}

static int find_shown(const Log *log)
{
    const TpProject *source = tp_predictor_get_source(tp_window_get_predictor(log->window));
    int index = (int)log->edits->len - 1;
    while (index >= 0 && g_array_index(log->edits, Edit, index).project != source)
        index--;
    return index;
}

static void on_edit(Log *log)
{
    const Edit edit = {tp_project_ref(tp_document_get_project(tp_driver_document(log->window))),
                       g_get_monotonic_time()};
    g_array_append_val(log->edits, edit);
}

static void on_result(Log *log)
{
    const int index = find_shown(log);
    if (index < 0 || log->computed == g_array_index(log->edits, Edit, index).project)
        return;
    log->computed = g_array_index(log->edits, Edit, index).project;
    add_since(log->computed_ms, g_array_index(log->edits, Edit, index).at_us);
}

static void before_paint(Log *log)
{
    log->frame_start_us = g_get_monotonic_time();
}

/* An edit that a later one overtook counts as painted with that one. */
static void after_paint(Log *log)
{
    const int shown = find_shown(log) + 1;
    add_since(log->frame_ms, log->frame_start_us);
    for (int i = 0; i < shown; i++) {
        add_since(log->painted_ms, g_array_index(log->edits, Edit, i).at_us);
        tp_project_unref(g_array_index(log->edits, Edit, i).project);
    }
    g_array_remove_range(log->edits, 0, (guint)shown);
    log->computed = NULL;
}

static void print_times(const char *name, GArray *times_ms)
{
    g_assert_cmpuint(times_ms->len, >, 0);
    g_array_sort(times_ms, tp_compare_doubles);
    printf("%-24s median %5.1f ms, 99th percentile %5.1f ms, of %u\n", name,
           g_array_index(times_ms, double, times_ms->len / 2),
           g_array_index(times_ms, double, times_ms->len * 99 / 100), times_ms->len);
    g_array_unref(times_ms);
}

static void drag_the_tip(TpWindow *window)
{
    const TpProject *project = tp_document_get_project(tp_driver_document(window));
    TpCanvas *canvas = tp_window_get_canvas(window);
    const TpScene *scene = tp_sketch_scene(tp_canvas_get_sketch(canvas));
    tp_driver_move(canvas,
                   tp_scene_x(scene, tp_project_nose_m(project) + tp_project_overhang_m(project)),
                   tp_scene_y(scene, 0.006, 1));
    g_autoptr(GString) script = g_string_new("mousedown 1");
    for (int i = 0; i < MOVES; i++)
        g_string_append_printf(script, " sleep 0.02 mousemove_relative -- %d 0",
                               i / 20 % 2 ? -4 : 4);
    tp_xdotool("%s mouseup 1", script->str);
    tp_driver_settle(window);
}

static double processor_ms(void)
{
    struct rusage usage;
    getrusage(RUSAGE_SELF, &usage);
    return (double)(usage.ru_utime.tv_sec + usage.ru_stime.tv_sec) * 1e3 +
           (double)(usage.ru_utime.tv_usec + usage.ru_stime.tv_usec) / 1e3;
}

static void rest(guint seconds)
{
    g_autoptr(GMainLoop) loop = g_main_loop_new(NULL, FALSE);
    g_timeout_add_once(seconds * 1000, (GSourceOnceFunc)g_main_loop_quit, loop);
    g_main_loop_run(loop);
}

static TpWindow *launch(const char *path, gint64 start_us)
{
    TpWindow *window = tp_window_new(GTK_APPLICATION(g_application_get_default()));
    gtk_window_present(GTK_WINDOW(window));
    tp_window_start(window, path);
    tp_wait_for(tp_document_get_path(tp_driver_document(window)));
    tp_driver_await_frames(window);
    const gint64 drawing_us = g_get_monotonic_time() - start_us;
    tp_wait_for(tp_predictor_get_source(tp_window_get_predictor(window)));
    tp_driver_await_frames(window);
    printf("from the launch: drawing %.2f s, curve of %zu points %.2f s\n",
           (double)drawing_us / 1e6, tp_frf_plot_line(tp_driver_plot(window), 0)->curve->frf->count,
           (double)(g_get_monotonic_time() - start_us) / 1e6);
    tp_driver_focus("Toolpoint");
    tp_driver_settle(window);
    return window;
}

static void measure(const char *path, gint64 start_us)
{
    TpWindow *window = launch(path, start_us);
    TpDocument *document = tp_driver_document(window);
    Log log = {window, g_array_new(FALSE, FALSE, sizeof(Edit)),
               g_array_new(FALSE, FALSE, sizeof(double)), g_array_new(FALSE, FALSE, sizeof(double)),
               g_array_new(FALSE, FALSE, sizeof(double))};
    GdkFrameClock *clock = gtk_widget_get_frame_clock(GTK_WIDGET(window));
    g_signal_connect_swapped(document, "changed", G_CALLBACK(on_edit), &log);
    g_signal_connect_swapped(tp_window_get_predictor(window), "changed", G_CALLBACK(on_result),
                             &log);
    g_signal_connect_swapped(clock, "before-paint", G_CALLBACK(before_paint), &log);
    g_signal_connect_swapped(clock, "after-paint", G_CALLBACK(after_paint), &log);
    drag_the_tip(window);
    print_times("edit to result", log.computed_ms);
    print_times("one frame", log.frame_ms);
    print_times("edit to painted curve", log.painted_ms);
    g_signal_handlers_disconnect_by_data(document, &log);
    g_signal_handlers_disconnect_by_data(tp_window_get_predictor(window), &log);
    g_signal_handlers_disconnect_by_data(clock, &log);

    rest(2); /* for the recovery copy to be written */
    const double before_ms = processor_ms();
    rest(3);
    printf("peak memory %.0f MB; processor time in 3 s at rest %.1f ms\n", tp_memory_mb("VmHWM"),
           processor_ms() - before_ms);
    tp_driver_close(window);
}

/* Each in a process of its own, for the launch and the memory to count. */
static void spawn(const char *name, const char *path)
{
    printf("\n%s\n", name);
    (void)fflush(stdout);
    g_autofree char *program = g_file_read_link("/proc/self/exe", NULL);
    g_autofree char *start_us = g_strdup_printf("%" G_GINT64_FORMAT, g_get_monotonic_time());
    g_unsetenv("TOOLPOINT_TEST_HOME"); /* a home of its own, with no settings from the last */
    g_autoptr(GSubprocess) child =
        g_subprocess_new(G_SUBPROCESS_FLAGS_NONE, NULL, program, path, start_us, NULL);
    g_assert_true(g_subprocess_wait_check(child, NULL, NULL));
}

int main(int argc, char **argv)
{
    tp_lapack_init();
    tp_driver_init(&argc, &argv);
    if (argc == 3)
        measure(argv[1], g_ascii_strtoll(argv[2], NULL, 10));
    else
        tp_for_each_workload(spawn);
    return tp_test_run();
}
