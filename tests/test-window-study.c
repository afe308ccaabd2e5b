/* The Study page of the real window. */
#include "io/library.h"
#include "support/driver.h"

#define COLLET TP_TESTS_DIR "/cases/engine/collet-7-point.toolpoint"

static const TpProject *project_of(TpWindow *window)
{
    return tp_document_get_project(tp_driver_document(window));
}

static TpWindow *open_study_page(void)
{
    TpWindow *window = tp_driver_open(COLLET);
    tp_xdotool("key alt+5");
    tp_wait_for(tp_driver_find_text(window, "Best at "));
    tp_driver_settle(window);
    return window;
}

static void type_into(TpWindow *window, const char *name, const char *text)
{
    tp_driver_click(tp_driver_find_text(window, name));
    tp_driver_type(text);
}

static void test_sweep_apply_export(void)
{
    TpWindow *window = open_study_page();
    type_into(window, "Sweep from", "90");
    type_into(window, "Sweep to", "100");
    type_into(window, "Least overhang", "95");
    tp_wait_for(tp_driver_find_text(window, "Best at 95 mm"));
    tp_driver_settle(window);
    tp_driver_click(tp_driver_find_text(window, "Apply Best"));
    tp_wait_for(tp_document_is_modified(tp_driver_document(window)));
    tp_assert_near(tp_project_overhang_m(project_of(window)), 0.095, 1e-9);
    tp_assert_near(project_of(window)->tool.insertion_m, 0.03226, 1e-9);

    tp_wait_for(tp_driver_find_text(window, "Best at 95 mm"));
    g_autofree char *path = tp_test_scratch_path("sweep.csv"), *text = NULL;
    tp_driver_click(tp_driver_find_text(window, "Export the sweep"));
    tp_driver_choose_file(window, "Export Sweep", path);
    tp_wait_for(g_file_get_contents(path, &text, NULL, NULL));
    g_auto(TpRun) run =
        tp_test_run_cli("sweep", COLLET, "--vary=/tool/stickout_mm=90:100:81", "--depth", NULL);
    g_assert_cmpstr(text, ==, run.out);

    type_into(window, "Number of steps", "0");
    tp_wait_for(tp_driver_find_text(window, "The steps must be"));
    tp_document_undo(tp_driver_document(window));
    g_assert_false(tp_document_is_modified(tp_driver_document(window)));
    tp_xdotool("key alt+1");
    tp_driver_assert_curve(window, COLLET);
    g_assert_true(gtk_widget_get_mapped(GTK_WIDGET(tp_window_get_plot_pane(window))));
    tp_driver_close(window);
}

static void save_part(TpPartKind kind, const char *title, const char *pointer, double value)
{
    g_autoptr(TpProject) project = tp_test_load(COLLET);
    tp_edit_set(project, pointer, value);
    g_autoptr(TpProject) part = tp_part_extract(project, kind, title);
    g_assert_true(tp_library_save(kind, part, NULL));
}

static void test_libraries(void)
{
    save_part(TP_KIND_HOLDER, "Short", "/holder/0/length_mm", 0.02);
    save_part(TP_KIND_HOLDER, "Wide", "/holder/1/bore_mm", 0.016);
    save_part(TP_KIND_TOOL, "Long", "/tool/sections/0/length_mm", 0.14);
    TpWindow *window = open_study_page();

    g_autofree char *table = tp_test_scratch_path("tools.csv");
    g_autofree char *frf = tp_test_scratch_path("tools-frfs/00001-Long.csv");
    tp_driver_click(tp_driver_find_text(window, "Run My Tools"));
    tp_driver_choose_file(window, "Save the Table", table);
    tp_wait_for(tp_driver_find_text(window, "1 of 1 predicted"));
    g_assert_true(g_file_test(table, G_FILE_TEST_EXISTS) && g_file_test(frf, G_FILE_TEST_EXISTS));

    tp_driver_settle(window);
    tp_driver_click(tp_driver_find_text(window, "Rank Holders"));
    tp_wait_for(tp_driver_find_text(window, "1 of 2 predicted"));
    g_assert_nonnull(tp_driver_find_text(window, "“Wide”: the shank"));
    gtk_widget_activate(gtk_widget_get_parent(tp_driver_find_text(window, "Use")));
    tp_wait_for(tp_document_is_modified(tp_driver_document(window)));
    tp_assert_near(tp_project_nose_m(project_of(window)), 0.06, 1e-9);
    tp_document_undo(tp_driver_document(window));
    tp_driver_close(window);
}

int main(int argc, char **argv)
{
    tp_driver_init(&argc, &argv);
    g_test_add_func("/study/sweep-apply-export", test_sweep_apply_export);
    g_test_add_func("/study/libraries", test_libraries);
    return tp_test_run();
}
