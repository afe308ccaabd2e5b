/* The Spindle and Tune pages of the real window. */
#include "model/editing/parameter.h"
#include "support/driver.h"

#define TAPPED TP_TESTS_DIR "/data/cases/tune/overhang-62.toolpoint"

static double value_of(TpWindow *window, const char *pointer)
{
    return tp_edit_get(tp_document_get_project(tp_driver_document(window)), pointer);
}

static double mismatch(TpWindow *window)
{
    tp_driver_settle(window);
    return g_array_index(tp_predictor_get_comparisons(tp_window_get_predictor(window)),
                         TpComparison, 0)
        .match.error;
}

static TpWindow *open_tune_page(void)
{
    TpWindow *window = tp_driver_open(TAPPED);
    tp_xdotool("key alt+3");
    tp_driver_settle(window);
    return window;
}

static void drag(gpointer widget, double x, double y, double to_x, double to_y)
{
    tp_driver_move(widget, x, y);
    tp_xdotool("mousedown 1");
    for (int i = 1; i <= 3; i++)
        tp_driver_move(widget, x + (to_x - x) * i / 3, y + (to_y - y) * i / 3);
    tp_xdotool("mouseup 1");
}

static void test_slider_then_fit(void)
{
    TpWindow *window = open_tune_page();
    TpDocument *document = tp_driver_document(window);
    const double at_start = mismatch(window);
    GtkWidget *scale = gtk_widget_get_prev_sibling(tp_driver_find_field(window, "/parameter/k_fy"));
    const double width = gtk_widget_get_width(scale), middle = gtk_widget_get_height(scale) / 2.0;
    drag(scale, 0.57 * width, middle, 0.3 * width, middle);
    g_assert_cmpfloat(value_of(window, "/parameter/k_fy"), <, 1e8);
    g_assert_cmpfloat(mismatch(window), !=, at_start);
    const double slid = value_of(window, "/parameter/k_fy");

    tp_driver_click(tp_driver_find_text(window, "Fit the Joint"));
    tp_wait_for(tp_project_has_confidence(tp_document_get_project(document)));
    g_assert_cmpfloat(mismatch(window), <, 0.03);
    g_assert_nonnull(tp_driver_find_text(window, "Match 98"));
    g_assert_nonnull(tp_driver_plot(window)->band);

    /* The tap stays where it was made. */
    tp_document_set(document, TP_POINTER_OVERHANG, 0.08);
    g_assert_cmpfloat(mismatch(window), <, 0.03);
    tp_assert_contains(tp_frf_plot_line(tp_driver_plot(window), 2)->label, "overhang of 62 mm");
    tp_document_undo(document);

    tp_xdotool("key ctrl+z");
    g_assert_cmpfloat(value_of(window, "/parameter/k_fy"), ==, slid);
    tp_xdotool("key ctrl+z");
    g_assert_false(tp_document_is_modified(document));
    tp_driver_close(window);
}

static void test_drag_peak_and_band(void)
{
    TpWindow *window = open_tune_page();
    TpDocument *document = tp_driver_document(window);
    TpPlotWidget *widget = tp_plot_pane_get_widget(tp_window_get_plot_pane(window));
    const TpAxes axes = tp_plot_widget_get_layout(widget).axes[1];
    const double before = mismatch(window);
    drag(widget, tp_axes_to_x(&axes, 2328), tp_axes_to_y(&axes, -0.97e-6),
         tp_axes_to_x(&axes, 1687), tp_axes_to_y(&axes, -3.5e-6));
    tp_wait_for(!tp_document_in_gesture(document));
    g_assert_cmpfloat(mismatch(window), <, before / 2);

    drag(widget, tp_axes_to_x(&axes, 3000), axes.area.y + 70, tp_axes_to_x(&axes, 500),
         axes.area.y + 70);
    g_assert_cmpfloat_with_epsilon(value_of(window, "/fit/from_hz"), 500, 15);
    g_assert_cmpfloat_with_epsilon(value_of(window, "/fit/to_hz"), 3000, 15);
    tp_xdotool("key ctrl+z ctrl+z");
    g_assert_false(tp_document_is_modified(document));
    tp_driver_close(window);
}

static void test_refusal_cancel_and_close(void)
{
    TpWindow *window = open_tune_page();
    TpDocument *document = tp_driver_document(window);
    tp_document_set(document, "/fit/from_hz", 9000);
    tp_xdotool("key ctrl+f");
    tp_wait_for(tp_driver_find_text(window, "Tap 1: the tap covers"));
    g_assert_cmpfloat(value_of(window, "/parameter/k_fy"), ==, 1e9);

    tp_document_undo(document);
    for (int i = 0; i < 2; i++)
        gtk_widget_activate_action(GTK_WIDGET(window), "win.fit", NULL);
    tp_driver_settle(window);
    g_assert_nonnull(tp_driver_find_text(window, "Fit the Joint"));
    g_assert_false(tp_document_is_modified(document));
    gtk_widget_activate_action(GTK_WIDGET(window), "win.fit", NULL);
    tp_driver_close(window);
}

static void test_published_joint(void)
{
    TpWindow *window = open_tune_page();
    gtk_widget_activate_action(GTK_WIDGET(window), "win.choose-part", "s", "joint");
    GtkWindow *chooser = tp_driver_focus("Choose a Joint");
    g_assert_nonnull(tp_driver_find_text(chooser, "Regressed against"));
    tp_driver_click(tp_driver_find_text(chooser, "Use"));
    tp_driver_focus("Toolpoint");
    tp_assert_near(value_of(window, "/parameter/k_mt"), 35000, 0.01);
    tp_driver_close(window);
}

static void test_rebuilt_measurement(void)
{
    const char *path = TP_TESTS_DIR "/data/cases/identify/overhang-80.toolpoint";
    TpWindow *window = tp_driver_open(path);
    tp_xdotool("key alt+2");
    tp_driver_settle(window);
    GtkWidget *places = gtk_widget_get_next_sibling(tp_driver_find_text(window, "The plot shows"));
    gtk_drop_down_set_selected(GTK_DROP_DOWN(places), TP_PLACE_ARTIFACT);
    g_assert_cmpfloat(mismatch(window), <, 0.015);
    tp_xdotool("key alt+1");
    tp_driver_assert_curve(window, path);
    tp_driver_close(window);
}

static void test_shrink_fit(void)
{
    const char *path = TP_TESTS_DIR "/data/cases/solid/shrink-fit-joint.toolpoint";
    TpWindow *window = tp_driver_open(path);
    TpPredictor *predictor = tp_window_get_predictor(window);
    tp_driver_assert_curve(window, path);
    const double pressure_pa = tp_predictor_get_shrink_fit(predictor)->place[12].pressure_pa;
    tp_xdotool("key alt+3");
    tp_driver_settle(window);
    tp_driver_click(tp_driver_find_field(window, "/joint/radial_interference_um"));
    tp_xdotool("key ctrl+a");
    tp_driver_type("5");
    tp_driver_settle(window);
    tp_assert_near(tp_predictor_get_shrink_fit(predictor)->place[12].pressure_pa, pressure_pa / 2,
                   1e-6);
    g_signal_emit_by_name(tp_driver_find_text(window, "Makes this the paper's"), "clicked");
    g_assert_cmpfloat(value_of(window, "/joint/kind"), ==, TP_JOINT_MULTIPOINT);
    tp_driver_close(window);
}

static void test_page_is_left_during_a_slide(void)
{
    TpWindow *window = open_tune_page();
    TpDocument *document = tp_driver_document(window);
    GtkWidget *scale = gtk_widget_get_prev_sibling(tp_driver_find_field(window, "/parameter/k_fy"));
    tp_driver_move(scale, 0.3 * gtk_widget_get_width(scale), gtk_widget_get_height(scale) / 2.0);
    tp_xdotool("mousedown 1");
    g_assert_true(tp_document_in_gesture(document));
    gtk_widget_activate_action(GTK_WIDGET(window), "win.page", "s", "assembly");
    tp_driver_settle(window);
    tp_xdotool("mouseup 1");
    g_assert_true(tp_document_can_undo(document));
    tp_driver_close(window);
}

static void test_old_match_is_dimmed(void)
{
    TpWindow *window = open_tune_page();
    g_assert_true(gtk_widget_is_sensitive(tp_driver_find_text(window, "Match ")));
    tp_document_set(tp_driver_document(window), "/holder/0/bore_mm", 0.5);
    tp_driver_settle(window);
    g_assert_false(gtk_widget_is_sensitive(tp_driver_find_text(window, "Match ")));
    tp_document_undo(tp_driver_document(window));
    tp_driver_settle(window);
    g_assert_true(gtk_widget_is_sensitive(tp_driver_find_text(window, "Match ")));
    tp_driver_close(window);
}

int main(int argc, char **argv)
{
    tp_driver_init(&argc, &argv);
    g_test_add_func("/tune/slider-then-fit", test_slider_then_fit);
    g_test_add_func("/tune/drag-peak-and-band", test_drag_peak_and_band);
    g_test_add_func("/tune/refusal-cancel-and-close", test_refusal_cancel_and_close);
    g_test_add_func("/tune/published-joint", test_published_joint);
    g_test_add_func("/tune/rebuilt-measurement", test_rebuilt_measurement);
    g_test_add_func("/tune/shrink-fit", test_shrink_fit);
    g_test_add_func("/tune/page-is-left-during-a-slide", test_page_is_left_during_a_slide);
    g_test_add_func("/tune/old-match-is-dimmed", test_old_match_is_dimmed);
    return tp_test_run();
}
