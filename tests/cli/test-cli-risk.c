/* The chance of chatter, as a script asks for it. */
#include "model/editing/edit-trials.h"
#include "support/support.h"

#define TUNED TP_TESTS_DIR "/data/cases/tune/true-joint-overhang-87.toolpoint"
#define SPEEDS "--rpm", "15000:16000:3"

/* Rows count from 1, below the titles. */
static double cell(const TpRun *run, guint row, guint column)
{
    g_assert_cmpint(run->status, ==, 0);
    g_auto(GStrv) lines = g_strsplit(run->out, "\n", -1);
    g_assert_cmpuint(row, <, g_strv_length(lines));
    g_auto(GStrv) cells = g_strsplit(lines[row], ",", -1);
    g_assert_cmpuint(column, <, g_strv_length(cells));
    return g_ascii_strtod(cells[column], NULL);
}

static void test_risk(void)
{
    g_auto(TpRun) safe = tp_test_run_cli("lobes", TUNED, SPEEDS, "--risk", "5", NULL);
    g_auto(TpRun) even = tp_test_run_cli("lobes", TUNED, SPEEDS, "--risk", "50", NULL);
    g_auto(TpRun) rigid =
        tp_test_run_cli("lobes", TUNED, SPEEDS, "--risk", "50", "--y", "rigid", NULL);
    g_assert_true(g_str_has_prefix(safe.out, "rpm,depth_mm,chatter_hz\n15000,"));
    g_assert_cmpfloat(cell(&safe, 1, 1), <, 0.7 * cell(&even, 1, 1));
    g_assert_cmpfloat(cell(&rigid, 1, 1), >, 1.5 * cell(&even, 1, 1));

    g_auto(TpRun) best = tp_test_run_cli("lobes", TUNED, SPEEDS, "--risk", "5", "--best", NULL);
    g_assert_cmpfloat(cell(&best, 1, 1), ==,
                      cell(&safe, 1 + (guint)(cell(&best, 1, 0) - 15000) / 500, 1));
    tp_assert_contains(best.err, "costs most depth");
    g_assert_null(strstr(best.err, "no margin"));
    g_auto(TpRun) bare = tp_test_run_cli("lobes", TUNED, SPEEDS, "--best", NULL);
    tp_assert_contains(bare.err, "no margin");
}

static void test_bad_usage(void)
{
    static const char *const options[][3] = {
        {"--risk", "0", "--risk: the risk of chatter is 0 %"},
        {"--risk", "100", "must be from 0.1 % to 99.9 %"},
        {"--risk", "low", "--risk"},
        {"--save", "out.toolpoint", "--save needs a project and --cuts"},
        {"--best", "--next", "not both"},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(options); i++) {
        g_auto(TpRun) run = tp_test_run_cli("lobes", TUNED, options[i][0], options[i][1], NULL);
        g_assert_cmpint(run.status, ==, 2);
        tp_assert_contains(run.err, options[i][2]);
    }
    g_auto(TpRun) batch = tp_test_run_cli("batch", TUNED, "--risk", "-5", NULL);
    g_assert_cmpint(batch.status, ==, 2);
    g_autofree char *cuts = tp_test_write("loud.csv", "rpm,depth_mm,result\n15000,1,loud\n");
    g_auto(TpRun) loud = tp_test_run_cli("lobes", TUNED, "--cuts", cuts, NULL);
    g_assert_cmpint(loud.status, ==, 1);
    tp_assert_contains(loud.err, "loud.csv: line 2");
}

static void test_cuts_are_learnt_and_saved(void)
{
    g_auto(TpRun) next = tp_test_run_cli("lobes", TUNED, SPEEDS, "--next", NULL);
    g_assert_true(g_str_has_prefix(next.out, "rpm,depth_mm,chatter_percent\n"));
    g_autofree char *table =
        g_strdup_printf("rpm,depth_mm,result\n15500,%g,stable\n", cell(&next, 1, 1));
    g_autofree char *cuts = tp_test_write("cuts.csv", table),
                    *saved = tp_test_scratch_path("cut.toolpoint");
    g_auto(TpRun) before = tp_test_run_cli("lobes", TUNED, SPEEDS, "--risk", "5", NULL);
    g_auto(TpRun) after = tp_test_run_cli("lobes", TUNED, SPEEDS, "--risk", "5", "--cuts", cuts,
                                          "--save", saved, NULL);
    g_assert_cmpfloat(cell(&after, 2, 1), >, 1.3 * cell(&before, 2, 1));

    /* The same table again adds nothing, and without --risk the cuts change no number. */
    g_auto(TpRun) again = tp_test_run_cli("lobes", saved, SPEEDS, "--risk", "5", "--cuts", cuts,
                                          "--save", saved, NULL);
    tp_assert_near(cell(&again, 2, 1), cell(&after, 2, 1), 1e-6);
    g_autoptr(TpProject) project = tp_test_load(saved);
    g_assert_cmpint(tp_project_find_own_trials(project), ==, 0);
    g_assert_cmpuint(tp_trials_at(project->base.trials, 0)->cuts->len, ==, 1);
    g_assert_cmpfloat(project->cut.from_rpm, ==, TP_USUAL_FROM_RPM);
    g_auto(TpRun) plain = tp_test_run_cli("lobes", TUNED, SPEEDS, NULL);
    g_auto(TpRun) with_cuts = tp_test_run_cli("lobes", saved, SPEEDS, NULL);
    g_assert_cmpstr(with_cuts.out, ==, plain.out);
}

static void test_studies(void)
{
    g_auto(TpRun) plain =
        tp_test_run_cli("sweep", TUNED, "--vary", "/tool/insertion_mm=40:35:2", "--depth", NULL);
    g_auto(TpRun) sweep = tp_test_run_cli("sweep", TUNED, "--vary", "/tool/insertion_mm=40:35:2",
                                          "--risk", "5", NULL);
    g_auto(TpRun) batch = tp_test_run_cli("batch", TUNED, "--risk", "5", "--threads", "1", NULL);
    g_assert_cmpfloat(cell(&sweep, 1, 1), ==, cell(&plain, 1, 1));
    g_assert_cmpfloat(cell(&sweep, 1, 4), <, 0.7 * cell(&plain, 1, 4));
    g_assert_cmpfloat(cell(&sweep, 1, 4), >, 0.2 * cell(&plain, 1, 4));
    g_assert_cmpfloat(cell(&batch, 1, 5), ==, cell(&sweep, 1, 4));
}

int main(int argc, char **argv)
{
    tp_test_init(&argc, &argv);
    g_test_add_func("/cli-risk/risk", test_risk);
    g_test_add_func("/cli-risk/bad-usage", test_bad_usage);
    g_test_add_func("/cli-risk/cuts-are-learnt-and-saved", test_cuts_are_learnt_and_saved);
    g_test_add_func("/cli-risk/studies", test_studies);
    return tp_test_run();
}
