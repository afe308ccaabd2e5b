/* What the tests share. */
#pragma once

#include <string.h>

#include "analysis/predict/predict.h"
#include "util/error.h"

/* g_test_init(), with settings, caches and the library in a scratch folder; and g_test_run(),
 * which removes that. A test's subprocess shares the folder. */
void tp_test_init(int *argc, char ***argv);
int tp_test_run(void);

/* One of other people's files, in the reference folder beside the checkout or in $TOOLPOINT_SHARED.
 * Where it is absent these return NULL, and the second marks the test as skipped. Simulated data
 * belongs in tests/data. */
char *tp_test_find_shared(const char *relative);
char *tp_test_shared_path(const char *relative);

/* A path in a folder of this test's own; the second form also writes the file. */
char *tp_test_scratch_path(const char *name);
char *tp_test_write(const char *name, const char *contents);

/* While the disk is full, writing fails past a file's first few bytes, here and in children. */
void tp_test_set_disk_full(gboolean is_full);

/* Root may write anywhere, so while this is on it acts as a user who owns the scratch folder. */
void tp_test_set_unprivileged(gboolean is_unprivileged);

/* How many entries the folder has whose names end so. */
guint tp_test_count_files(const char *folder, const char *ending);

/* Waits for the condition, and runs the main loop meanwhile; the test fails if it never holds. */
#define tp_wait_for(condition)                                                                     \
    for (const gint64 deadline = g_get_monotonic_time() + 60 * G_TIME_SPAN_SECOND; !(condition);)  \
    tp_test_idle(deadline, G_STRLOC ": " #condition)
void tp_test_idle(gint64 deadline, const char *waiting_for);

/* These fail the test if the call does. */
char *tp_test_read(const char *path);
TpProject *tp_test_load(const char *path);
TpProject *tp_test_load_case(const char *name); /* tests/data/cases/NAME.toolpoint */
TpFrf *tp_test_predict(const TpProject *project, TpRequest request);
double complex tp_test_predict_one(const TpProject *project, TpRequest request,
                                   double frequency_hz);

/* The largest |actual − expected| / (|expected| + median |expected|), over the expected
 * frequencies, all of which `actual` must have. */
double tp_test_frf_error(const TpFrf *actual, const TpFrf *expected);

gboolean tp_test_has_warning(const GPtrArray *warnings, const char *part);

#define tp_assert_contains(text, part)                                                             \
    G_STMT_START                                                                                   \
    {                                                                                              \
        if (!strstr((text), (part)))                                                               \
            g_error("%s: “%s” is not in “%s”", G_STRLOC, (part), (text));                          \
    }                                                                                              \
    G_STMT_END

/* Within a share of the expected value. */
#define tp_assert_near(actual, expected, share)                                                    \
    g_assert_cmpfloat_with_epsilon((actual), (expected), fabs((share) * (double)(expected)))

/* For the figures that the docs publish, in the docs' own units. Both print what they find.
 *
 * An error may be a tenth larger than its figure, in either direction. A value may be off by one in
 * the last digit that is published, whose size is `last_digit`. That leaves room for rounding and
 * for other compilers and libraries. A change that needs more must change the docs too. */
#define tp_assert_published_error(what, error, figure)                                             \
    tp_test_check_figure(G_STRLOC, (what), (error), 0, 1.1 * (figure))
#define tp_assert_published_value(what, value, figure, last_digit)                                 \
    tp_test_check_figure(G_STRLOC, (what), (value), (figure), (last_digit))
void tp_test_check_figure(const char *place, const char *what, double found, double middle,
                          double margin);

/* By how many percent a value is above the reference. */
double tp_test_percent_off(double value, double reference);

typedef struct {
    int status;
    char *out, *err;
} TpRun;

void tp_run_clear(TpRun *run);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(TpRun, tp_run_clear)

/* Runs the built toolpoint-cli with the arguments, which end with NULL. */
TpRun tp_test_run_cli(const char *first, ...) G_GNUC_NULL_TERMINATED;

/* Three-column CSV as an FRF. */
TpFrf *tp_test_parse_csv(const char *text);
