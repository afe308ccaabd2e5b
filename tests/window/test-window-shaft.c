/* Designing a spindle in the real window. */
#include "support/driver.h"

#define EXAMPLE TP_TESTS_DIR "/../data/examples/spindle-design.toolpoint"

static TpWindow *open_spindle_page(void)
{
    TpWindow *window = tp_driver_open(EXAMPLE);
    tp_xdotool("key alt+2");
    tp_driver_settle(window);
    return window;
}

static const TpProject *project_of(TpWindow *window)
{
    return tp_document_get_project(tp_driver_document(window));
}

/* Scrolls the page to it first. */
static void click(TpWindow *window, GtkWidget *widget)
{
    g_assert_nonnull(widget);
    GtkWidget *page = gtk_widget_get_ancestor(widget, GTK_TYPE_SCROLLED_WINDOW);
    GtkAdjustment *scroll = gtk_scrolled_window_get_vadjustment(GTK_SCROLLED_WINDOW(page));
    double x, y;
    g_assert_true(gtk_widget_translate_coordinates(widget, page, 0, 0, &x, &y));
    gtk_adjustment_set_value(scroll, gtk_adjustment_get_value(scroll) + y - 60);
    tp_driver_settle(window);
    tp_driver_click(widget);
    tp_driver_settle(window);
}

static void type_in_field(TpWindow *window, const char *pointer, const char *text)
{
    click(window, tp_driver_find_field(window, pointer));
    tp_driver_type(text);
    tp_driver_settle(window);
}

static void assert_line(TpWindow *window, guint line, const TpProject *project, TpRequest request)
{
    g_autoptr(TpFrf) expected = tp_test_predict(project, request);
    g_assert_cmpfloat(
        tp_test_frf_error(tp_frf_plot_line(tp_driver_plot(window), line)->curve->frf, expected), <,
        1e-12);
}

static void test_edit(void)
{
    TpWindow *window = open_spindle_page();
    TpCanvas *canvas = tp_window_get_canvas(window);
    const TpScene *scene = tp_sketch_scene(tp_canvas_get_sketch(canvas));
    tp_driver_move(canvas, tp_scene_x(scene, 0.28), tp_scene_y(scene, 0.068, 1));
    tp_xdotool("mousedown 1");
    tp_driver_move(canvas, tp_scene_x(scene, 0.28), tp_scene_y(scene, 0.076, 1));
    tp_driver_move(canvas, tp_scene_x(scene, 0.28), tp_scene_y(scene, 0.080, 1));
    tp_xdotool("mouseup 1");
    tp_assert_near(tp_sections_at(project_of(window)->base.sections, 1)->diameter_m, 0.080, 0.03);

    click(window, tp_driver_find_text(window, "Tilt"));
    type_in_field(window, "/base/bearings/2/tilt_stiffness_nm_rad", "5e5");
    g_assert_cmpfloat(
        g_array_index(project_of(window)->base.bearings, TpBearing, 2).tilt_stiffness_nm_rad, ==,
        5e5);
    click(window, tp_driver_find_text(window, "Remove the Taper"));
    g_assert_false(tp_interface_is_given(&project_of(window)->base.interface));
    click(window, tp_driver_find_text(window, "Add a Taper"));
    type_in_field(window, "/base/interface/front_stiffness_n_m", "1e9");
    g_assert_cmpfloat(project_of(window)->base.interface.front_stiffness_n_m, ==, 1e9);
    click(window, tp_driver_find_text(window, "Its Taper"));
    g_assert_cmpfloat(project_of(window)->base.interface.front_stiffness_n_m, ==, 2.4e9);
    assert_line(window, 0, project_of(window), (TpRequest){0});
    tp_driver_close(window);
}

static void test_compare_tail_and_shape(void)
{
    TpWindow *window = open_spindle_page();
    g_autoptr(TpProject) before = tp_project_ref(project_of(window));
    click(window, tp_driver_find_text(window, "Heavier Holder"));
    g_assert_true(project_of(window) != before);
    assert_line(window, 0, project_of(window), (TpRequest){0});
    assert_line(window, 1, before, (TpRequest){0});

    /* The tip's pin has no place beside the tail's curve. */
    GtkWidget *places =
        gtk_widget_get_ancestor(tp_driver_find_text(window, "The tool's tip"), GTK_TYPE_DROP_DOWN);
    gtk_drop_down_set_selected(GTK_DROP_DOWN(places), TP_PLACE_TAIL);
    tp_driver_settle(window);
    g_assert_cmpuint(tp_driver_plot(window)->lines->len, ==, 1);
    assert_line(window, 0, project_of(window), (TpRequest){.at_tail = TRUE});
    tp_assert_contains(tp_frf_plot_line(tp_driver_plot(window), 0)->label, "tail");

    TpPredictor *predictor = tp_window_get_predictor(window);
    tp_predictor_choose_mode(predictor, 0);
    tp_driver_settle(window);
    tp_assert_near(g_array_index(tp_predictor_get_shape(predictor)->shaft, TpStation, 0).z_m, -0.58,
                   1e-9);

    tp_xdotool("key alt+1");
    tp_driver_settle(window);
    assert_line(window, 0, project_of(window), (TpRequest){0});
    tp_driver_close(window);
}

int main(int argc, char **argv)
{
    tp_driver_init(&argc, &argv);
    g_test_add_func("/window-shaft/edit", test_edit);
    g_test_add_func("/window-shaft/compare-tail-and-shape", test_compare_tail_and_shape);
    return tp_test_run();
}
