/* What the real window does when saving fails, and when it is closed in the middle of work. */
#include <errno.h>
#include <glib/gstdio.h>
#include <signal.h>

#include "document/recovery.h"
#include "io/files.h"
#include "io/project/library.h"
#include "io/project/project-file.h"
#include "support/driver.h"

#define LENGTH "/holder/0/length_mm"

static char *copy_case(const char *name)
{
    g_autoptr(TpProject) project = tp_test_load_case(name);
    char *path = tp_test_scratch_path("work.toolpoint");
    g_assert_true(tp_project_save(project, path, NULL, NULL));
    return path;
}

static double saved_length_m(const char *path)
{
    g_autoptr(TpProject) project = tp_test_load(path);
    return tp_edit_get(project, LENGTH);
}

/* The newest dialog, without a turn of the main loop. */
static void answer_at_once(const char *response)
{
    GListModel *windows = gtk_window_get_toplevels();
    g_autoptr(AdwMessageDialog) question =
        g_list_model_get_item(windows, g_list_model_get_n_items(windows) - 1);
    adw_message_dialog_response(question, response);
    gtk_window_destroy(GTK_WINDOW(question));
}

static void dismiss(const char *heading, const char *place, const char *cause)
{
    GtkWindow *dialog = tp_driver_focus(heading);
    tp_assert_contains(adw_message_dialog_get_body(ADW_MESSAGE_DIALOG(dialog)), place);
    tp_assert_contains(adw_message_dialog_get_body(ADW_MESSAGE_DIALOG(dialog)), cause);
    gtk_window_destroy(dialog);
}

static void test_full_disk(void)
{
    g_autofree char *path = copy_case("engine/single-spring");
    g_autofree char *before = tp_test_read(path);
    TpWindow *window = tp_driver_open(path);
    tp_test_set_disk_full(TRUE);
    tp_document_set(tp_driver_document(window), LENGTH, 0.05);
    dismiss("Would Not Survive", "recovery", g_strerror(EFBIG));
    gtk_window_close(GTK_WINDOW(window));
    answer_at_once("save");
    dismiss("Could Not Save", path, g_strerror(EFBIG));
    tp_test_set_disk_full(FALSE);
    g_autofree char *after = tp_test_read(path);
    g_assert_cmpstr(after, ==, before);
    g_assert_true(tp_document_is_modified(tp_driver_document(window)));

    gtk_widget_activate_action(GTK_WIDGET(window), "win.save", NULL);
    g_assert_true(gtk_widget_get_mapped(GTK_WIDGET(window)));
    tp_assert_near(saved_length_m(path), 0.05, 1e-12);
    tp_driver_close(window);
}

static void test_changed_file(void)
{
    g_autofree char *path = copy_case("engine/single-spring");
    TpWindow *window = tp_driver_open(path);
    g_autoptr(TpProject) theirs = tp_test_load(path);
    tp_edit_set(theirs, LENGTH, 0.06);
    g_assert_true(tp_project_save(theirs, path, NULL, NULL));
    tp_document_set(tp_driver_document(window), LENGTH, 0.05);
    for (int replace = 0; replace < 2; replace++) {
        gtk_widget_activate_action(GTK_WIDGET(window), "win.save", NULL);
        tp_driver_focus("Changed File?");
        answer_at_once(replace ? "replace" : "cancel");
        tp_assert_near(saved_length_m(path), replace ? 0.05 : 0.06, 1e-12);
        g_assert_cmpint(tp_document_is_modified(tp_driver_document(window)), ==, !replace);
    }
    tp_driver_close(window);
}

static void test_damaged_files(void)
{
    g_autofree char *settings =
        g_build_filename(g_get_user_config_dir(), "toolpoint", "settings.ini", NULL);
    g_autofree char *copy =
        g_build_filename(g_get_user_state_dir(), "toolpoint", "recovery", "a.toolpoint", NULL);
    const char *damage = "[settings]\nunit=3\nstyle='pink'\nplot-view=uint32 77\ndefault-width=0\n"
                         "recent=[1]\ndrawing-height=2147483647\npanel-height=-2147483648\n";
    g_assert_true(tp_file_make_folder(settings, NULL) && tp_file_make_folder(copy, NULL));
    g_assert_true(g_file_set_contents(settings, damage, -1, NULL));
    g_assert_true(g_file_set_contents(copy, "{", -1, NULL));
    TpWindow *window = tp_driver_open(TP_TESTS_DIR "/data/cases/engine/single-spring.toolpoint");
    dismiss("Could Not Recover", "a.damaged", "kept");
    g_assert_cmpint(tp_document_get_unit(tp_driver_document(window)), ==, TP_UNIT_MM);
    tp_driver_close(window);
    g_autofree char *aside = g_strconcat(settings, ".damaged", NULL), *kept = tp_test_read(aside);
    g_assert_cmpstr(kept, ==, damage);
    g_assert_no_errno(g_unlink(settings));
}

static void start_fit(TpWindow *window)
{
    gtk_widget_activate_action(GTK_WIDGET(window), "win.fit", NULL);
}

static void start_sweep(TpWindow *window)
{
    gtk_widget_activate_action(GTK_WIDGET(window), "win.page", "s", "study");
    /* Past the sweep's short rest, so that it is most likely under way. */
    const gint64 end = g_get_monotonic_time() + 100 * G_TIME_SPAN_MILLISECOND;
    tp_wait_for(g_get_monotonic_time() > end);
}

static void start_library_run(TpWindow *window)
{
    for (int i = 0; i < 20; i++) {
        g_autofree char *name = g_strdup_printf("Holder %d", i);
        g_autoptr(TpProject) part = tp_part_extract(
            tp_document_get_project(tp_driver_document(window)), TP_KIND_HOLDER, name);
        tp_edit_set(part, LENGTH, 0.03 + 0.001 * i);
        g_assert_true(tp_library_save(TP_KIND_HOLDER, part, NULL));
    }
    start_sweep(window);
    tp_wait_for(tp_driver_find_text(window, "Rank My Holders"));
    g_signal_emit_by_name(gtk_widget_get_parent(tp_driver_find_text(window, "Rank My Holders")),
                          "clicked");
}

static void start_refinement(TpWindow *window)
{
    TpPredictor *predictor = tp_window_get_predictor(window);
    tp_document_set(tp_driver_document(window), "/model", TP_MODEL_SOLID);
    tp_wait_for(tp_predictor_get_source(predictor)->model == TP_MODEL_SOLID);
    g_assert_true(tp_predictor_is_busy(predictor));
}

typedef struct {
    const char *name;
    void (*start)(TpWindow *window);
} Work;

static const Work works[] = {{"fit", start_fit},
                             {"sweep", start_sweep},
                             {"library-run", start_library_run},
                             {"refinement", start_refinement}};

/* In a child, which then ends as the program does, with its workers still at it. The main loop
 * does not run between the start and the closing, so no result can come first. */
static void close_during(const Work *work, const char *path)
{
    TpWindow *window = tp_driver_open(path);
    g_autoptr(GObject) document = g_object_ref(G_OBJECT(tp_driver_document(window)));
    tp_document_set(TP_DOCUMENT(document), LENGTH, 0.05);
    work->start(window);
    gtk_window_close(GTK_WINDOW(window));
    answer_at_once("save");
    tp_wait_for(document->ref_count == 1);
}

static void test_closing(gconstpointer work)
{
    if (g_test_subprocess()) {
        g_autofree char *path = tp_test_scratch_path("work.toolpoint");
        close_during(work, path);
        return;
    }
    g_autofree char *path = copy_case("tune/overhang-62");
    g_test_trap_subprocess(NULL, 0, G_TEST_SUBPROCESS_INHERIT_STDERR);
    g_test_trap_assert_passed();
    tp_assert_near(saved_length_m(path), 0.05, 1e-12);
}

/* A number that is typed but not entered when the session ends. */
static void test_terminated(void)
{
    if (g_test_subprocess()) {
        TpWindow *window =
            tp_driver_open(TP_TESTS_DIR "/data/cases/engine/single-spring.toolpoint");
        GtkWidget *field = tp_driver_find_field(window, LENGTH);
        gtk_widget_grab_focus(field);
        gtk_editable_set_text(GTK_EDITABLE(field), "55");
        (void)raise(SIGTERM);
        tp_wait_for(FALSE);
    }
    g_test_trap_subprocess(NULL, 0, G_TEST_SUBPROCESS_INHERIT_STDERR);
    g_autoptr(TpLeftover) leftover = tp_leftover_find(NULL);
    g_assert_nonnull(leftover);
    tp_assert_near(tp_edit_get(leftover->project, LENGTH), 0.055, 1e-12);
    tp_leftover_remove(leftover);
}

int main(int argc, char **argv)
{
    tp_driver_init(&argc, &argv);
    g_test_add_func("/window-saving/full-disk", test_full_disk);
    g_test_add_func("/window-saving/changed-file", test_changed_file);
    g_test_add_func("/window-saving/damaged-files", test_damaged_files);
    g_test_add_func("/window-saving/terminated", test_terminated);
    for (gsize i = 0; i < G_N_ELEMENTS(works); i++) {
        g_autofree char *path = g_strconcat("/window-saving/closing/", works[i].name, NULL);
        g_test_add_data_func(path, &works[i], test_closing);
    }
    return tp_test_run();
}
