/* Names that look like markup, or are not even text, in the real window. Any warning is fatal. */
#include "app/widgets/dialogs.h"
#include "io/project/project-file.h"
#include "model/editing/edit.h"
#include "support/driver.h"
#include "support/hammer.h"

#define MARKUP "<b>&amp;\"'%s%n_x_"
#define BROKEN "\xff\x1b[1m\n"

static char *write_project(const char *file, const char *name, const char *tap)
{
    g_autoptr(TpProject) project = tp_test_load_case("engine/collet-7-point");
    project->title = project->notes = project->flange = name;
    tp_edit_rename_material(project, tp_sections_at(project->holder, 0)->material, name);
    g_array_append_vals(project->taps, &(TpMeasurement){.file = g_intern_string(tap)}, 1);
    char *path = tp_test_scratch_path(file);
    g_assert_true(tp_project_save(project, path, NULL, NULL));
    return path;
}

static void visit_pages(TpWindow *window)
{
    for (int page = 5; page >= 1; page--) {
        tp_xdotool("key alt+%d", page);
        tp_driver_settle(window);
    }
}

static void test_markup(void)
{
    g_autofree char *tap = tp_one_mode_write(tp_test_mode, 1, MARKUP ".csv", "Hz,real,imag\n");
    g_autofree char *path = write_project(MARKUP ".toolpoint", MARKUP, tap);
    TpWindow *window = tp_driver_open(path);
    g_assert_nonnull(tp_driver_find_text(window, MARKUP ".toolpoint"));
    visit_pages(window);
    tp_xdotool("key alt+3");
    tp_wait_for(tp_driver_find_text(window, MARKUP ".csv"));
    tp_toast(window, "toast %s", MARKUP);
    tp_wait_for(tp_driver_find_text(window, "toast " MARKUP));
    tp_driver_close(window);

    TpWindow *welcome = tp_driver_open(NULL);
    tp_wait_for(tp_driver_find_text(welcome, MARKUP ".toolpoint"));
    tp_driver_close(welcome);
}

static void test_broken_file_names(void)
{
    g_autofree char *path = write_project("a" BROKEN ".toolpoint", "b\x01\t\nc", "/none" BROKEN);
    TpWindow *window = tp_driver_open(path);
    g_assert_nonnull(tp_driver_find_text(window, "a��[1m"));
    visit_pages(window);
    tp_toast(window, "toast %s", BROKEN);
    tp_wait_for(tp_driver_find_text(window, "toast ��[1m"));

    g_autofree char *missing = tp_test_scratch_path(MARKUP BROKEN ".toolpoint");
    g_autofree char *shown = tp_test_scratch_path(MARKUP "��[1m");
    tp_window_open(window, missing);
    GtkWindow *dialog = tp_driver_focus("Could Not Open the Project");
    g_assert_nonnull(tp_driver_find_text(dialog, shown));
    gtk_window_destroy(dialog);
    tp_driver_close(window);
}

static void test_unit_of_a_file(void)
{
    g_autofree char *tap =
        tp_test_write("t" BROKEN ".csv", "Hz,real (<b>&/%n),imag\n1,1,0\n2,1,0\n");
    g_autofree char *path = write_project("plain.toolpoint", "plain", "/none");
    TpWindow *window = tp_driver_open(path);
    tp_import_window_offer(tp_driver_document(window), "/taps", TP_IMPORT_NEW,
                           &(TpMeasurement){.file = g_intern_string(tap)});
    GtkWindow *import = tp_driver_focus("Import a Measurement");
    tp_wait_for(tp_driver_find_text(import, "The file's unit, “<b>&/%n”"));
    gtk_window_destroy(import);
    tp_driver_close(window);
}

static void test_long_name(void)
{
    g_autofree char *name = g_strnfill(1 << 20, 'W');
    g_autofree char *path = write_project("long.toolpoint", g_intern_string(name), "/none");
    TpWindow *window = tp_driver_open(path);
    visit_pages(window);
    g_assert_cmpint(gtk_widget_get_width(GTK_WIDGET(window)), <=, 1280);
    g_assert_cmpstr(tp_document_get_project(tp_driver_document(window))->title, ==, name);
    tp_driver_close(window);
}

int main(int argc, char **argv)
{
    tp_driver_init(&argc, &argv);
    g_test_add_func("/window-names/markup", test_markup);
    g_test_add_func("/window-names/broken-file-names", test_broken_file_names);
    g_test_add_func("/window-names/unit-of-a-file", test_unit_of_a_file);
    g_test_add_func("/window-names/long-name", test_long_name);
    return tp_test_run();
}
