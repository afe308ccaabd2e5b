/* Calibration on the Spindle page of the real window. The taps are simulated. */
#include "analysis/signal/corrections.h"
#include "model/editing/part.h"
#include "support/driver.h"

#define MILLS TP_TESTS_DIR "/data/cases/shop/tools-only/"

static const TpProject *project_of(TpWindow *window)
{
    return tp_document_get_project(tp_driver_document(window));
}

static guint count_learnt_taps(TpWindow *window)
{
    return tp_setups_count_taps(project_of(window)->base.machine.setups);
}

static TpWindow *open_spindle_page(const char *path)
{
    TpWindow *window = tp_driver_open(path);
    tp_xdotool("key alt+2");
    tp_driver_settle(window);
    return window;
}

static void calibrate(TpWindow *window, guint taps)
{
    tp_driver_click(tp_driver_find_text(window, "Calibrate from All Taps"));
    tp_wait_for(count_learnt_taps(window) == taps);
    tp_driver_settle(window);
}

static void test_take_add_and_remove(void)
{
    TpWindow *window = open_spindle_page(MILLS "mill-84.toolpoint");
    calibrate(window, 2);
    g_assert_nonnull(tp_driver_find_text(window, "There is nothing to check against"));
    g_assert_nonnull(tp_driver_find_text(window, "The tap that would help most"));
    g_autoptr(TpProject) machine = tp_part_extract(project_of(window), TP_KIND_SPINDLE, "Mill");
    tp_xdotool("key ctrl+z");
    g_assert_false(tp_document_is_modified(tp_driver_document(window)));
    tp_driver_close(window);

    window = open_spindle_page(MILLS "mill-60.toolpoint");
    TpDocument *document = tp_driver_document(window);
    TpProject *taker = tp_document_edit(document);
    tp_part_apply(taker, machine, TP_KIND_SPINDLE, FALSE);
    tp_document_commit(document, taker);
    tp_driver_settle(window);
    g_assert_nonnull(tp_driver_find_text(window, "This project has a tap that"));
    calibrate(window, 4);
    g_assert_null(tp_driver_find_text(window, "This project has a tap that"));
    g_assert_nonnull(tp_driver_find_text(window, "How far off each tap is"));
    g_assert_nonnull(tp_driver_find_text(window, "mill-84-y.csv"));

    tp_driver_click(tp_driver_find_text(window, "Calibrate again without"));
    tp_wait_for(tp_driver_find_text(window, "There is nothing to check against"));
    g_assert_cmpuint(count_learnt_taps(window), ==, 2);
    g_assert_cmpuint(project_of(window)->taps->len, ==, 0);
    for (int i = 0; i < 3; i++)
        tp_document_undo(document);
    g_assert_true(tp_document_is_modified(document));
    tp_document_undo(document);
    g_assert_false(tp_document_is_modified(document));
    tp_driver_close(window);
}

/* The first tool's taps stay in the project while the next tool is drawn over it. */
static void test_next_tool(void)
{
    TpWindow *window = open_spindle_page(MILLS "mill-84.toolpoint");
    TpDocument *document = tp_driver_document(window);
    calibrate(window, 2);
    const double first_m = tp_sections_length_m(project_of(window)->tool.sections);
    g_autoptr(TpProject) next = tp_test_load(MILLS "mill-60.toolpoint");
    TpProject *drawn = tp_document_edit(document);
    tp_tool_assign(&drawn->tool, &next->tool);
    g_array_set_size(drawn->holder, 0);
    g_array_append_vals(drawn->holder, next->holder->data, next->holder->len);
    TpMeasurement tap = *tp_measurements_at(next->taps, 0);
    tp_frf_ref(tap.frf);
    g_array_append_val(drawn->taps, tap);
    tp_document_commit(document, drawn);
    tp_driver_settle(window);
    calibrate(window, 3);
    const GArray *setups = project_of(window)->base.machine.setups;
    g_assert_cmpuint(setups->len, ==, 2);
    g_assert_cmpuint(tp_setups_at(setups, 1)->taps->len, ==, 2);
    tp_assert_near(tp_sections_length_m(tp_setups_at(setups, 1)->tool.sections), first_m, 1e-9);
    for (int i = 0; i < 3; i++)
        tp_document_undo(document);
    tp_driver_close(window);
}

static void test_refusal_cancel_and_close(void)
{
    TpWindow *window = open_spindle_page(MILLS "mill-84.toolpoint");
    TpDocument *document = tp_driver_document(window);
    TpProject *flipped = tp_document_edit(document);
    TpMeasurement *tap = tp_measurements_at(flipped->taps, 1);
    g_autoptr(TpFrf) right = tap->frf;
    tap->frf = tp_frf_slice(right, 0, right->count);
    tp_frf_scale(tap->frf, -1);
    tap->flip_sign = TRUE;
    tp_document_commit(document, flipped);
    gtk_widget_activate_action(GTK_WIDGET(window), "win.calibrate", NULL);
    tp_wait_for(tp_driver_find_text(window, "mill-84-y.csv is upside down"));
    tp_document_undo(document);
    g_assert_false(tp_document_is_modified(document));

    for (int i = 0; i < 2; i++)
        gtk_widget_activate_action(GTK_WIDGET(window), "win.calibrate", NULL);
    tp_driver_settle(window);
    g_assert_nonnull(tp_driver_find_text(window, "Calibrate from All Taps"));
    g_assert_false(tp_document_is_modified(document));
    gtk_widget_activate_action(GTK_WIDGET(window), "win.calibrate", NULL);
    tp_driver_close(window);
}

int main(int argc, char **argv)
{
    tp_driver_init(&argc, &argv);
    g_test_add_func("/calibrate/take-add-and-remove", test_take_add_and_remove);
    g_test_add_func("/calibrate/next-tool", test_next_tool);
    g_test_add_func("/calibrate/refusal-cancel-and-close", test_refusal_cancel_and_close);
    return tp_test_run();
}
