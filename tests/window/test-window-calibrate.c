/* Calibration on the Spindle page of the real window. The taps are simulated. */
#include "analysis/signal/corrections.h"
#include "app/import/measurement-list.h"
#include "model/editing/part.h"
#include "support/driver.h"
#include "support/hammer.h"

#define MILLS TP_TESTS_DIR "/data/cases/shop/tools-only/"
#define BLANK TP_TESTS_DIR "/data/cases/shop/artifact/blank-64.toolpoint"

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

static void undo_all_and_close(TpWindow *window)
{
    while (tp_document_is_modified(tp_driver_document(window)))
        tp_document_undo(tp_driver_document(window));
    tp_driver_close(window);
}

static void test_file_dropped_on_machine(void)
{
    TpWindow *window = open_spindle_page(MILLS "mill-84.toolpoint");
    calibrate(window, 2);
    tp_window_take_file(window, MILLS "mill-60-x.csv");
    g_assert_nonnull(
        tp_driver_find_text(tp_driver_focus("Import a Measurement"), "Tap Test of the Drawn Tool"));
    tp_driver_accept_import(window);
    g_assert_cmpint(project_of(window)->base.kind, ==, TP_BASE_CALIBRATED);
    g_assert_cmpuint(project_of(window)->taps->len, ==, 3);
    g_assert_nonnull(tp_driver_find_text(window, "This project has a tap that"));

    g_assert_nonnull(tp_driver_find_text(window, "Load a spindle file: Axial"));
    g_assert_null(tp_driver_find_text(window, "What stood beyond the flange"));
    g_autofree char *axial = tp_one_mode_write(tp_test_mode, 1, "axial.csv", "");
    tp_measurement_add_file(tp_driver_document(window), "/base/axial", axial);
    tp_driver_accept_import(window);
    g_assert_cmpint(project_of(window)->base.kind, ==, TP_BASE_CALIBRATED);
    g_assert_cmpuint(project_of(window)->base.axial->len, ==, 1);
    g_assert_nonnull(tp_driver_find_text(window, "What stood beyond the flange"));
    g_assert_nonnull(tp_driver_find_text(window, "What was in the spindle"));
    undo_all_and_close(window);
}

static const TpPlotLine *find_line(TpWindow *window, const char *start)
{
    const GArray *lines = tp_driver_plot(window)->lines;
    for (guint i = 0; i < lines->len; i++)
        if (g_str_has_prefix(g_array_index(lines, TpPlotLine, i).label, start))
            return &g_array_index(lines, TpPlotLine, i);
    return NULL;
}

static void test_plot_of_machine(void)
{
    TpWindow *window = open_spindle_page(BLANK);
    TpPredictor *predictor = tp_window_get_predictor(window);
    g_assert_nonnull(find_line(window, "Measured x: "));
    calibrate(window, 7);
    const TpProject *project = project_of(window);
    const TpFrf *predicted = tp_predictor_get_curve(predictor, TP_DIRECTION_X)->frf;
    g_auto(TpMatch) late = tp_match(project, predicted, tp_measurements_at(project->taps, 0)->frf);
    g_auto(TpMatch) drawn =
        tp_match(project, predicted, find_line(window, "Measured x, less ")->curve->frf);
    g_test_message("off by %.1f %% with the delay, and %.1f %% without", 100 * late.error,
                   100 * drawn.error);
    g_assert_cmpfloat(drawn.error, <, late.error / 2);
    g_assert_cmpfloat(
        g_array_index(tp_predictor_get_comparisons(predictor), TpComparison, 0).match.error, ==,
        drawn.error);

    /* A machine has no one measurement to rebuild. */
    tp_predictor_set_place(predictor, TP_PLACE_ARTIFACT);
    tp_driver_settle(window);
    gtk_widget_activate_action(GTK_WIDGET(window), "win.pin", NULL);
    g_assert_nonnull(find_line(window, "Spindle alone"));
    g_assert_nonnull(find_line(window, "Pin 1: spindle alone"));

    tp_predictor_set_place(predictor, TP_PLACE_TIP);
    tp_document_undo(tp_driver_document(window));
    tp_driver_settle(window);
    g_assert_true(find_line(window, "Measured x: ")->curve->frf ==
                  tp_measurements_at(project_of(window)->taps, 0)->frf);
    tp_driver_close(window);
}

static void answer(TpWindow *window, const char *question, const char *text)
{
    tp_driver_settle(window);
    GtkWidget *card = gtk_widget_get_parent(tp_driver_find_text(window, question));
    tp_driver_click(tp_driver_find_text(card, text));
    tp_wait_for(!tp_driver_find_text(window, question));
    tp_driver_settle(window);
}

static void test_no_artifact_is_asked_about(void)
{
    static const char question[] = "What was in the spindle";
    TpWindow *window = open_spindle_page(MILLS "mill-84.toolpoint");
    TpDocument *document = tp_driver_document(window);
    g_assert_null(tp_driver_find_text(window, question));
    tp_window_take_file(window, MILLS "mill-84-x.csv");
    tp_driver_accept_import(window);

    answer(window, question, "The drawn assembly");
    tp_assert_near(tp_base_artifact_length_m(&project_of(window)->base),
                   tp_project_tip_m(project_of(window)), 1e-9);
    tp_document_undo(document);
    answer(window, question, "Another artifact");
    g_assert_cmpuint(project_of(window)->base.artifact->len, ==, 1);
    tp_document_undo(document);
    answer(window, question, "Nothing");
    g_assert_cmpuint(project_of(window)->base.artifact->len, ==, 0);

    TpProject *edited = tp_document_edit(document);
    edited->tool.insertion_m -= 0.001;
    tp_document_commit(document, edited);
    tp_driver_settle(window);
    g_assert_null(tp_driver_find_text(window, question));
    undo_all_and_close(window);
}

static void test_stray_hit_is_asked_about(void)
{
    static const char question[] = "The hit ";
    TpWindow *window = open_spindle_page(BLANK);
    TpDocument *document = tp_driver_document(window);
    g_assert_null(tp_driver_find_text(window, question));
    TpProject *edited = tp_document_edit(document);
    tp_measurements_at(edited->base.y, 2)->offset_m = 0.5;
    tp_document_commit(document, edited);

    answer(window, question, "It was hit at the flange");
    g_assert_cmpfloat(tp_measurements_at(project_of(window)->base.y, 2)->offset_m, ==,
                      tp_base_artifact_length_m(&project_of(window)->base));
    tp_document_undo(document);
    tp_driver_settle(window);
    tp_driver_click(tp_driver_find_text(window, "Correct the offset"));
    tp_driver_accept_import(window);
    g_assert_cmpuint(project_of(window)->base.y->len, ==, 3);
    answer(window, question, "It was hit on the spindle's nose");
    g_assert_cmpfloat(tp_measurements_at(project_of(window)->base.y, 2)->offset_m, ==, 0.5);
    undo_all_and_close(window);
}

int main(int argc, char **argv)
{
    tp_driver_init(&argc, &argv);
    g_test_add_func("/calibrate/take-add-and-remove", test_take_add_and_remove);
    g_test_add_func("/calibrate/next-tool", test_next_tool);
    g_test_add_func("/calibrate/refusal-cancel-and-close", test_refusal_cancel_and_close);
    g_test_add_func("/calibrate/file-dropped-on-machine", test_file_dropped_on_machine);
    g_test_add_func("/calibrate/plot-of-machine", test_plot_of_machine);
    g_test_add_func("/calibrate/questions/no-artifact", test_no_artifact_is_asked_about);
    g_test_add_func("/calibrate/questions/stray-hit", test_stray_hit_is_asked_about);
    return tp_test_run();
}
