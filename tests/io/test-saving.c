/* Nothing is lost or left half-written: kills, a full disk, read-only folders, damaged files. */
#include <errno.h>
#include <glib/gstdio.h>
#include <signal.h>
#include <unistd.h>

#include "app/desktop/settings.h"
#include "document/recovery.h"
#include "draw/export.h"
#include "draw/report/report.h"
#include "io/files.h"
#include "io/project/library.h"
#include "io/project/project-file.h"
#include "model/keys/schema.h"
#include "support/support.h"
#include "util/error.h"

#define SPRING TP_TESTS_DIR "/data/cases/engine/single-spring.toolpoint"
#define LENGTH "/holder/0/length_mm"

static const char *program;

static TpProject *variant(int number)
{
    TpProject *project = tp_test_load(SPRING);
    tp_edit_set(project, LENGTH, 0.03125 * (number + 1));
    return project;
}

static char *in_library(const char *name)
{
    return g_build_filename(g_get_user_data_dir(), "toolpoint", "library", name, NULL);
}

static char *recovery_folder(void)
{
    return g_build_filename(g_get_user_state_dir(), "toolpoint", "recovery", NULL);
}

static char *settings_path(void)
{
    return g_build_filename(g_get_user_config_dir(), "toolpoint", "settings.ini", NULL);
}

static void put(const char *path, const char *text)
{
    g_assert_true(tp_file_make_folder(path, NULL) && g_file_set_contents(path, text, -1, NULL));
}

static void assert_holds(const char *path, const char *expected)
{
    g_autofree char *text = tp_test_read(path);
    g_assert_cmpstr(text, ==, expected);
}

/* Large, so that most kills come in the middle of a write. */
static char *bulky_text(int number, gboolean as_part)
{
    g_autoptr(TpProject) project = variant(number);
    g_autoptr(TpProject) part = tp_part_extract(project, TP_KIND_TOOL, "Killed");
    part->tool.insertion_m = 0.01 * (number + 1);
    g_autofree char *text =
        as_part ? tp_part_to_text(part, NULL) : tp_project_to_text(project, NULL, NULL);
    return g_strdup_printf("%s%*s", text, 200000 * (number + 1), "");
}

/* In a child. */
static G_NORETURN void save_until_killed(const char *path, gboolean as_part)
{
    char *const texts[] = {bulky_text(0, as_part), bulky_text(1, as_part)};
    for (guint i = 0;; i++) {
        g_assert_true(tp_file_write(path, texts[i % 2], strlen(texts[i % 2]), NULL));
        if (i == 0)
            g_assert_cmpint(write(STDOUT_FILENO, "!", 1), ==, 1);
    }
}

static GSubprocess *start_saving(const char *path, gboolean as_part)
{
    GSubprocess *child = g_subprocess_new(G_SUBPROCESS_FLAGS_STDOUT_PIPE, NULL, program,
                                          as_part ? "--save-part" : "--save-project", path, NULL);
    g_assert_cmpint(
        g_input_stream_read(g_subprocess_get_stdout_pipe(child), &(char){0}, 1, NULL, NULL), ==, 1);
    return child;
}

static void assert_ends_by(GSubprocess *child, int signal_number)
{
    g_assert_true(g_subprocess_wait(child, NULL, NULL));
    g_assert_true(g_subprocess_get_if_signaled(child));
    g_assert_cmpint(g_subprocess_get_term_sig(child), ==, signal_number);
}

/* Two write the same file at once, and neither may fail. */
static void test_killed(gconstpointer as_part)
{
    g_autofree char *path =
        as_part ? in_library("tools/Killed.json") : tp_test_scratch_path("a.toolpoint");
    g_autofree char *folder = g_path_get_dirname(path);
    g_assert_true(tp_file_make_folder(path, NULL));
    g_autofree char *first = bulky_text(0, as_part != NULL),
                    *second = bulky_text(1, as_part != NULL);
    g_autoptr(GRand) rand = g_rand_new_with_seed(1);
    for (int round = 0; round < 10; round++) {
        GSubprocess *children[] = {start_saving(path, as_part != NULL),
                                   start_saving(path, as_part != NULL)};
        for (gsize i = 0; i < G_N_ELEMENTS(children); i++) {
            g_usleep((gulong)g_rand_int_range(rand, 0, 8000));
            g_subprocess_force_exit(children[i]);
            assert_ends_by(children[i], SIGKILL);
            g_object_unref(children[i]);
            g_autofree char *text = tp_test_read(path);
            g_assert_true(g_str_equal(text, first) || g_str_equal(text, second));
        }
        g_assert_cmpuint(tp_test_count_files(folder, ""), <=, 1 + 3);
    }
    g_autoptr(GPtrArray) warnings = tp_warnings_new();
    g_autoptr(GPtrArray) tools = tp_library_load(TP_KIND_TOOL, warnings);
    g_assert_cmpuint(tools->len, ==, as_part ? 1 : 0);
    g_assert_cmpuint(warnings->len, ==, 0);

    g_autofree char *abandoned = g_build_filename(folder, ".toolpoint-0.tmp", NULL);
    put(abandoned, "{");
    g_assert_true(tp_file_write(path, first, strlen(first), NULL));
    g_assert_false(g_file_test(abandoned, G_FILE_TEST_EXISTS));
}

typedef struct {
    const char *name;
    gboolean (*write)(const TpProject *project, const char *path, GError **error);
} Writer;

static gboolean write_part(const TpProject *project, const char *path, GError **error)
{
    g_autoptr(TpProject) part = tp_part_extract(project, TP_KIND_HOLDER, "Kept");
    return tp_library_save(TP_KIND_HOLDER, part, error);
}

static void paint_nothing(gconstpointer subject, const TpPen *pen, TpRect bounds)
{
}

static gboolean write_picture(const TpProject *project, const char *path, GError **error)
{
    TpExportFormat format;
    const TpPage page = {1000 * tp_project_nose_m(project), 50};
    return tp_export_format_of(path, &format, error) &&
           tp_export_picture(paint_nothing, NULL, page, format, path, error);
}

static gboolean write_report(const TpProject *project, const char *path, GError **error)
{
    g_autoptr(GPtrArray) warnings = tp_warnings_new();
    return tp_report_write(project, (TpReportOptions){"Report"}, path, warnings, error);
}

static gboolean run_cli(const char *command, const char *path, GError **error)
{
    /* Beside the output, where an unprivileged user can read it. */
    g_autofree char *input = tp_test_scratch_path("input.toolpoint");
    g_auto(TpRun) run = tp_test_run_cli(command, input, "-o", path, NULL);
    g_assert_cmpint(run.status, <=, 1);
    return run.status == 0 || tp_fail(error, TP_CODE_NOT_WRITTEN, "%s", run.err);
}

static gboolean write_prediction(const TpProject *project, const char *path, GError **error)
{
    return run_cli("predict", path, error);
}

static gboolean write_batch(const TpProject *project, const char *path, GError **error)
{
    return run_cli("batch", path, error);
}

static gboolean write_project(const TpProject *project, const char *path, GError **error)
{
    return tp_project_save(project, path, NULL, error);
}

static const Writer writers[] = {
    {"project.toolpoint", write_project}, {"Kept.json", write_part},
    {"plot.png", write_picture},          {"plot.svg", write_picture},
    {"report.pdf", write_report},         {"predict.csv", write_prediction},
    {"batch.csv", write_batch},
};

static void assert_refused(GError **error, const char *path, const char *cause, GBytes *before)
{
    g_assert_nonnull(*error);
    tp_assert_contains((*error)->message, path);
    tp_assert_contains((*error)->message, cause);
    g_clear_error(error);
    g_autoptr(GBytes) after = tp_file_read(path, G_MAXSIZE, NULL);
    g_assert_true(g_bytes_equal(before, after));
    g_autofree char *folder = g_path_get_dirname(path);
    g_assert_cmpuint(tp_test_count_files(folder, ".tmp"), ==, 0);
}

static void test_refused(gconstpointer data)
{
    const Writer *writer = data;
    g_autofree char *path = writer->write == write_part ? in_library("holders/Kept.json")
                                                        : tp_test_scratch_path(writer->name);
    g_autofree char *folder = g_path_get_dirname(path);
    g_autofree char *input = tp_test_scratch_path("input.toolpoint");
    g_autoptr(TpProject) old = variant(0), new = variant(1);
    g_assert_true(tp_project_save(old, input, NULL, NULL));
    g_autoptr(GError) error = NULL;
    writer->write(old, path, &error);
    g_assert_no_error(error);
    g_autoptr(GBytes) before = tp_file_read(path, G_MAXSIZE, NULL);

    tp_test_set_disk_full(TRUE);
    writer->write(new, path, &error);
    tp_test_set_disk_full(FALSE);
    assert_refused(&error, path, g_strerror(EFBIG), before);

    tp_test_set_unprivileged(TRUE);
    if (g_str_has_suffix(path, ".csv") && g_access(TP_CLI_PATH, X_OK) != 0) {
        g_test_skip("only root can reach the built program");
    } else {
        g_assert_no_errno(g_chmod(folder, 0500));
        writer->write(new, path, &error);
        g_assert_no_errno(g_chmod(folder, 0700));
        assert_refused(&error, path, "folder is read-only", before);

        g_assert_no_errno(g_chmod(path, 0400));
        writer->write(new, path, &error);
        assert_refused(&error, path, g_strerror(EACCES), before);
    }
    tp_test_set_unprivileged(FALSE);
}

static void test_mode_and_links(void)
{
    g_autofree char *path = tp_test_write("shared", "old");
    g_assert_no_errno(g_chmod(path, 0666));
    g_assert_true(tp_file_write(path, "new", 3, NULL));
    GStatBuf status;
    g_assert_no_errno(g_stat(path, &status));
    g_assert_cmpuint(status.st_mode & 0777, ==, 0666);

    g_autofree char *link = tp_test_scratch_path("link"), *target = tp_test_scratch_path("target");
    g_assert_no_errno(symlink("target", link));
    tp_test_set_disk_full(TRUE);
    const gboolean written = tp_file_write(link, path, strlen(path), NULL);
    tp_test_set_disk_full(FALSE);
    g_assert_false(written || g_file_test(target, G_FILE_TEST_EXISTS));
    g_assert_true(tp_file_write(link, "new", 3, NULL));
    assert_holds(target, "new");
}

static void test_changed_file(void)
{
    g_autofree char *path = tp_test_scratch_path("a.toolpoint");
    g_autoptr(TpProject) ours = variant(0), theirs = variant(1);
    g_autoptr(TpDocument) document = tp_document_new();
    g_assert_false(tp_document_file_has_changed(document));
    g_assert_true(tp_project_save(ours, path, NULL, NULL));
    tp_document_reset(document, ours, path, NULL);
    g_assert_true(tp_project_save(ours, path, NULL, NULL));
    g_assert_false(tp_document_file_has_changed(document));
    g_assert_true(tp_project_save(theirs, path, NULL, NULL));
    g_assert_true(tp_document_file_has_changed(document));
    tp_document_mark_saved(document, theirs, path);
    g_assert_false(tp_document_file_has_changed(document));
    g_assert_no_errno(g_unlink(path));
    g_assert_false(tp_document_file_has_changed(document));
}

/* In a child with two windows' worth of work, where the signal follows the edits at once. */
static int edit_until_signalled(const char *path, int signal_number)
{
    (void)signal(signal_number, SIG_DFL);
    g_autoptr(TpProject) project = tp_test_load(path);
    for (int i = 0; i < 2; i++) {
        TpDocument *document = tp_document_new();
        tp_recovery_new(document);
        tp_document_reset(document, project, path, NULL);
        tp_document_set(document, LENGTH, 0.125);
    }
    (void)raise(signal_number);
    tp_wait_for(FALSE);
    return 0;
}

static void test_signals(void)
{
    g_autofree char *path = tp_test_scratch_path("a.toolpoint"), *folder = recovery_folder();
    g_autoptr(TpProject) project = variant(0), other = variant(1);
    for (const int *number = (const int[]){SIGTERM, SIGHUP, SIGINT, 0}; *number; number++) {
        g_assert_true(tp_project_save(project, path, NULL, NULL));
        g_autofree char *text = g_strdup_printf("%d", *number);
        g_autoptr(GSubprocess) child =
            g_subprocess_new(G_SUBPROCESS_FLAGS_NONE, NULL, program, "--edit", path, text, NULL);
        assert_ends_by(child, *number);
        for (int i = 0; i < 2; i++) {
            g_autoptr(TpLeftover) leftover = tp_leftover_find(NULL);
            g_autoptr(TpDocument) document = tp_document_new();
            g_autoptr(TpRecovery) recovery = tp_recovery_new(document);
            g_assert_nonnull(leftover);
            tp_recovery_restore(recovery, leftover);
            g_assert_cmpfloat(tp_edit_get(tp_document_get_project(document), LENGTH), ==, 0.125);
            g_assert_cmpstr(tp_document_get_path(document), ==, path);
            g_assert_true(tp_document_is_modified(document));
            /* The second finds that the file was saved over after the crash. */
            g_assert_cmpint(tp_document_file_has_changed(document), ==, i == 1);
            g_assert_true(tp_project_save(other, path, NULL, NULL));
        }
        g_assert_cmpuint(tp_test_count_files(folder, ""), ==, 0);
    }
}

static void count_failure(gint *count, const GError *error)
{
    tp_assert_contains(error->message, "recovery");
    tp_assert_contains(error->message, g_strerror(EACCES));
    ++*count;
}

static void test_leftovers(void)
{
    g_autofree char *folder = recovery_folder(), *text = tp_test_read(SPRING);
    g_autofree char *good = g_build_filename(folder, "good.toolpoint", NULL);
    g_autofree char *cut = g_build_filename(folder, "cut.toolpoint", NULL);
    g_autofree char *aside = g_build_filename(folder, "cut.damaged", NULL);
    put(good, text);
    put(cut, "{\"format\": \"tool");
    g_autoptr(GError) damage = NULL;
    g_autoptr(TpLeftover) leftover = tp_leftover_find(&damage);
    g_assert_nonnull(leftover);
    tp_assert_contains(damage->message, aside);
    assert_holds(aside, "{\"format\": \"tool");
    g_clear_error(&damage);
    g_assert_null(tp_leftover_find(&damage));
    g_assert_no_error(damage);

    /* It stays until it has been copied again. */
    gint failures = 0;
    g_autoptr(TpDocument) document = tp_document_new();
    g_autoptr(TpRecovery) recovery = tp_recovery_new(document);
    g_signal_connect_swapped(recovery, "failed", G_CALLBACK(count_failure), &failures);
    tp_test_set_unprivileged(TRUE);
    g_assert_no_errno(g_chmod(folder, 0500));
    tp_recovery_restore(recovery, leftover);
    g_assert_no_errno(g_chmod(folder, 0700));
    tp_test_set_unprivileged(FALSE);
    tp_wait_for(g_atomic_int_get(&failures) == 1);
    assert_holds(good, text);
    tp_recovery_restore(recovery, leftover);
    g_assert_false(g_file_test(good, G_FILE_TEST_EXISTS));

    tp_document_set(document, LENGTH, 0.125);
    tp_test_set_disk_full(TRUE);
    const gboolean is_copied = tp_recovery_flush(recovery);
    tp_test_set_disk_full(FALSE);
    g_assert_false(is_copied);
    g_autofree char *name = NULL;
    g_autoptr(GDir) listing = g_dir_open(folder, 0, NULL);
    for (const char *entry; (entry = g_dir_read_name(listing));)
        if (g_str_has_suffix(entry, ".toolpoint"))
            name = g_build_filename(folder, entry, NULL);
    g_autoptr(TpProject) earlier = tp_test_load(name);
    g_assert_true(tp_project_equal(earlier, leftover->project));
}

static void test_damaged_part(void)
{
    g_autofree char *damaged = in_library("spindles/Mill.json");
    put(damaged, "{\"format\": \"tool");
    g_autoptr(TpProject) project = tp_test_load_case("engine/spindle-shaft");
    g_autoptr(TpProject) part = tp_part_extract(project, TP_KIND_SPINDLE, "Mill");
    g_assert_false(tp_library_has(TP_KIND_SPINDLE, part));
    g_assert_true(tp_library_save(TP_KIND_SPINDLE, part, NULL));

    g_autofree char *misplaced = in_library("spindles/Holder.json");
    g_autoptr(TpProject) holder = tp_part_extract(project, TP_KIND_HOLDER, "Holder");
    g_autofree char *text = tp_part_to_text(holder, NULL);
    put(misplaced, text);
    g_autoptr(GPtrArray) warnings = tp_warnings_new();
    g_autoptr(GPtrArray) parts = tp_library_load(TP_KIND_SPINDLE, warnings);
    g_assert_cmpuint(parts->len, ==, 1);
    g_assert_true(tp_test_has_warning(warnings, damaged));
    g_assert_true(tp_test_has_warning(warnings, misplaced));
    g_assert_true(tp_library_remove(TP_KIND_SPINDLE, part, NULL));
    g_assert_false(tp_library_remove(TP_KIND_SPINDLE, part, NULL));
    assert_holds(damaged, "{\"format\": \"tool");

    g_autofree char *material = in_library("materials/steel.json");
    put(material, "");
    g_autoptr(GArray) materials = tp_library_materials(warnings);
    g_assert_true(tp_test_has_warning(warnings, material));
    g_assert_nonnull(tp_materials_find(materials, "steel"));
}

static void test_copied_part(void)
{
    g_autoptr(TpProject) mine = variant(0), theirs = variant(1);
    g_autoptr(TpProject) own = tp_part_extract(mine, TP_KIND_HOLDER, "Twin");
    g_autoptr(TpProject) copied = tp_part_extract(theirs, TP_KIND_HOLDER, "Twin");
    g_autofree char *own_path = in_library("holders/Twin.json");
    g_autofree char *copied_path = in_library("holders/A gift.json");
    g_autofree char *text = tp_part_to_text(copied, NULL);
    g_assert_true(tp_library_save(TP_KIND_HOLDER, own, NULL));
    put(copied_path, text);
    g_autoptr(TpProject) listed = tp_part_from_text(text, NULL, NULL);
    g_assert_true(tp_library_remove(TP_KIND_HOLDER, listed, NULL));
    g_assert_true(g_file_test(own_path, G_FILE_TEST_EXISTS));
    g_assert_false(g_file_test(copied_path, G_FILE_TEST_EXISTS));
}

static void test_replaced_joint(void)
{
    g_autofree char *path = in_library("joints/Chuck, 12700 um.json");
    g_autofree char *kept = in_library("joints/replaced/Chuck, 12700 um.json");
    g_auto(TpRun) first = tp_test_run_cli("joints", SPRING, "--holder=Chuck", "--save", NULL);
    g_assert_cmpint(first.status, ==, 0);
    g_assert_cmpstr(first.err, ==, "");
    g_autofree char *before = tp_test_read(path);
    for (int i = 0; i < 2; i++) {
        g_auto(TpRun) again =
            tp_test_run_cli("joints", TP_TESTS_DIR "/data/cases/tune/overhang-62.toolpoint",
                            "--holder=Chuck", "--save", NULL);
        g_assert_cmpint(again.status, ==, 0);
        tp_assert_contains(again.err, "joints/replaced");
        assert_holds(kept, before);
    }
    g_autoptr(GPtrArray) joints = tp_library_load(TP_KIND_JOINT, NULL);
    g_assert_cmpuint(joints->len, ==, 1);
    g_assert_cmpuint(((const TpProject *)joints->pdata[0])->joint.points, ==, 7);
}

static void test_damaged_settings(void)
{
    static const char *const damages[] = {
        "\x89PNG\r\n\x1a\n\xff",
        "[settings\nunit='inch'",
        "[settings]\nunit=7\nrecent=3\nmaximized='yes'\ndefault-width=wide\n",
        "[settings]\nunit='furlong'\nplot-view=uint32 9\ndefault-width=-4\n",
    };
    g_autofree char *path = settings_path();
    for (gsize i = 0; i < G_N_ELEMENTS(damages); i++) {
        put(path, damages[i]);
        g_autofree char *aside = tp_path_unused(path, ".damaged");
        g_autoptr(GSettings) settings = tp_settings_new();
        g_assert_cmpint(g_settings_get_enum(settings, "unit"), ==, TP_UNIT_MM);
        g_assert_cmpint(g_settings_get_int(settings, "default-width"), ==, 1280);
        g_assert_cmpuint(g_settings_get_uint(settings, "plot-view"), ==, 0);
        assert_holds(path, damages[i]);
        g_settings_set_int(settings, "panel-height", 400);
        assert_holds(aside, damages[i]);
        assert_holds(path, "[settings]\npanel-height=400\n");
    }
}

static void test_settings(void)
{
    g_autofree char *path = settings_path(), *folder = g_path_get_dirname(path);
    const char *before = "[settings]\nunit=inch\nlater=1\n";
    put(path, before);
    g_autoptr(GSettings) settings = tp_settings_new(), other = tp_settings_new();
    g_assert_cmpint(g_settings_get_enum(settings, "unit"), ==, TP_UNIT_INCH);
    tp_test_set_disk_full(TRUE);
    g_settings_set_int(settings, "panel-height", 400);
    tp_test_set_disk_full(FALSE);
    tp_test_set_unprivileged(TRUE);
    g_assert_no_errno(g_chmod(folder, 0500));
    g_settings_set_int(settings, "panel-height", 401);
    g_assert_no_errno(g_chmod(folder, 0700));
    tp_test_set_unprivileged(FALSE);
    assert_holds(path, before);

    g_settings_set_int(settings, "panel-height", 402);
    g_settings_set_boolean(other, "maximized", TRUE);
    assert_holds(path, "[settings]\nunit=inch\nlater=1\npanel-height=402\nmaximized=true\n");
    tp_wait_for(g_settings_get_int(other, "panel-height") == 402);
}

int main(int argc, char **argv)
{
    if (argc == 3 && g_str_has_prefix(argv[1], "--save-"))
        save_until_killed(argv[2], g_str_equal(argv[1], "--save-part"));
    if (argc == 4 && g_str_equal(argv[1], "--edit"))
        return edit_until_signalled(argv[2], (int)g_ascii_strtoll(argv[3], NULL, 10));
    program = argv[0];
    tp_test_init(&argc, &argv);
    g_test_add_data_func("/saving/killed/project", NULL, test_killed);
    g_test_add_data_func("/saving/killed/part", "part", test_killed);
    for (gsize i = 0; i < G_N_ELEMENTS(writers); i++) {
        g_autofree char *path = g_strconcat("/saving/refused/", writers[i].name, NULL);
        g_test_add_data_func(path, &writers[i], test_refused);
    }
    g_test_add_func("/saving/mode-and-links", test_mode_and_links);
    g_test_add_func("/saving/changed-file", test_changed_file);
    g_test_add_func("/saving/signals", test_signals);
    g_test_add_func("/saving/leftovers", test_leftovers);
    g_test_add_func("/saving/damaged-part", test_damaged_part);
    g_test_add_func("/saving/copied-part", test_copied_part);
    g_test_add_func("/saving/replaced-joint", test_replaced_joint);
    g_test_add_func("/saving/damaged-settings", test_damaged_settings);
    g_test_add_func("/saving/settings", test_settings);
    return tp_test_run();
}
