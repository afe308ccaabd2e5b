/* Sweeps and batches, and their commands. */
#include "analysis/cutting/lobes.h"
#include "analysis/study/sweep.h"
#include "draw/sweep/sweep-plot.h"
#include "io/batch/batch.h"
#include "io/project/library.h"
#include "io/project/project-file.h"
#include "model/editing/edit.h"
#include "model/keys/key-names.h"
#include "model/keys/schema.h"
#include "support/random.h"
#include "support/support.h"

#define COLLET TP_TESTS_DIR "/data/cases/engine/collet-7-point.toolpoint"

static TpSweep *sweep_of(const TpProject *project, const char *pointer, double from, double to,
                         guint count)
{
    TpSweepPlan plan = {.from = from, .to = to, .count = count, .with_map = TRUE};
    g_assert_true(tp_variable_find(project, pointer, &plan.variable, NULL));
    return tp_sweep_run(project, plan, (TpRatingOptions){.with_depth = TRUE}, NULL);
}

static gboolean warns(const TpSweep *sweep, const char *part)
{
    for (guint i = 0; i < sweep->warnings->len; i++)
        if (strstr(g_array_index(sweep->warnings, TpSweepNote, i).message->format, part))
            return TRUE;
    return FALSE;
}

static TpProject *cantilever(void)
{
    TpProject *bar = tp_test_bar(0.1, 0.01);
    bar->model = TP_MODEL_EULER_BERNOULLI;
    bar->grid = (TpGrid){0, 1000, 0.1};
    ((TpMaterial *)tp_materials_find(bar->materials, tp_sections_at(bar->holder, 0)->material))
        ->loss_factor = 0.02;
    return bar;
}

static void test_cantilever(void)
{
    g_autoptr(TpProject) bar = cantilever();
    const TpMaterial *steel =
        tp_materials_find(bar->materials, tp_sections_at(bar->holder, 0)->material);
    g_autoptr(TpSweep) sweep = sweep_of(bar, "/holder/0/length_mm", 0.1, 0.2, 5);
    const double ei = steel->youngs_modulus_pa * G_PI * 1e-8 / 64, root = 1.87510407;
    for (guint step = 0; step < 5; step++) {
        const double length_m = 0.1 + 0.025 * step;
        const double first_hz = pow(root / length_m, 2) / (2 * G_PI) *
                                sqrt(ei / (steel->density_kg_m3 * G_PI * 1e-4 / 4));
        const double peak_m_n = 4 * pow(length_m, 3) / (pow(root, 4) * ei * 0.02);
        const TpRating *rating = &sweep->ratings[step];
        g_assert_cmpfloat_with_epsilon(rating->dominant_hz, first_hz, 0.1);
        tp_assert_near(rating->peak_m_n, peak_m_n, 0.002);
        tp_assert_near(rating->min_real_m_n, -peak_m_n / 2, 0.003);
        tp_assert_near(rating->depth_m, sweep->ratings[0].depth_m * pow(0.1 / length_m, 3), 0.003);
        const guint bin = (guint)round(rating->dominant_hz / 1000 * (sweep->bins - 1));
        tp_assert_near(sweep->map_m_n[step * sweep->bins + bin], rating->peak_m_n, 1e-6);
    }
    g_assert_cmpuint(sweep->warnings->len, ==, 0);
}

static void test_band_and_step(void)
{
    /* The shortest bars ring above the band, where they would seem never to chatter. */
    g_autoptr(TpProject) bar = cantilever();
    g_autoptr(TpSweep) sweep = sweep_of(bar, "/holder/0/length_mm", 0.05, 0.11, 4);
    g_assert_true(isnan(sweep->ratings[1].depth_m) && !sweep->ratings[1].is_mode);
    g_assert_cmpfloat(sweep->ratings[1].dominant_hz, ==, 1000);
    g_assert_cmpint(tp_sweep_recommend(sweep, (TpReach){NAN, NAN}), ==, 2);
    g_assert_cmpuint(sweep->warnings->len, ==, 1);
    g_assert_true(warns(sweep, "widen the band"));

    g_autoptr(TpProject) coarse = cantilever();
    coarse->grid.step_hz = 20;
    g_autoptr(TpSweep) rough = sweep_of(coarse, "/holder/0/length_mm", 0.1, 0.2, 3);
    g_assert_true(warns(rough, "too coarse"));
}

/* By brute force, on frequencies a twentieth as far apart. */
static double fine_depth_m(const TpProject *project)
{
    g_autoptr(TpProject) fine = tp_project_copy(project);
    fine->grid = (TpGrid){300, 1500, project->grid.step_hz / 20};
    g_autoptr(TpFrf) frf = tp_test_predict(fine, (TpRequest){0});
    return tp_cut_lowest_limit_m(fine, frf, NULL);
}

static void test_sharp_peak_has_no_ripple(void)
{
    g_autoptr(TpProject) project = tp_test_load(COLLET);
    g_autoptr(TpSweep) sweep = sweep_of(project, TP_POINTER_STICKOUT, 0.095, 0.096, 9);
    for (guint step = 1; step < 9; step++)
        g_assert_cmpfloat(sweep->ratings[step].depth_m, <, sweep->ratings[step - 1].depth_m);
}

static void test_two_directions(void)
{
    /* A spindle that is half as stiff in y. */
    g_autoptr(TpProject) project = tp_test_load_case("identify/overhang-80");
    g_array_unref(project->base.y);
    project->base.y = tp_measurements_copy(project->base.x);
    for (guint i = 0; i < project->base.y->len; i++) {
        TpMeasurement *hit = tp_measurements_at(project->base.y, i);
        g_autoptr(TpFrf) stiff = hit->frf;
        hit->frf = tp_frf_slice(stiff, 0, stiff->count);
        for (gsize k = 0; k < stiff->count; k++)
            hit->frf->value[k] *= 2;
    }
    g_autoptr(TpSweep) sweep = sweep_of(project, TP_POINTER_OVERHANG, 0.08, 0.09, 2);
    project->grid.step_hz /= 10;
    g_autoptr(TpFrf) x = tp_test_predict(project, (TpRequest){0});
    g_autoptr(TpFrf) y = tp_test_predict(project, (TpRequest){.direction = TP_DIRECTION_Y});
    tp_assert_near(sweep->ratings[0].depth_m, tp_cut_lowest_limit_m(project, x, y), 1e-3);
}

static void test_overhangs(void)
{
    g_autoptr(TpProject) project = tp_test_load(COLLET);
    g_autoptr(TpSweep) slid = sweep_of(project, TP_POINTER_STICKOUT, 0.08726, 0.11726, 4);
    g_autoptr(TpSweep) inserted = sweep_of(project, "/tool/insertion_mm", 0.04, 0.01, 4);
    g_autoptr(TpSweep) longer = sweep_of(project, TP_POINTER_OVERHANG, 0.08726, 0.11726, 4);
    g_autoptr(TpSweep) lengths =
        sweep_of(project, "/tool/sections/0/length_mm", 0.12726, 0.15726, 4);
    for (guint step = 0; step < 4; step++) {
        tp_assert_near(slid->ratings[step].peak_m_n, inserted->ratings[step].peak_m_n, 1e-6);
        tp_assert_near(longer->ratings[step].peak_m_n, lengths->ratings[step].peak_m_n, 1e-6);
    }
    tp_assert_near(inserted->ratings[0].depth_m, fine_depth_m(project), 1e-3);

    g_assert_cmpint(tp_sweep_recommend(slid, (TpReach){0.09, NAN}), ==, 1);
    g_assert_cmpint(tp_sweep_recommend(slid, (TpReach){0.1, NAN}), ==, -1);
    g_assert_cmpint(tp_sweep_recommend(longer, (TpReach){0.1, 0.11}), ==, 2);

    /* The bore widens 40 mm behind the nose. */
    g_autoptr(TpProject) pushed = tp_variable_apply(&slid->plan.variable, project, 0.07, NULL);
    tp_assert_near(pushed->tool.insertion_m, 0.05726, 1e-9);
    tp_assert_near(tp_project_contact_length_m(pushed), 0.04, 1e-9);

    g_autoptr(TpSweep) gap = sweep_of(project, TP_POINTER_STICKOUT, 0.1, 0.14, 2);
    g_assert_true(isfinite(gap->ratings[0].peak_m_n) && isnan(gap->ratings[1].peak_m_n));
    g_assert_true(gap->problem.message && gap->problem.step == 1);
}

static void test_qualified_best(void)
{
    g_autoptr(TpProject) project = tp_test_load(COLLET);
    g_autoptr(TpSweep) sweep = sweep_of(project, TP_POINTER_OVERHANG, 0.09, 0.11, 5);
    tp_assert_contains(tp_sweep_qualify(sweep, 0, (TpReach){NAN, NAN}), "Enter the reach");
    tp_assert_contains(tp_sweep_qualify(sweep, 0, (TpReach){0.08, NAN}), "end of the range");
    g_assert_null(tp_sweep_qualify(sweep, 0, (TpReach){0.09, NAN}));
    g_assert_null(tp_sweep_qualify(sweep, 2, (TpReach){NAN, NAN}));
}

static void test_adopt(void)
{
    g_autoptr(TpProject) project = tp_test_load(COLLET);
    const char *const pointers[] = {TP_POINTER_STICKOUT, TP_POINTER_OVERHANG,
                                    "/holder/0/length_mm"};
    for (gsize i = 0; i < G_N_ELEMENTS(pointers); i++) {
        g_autoptr(TpSweep) sweep = sweep_of(project, pointers[i], 0.07, 0.1, 4);
        g_autoptr(TpProject) applied =
            tp_variable_apply(&sweep->plan.variable, project, tp_sweep_value(sweep, 1), NULL);
        applied->reach.least_m = 0.075;
        g_assert_true(tp_sweep_adopt(sweep, applied) && sweep->project == applied);
        g_autoptr(TpSweep) anew = sweep_of(applied, pointers[i], 0.07, 0.1, 4);
        for (guint step = 0; step < 4; step++)
            tp_assert_near(sweep->ratings[step].depth_m, anew->ratings[step].depth_m, 1e-8);
        g_autoptr(TpProject) other = tp_project_copy(applied);
        other->cut.kt_pa *= 2;
        g_assert_false(tp_sweep_adopt(sweep, other));
    }
}

static void test_step_under_pointer(void)
{
    const TpRect bounds = {0, 0, 800, 300};
    const TpSweep rising = {{.from = 1, .to = 2, .count = 5}};
    const TpSweep falling = {{.from = 2, .to = 1, .count = 5}};
    g_assert_cmpint(tp_sweep_plot_step_at(&rising, bounds, 70, 100), ==, 0);
    g_assert_cmpint(tp_sweep_plot_step_at(&falling, bounds, 70, 100), ==, 4);
    g_assert_cmpint(tp_sweep_plot_step_at(&rising, bounds, 770, 200), ==, 4);
    g_assert_cmpint(tp_sweep_plot_step_at(&rising, bounds, 20, 100), ==, -1);
}

/* A thin tip rings far above the modes of the holder and the simulated spindle. */
static void test_mode_above_the_band(void)
{
    g_autoptr(TpProject) project = tp_test_load(TP_TESTS_DIR "/../data/examples/collet.toolpoint");
    g_autoptr(TpSweep) plain = sweep_of(project, TP_POINTER_STICKOUT, 0.05, 0.1, 11);
    for (guint step = 0; step < 11; step++)
        g_assert_null(plain->ratings[step].no_depth);

    /* A stub, whose real part need not have turned positive by the band's end. */
    g_autoptr(TpSweep) stub = sweep_of(project, TP_POINTER_OVERHANG, 0.02, 0.03, 2);
    g_assert_true(stub->ratings[0].no_depth && stub->ratings[1].no_depth);

    tp_sections_at(project->tool.sections, 0)->length_m = 0.045;
    tp_edit_append(project, TP_PART_TOOL, 0.015, 0.004);
    g_autoptr(TpSweep) narrow = sweep_of(project, "/tool/sections/1/diameter_mm", 0.003, 0.006, 4);
    g_autoptr(TpProject) wide_project = tp_project_copy(project);
    wide_project->grid = (TpGrid){0, 40000, 2};
    g_autoptr(TpSweep) wide =
        sweep_of(wide_project, "/tool/sections/1/diameter_mm", 0.003, 0.006, 4);
    for (guint step = 0; step < 4; step++) {
        g_assert_true(isnan(narrow->ratings[step].depth_m));
        tp_assert_contains(narrow->ratings[step].no_depth->format, "above the frequency band");
        g_assert_cmpfloat(wide->ratings[step].dominant_hz, >, 5000);
        g_assert_cmpfloat(wide->ratings[step].depth_m, >, 0);
    }
    g_assert_cmpint(tp_sweep_recommend(narrow, (TpReach){NAN, NAN}), ==, -1);
}

static void test_flutes_limit_the_rank(void)
{
    const TpRating stub = {.depth_m = 0.06, .flute_length_m = 0.004};
    const TpRating nearer_chatter = {.depth_m = 0.005, .flute_length_m = 0.004};
    const TpRating blank = {.depth_m = 0.005, .flute_length_m = NAN};
    const TpRating none = {.depth_m = NAN, .flute_length_m = 0.03};
    g_assert_cmpint(tp_rating_compare(&blank, &stub), <, 0);
    g_assert_cmpint(tp_rating_compare(&stub, &nearer_chatter), <, 0);
    g_assert_cmpint(tp_rating_compare(&none, &stub), >, 0);
}

static void test_reach_is_saved(void)
{
    g_autoptr(TpProject) project = tp_test_load(COLLET);
    g_autofree char *plain = tp_project_to_text(project, "/", NULL);
    g_assert_null(strstr(plain, "reach"));
    project->reach.least_m = 0.055;
    g_autofree char *text = tp_project_to_text(project, "/", NULL);
    g_autoptr(TpProject) read = tp_project_from_text(text, "/", NULL, NULL);
    tp_assert_near(read->reach.least_m, 0.055, 1e-12);
    g_assert_true(isnan(read->reach.most_m));
}

static gboolean cancel_at_row(gpointer data, const TpBatchRow *row, GError **error)
{
    g_cancellable_cancel(data);
    return TRUE;
}

static void test_cancel(void)
{
    g_autoptr(GCancellable) cancellable = g_cancellable_new();
    g_autoptr(GError) error = NULL;
    const TpBatch batch = {(const char *[]){COLLET, COLLET, COLLET}, 3, .take_row = cancel_at_row,
                           .data = cancellable};
    gint done = 0;
    g_assert_false(
        tp_batch_run(&batch, (TpRatingOptions){.cancellable = cancellable, .done = &done}, &error));
    g_assert_error(error, G_IO_ERROR, G_IO_ERROR_CANCELLED);
    g_assert_cmpint(done, ==, 1);
}

static char *cell_of(const char *csv, int row, int column)
{
    g_auto(GStrv) lines = g_strsplit(csv, "\n", -1);
    g_assert_cmpint(g_strv_length(lines), >, row);
    g_auto(GStrv) cells = g_strsplit(lines[row], ",", -1);
    g_assert_cmpint(g_strv_length(cells), >, column);
    return g_strdup(cells[column]);
}

static double number_at(const char *csv, int row, int column)
{
    g_autofree char *cell = cell_of(csv, row, column);
    return *cell ? g_ascii_strtod(cell, NULL) : NAN;
}

static double peak_of(const TpFrf *frf)
{
    double peak_m_n = 0;
    for (gsize i = 0; i < frf->count; i++)
        peak_m_n = fmax(peak_m_n, cabs(frf->value[i]));
    return peak_m_n;
}

static void test_sweep_command(void)
{
    const char *vary = "--vary=/tool/insertion_mm=30:40:301";
    g_auto(TpRun) run = tp_test_run_cli("sweep", COLLET, vary, NULL);
    g_auto(TpRun) alone = tp_test_run_cli("sweep", COLLET, vary, "--threads=1", NULL);
    g_assert_cmpint(run.status, ==, 0);
    g_assert_cmpstr(run.out, ==, alone.out);
    g_assert_cmpstr(run.err, ==, alone.err);
    g_assert_true(g_str_has_prefix(run.out, "value,dominant_hz,peak_m_n,min_real_m_n\n30,"));

    g_autoptr(TpProject) project = tp_test_load(COLLET);
    project->tool.insertion_m = 0.039;
    g_autoptr(TpFrf) frf = tp_test_predict(project, (TpRequest){0});
    g_assert_cmpfloat(number_at(run.out, 271, 0), ==, 39);
    tp_assert_near(number_at(run.out, 271, 2), peak_of(frf), 1e-8);

    g_autofree char *picture = tp_test_scratch_path("sweep.svg");
    g_auto(TpRun) drawn = tp_test_run_cli("sweep", COLLET, "--vary=/tool/overhang_mm=60:90:4",
                                          "--reach-mm=75:85", "--plot", picture, NULL);
    tp_assert_contains(drawn.err, "overhang 80 mm");
    tp_assert_contains(drawn.out, ",depth_mm\n");
    g_assert_true(g_file_test(picture, G_FILE_TEST_EXISTS));
}

static void test_sweep_refusals(void)
{
    static const struct {
        const char *vary, *message;
        int status;
    } cases[] = {
        {"/tool/insertion_mm", "POINTER=FROM:TO:COUNT", 2},
        {"/tool/insertion_mm=30:40", "FROM:TO:COUNT", 2},
        {"/tool/insertion_mm=30:40:0", "COUNT must", 2},
        {"/tool/insertion_mm=30:40:2.5", "COUNT must", 2},
        {"/tool/nothing=1:2:2", "no such number", 1},
        {"/model=0:1:2", "no such number", 1},
        {"/joint/points=2:3:3", "whole number", 1},
        {"/tool/insertion_mm=30:400:2", "at 400 mm", 1},
        {"/joint/friction=0.1:0.2:2", "no effect", 0},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_auto(TpRun) run = tp_test_run_cli("sweep", COLLET, "--vary", cases[i].vary, NULL);
        g_assert_cmpint(run.status, ==, cases[i].status);
        tp_assert_contains(run.err, cases[i].message);
    }
}

static void test_batch_of_tools(void)
{
    g_autoptr(GString) json = g_string_new("{'data': [");
    for (int i = 0; i < 3; i++)
        g_string_append_printf(
            json,
            "%s{'type': 'flat end mill', 'unit': 'millimeters', 'BMC': 'carbide', 'description': "
            "'../mill', 'geometry': {'DC': 8, 'SFDM': %s, 'LCF': 20, 'LB': %d, 'OAL': 120}}",
            i > 0 ? "," : "", i == 1 ? "10" : "12.7", 80 + 5 * i);
    g_strdelimit(g_string_append(json, "]}")->str, "'", '"');
    g_autofree char *tools = tp_test_write("tools.json", json->str);
    g_autofree char *folder = tp_test_scratch_path("frfs");
    g_auto(TpRun) run = tp_test_run_cli("batch", COLLET, "--tools", tools, "--frfs", folder, NULL);
    g_assert_cmpint(run.status, ==, 0);
    tp_assert_contains(run.err, "item 2");
    tp_assert_contains(run.out, "the shank (10 mm) does not fit");
    g_assert_true(isnan(number_at(run.out, 2, 3)));
    tp_assert_near(number_at(run.out, 3, 6), 90, 1e-9);

    /* The same assembly, by way of other commands. */
    g_autofree char *project_path = tp_test_scratch_path("third.toolpoint");
    g_auto(TpRun) import =
        tp_test_run_cli("import", tools, "--item=3", "--into", COLLET, "-o", project_path, NULL);
    g_assert_cmpint(import.status, ==, 0);
    g_auto(TpRun) predict = tp_test_run_cli("predict", project_path, NULL);
    g_autoptr(TpFrf) expected = tp_test_parse_csv(predict.out);
    g_autofree char *name = cell_of(run.out, 3, 8), *text = NULL;
    g_autofree char *path = g_build_filename(folder, name, NULL);
    g_assert_null(strchr(name, '/'));
    g_assert_true(g_file_get_contents(path, &text, NULL, NULL));
    g_autoptr(TpFrf) written = tp_test_parse_csv(text);
    g_assert_cmpfloat(tp_test_frf_error(written, expected), <, 1e-8);
    tp_assert_near(number_at(run.out, 3, 3), peak_of(expected), 1e-8);

    g_auto(TpRun) all = tp_test_run_cli("batch", COLLET, "--tools", tools, "--rebore", NULL);
    g_auto(TpRun) alone =
        tp_test_run_cli("batch", COLLET, "--tools", tools, "--rebore", "--threads=1", NULL);
    g_assert_cmpstr(all.out, ==, alone.out);
    g_assert_cmpfloat(number_at(all.out, 2, 3), >, 0);
    tp_assert_contains(all.out, "project's 12.7 mm shank");
}

static void test_drills_get_no_depth(void)
{
    g_autoptr(GString) json = g_string_new("{'data': [");
    const char *const types[] = {"drill", "tap right hand", "thread mill"};
    for (int i = 0; i < 3; i++)
        g_string_append_printf(
            json,
            "%s{'type': '%s', 'unit': 'millimeters', 'BMC': 'carbide', 'geometry': "
            "{'DC': 12.7, 'LCF': 20, 'LB': 80, 'OAL': 120}}",
            i > 0 ? "," : "", types[i]);
    g_strdelimit(g_string_append(json, "]}")->str, "'", '"');
    g_autofree char *tools = tp_test_write("drills.json", json->str);
    g_auto(TpRun) run = tp_test_run_cli("batch", COLLET, "--tools", tools, "--rank", NULL);
    g_assert_cmpfloat(number_at(run.out, 1, 0), ==, 3);
    g_assert_cmpfloat(number_at(run.out, 1, 5), >, 0);
    for (int row = 2; row <= 3; row++)
        g_assert_true(number_at(run.out, row, 2) > 0 && isnan(number_at(run.out, row, 5)));
    tp_assert_contains(run.out, "not for milling");
    tp_assert_contains(run.out, ",warnings,flute_length_mm\n");
    g_assert_true(g_str_has_suffix(run.out, ",20\n"));
}

static void test_batch_of_projects(void)
{
    g_autofree char *broken = tp_test_write("broken.toolpoint", "{");
    g_auto(TpRun) run = tp_test_run_cli("batch", broken, COLLET, NULL);
    g_assert_cmpint(run.status, ==, 0);
    g_assert_true(isnan(number_at(run.out, 1, 2)) && number_at(run.out, 2, 2) > 0);
    g_auto(TpRun) none = tp_test_run_cli("batch", broken, NULL);
    g_assert_cmpint(none.status, ==, 1);
    g_auto(TpRun) over = tp_test_run_cli("batch", COLLET, broken, "-o", broken, NULL);
    tp_assert_contains(over.err, "would replace the input");
}

static void test_rank_holders(void)
{
    for (int i = 0; i < 3; i++) {
        g_autoptr(TpProject) project = tp_test_load(COLLET);
        tp_sections_at(project->holder, 0)->length_m = (const double[]){0.15, 0.02, 0.08}[i];
        g_autoptr(TpProject) part =
            tp_part_extract(project, TP_KIND_HOLDER, (const char *[]){"a", "b", "c"}[i]);
        g_assert_true(tp_library_save(TP_KIND_HOLDER, part, NULL));
    }
    g_auto(TpRun) run = tp_test_run_cli("batch", COLLET, "--library-holders", "--rank", NULL);
    g_assert_cmpint(run.status, ==, 0);
    for (int row = 1; row <= 3; row++) {
        g_assert_true(row == 1 || number_at(run.out, row, 5) < number_at(run.out, row - 1, 5));
        g_autoptr(TpProject) project = tp_test_load(COLLET);
        tp_sections_at(project->holder, 0)->length_m =
            (const double[]){0.15, 0.02, 0.08}[(int)number_at(run.out, row, 0) - 1];
        tp_assert_near(number_at(run.out, row, 5), 1e3 * fine_depth_m(project), 1e-3);
    }
}

static void assert_keys_are_named(const TpSchema *schema)
{
    for (const TpKey *key = schema->keys; key->name; key++) {
        if (g_strv_contains((const char *[]){"frequency", "fit", "taps", "reach", "x", "y",
                                             "torsion", "axial", NULL},
                            key->name))
            continue;
        if ((key->type == TP_KEY_NUMBER || key->type == TP_KEY_MATRIX) && strchr(key->name, '_'))
            g_assert_cmpstr(tp_key_label(key), !=, key->name);
        if (key->schema)
            assert_keys_are_named(key->schema);
    }
}

static void test_labels(void)
{
    g_autofree char *section = tp_pointer_describe("/tool/sections/1/length_mm");
    g_autofree char *material = tp_pointer_describe("/materials/42~1bore_mm/density_kg_m3");
    g_assert_cmpstr(section, ==, "Tool section 2 › length");
    g_assert_cmpstr(material, ==, "Material 42/bore_mm › density (kg/m³)");
    assert_keys_are_named(&tp_project_schema);
}

int main(int argc, char **argv)
{
    tp_test_init(&argc, &argv);
    g_test_add_func("/study/cantilever", test_cantilever);
    g_test_add_func("/study/band-and-step", test_band_and_step);
    g_test_add_func("/study/sharp-peak-has-no-ripple", test_sharp_peak_has_no_ripple);
    g_test_add_func("/study/two-directions", test_two_directions);
    g_test_add_func("/study/overhangs", test_overhangs);
    g_test_add_func("/study/qualified-best", test_qualified_best);
    g_test_add_func("/study/adopt", test_adopt);
    g_test_add_func("/study/step-under-pointer", test_step_under_pointer);
    g_test_add_func("/study/mode-above-the-band", test_mode_above_the_band);
    g_test_add_func("/study/flutes-limit-the-rank", test_flutes_limit_the_rank);
    g_test_add_func("/study/reach-is-saved", test_reach_is_saved);
    g_test_add_func("/study/drills-get-no-depth", test_drills_get_no_depth);
    g_test_add_func("/study/cancel", test_cancel);
    g_test_add_func("/study/sweep-command", test_sweep_command);
    g_test_add_func("/study/sweep-refusals", test_sweep_refusals);
    g_test_add_func("/study/batch-of-tools", test_batch_of_tools);
    g_test_add_func("/study/batch-of-projects", test_batch_of_projects);
    g_test_add_func("/study/rank-holders", test_rank_holders);
    g_test_add_func("/study/labels", test_labels);
    return tp_test_run();
}
