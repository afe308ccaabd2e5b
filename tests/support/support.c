#include "support/support.h"

#include <ftw.h>
#include <glib/gstdio.h>
#include <locale.h>
#include <signal.h>
#include <string.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include "io/project/project-file.h"
#include "util/wording.h"

#define NOBODY 65534

static char *home;

static int remove_entry(const char *path, const struct stat *status, int type, struct FTW *place)
{
    return remove(path);
}

void tp_test_init(int *argc, char ***argv)
{
    /* Not g_test_init()'s isolation, which also hides the system's icons and schemas. */
    const char *parents = g_getenv("TOOLPOINT_TEST_HOME");
    home = parents ? g_strdup(parents) : g_dir_make_tmp("toolpoint-test-XXXXXX", NULL);
    g_setenv("TOOLPOINT_TEST_HOME", home, TRUE);
    g_setenv("HOME", home, TRUE);
    for (const char *const *name = (const char *[]){"CONFIG", "DATA", "STATE", "CACHE", NULL};
         *name; name++) {
        g_autofree char *variable = g_strdup_printf("XDG_%s_HOME", *name);
        g_autofree char *folder = g_build_filename(home, *name, NULL);
        g_mkdir_with_parents(folder, 0700);
        g_setenv(variable, folder, TRUE);
    }
    /* In English, whatever the developer's language. */
    g_setenv("LC_ALL", "C.UTF-8", TRUE);
    g_setenv("LANGUAGE", "C", TRUE);
    (void)setlocale(LC_ALL, "");
    g_test_init(argc, argv, NULL);
}

int tp_test_run(void)
{
    const int status = g_test_run();
    if (!g_test_subprocess())
        nftw(home, remove_entry, 16, FTW_DEPTH | FTW_PHYS);
    return status;
}

char *tp_test_find_shared(const char *relative)
{
    const char *folder = g_getenv("TOOLPOINT_SHARED");
    g_autofree char *path =
        g_build_filename(folder ? folder : TP_TESTS_DIR "/../../shared", relative, NULL);
    return g_file_test(path, G_FILE_TEST_EXISTS) ? g_canonicalize_filename(path, NULL) : NULL;
}

char *tp_test_shared_path(const char *relative)
{
    char *path = tp_test_find_shared(relative);
    if (!path)
        g_test_skip_printf("the reference file %s is absent", relative);
    return path;
}

char *tp_test_scratch_path(const char *name)
{
    char *path = g_build_filename(home, g_test_get_path(), name, NULL);
    g_autofree char *folder = g_path_get_dirname(path);
    g_assert_no_errno(g_mkdir_with_parents(folder, 0700));
    return path;
}

char *tp_test_write(const char *name, const char *contents)
{
    char *path = tp_test_scratch_path(name);
    g_assert_true(g_file_set_contents(path, contents, -1, NULL));
    return path;
}

void tp_test_set_disk_full(gboolean is_full)
{
    struct rlimit limit;
    g_assert_no_errno(getrlimit(RLIMIT_FSIZE, &limit));
    limit.rlim_cur = is_full ? 16 : limit.rlim_max;
    (void)signal(SIGXFSZ, SIG_IGN);
    g_assert_no_errno(setrlimit(RLIMIT_FSIZE, &limit));
}

static int give_away(const char *path, const struct stat *status, int type, struct FTW *place)
{
    return lchown(path, NOBODY, NOBODY);
}

void tp_test_set_unprivileged(gboolean is_unprivileged)
{
    uid_t real, effective, saved;
    g_assert_no_errno(getresuid(&real, &effective, &saved));
    if (saved != 0)
        return;
    if (is_unprivileged)
        g_assert_no_errno(nftw(home, give_away, 16, FTW_PHYS));
    const uid_t user = is_unprivileged ? NOBODY : 0;
    g_assert_no_errno(setresuid(user, user, 0));
}

guint tp_test_count_files(const char *folder, const char *ending)
{
    guint count = 0;
    g_autoptr(GDir) listing = g_dir_open(folder, 0, NULL);
    for (const char *name; listing && (name = g_dir_read_name(listing));)
        count += g_str_has_suffix(name, ending) != FALSE;
    return count;
}

void tp_test_idle(gint64 deadline, const char *waiting_for)
{
    if (g_get_monotonic_time() > deadline)
        g_error("gave up waiting at %s", waiting_for);
    if (!g_main_context_iteration(NULL, FALSE))
        g_usleep(1000);
}

char *tp_test_read(const char *path)
{
    char *text = NULL;
    g_autoptr(GError) error = NULL;
    g_file_get_contents(path, &text, NULL, &error);
    g_assert_no_error(error);
    return text;
}

TpProject *tp_test_load(const char *path)
{
    g_autoptr(GError) error = NULL;
    TpProject *project = tp_project_load(path, NULL, &error);
    g_assert_no_error(error);
    return project;
}

TpProject *tp_test_load_case(const char *name)
{
    g_autofree char *path = g_strdup_printf("%s/data/cases/%s.toolpoint", TP_TESTS_DIR, name);
    return tp_test_load(path);
}

TpFrf *tp_test_predict(const TpProject *project, TpRequest request)
{
    g_autoptr(GError) error = NULL;
    TpFrf *frf = tp_predict(project, request, NULL, &error);
    g_assert_no_error(error);
    return frf;
}

double complex tp_test_predict_one(const TpProject *project, TpRequest request, double frequency_hz)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(TpFrf) frf = tp_predict_at(project, request, &frequency_hz, 1, NULL, &error);
    g_assert_no_error(error);
    return frf->value[0];
}

double tp_test_frf_error(const TpFrf *actual, const TpFrf *expected)
{
    const double median = tp_frf_median_magnitude(expected);
    double worst = 0;
    g_assert_cmpuint(expected->count, >, 0);
    for (gsize i = 0; i < expected->count; i++) {
        const gsize at = tp_frf_search(actual, expected->frequency_hz[i] - 1e-6);
        g_assert_cmpuint(at, <, actual->count);
        g_assert_cmpfloat_with_epsilon(actual->frequency_hz[at], expected->frequency_hz[i], 1e-6);
        const double error =
            cabs(actual->value[at] - expected->value[i]) / (cabs(expected->value[i]) + median);
        g_assert_true(isfinite(error));
        worst = fmax(worst, error);
    }
    return worst;
}

gboolean tp_test_has_warning(const GPtrArray *warnings, const char *part)
{
    for (guint i = 0; i < warnings->len; i++) {
        g_autofree char *text = tp_message_text(warnings->pdata[i]);
        if (strstr(text, part))
            return TRUE;
    }
    return FALSE;
}

void tp_test_check_figure(const char *place, const char *what, double found, double middle,
                          double margin)
{
    g_test_message("%s: %.6g", what, found);
    if (!(fabs(found - middle) <= margin))
        g_error("%s: %s is %g, and the published figure allows %g to %g", place, what, found,
                middle - margin, middle + margin);
}

double tp_test_percent_off(double value, double reference)
{
    return 100 * (value / reference - 1);
}

void tp_run_clear(TpRun *run)
{
    g_free(run->out);
    g_free(run->err);
}

TpRun tp_test_run_cli(const char *first, ...)
{
    g_autoptr(GPtrArray) argv = g_ptr_array_new();
    g_ptr_array_add(argv, (gpointer)TP_CLI_PATH);
    va_list arguments;
    va_start(arguments, first);
    for (const char *next = first; next; next = va_arg(arguments, const char *))
        g_ptr_array_add(argv, (gpointer)next);
    va_end(arguments);
    g_ptr_array_add(argv, NULL);

    TpRun run = {0};
    int wait_status;
    g_assert_true(g_spawn_sync(NULL, (char **)argv->pdata, NULL, G_SPAWN_DEFAULT, NULL, NULL,
                               &run.out, &run.err, &wait_status, NULL));
    if (!WIFEXITED(wait_status))
        g_error("toolpoint-cli crashed: %s", run.err);
    run.status = WEXITSTATUS(wait_status);
    return run;
}

TpFrf *tp_test_parse_csv(const char *text)
{
    gsize rows = 0;
    const char *at = strchr(text, '\n');
    g_assert_nonnull(at);
    for (const char *c = at + 1; *c; c++)
        rows += *c == '\n';

    TpFrf *frf = tp_frf_new(rows);
    for (gsize i = 0; i < rows; i++) {
        double cell[3];
        for (int k = 0; k < 3; k++) {
            char *end;
            cell[k] = g_ascii_strtod(at + 1, &end);
            g_assert_true(end > at + 1 && isfinite(cell[k]));
            at = end;
        }
        at = strchr(at, '\n');
        frf->frequency_hz[i] = cell[0];
        frf->value[i] = tp_complex(cell[1], cell[2]);
    }
    return frf;
}
