/* Stability limits against published examples and a simulation in time. */
#include "analysis/cutting/periodic-lobes.h"
#include "analysis/cutting/stability-chart.h"
#include "analysis/cutting/surface-error.h"
#include "analysis/tuning/joint-fit.h"
#include "draw/lobes/lobes-text.h"
#include "io/csv.h"
#include "io/project/project-file.h"
#include "model/editing/edit.h"
#include "model/keys/schema.h"
#include "support/milling.h"
#include "support/support.h"
#include "util/error.h"
#include "util/wording.h"

#define TAPPED TP_TESTS_DIR "/data/cases/tune/overhang-62.toolpoint"

static char *write_frf(const char *name, const TpTestModes *modes, double from_hz, double to_hz)
{
    g_autoptr(TpFrf) frf = tp_test_modes_frf(modes, from_hz, to_hz);
    g_autoptr(GString) csv = tp_csv_of_frf(frf, "m_n");
    return tp_test_write(name, csv->str);
}

static double cell(const TpRun *run, guint row, guint column)
{
    g_assert_cmpint(run->status, ==, 0);
    g_auto(GStrv) lines = g_strsplit(run->out, "\n", -1);
    g_auto(GStrv) cells = g_strsplit(lines[row + 1], ",", -1);
    return g_ascii_strtod(cells[column], NULL);
}

static void assert_depths(const TpRun *run, const double *depth_mm, guint count,
                          double published_percent)
{
    g_assert_cmpstr(run->err, ==, "");
    g_assert_true(g_str_has_prefix(run->out, "rpm,depth_mm,chatter_hz\n"));
    for (guint i = 0; i < count; i++) {
        g_test_message("%g rpm: %.4f mm, %.1f Hz", cell(run, i, 0), cell(run, i, 1),
                       cell(run, i, 2));
        tp_assert_published_error("depth, %", tp_test_percent_off(cell(run, i, 1), depth_mm[i]),
                                  published_percent);
    }
}

static void test_zero_order_example(void)
{
    const TpTestMilling milling = tp_test_altintas();
    g_autofree char *x = write_frf("x.csv", &milling.modes[0], 0, 5000);
    g_autofree char *y = write_frf("y.csv", &milling.modes[1], 0, 5000);
    g_auto(TpRun) run =
        tp_test_run_cli("lobes", "--x", x, "--y", y, "--teeth", "2", "--diameter-mm", "20",
                        "--radial-depth-mm", "10", "--milling", "down", "--kt", "1319.4", "--kr",
                        "788.8", "--rpm", "6000:16000:6", NULL);
    assert_depths(&run, (double[]){1.349, 1.207, 1.541, 1.017, 5.048, 1.109}, 6, 0.05);
}

static TpRun run_benchmark(double from_hz, double to_hz, const char *width_mm, const char *method)
{
    const TpTestMilling milling = tp_test_insperger(1);
    g_autofree char *x = write_frf("one.csv", &milling.modes[0], from_hz, to_hz);
    return tp_test_run_cli("lobes", "--x", x, "--y", "rigid", "--teeth", "2", "--diameter-mm", "20",
                           "--radial-depth-mm", width_mm, "--milling", "down", "--kt", "600",
                           "--kr", "200", "--rpm", "5000:25000:5", "--method", method, NULL);
}

static void test_periodic_benchmark(void)
{
    g_auto(TpRun) slot = run_benchmark(0, 5000, "20", "periodic");
    assert_depths(&slot, (double[]){0.411, 0.323, 0.387, 1.418, 3.939}, 5, 0.61);
    g_auto(TpRun) narrow = run_benchmark(0, 5000, "1", "periodic");
    assert_depths(&narrow, (double[]){2.212, 4.094, 8.214, 2.300, 2.915}, 5, 0.22);
    /* Period doubling: an odd multiple of half the tooth-passing frequency. */
    tp_assert_near(cell(&narrow, 1, 2), 2.5 * 10000 * 2 / 60, 1e-6);
}

static void test_warnings_and_errors(void)
{
    g_auto(TpRun) ends = run_benchmark(0, 940, "20", "zero-order");
    tp_assert_contains(ends.err, "band is too narrow: it ends at 940 Hz");
    g_auto(TpRun) starts = run_benchmark(900, 5000, "20", "zero-order");
    tp_assert_contains(starts.err, "band is too narrow: it starts at 900 Hz");
    g_auto(TpRun) narrow = run_benchmark(0, 5000, "1", "zero-order");
    tp_assert_contains(narrow.err, "period doubling");
    g_auto(TpRun) wide = run_benchmark(0, 5000, "21", "zero-order");
    g_assert_cmpint(wide.status, ==, 2);
    tp_assert_contains(wide.err, "--radial-depth-mm: the radial depth is 21 mm");
    g_auto(TpRun) bare = tp_test_run_cli("lobes", "--x", "x.csv", NULL);
    g_assert_cmpint(bare.status, ==, 2);
    tp_assert_contains(bare.err, "--teeth is needed");

    const TpTestMilling milling = tp_test_insperger(1);
    g_autoptr(TpFrf) flipped = tp_test_modes_frf(&milling.modes[0], 0, 2000);
    for (gsize i = 0; i < flipped->count; i++)
        flipped->value[i] = -flipped->value[i];
    g_autoptr(GError) error = NULL;
    g_assert_null(tp_cut_frfs_prepare(flipped, &error));
    tp_assert_contains(error->message, "sign is wrong");
}

static double performance(const char *diameter_mm, const char *min_real_m_n)
{
    g_auto(TpRun) run =
        tp_test_run_cli("performance", "--min-real", min_real_m_n, "--teeth", "2", "--diameter-mm",
                        diameter_mm, "--feed-mm", "0.25", "--workpiece", "aluminium", NULL);
    return cell(&run, 0, 4);
}

static void test_performance(void)
{
    const double first = performance("25.4", "-2e-7"), thinner = performance("19", "-1.73e-7");
    const double gain_percent = tp_test_percent_off(performance("25.4", "-7.1e-8"), first);
    tp_assert_published_value("S_pe", first, 0.455, 0.001);
    tp_assert_published_value("S_pe of the thinner tool", thinner, 0.394, 0.001);
    tp_assert_published_value("gain, %", gain_percent, 182, 1);
    /* They round to the paper's. */
    g_assert_cmpfloat_with_epsilon(first, 0.46, 0.005);
    g_assert_cmpfloat_with_epsilon(thinner, 0.39, 0.005);
    g_assert_cmpfloat_with_epsilon(gain_percent, 180, 5);
}

typedef struct {
    double unrest_m; /* the largest change from one tooth to the next, near the end */
    double wall_y_m; /* as a tooth passes 0 or π */
} Outcome;

/* Tooth by tooth, with the feed, and with teeth that leave the cut. It shares no code with the
 * methods under test. The number of teeth is even. */
static Outcome simulate(const TpTestMilling *milling, double rpm, double depth_m)
{
    enum {
        STEPS = 1440,
        PERIODS = 500
    };
    const TpCut *cut = &milling->cut;
    const double step_s = 60 / (rpm * cut->teeth * STEPS);
    const double swept = acos(1 - 2 * cut->radial_depth_m / cut->diameter_m);
    const double entry = cut->milling == TP_MILLING_UP ? 0 : G_PI - swept;
    double complex q[2][2] = {{0}}, half[2][2] = {{0}};
    for (int i = 0; i < 4; i++)
        half[i / 2][i % 2] = cexp(milling->modes[i / 2].pole[i % 2] * step_s / 2);
    double before[STEPS][2] = {{0}};
    Outcome outcome = {0};
    for (int n = 0; n < PERIODS * STEPS; n++) {
        double at[2] = {0}, force[2] = {0}, *old = before[n % STEPS];
        for (int i = 0; i < 4; i++) {
            q[i / 2][i % 2] *= half[i / 2][i % 2];
            at[i / 2] += 2 * creal(q[i / 2][i % 2]);
        }
        for (guint tooth = 0; tooth < cut->teeth; tooth++) {
            const double angle = 2 * G_PI / cut->teeth * (tooth + (n % STEPS + 0.5) / STEPS);
            if (angle < entry || angle > entry + swept)
                continue;
            const double s = sin(angle), c = cos(angle);
            const double area =
                depth_m * fmax(0, (cut->feed_m + at[0] - old[0]) * s + (at[1] - old[1]) * c);
            force[0] += area * (-cut->kt_pa * c - cut->kr_pa * s);
            force[1] += area * (cut->kt_pa * s - cut->kr_pa * c);
        }
        if (n >= (PERIODS - 10) * STEPS)
            outcome.unrest_m = fmax(outcome.unrest_m, hypot(at[0] - old[0], at[1] - old[1]));
        old[0] = at[0];
        old[1] = at[1];
        for (int i = 0; i < 4; i++)
            q[i / 2][i % 2] =
                half[i / 2][i % 2] *
                (q[i / 2][i % 2] + milling->modes[i / 2].residue[i % 2] * force[i / 2] * step_s);
    }
    outcome.wall_y_m = 2 * creal(q[1][0] + q[1][1]);
    return outcome;
}

static void assert_limit_in_time(const TpTestMilling *milling, double rpm, TpLobeMethod method)
{
    g_auto(TpCutFrfs) tip = tp_test_milling_tip(milling);
    TpLimit limit = {rpm};
    if (method == TP_LOBES_PERIODIC)
        g_assert_true(tp_lobes_periodic(&milling->cut, tip, &limit, 1, NULL, NULL, NULL));
    else
        tp_lobes_zero_order(&milling->cut, tip, &limit, 1);
    const Outcome under = simulate(milling, rpm, 0.96 * limit.depth_m);
    const Outcome over = simulate(milling, rpm, 1.04 * limit.depth_m);
    g_test_message("%g rpm, %.3f mm: unrest %.2g m under, %.2g m over", rpm, limit.depth_m * 1e3,
                   under.unrest_m, over.unrest_m);
    g_assert_cmpfloat(under.unrest_m, <, 1e-3 * milling->cut.feed_m);
    g_assert_cmpfloat(over.unrest_m, >, 1e-2 * milling->cut.feed_m);

    const double left_m = (milling->cut.milling == TP_MILLING_UP ? -1 : 1) * under.wall_y_m;
    const double error_m =
        0.96 * limit.depth_m * tp_surface_error_per_depth(&milling->cut, tip.y, rpm);
    g_assert_cmpfloat_with_epsilon(error_m, left_m, 0.02 * fabs(left_m) + 0.1e-6);
}

static void test_simulation(void)
{
    TpTestMilling milling = tp_test_insperger(0.05);
    assert_limit_in_time(&milling, 10000, TP_LOBES_PERIODIC);
    milling = tp_test_altintas();
    assert_limit_in_time(&milling, 12000, TP_LOBES_PERIODIC);
    milling.cut.milling = TP_MILLING_UP;
    assert_limit_in_time(&milling, 9000, TP_LOBES_PERIODIC);
    milling.cut.teeth = 4;
    milling.cut.radial_depth_m = milling.cut.diameter_m;
    assert_limit_in_time(&milling, 6000, TP_LOBES_ZERO_ORDER);
}

/* Four teeth in a slot have constant directional factors, so the zero-order method is exact. */
static void test_methods_agree(void)
{
    g_autoptr(TpProject) project = tp_test_load(TAPPED);
    project->cut.teeth = 4;
    project->cut.milling = TP_MILLING_SLOT;
    project->cut.from_rpm = 1000;
    const TpChartOptions options = {.count = 16};
    g_autoptr(TpChart) mean = tp_chart_of_project(project, options, NULL, NULL);
    project->cut.method = TP_LOBES_PERIODIC;
    g_autoptr(TpChart) periodic = tp_chart_of_project(project, options, NULL, NULL);
    for (guint i = 0; i < options.count; i++) {
        g_test_message("%.0f rpm: %.4f and %.4f mm", mean->limits[i].rpm,
                       mean->limits[i].depth_m * 1e3, periodic->limits[i].depth_m * 1e3);
        tp_assert_near(periodic->limits[i].depth_m, mean->limits[i].depth_m, 0.02);
        tp_assert_near(periodic->limits[i].chatter_hz, mean->limits[i].chatter_hz, 0.01);
    }
}

static void test_best_speeds_and_band(void)
{
    g_autoptr(TpProject) untuned = tp_test_load(TAPPED);
    g_autoptr(TpProject) project =
        tp_fit_joint((const TpProject *[]){untuned}, NULL, 1, NULL, NULL, NULL);
    project->cut.power_w = 300;
    g_autoptr(TpChart) chart = tp_chart_of_project(project, (TpChartOptions){0}, NULL, NULL);
    for (guint i = 0; i < chart->count; i++) {
        g_assert_cmpfloat(chart->low_m[i], <, chart->limits[i].depth_m);
        g_assert_cmpfloat(chart->high_m[i], >=, chart->limits[i].depth_m * (1 - 1e-12));
    }
    g_assert_cmpuint(chart->best_count, ==, TP_BEST_SPEEDS);
    for (const TpBestSpeed *best = chart->best; best < chart->best + TP_BEST_SPEEDS; best++) {
        g_assert_cmpfloat(best->depth_m, <=, chart->low_m[best->index]);
        g_assert_cmpfloat(best->power_w, <=, 300 * (1 + 1e-9));
        g_assert_cmpfloat(best->removal_m3_s, <=, chart->best[0].removal_m3_s * (1 + 1e-9));
    }
    g_autoptr(TpFrf) frf = tp_test_predict(project, (TpRequest){0});
    tp_assert_near(tp_cut_lowest_limit_m(project, frf, NULL), chart->floor_m, 0.01);

    project->cut.source = TP_CUT_MEASURED;
    g_autoptr(TpChart) measured = tp_chart_of_project(project, (TpChartOptions){0}, NULL, NULL);
    g_assert_null(measured->low_m);
    tp_assert_near(measured->floor_m, chart->floor_m, 0.1);
}

/* One mode has one pocket for each whole number of its cycles in a tooth period. */
static void test_best_speeds_are_pockets(void)
{
    const TpTestMilling milling = tp_test_insperger(1);
    g_auto(TpCutFrfs) tip = tp_test_milling_tip(&milling);
    g_autoptr(TpChart) chart = tp_chart_new(&milling.cut, tip, (TpChartOptions){0}, NULL, NULL);
    g_assert_cmpfloat(chart->best[0].rpm, ==, milling.cut.to_rpm);
    for (guint i = 1; i < TP_BEST_SPEEDS; i++)
        tp_assert_near(chart->best[i].rpm, 922.0 * 60 / 2 / (i + 1), 0.02);
}

static void test_saved_and_drawn(void)
{
    g_autoptr(TpProject) project = tp_test_load(TAPPED);
    g_autofree char *plain = tp_project_to_text(project, NULL, NULL);
    g_assert_null(strstr(plain, "\"cut\""));
    project->cut.teeth = 3;
    project->cut.to_rpm = 12000;
    tp_cut_set_workpiece(&project->cut, &tp_workpieces[2]);
    g_autofree char *text = tp_project_to_text(project, NULL, NULL);
    g_autofree char *path = tp_test_write("cut.toolpoint", text);
    g_autoptr(TpProject) loaded = tp_test_load(path);
    g_assert_cmpuint(tp_cut_find_workpiece(&loaded->cut), ==, 2);

    g_autoptr(TpChart) chart = tp_chart_of_project(project, (TpChartOptions){0}, NULL, NULL);
    g_auto(TpRun) best = tp_test_run_cli("lobes", path, "--best", NULL);
    tp_assert_near(cell(&best, 0, 1), chart->best[0].depth_m * 1e3, 1e-6);
    g_autofree char *picture = tp_test_scratch_path("lobes.svg"), *svg = NULL;
    g_auto(TpRun) drawn = tp_test_run_cli("lobes", path, "-o", picture, NULL);
    g_assert_cmpint(drawn.status, ==, 0);
    g_assert_true(g_file_get_contents(picture, &svg, NULL, NULL));
    tp_assert_contains(svg, "<svg");
}

/* At some speed a lobe touches the floor. y is in turn rigid, as x, and on frequencies of its own.
 */
static void test_floor(void)
{
    enum {
        SPEEDS = 4000
    };
    const TpTestMilling milling = tp_test_altintas();
    g_autoptr(TpFrf) x = tp_test_modes_frf(&milling.modes[0], 0, 3000);
    g_autoptr(TpFrf) y = tp_test_modes_frf(&milling.modes[1], 200.5, 1000.5);
    TpFrf *const across[] = {NULL, x, y};
    g_autofree TpLimit *limits = g_new0(TpLimit, SPEEDS);
    for (gsize k = 0; k < G_N_ELEMENTS(across); k++) {
        const TpCutFrfs tip = {x, across[k]};
        for (int i = 0; i < SPEEDS; i++)
            limits[i].rpm = 6000 + i;
        tp_lobes_zero_order(&milling.cut, tip, limits, SPEEDS);
        double lowest_m = INFINITY;
        for (int i = 0; i < SPEEDS; i++)
            lowest_m = fmin(lowest_m, limits[i].depth_m);
        tp_assert_near(tp_lobes_floor_m(&milling.cut, tip), lowest_m, 1e-4);
        g_assert_cmpfloat(tp_lobes_floor_m(&milling.cut, tip), <=, lowest_m * (1 + 1e-12));
    }
}

/* The window asks again with the fine mesh only if the chart says that it is a draft. */
static void test_draft_with_drift(void)
{
    const TpTestMilling milling = tp_test_altintas();
    g_autoptr(TpFrf) frf = tp_test_modes_frf(&milling.modes[0], 1, 3000);
    for (gsize i = 0; i < frf->count; i++)
        frf->value[i] += 1e-4 / pow(frf->frequency_hz[i], 2);
    frf->origin = TP_ORIGIN_MEASURED;
    frf->is_draft = TRUE;
    g_auto(TpCutFrfs) tip = {tp_cut_frfs_prepare(frf, NULL)};
    g_assert_cmpuint(tip.x->count, <, frf->count);
    g_autoptr(TpChart) chart = tp_chart_new(&milling.cut, tip, (TpChartOptions){10}, NULL, NULL);
    g_assert_true(chart->is_draft);
}

static void test_surface_speed(void)
{
    g_auto(TpRun) titanium =
        tp_test_run_cli("lobes", TAPPED, "--best", "--workpiece", "titanium", NULL);
    g_assert_true(g_str_has_prefix(titanium.out,
                                   "rpm,depth_mm,chatter_hz,feed_mm_min,removal_cm3_min,"
                                   "power_kw,surface_error_um,surface_speed_m_min\n"));
    tp_assert_near(cell(&titanium, 0, 7), G_PI * 0.0127 * cell(&titanium, 0, 0), 1e-8);
    double fastest_rpm = 0;
    for (guint i = 0; i < TP_BEST_SPEEDS; i++)
        fastest_rpm = fmax(fastest_rpm, cell(&titanium, i, 0));
    g_autofree char *fastest = g_strdup_printf("reach %.0f rpm", fastest_rpm);
    tp_assert_contains(titanium.err, fastest);
    tp_assert_contains(titanium.err, "Titanium: up to 90 m/min, here 2256 rpm");
    g_auto(TpRun) slow =
        tp_test_run_cli("lobes", TAPPED, "--workpiece", "titanium", "--rpm", "1000:2256:200", NULL);
    g_assert_null(strstr(slow.err, "m/min"));
    g_auto(TpRun) aluminium = tp_test_run_cli("lobes", TAPPED, NULL);
    g_assert_null(strstr(aluminium.err, "m/min"));
}

static void test_verdicts(void)
{
    g_autoptr(TpProject) project = tp_test_load(TAPPED);
    g_autoptr(TpChart) chart = tp_chart_of_project(project, (TpChartOptions){0}, NULL, NULL);
    for (const TpBestSpeed *best = chart->best; best < chart->best + chart->best_count; best++)
        g_assert_cmpint(tp_chart_judge(chart, best->rpm, best->depth_m).verdict, ==,
                        TP_VERDICT_STABLE);
    for (guint i = 1; i < chart->count; i++) {
        const TpLimit *a = &chart->limits[i - 1], *b = &chart->limits[i];
        g_assert_cmpfloat(tp_chart_judge(chart, b->rpm, 0).limit.depth_m, ==, b->depth_m);
        g_assert_cmpfloat(tp_chart_judge(chart, b->rpm - 1, 0).limit.depth_m, ==,
                          fmin(a->depth_m, b->depth_m));
    }
    g_assert_cmpint(tp_chart_judge(chart, 3999, 1e-6).verdict, ==, TP_VERDICT_OFF_CHART);
    g_assert_cmpint(tp_chart_judge(chart, 24001, 1e-6).verdict, ==, TP_VERDICT_OFF_CHART);
    g_assert_cmpint(tp_chart_judge(chart, 9000, 0.061).verdict, ==, TP_VERDICT_CHATTERS);
    g_assert_cmpint(tp_chart_judge(chart, 9000, 0.063).verdict, ==, TP_VERDICT_TOO_DEEP);

    tp_cut_set_workpiece(&project->cut, &tp_workpieces[3]);
    project->cut.power_w = 1;
    g_autoptr(TpChart) weak = tp_chart_of_project(project, (TpChartOptions){0}, NULL, NULL);
    g_assert_cmpint(tp_chart_judge(weak, 9000, weak->floor_m).verdict, ==, TP_VERDICT_LACKS_POWER);
    g_assert_cmpint(tp_chart_judge(weak, 9000, 1e-6).verdict, ==, TP_VERDICT_TOO_FAST);
}

/* A thin tip rings above 5 kHz, and what is left below looks stiff. */
static void test_mode_above_the_band(void)
{
    g_autoptr(TpProject) project = tp_test_load(TP_TESTS_DIR "/../data/examples/collet.toolpoint");
    tp_sections_at(project->tool.sections, 0)->length_m = 0.045;
    tp_edit_append(project, TP_PART_TOOL, 0.015, 0.004);
    g_autoptr(GPtrArray) warnings = tp_warnings_new();
    g_autoptr(TpChart) narrow = tp_chart_of_project(project, (TpChartOptions){0}, warnings, NULL);
    g_assert_true(tp_test_has_warning(warnings, "a mode above the frequency band"));
    project->grid = (TpGrid){0, 40000, 2};
    g_autoptr(TpChart) wide = tp_chart_of_project(project, (TpChartOptions){0}, NULL, NULL);
    g_assert_false(wide->misses_mode);
    g_assert_cmpfloat(wide->floor_m, <, narrow->floor_m / 2);
    g_assert_cmpint(tp_chart_judge(narrow, 9000, wide->floor_m).verdict, ==,
                    TP_VERDICT_MISSES_MODE);
}

static void test_flutes_bound_the_depth(void)
{
    g_autoptr(TpProject) project = tp_test_load(TAPPED);
    TpSection flutes = *tp_sections_at(project->tool.sections, 0);
    flutes.length_m = 0.2e-3;
    flutes.fluted = TRUE;
    g_array_append_val(project->tool.sections, flutes);
    g_autoptr(TpChart) chart = tp_chart_of_project(project, (TpChartOptions){0}, NULL, NULL);
    g_assert_cmpfloat(chart->floor_m, >, 0.25e-3);
    g_assert_cmpfloat(chart->best[0].depth_m, ==, 0.2e-3);
    g_assert_cmpint(chart->best[0].bound, ==, TP_BOUND_FLUTES);
    const TpChartPoint point = tp_chart_judge(chart, 9000, 0.25e-3);
    g_autofree char *verdict = tp_describe_verdict(chart, &point);
    g_assert_cmpstr(verdict, ==, "Deeper than the flutes");
    g_autofree char *details = tp_describe_chart_point(chart, &point, TP_UNIT_MM);
    tp_assert_contains(details, "The flutes are 0.2 mm long.");

    g_autofree char *text = tp_project_to_text(project, NULL, NULL);
    g_autofree char *path = tp_test_write("flutes.toolpoint", text);
    g_auto(TpRun) run = tp_test_run_cli("lobes", path, "--best", "--y", "rigid", NULL);
    tp_assert_near(cell(&run, 0, 1), 0.2, 1e-9);
}

static void test_directions(void)
{
    g_autoptr(TpProject) project = tp_test_load(TAPPED);
    project->cut.source = TP_CUT_MEASURED;
    g_autoptr(TpChart) only_x = tp_chart_of_project(project, (TpChartOptions){5}, NULL, NULL);
    g_assert_cmpint(only_x->directions, ==, TP_DIRECTIONS_Y_AS_X);
    tp_measurements_at(project->taps, 0)->direction = TP_DIRECTION_Y;
    g_autoptr(TpChart) only_y = tp_chart_of_project(project, (TpChartOptions){5}, NULL, NULL);
    g_assert_cmpint(only_y->directions, ==, TP_DIRECTIONS_X_AS_Y);
    const TpTestMilling milling = tp_test_altintas();
    g_auto(TpCutFrfs) tip = tp_test_milling_tip(&milling);
    g_assert_cmpint(tp_cut_frfs_directions(tip, NULL), ==, TP_DIRECTIONS_BOTH);
}

static void test_inch_units(void)
{
    g_autoptr(TpMessage) cut = tp_message_new(
        TP_SEVERITY_WARNING, TP_CODE_IMPLAUSIBLE, NULL, "%g, %g, %g, %g", tp_length(0.0254),
        tp_amount(1e3, &tp_unit_power), tp_amount(-800e6, &tp_unit_coefficient),
        tp_amount(304.8 / 60, &tp_unit_cutting_speed));
    g_autoptr(TpMessage) all =
        tp_message_new(TP_SEVERITY_WARNING, TP_CODE_IMPLAUSIBLE, NULL, "%s, %g, %g: %g, %g", cut,
                       tp_amount(254e-6, &tp_unit_deviation),
                       tp_amount(70 * TP_CM3_MIN_KW, &tp_unit_cutting_factor), tp_rpm(9),
                       tp_amount(200e9, &tp_unit_modulus));
    g_autofree char *text = tp_message_word(all, (TpWording){TP_UNIT_INCH});
    g_assert_cmpstr(
        text, ==,
        "1 in, 1.341 hp, -116.03 ksi, 1000 sfm, 10 mil, 3.1854 in³/min/hp: 9 rpm, 200 GPa");
}

/* Hysteretic damping leaves an imaginary part at 0 Hz, which no set of poles can have. */
static void test_periodic_from_0_hz(void)
{
    g_autoptr(TpProject) project =
        tp_test_load(TP_TESTS_DIR "/../data/examples/spindle-design.toolpoint");
    project->cut.milling = TP_MILLING_SLOT;
    project->cut.teeth = 4; /* whose force in a slot is steady, so that the methods must agree */
    g_assert_cmpfloat(project->grid.from_hz, ==, 0);
    g_autoptr(TpChart) mean = tp_chart_of_project(project, (TpChartOptions){9}, NULL, NULL);
    project->cut.method = TP_LOBES_PERIODIC;
    g_autoptr(TpChart) periodic = tp_chart_of_project(project, (TpChartOptions){9}, NULL, NULL);
    for (guint i = 0; i < mean->count; i++)
        tp_assert_near(periodic->limits[i].depth_m, mean->limits[i].depth_m, 0.05);
}

static void test_periodic_chatter_above_the_band(void)
{
    g_autoptr(TpProject) project = tp_test_load_case("engine/tapered-deep-shank");
    project->cut.milling = TP_MILLING_SLOT;
    project->cut.teeth = 4;
    project->cut.method = TP_LOBES_PERIODIC;
    project->cut.from_rpm = project->cut.to_rpm = 10000;
    g_autoptr(GPtrArray) warnings = tp_warnings_new();
    g_autoptr(TpChart) chart = tp_chart_of_project(project, (TpChartOptions){1}, warnings, NULL);
    g_assert_cmpfloat(chart->limits[0].chatter_hz, >, project->grid.to_hz);
    g_assert_true(tp_test_has_warning(warnings, "band is too narrow"));
}

int main(int argc, char **argv)
{
    tp_test_init(&argc, &argv);
    g_test_add_func("/lobes/zero-order-example", test_zero_order_example);
    g_test_add_func("/lobes/periodic-benchmark", test_periodic_benchmark);
    g_test_add_func("/lobes/warnings-and-errors", test_warnings_and_errors);
    g_test_add_func("/lobes/floor", test_floor);
    g_test_add_func("/lobes/draft-with-drift", test_draft_with_drift);
    g_test_add_func("/lobes/performance", test_performance);
    g_test_add_func("/lobes/simulation", test_simulation);
    g_test_add_func("/lobes/methods-agree", test_methods_agree);
    g_test_add_func("/lobes/best-speeds-and-band", test_best_speeds_and_band);
    g_test_add_func("/lobes/best-speeds-are-pockets", test_best_speeds_are_pockets);
    g_test_add_func("/lobes/saved-and-drawn", test_saved_and_drawn);
    g_test_add_func("/lobes/surface-speed", test_surface_speed);
    g_test_add_func("/lobes/verdicts", test_verdicts);
    g_test_add_func("/lobes/flutes-bound-the-depth", test_flutes_bound_the_depth);
    g_test_add_func("/lobes/directions", test_directions);
    g_test_add_func("/lobes/inch-units", test_inch_units);
    g_test_add_func("/lobes/mode-above-the-band", test_mode_above_the_band);
    g_test_add_func("/lobes/periodic-from-0-hz", test_periodic_from_0_hz);
    g_test_add_func("/lobes/periodic-chatter-above-the-band", test_periodic_chatter_above_the_band);
    return tp_test_run();
}
