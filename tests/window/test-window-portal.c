/* The real window, with files as the document portal hands them over. */
#include "app/widgets/dialogs.h"
#include "io/project/library.h"
#include "io/project/project-file.h"
#include "support/driver.h"
#include "support/mock-portal.h"

#define NAMES "data/spindle.csv ./tap.csv ../far.csv"

static const TpProject *project_of(TpWindow *window)
{
    return tp_document_get_project(tp_driver_document(window));
}

static gboolean has_notice(TpWindow *window, const char *part)
{
    return tp_test_has_warning(tp_document_get_notices(tp_driver_document(window)), part);
}

static void locate(TpWindow *window, const char *folder)
{
    g_autofree char *granted = tp_mock_portal_grant(folder);
    tp_driver_settle(window);
    tp_driver_click(tp_driver_find_text(window, "Locate Folder"));
    tp_driver_choose_file(window, "Locate the Project", granted);
}

static gboolean recovery_has(const char *text)
{
    g_autofree char *folder =
        g_build_filename(g_get_user_state_dir(), "toolpoint", "recovery", NULL);
    g_autoptr(GDir) listing = g_dir_open(folder, 0, NULL);
    for (const char *name; (name = g_dir_read_name(listing));) {
        g_autofree char *path = g_build_filename(folder, name, NULL);
        g_autofree char *names =
            g_str_has_suffix(name, ".toolpoint") ? tp_test_names_in(path) : NULL;
        if (g_strcmp0(names, text) == 0)
            return TRUE;
    }
    return FALSE;
}

static void test_locate_and_save(void)
{
    g_autofree char *path = tp_mock_portal_write_job();
    g_autofree char *granted = tp_mock_portal_grant(path);
    g_autofree char *job = g_path_get_dirname(path), *above = g_path_get_dirname(job);
    TpWindow *window = tp_driver_open(granted);
    g_assert_nonnull(tp_driver_find_text(
        window, "3 measurements cannot be found: spindle.csv, tap.csv, far.csv"));
    locate(window, job);
    tp_wait_for(tp_driver_find_text(window, "1 measurement cannot be found: far.csv"));
    g_assert_false(has_notice(window, "tap.csv"));
    tp_driver_assert_curve(window, path);
    locate(window, above);
    tp_wait_for(!tp_driver_find_text(window, "Locate Folder"));
    tp_wait_for(recovery_has(NAMES));

    tp_xdotool("key ctrl+s");
    tp_wait_for(!tp_document_is_modified(tp_driver_document(window)));
    tp_driver_close(window);
    g_autofree char *names = tp_test_names_in(granted);
    g_assert_cmpstr(names, ==, NAMES);

    window = tp_driver_open(granted);
    g_assert_null(tp_driver_find_text(window, "Locate Folder"));
    g_assert_true(has_notice(window, "the copy saved in the project is used"));
    g_assert_false(tp_document_is_modified(tp_driver_document(window)));
    tp_driver_assert_curve(window, path);
    tp_driver_close(window);
}

static void test_notices_follow_measurements(void)
{
    g_autofree char *path = tp_mock_portal_write_job();
    g_autoptr(TpProject) project = tp_test_load(path);
    g_assert_true(tp_project_save(project, path, NULL, NULL));
    g_autofree char *granted = tp_mock_portal_grant(path);
    TpWindow *window = tp_driver_open(granted);
    g_assert_true(has_notice(window, "/taps/1/file: far.csv"));
    tp_xdotool("key alt+3");
    tp_driver_settle(window);
    g_assert_nonnull(tp_driver_find_text(window, "The files cannot be found"));
    tp_driver_click(tp_driver_find_text(window, "Remove this measurement"));
    tp_wait_for(project_of(window)->taps->len == 1);
    g_assert_false(has_notice(window, "tap.csv"));
    g_assert_true(has_notice(window, "/taps/0/file: far.csv"));
    tp_document_undo(tp_driver_document(window));
    g_assert_true(has_notice(window, "/taps/0/file: tap.csv"));
    tp_driver_close(window);
}

static void test_only_granted_names_are_written(void)
{
    g_autofree char *path = tp_mock_portal_write_job();
    TpWindow *window = tp_driver_open(path);
    g_autofree char *plain = tp_mock_portal_grant("plain");
    gtk_widget_activate_action(GTK_WIDGET(window), "win.save-as", NULL);
    tp_driver_choose_file(window, "Save Project", plain);
    g_assert_cmpstr(tp_document_get_path(tp_driver_document(window)), ==, plain);
    tp_driver_close(window);

    window = tp_driver_open(TP_TESTS_DIR "/data/cases/engine/collet-7-point.toolpoint");
    g_autoptr(TpProject) tool = tp_part_extract(project_of(window), TP_KIND_TOOL, "Long");
    g_assert_true(tp_library_save(TP_KIND_TOOL, tool, NULL));
    g_autofree char *table = tp_mock_portal_grant("tools.csv");
    g_autofree char *job = g_path_get_dirname(path), *folder = tp_mock_portal_grant(job);
    g_autofree char *frf = g_build_filename(folder, "00001-Long.csv", NULL);
    tp_xdotool("key alt+5");
    tp_wait_for(tp_driver_find_text(window, "Best at "));
    tp_driver_settle(window);
    tp_driver_click(tp_driver_find_text(window, "Rank My Tools"));
    tp_wait_for(tp_driver_find_text(window, "1 of 1 predicted"));
    tp_driver_settle(window);
    tp_driver_click(tp_driver_find_text(window, "Export Table"));
    tp_driver_choose_file(window, "Export the Table", table);
    tp_driver_click(tp_driver_find_text(window, "Export FRFs"));
    tp_driver_choose_file(window, "Choose a Folder for the FRFs", folder);
    tp_wait_for(tp_driver_find_text(window, "Wrote 1 FRF"));
    g_assert_true(g_file_test(table, G_FILE_TEST_EXISTS) && g_file_test(frf, G_FILE_TEST_EXISTS));
    tp_driver_close(window);
}

static void test_address_without_a_path(void)
{
    TpWindow *window = tp_driver_open(NULL);
    g_autoptr(GFile) file = g_file_new_for_uri("resource:///job.toolpoint");
    g_assert_null(tp_local_path(window, file));
    gtk_window_destroy(tp_driver_focus("Could Not Reach the File"));
    tp_driver_close(window);
}

int main(int argc, char **argv)
{
    tp_mock_portal_init();
    tp_driver_init(&argc, &argv);
    g_test_add_func("/portal/locate-and-save", test_locate_and_save);
    g_test_add_func("/portal/notices", test_notices_follow_measurements);
    g_test_add_func("/portal/granted-names", test_only_granted_names_are_written);
    g_test_add_func("/portal/address-without-a-path", test_address_without_a_path);
    const int status = tp_test_run();
    tp_mock_portal_remove();
    return status;
}
