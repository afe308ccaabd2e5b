/* The Cut page of the real window. */
#include "support/driver.h"

#define TAPPED TP_TESTS_DIR "/cases/tune/overhang-62.toolpoint"

static const TpChart *await_chart(TpWindow *window)
{
    tp_wait_for(!tp_charter_is_busy(tp_window_get_charter(window)));
    tp_driver_settle(window);
    return tp_charter_get_plot(tp_window_get_charter(window)).chart;
}

static TpWindow *open_cut_page(void)
{
    TpWindow *window = tp_driver_open(TAPPED);
    tp_xdotool("key alt+4");
    tp_wait_for(tp_charter_is_active(tp_window_get_charter(window)));
    return window;
}

static void type_into(TpWindow *window, const char *pointer, const char *text)
{
    gtk_widget_grab_focus(tp_driver_find_field(window, pointer));
    tp_driver_type(text);
}

static void test_edit_and_export(void)
{
    TpWindow *window = open_cut_page();
    const double floor_m = await_chart(window)->floor_m;
    type_into(window, "/cut/teeth", "4");
    tp_assert_near(await_chart(window)->floor_m, floor_m / 2, 0.01);

    g_autofree char *path = tp_test_scratch_path("lobes.csv"), *exported = NULL;
    gtk_widget_activate_action(GTK_WIDGET(window), "win.export-plot", "s", ".csv");
    tp_driver_choose_file(window, "Export Plot", path);
    tp_wait_for(g_file_get_contents(path, &exported, NULL, NULL));
    g_auto(TpRun) run = tp_test_run_cli("lobes", TAPPED, "--teeth", "4", NULL);
    g_assert_cmpstr(exported, ==, run.out);

    type_into(window, "/cut/radial_depth_mm", "500");
    g_assert_null(await_chart(window));
    g_assert_nonnull(tp_driver_find_text(window, "Cut: the radial depth is 500 mm"));
    tp_document_undo(tp_driver_document(window));
    tp_document_undo(tp_driver_document(window));
    g_assert_cmpfloat(await_chart(window)->floor_m, ==, floor_m);
    tp_driver_close(window);
}

static void test_click_and_leave(void)
{
    TpWindow *window = open_cut_page();
    TpCharter *charter = tp_window_get_charter(window);
    await_chart(window);
    GtkWidget *strip = gtk_widget_get_parent(tp_driver_find_text(window, "Click the diagram"));
    tp_driver_click(gtk_widget_get_prev_sibling(strip));
    tp_wait_for(tp_charter_get_plot(charter).marked_rpm > 0);
    tp_assert_near(tp_charter_get_plot(charter).marked_rpm, 14000, 0.1);
    const GtkWidget *label = gtk_widget_get_first_child(strip);
    tp_assert_contains(gtk_label_get_text(GTK_LABEL(label)), "Chatter starts at");
    tp_charter_mark(charter, 14000, await_chart(window)->floor_m / 2);
    tp_assert_contains(gtk_label_get_text(GTK_LABEL(label)), "Surface location error");

    tp_xdotool("key alt+1");
    tp_wait_for(!tp_charter_is_active(charter));
    g_assert_true(gtk_widget_get_mapped(GTK_WIDGET(tp_window_get_plot_pane(window))));

    /* The window closes in the middle of a slow chart. */
    tp_xdotool("key alt+4");
    tp_document_set(tp_driver_document(window), "/cut/method", TP_LOBES_PERIODIC);
    tp_wait_for(tp_charter_is_busy(charter));
    tp_driver_close(window);
}

int main(int argc, char **argv)
{
    tp_driver_init(&argc, &argv);
    g_test_add_func("/cut/edit-and-export", test_edit_and_export);
    g_test_add_func("/cut/click-and-leave", test_click_and_leave);
    return tp_test_run();
}
