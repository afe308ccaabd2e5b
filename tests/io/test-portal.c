/* Projects whose measurement files cannot be seen: copies, names, and finding the files again. */

#include "io/measurement/measurement-file.h"
#include "io/portal.h"
#include "io/project/library.h"
#include "io/project/measurement-copies.h"
#include "io/project/project-file.h"
#include "model/editing/part.h"
#include "model/keys/schema.h"
#include "support/hammer.h"
#include "support/mock-portal.h"
#include "support/support.h"
#include "util/error.h"

#define NAMES "data/spindle.csv ./tap.csv ../far.csv"

static void save(const TpProject *project, const char *path)
{
    g_autoptr(GError) error = NULL;
    tp_project_save(project, path, NULL, &error);
    g_assert_no_error(error);
}

static void assert_saves_names(const TpProject *project, const char *path, const char *expected)
{
    save(project, path);
    g_autofree char *names = tp_test_names_in(path);
    g_assert_cmpstr(names, ==, expected);
}

static void resave(const char *path)
{
    g_autoptr(TpProject) project = tp_test_load(path);
    save(project, path);
}

static void rewrite(const char *path, const char *pattern, const char *replacement)
{
    g_autofree char *text = NULL;
    g_assert_true(g_file_get_contents(path, &text, NULL, NULL));
    g_autoptr(GRegex) regex = g_regex_new(pattern, 0, 0, NULL);
    g_autofree char *changed = g_regex_replace(regex, text, -1, 0, replacement, 0, NULL);
    g_assert_cmpstr(changed, !=, text);
    g_assert_true(g_file_set_contents(path, changed, -1, NULL));
}

static char *grant_saved_job(void)
{
    g_autofree char *path = tp_mock_portal_write_job();
    resave(path);
    return tp_mock_portal_grant(path);
}

static void add_tap(TpProject *project, const char *path)
{
    TpMeasurement tap = {.file = g_intern_string(path), .unit = g_intern_string("m/N")};
    tp_measurement_read(&tap, (TpPurpose){0}, NULL);
    g_assert_nonnull(tap.frf);
    g_array_append_val(project->taps, tap);
}

static void test_paths(void)
{
    g_assert_true(tp_portal_is_alone("/run/flatpak/doc/1a/job.toolpoint"));
    g_assert_false(tp_portal_is_alone("/run/flatpak/doc/1a/job/job.toolpoint"));
    g_assert_false(tp_portal_holds("/run/flatpak/documents/1a/job.toolpoint"));
    g_assert_true(tp_portal_same_grant("/run/flatpak/doc/1a", "/run/flatpak/doc/1a/job/tap.csv"));
    g_assert_false(tp_portal_same_grant("/run/flatpak/doc/1a", "/run/flatpak/doc/1ab/tap.csv"));
}

static void test_opens_alone(void)
{
    g_autofree char *path = tp_mock_portal_write_job();
    g_auto(TpRun) expected = tp_test_run_cli("predict", path, NULL);
    g_autofree char *bare = tp_mock_portal_grant(path);
    g_auto(TpRun) refused = tp_test_run_cli("predict", bare, NULL);
    g_assert_cmpint(refused.status, ==, 1);
    tp_assert_contains(refused.err, "spindle.csv cannot be seen");

    g_autofree char *granted = grant_saved_job();
    for (int saves = 0; saves < 2; saves++) {
        g_auto(TpRun) run = tp_test_run_cli("predict", granted, NULL);
        g_assert_cmpint(run.status, ==, 0);
        g_assert_cmpstr(run.out, ==, expected.out);
        tp_assert_contains(run.err, "the copy saved in the project is used");
        g_autoptr(TpProject) project = tp_test_load(granted);
        g_assert_nonnull(tp_measurements_at(project->taps, 0)->frf);
        assert_saves_names(project, granted, NAMES);
    }
}

static void test_other_settings(void)
{
    static const char *const changes[] = {
        "\"unit\": \"um/N\"",   "\"record\": 2",      "\"columns\": \"hz,imag,real\"",
        "\"force_record\": 1",  "\"hammer_mv_n\": 2", "\"sensor_mv_g\": 2",
        "\"flip_sign\": true",  "\"delay_us\": 3",    "\"sensor_mass_g\": 1",
        "\"second_record\": 2", "\"radius_mm\": 10",  "\"second_file\": \"b.csv\"",
    };
    for (gsize i = 0; i < G_N_ELEMENTS(changes); i++) {
        g_autofree char *granted = grant_saved_job();
        g_autofree char *changed =
            g_strconcat("\\1", i == 0 ? "" : "\"unit\": \"m/N\", ", changes[i], NULL);
        rewrite(granted, "(spindle.csv\",\\s*)\"unit\": \"m/N\"", changed);
        g_auto(TpRun) run = tp_test_run_cli("predict", granted, NULL);
        g_assert_cmpint(run.status, ==, 1);
        tp_assert_contains(run.err, "made with other settings");
    }
}

static void test_outdated_copy_is_kept(void)
{
    g_autofree char *granted = grant_saved_job();
    g_autoptr(TpProject) before = tp_test_load(granted);
    rewrite(granted, "spindle.csv", "another.csv");
    resave(granted);
    g_autoptr(TpProject) renamed = tp_test_load(granted);
    g_assert_null(tp_measurements_at(renamed->base.x, 0)->frf);
    rewrite(granted, "another.csv", "spindle.csv");
    g_autoptr(TpProject) after = tp_test_load(granted);
    g_assert_true(tp_project_equal(after, before));
}

static void test_new_settings_are_no_change_of_file(void)
{
    g_autofree char *path = tp_mock_portal_write_job();
    resave(path);
    rewrite(path, "\"delay_us\": 0.7", "\"delay_us\": 9");
    g_autoptr(GPtrArray) warnings = tp_warnings_new();
    g_autoptr(TpProject) project = tp_project_load(path, warnings, NULL);
    g_assert_nonnull(tp_measurements_at(project->taps, 0)->frf);
    g_assert_cmpuint(warnings->len, ==, 0);
}

/* A version without checks writes none, or keeps that of an earlier copy. */
static void test_copies_without_checks(void)
{
    static const char *const checks[] = {"", "\"copy_check\": \"0123456789ab0123456789ab\","};
    for (gsize i = 0; i < G_N_ELEMENTS(checks); i++) {
        g_autofree char *granted = grant_saved_job();
        g_autoptr(TpProject) before = tp_test_load(granted);
        rewrite(granted, "\"copy_check\": \"\\w+\",", checks[i]);
        g_autoptr(TpProject) after = tp_test_load(granted);
        g_assert_true(tp_project_equal(after, before));
    }
}

static void test_damaged_copy(void)
{
    static const char *const rows[] = {"[1, 2]", "\"x\"", "[1e9, 0, 0]", "[0, 1e300, 0]"};
    for (gsize i = 0; i < G_N_ELEMENTS(rows); i++) {
        g_autofree char *path = tp_mock_portal_write_job();
        resave(path);
        g_autofree char *damage = g_strconcat("\\1", rows[i], NULL);
        rewrite(path, "(\"copy\": \\[\\s*)\\[.*?\\]", damage);
        g_auto(TpRun) with_files = tp_test_run_cli("predict", path, NULL);
        g_assert_cmpint(with_files.status, ==, 0);
        tp_assert_contains(with_files.err,
                           "/base/x/0/copy: the copy saved in the project is damaged");
        g_autofree char *granted = tp_mock_portal_grant(path);
        g_auto(TpRun) alone = tp_test_run_cli("predict", granted, NULL);
        g_assert_cmpint(alone.status, ==, 1);
    }
}

static void test_no_room_for_a_copy(void)
{
    g_autofree char *path = tp_mock_portal_write_job();
    g_autoptr(TpProject) project = tp_test_load(path);
    TpMeasurement *tap = tp_measurements_at(project->taps, 0);
    tp_frf_unref(tap->frf);
    tap->frf = tp_frf_new(TP_MAX_COPIED_POINTS);
    for (gsize i = 0; i < tap->frf->count; i++)
        tap->frf->value[i] = tap->frf->frequency_hz[i] = (double)i;
    g_autoptr(GPtrArray) warnings = tp_warnings_new();
    g_assert_true(tp_project_save(project, path, warnings, NULL));
    g_assert_true(tp_test_has_warning(warnings, "no room for a copy of “tap.csv”"));
    g_autofree char *granted = tp_mock_portal_grant(path);
    g_autoptr(TpProject) alone = tp_test_load(granted);
    g_assert_null(tp_measurements_at(alone->taps, 0)->frf);
    g_assert_nonnull(tp_measurements_at(alone->taps, 1)->frf);
}

static void test_too_large_to_open(void)
{
    g_autofree char *notes = g_strnfill(TP_MAX_PROJECT_BYTES, 'x');
    g_autoptr(TpProject) project = tp_project_new();
    g_autoptr(GError) error = NULL;
    project->notes = notes;
    g_assert_null(tp_project_to_text(project, NULL, &error));
    tp_assert_contains(error->message, "64 MB");
}

static void test_odd_names_survive(void)
{
    g_autofree char *granted = grant_saved_job();
    rewrite(granted, "data/spindle", "/mnt/shop/spindle");
    rewrite(granted, "\\.\\./far", "../../../../../../../../far");
    g_autoptr(TpProject) project = tp_test_load(granted);
    assert_saves_names(project, granted,
                       "/mnt/shop/spindle.csv ./tap.csv ../../../../../../../../far.csv");
}

static void test_locate(void)
{
    g_autofree char *path = tp_mock_portal_write_job();
    g_autoptr(TpProject) whole = tp_test_load(path);
    g_autofree char *granted = tp_mock_portal_grant(path);
    g_autoptr(TpProject) project = tp_test_load(granted);
    g_assert_cmpuint(tp_project_count_missing(project), ==, 3);

    /* The relative path goes before a file of the same name. */
    g_free(tp_one_mode_write(tp_test_mode, 9, "job/spindle.csv", ""));
    g_autofree char *job = g_path_get_dirname(path), *above = g_path_get_dirname(job);
    g_autofree char *job_granted = tp_mock_portal_grant(job);
    g_autoptr(TpProject) partly = tp_project_find_missing(project, job_granted);
    g_assert_cmpuint(tp_project_count_missing(partly), ==, 1);
    g_assert_true(tp_frf_equal(tp_measurements_at(partly->base.x, 0)->frf,
                               tp_measurements_at(whole->base.x, 0)->frf));

    /* From above, two files are called spindle.csv, and neither is guessed. */
    g_autofree char *above_granted = tp_mock_portal_grant(above);
    g_autoptr(TpProject) by_name = tp_project_find_missing(project, above_granted);
    g_assert_cmpuint(tp_project_count_missing(by_name), ==, 1);
    g_assert_null(tp_measurements_at(by_name->base.x, 0)->frf);

    g_autoptr(TpProject) found = tp_project_find_missing(partly, above_granted);
    g_assert_cmpuint(tp_project_count_missing(found), ==, 0);
    assert_saves_names(found, granted, NAMES);
    g_autofree char *elsewhere = tp_mock_portal_grant("new.toolpoint");
    assert_saves_names(found, elsewhere, NAMES);
}

static void test_one_file_is_not_found_for_two(void)
{
    g_autofree char *path = tp_mock_portal_write_job();
    rewrite(path, "\\./tap", "x/hit");
    rewrite(path, "\\.\\./far", "y/hit");
    g_autoptr(TpProject) project = tp_test_load(path);
    g_autofree char *moved = tp_test_scratch_path("moved");
    g_free(tp_one_mode_write(tp_test_mode, 1, "moved/y/hit.csv", ""));
    g_autoptr(TpProject) found = tp_project_find_missing(project, moved);
    g_assert_null(tp_measurements_at(found->taps, 0)->frf);
    g_assert_nonnull(tp_measurements_at(found->taps, 1)->frf);
}

static void test_added_files(void)
{
    g_autofree char *granted = grant_saved_job();
    g_autoptr(TpProject) project = tp_test_load(granted);
    static const char *const files[] = {"new.csv", "x/hit.csv", "y/hit.csv"};
    for (guint i = 0; i < G_N_ELEMENTS(files); i++) {
        g_autofree char *file = tp_one_mode_write(tp_test_mode, 4 + i, files[i], "");
        g_autofree char *chosen = tp_mock_portal_grant(file);
        add_tap(project, chosen);
    }
    assert_saves_names(project, granted,
                       NAMES " new.csv unknown-folder-5/hit.csv unknown-folder-6/hit.csv");
    g_autoptr(TpProject) again = tp_test_load(granted);
    for (guint i = 0; i < project->taps->len; i++)
        g_assert_true(tp_frf_equal(tp_measurements_at(again->taps, i)->frf,
                                   tp_measurements_at(project->taps, i)->frf));
}

static void test_host_paths(void)
{
    g_autofree char *path = tp_mock_portal_write_job();
    g_autofree char *granted = tp_mock_portal_grant(path);
    g_autofree char *file = tp_one_mode_write(tp_test_mode, 4, "job/later/new.csv", "");
    g_autofree char *chosen = tp_mock_portal_grant(file);
    g_autofree char *other = tp_test_write("other/copy.toolpoint", "");
    g_autofree char *other_granted = tp_mock_portal_grant(other);
    if (!tp_mock_portal_tell_host_path(granted, path) ||
        !tp_mock_portal_tell_host_path(chosen, file) ||
        !tp_mock_portal_tell_host_path(other_granted, other))
        return;
    g_autoptr(TpProject) project = tp_test_load(granted);
    add_tap(project, chosen);
    assert_saves_names(project, other_granted,
                       "../job/data/spindle.csv ../job/tap.csv ../far.csv ../job/later/new.csv");
    assert_saves_names(project, granted, NAMES " later/new.csv");
}

static void test_library(void)
{
    g_autofree char *granted = grant_saved_job();
    g_autoptr(TpProject) project = tp_test_load(granted);
    g_autoptr(TpProject) part = tp_part_extract(project, TP_KIND_SPINDLE, "Mill");
    g_assert_true(tp_library_save(TP_KIND_SPINDLE, part, NULL));
    g_autoptr(GPtrArray) parts = tp_library_load(TP_KIND_SPINDLE, NULL);
    g_autoptr(TpProject) other = tp_test_load_case("engine/stepped-beam");
    tp_part_apply(other, parts->pdata[0], TP_KIND_SPINDLE, FALSE);
    g_autofree char *path = tp_test_scratch_path("other.toolpoint");
    assert_saves_names(other, path, "data/spindle.csv");
    g_autoptr(TpProject) again = tp_test_load(path);
    g_assert_true(tp_frf_equal(tp_measurements_at(again->base.x, 0)->frf,
                               tp_measurements_at(project->base.x, 0)->frf));
}

int main(int argc, char **argv)
{
    tp_mock_portal_init();
    tp_test_init(&argc, &argv);
    g_test_add_func("/portal/paths", test_paths);
    g_test_add_func("/portal/opens-alone", test_opens_alone);
    g_test_add_func("/portal/other-settings", test_other_settings);
    g_test_add_func("/portal/outdated-copy-is-kept", test_outdated_copy_is_kept);
    g_test_add_func("/portal/new-settings", test_new_settings_are_no_change_of_file);
    g_test_add_func("/portal/copies-without-checks", test_copies_without_checks);
    g_test_add_func("/portal/damaged-copy", test_damaged_copy);
    g_test_add_func("/portal/no-room-for-a-copy", test_no_room_for_a_copy);
    g_test_add_func("/portal/too-large-to-open", test_too_large_to_open);
    g_test_add_func("/portal/odd-names-survive", test_odd_names_survive);
    g_test_add_func("/portal/locate", test_locate);
    g_test_add_func("/portal/one-file-for-two", test_one_file_is_not_found_for_two);
    g_test_add_func("/portal/added-files", test_added_files);
    g_test_add_func("/portal/host-paths", test_host_paths);
    g_test_add_func("/portal/library", test_library);
    const int status = tp_test_run();
    tp_mock_portal_remove();
    return status;
}
