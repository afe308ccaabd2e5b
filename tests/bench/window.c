/* In the real window: the time from an edit to the frame that shows its curve, over a drag. */
#include <stdio.h>
#include <sys/resource.h>

#include "support/driver.h"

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

int main(int argc, char **argv)
{
    tp_driver_init(&argc, &argv);
    g_autofree char *path = tp_test_find_shared("cases/end-mill/overhang-76.toolpoint");
    if (!path)
        return 77; /* skipped */
    TpWindow *window = tp_driver_open(path);
    TpDocument *document = tp_driver_document(window);
    TpProject *edited = tp_document_edit(document);
    edited->grid.step_hz = (edited->grid.to_hz - edited->grid.from_hz) / 9999;
    tp_document_commit(document, edited);
    tp_driver_settle(window);
    printf("%zu points\n", tp_frf_plot_line(tp_driver_plot(window), 0)->curve->frf->count);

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
    struct rusage usage;
    getrusage(RUSAGE_SELF, &usage);
    printf("peak memory %ld MB\n", usage.ru_maxrss / 1024);
    return tp_test_run();
}
