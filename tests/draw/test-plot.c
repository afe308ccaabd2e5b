/* Scales, drawing and export. */
#include "draw/frf/frf-painter.h"
#include "draw/report/report.h"
#include "draw/scene/dimensions.h"
#include "support/support.h"
#include "util/error.h"

static void assert_ticks(TpScale scale, double wanted, const double *expected, guint count)
{
    g_autoptr(GArray) ticks = tp_scale_ticks(&scale, wanted);
    g_assert_cmpuint(ticks->len, ==, count);
    for (guint i = 0; i < count; i++)
        g_assert_cmpfloat_with_epsilon(g_array_index(ticks, double, i), expected[i],
                                       1e-9 * scale.unit + 1e-12 * fabs(expected[i]));
}

static void test_ticks(void)
{
    assert_ticks((TpScale){{287, 3010}, TP_SCALE_LINEAR, 1}, 4, (double[]){1000, 2000, 3000}, 3);
    assert_ticks((TpScale){{-0.31 * 5.71e-9, 0.5 * 5.71e-9}, TP_SCALE_LINEAR, 5.71e-9}, 5,
                 (double[]){-0.2 * 5.71e-9, 0, 0.2 * 5.71e-9, 0.4 * 5.71e-9}, 4);
    assert_ticks((TpScale){{-9.2, -5.5}, TP_SCALE_LOG, 1e-6}, 5, (double[]){-9, -8, -7, -6}, 4);
    assert_ticks((TpScale){{-195, 15}, TP_SCALE_DEGREES, 1}, 3, (double[]){-180, -90, 0}, 3);
}

/* One mode, sharper than a pixel, of 1e-6 m/N at 1000 Hz, and a million times that near 0 Hz. */
static void add_drifting_curve(TpFrfPlot *plot, const char *label, double step_hz)
{
    g_autoptr(TpFrf) frf = tp_frf_new((gsize)(5000 / step_hz));
    for (gsize i = 0; i < frf->count; i++) {
        const double f = step_hz * (double)(i + 1), r = f / 1000;
        frf->frequency_hz[i] = f;
        frf->value[i] = 1e-9 / (1 - r * r + 1e-3 * I * r) + (1 - I) / pow(f, 6);
    }
    g_autoptr(TpCurve) curve = tp_curve_new(frf);
    tp_frf_plot_add(plot, curve, label, plot->lines->len, FALSE);
    tp_frf_plot_fit_frequency(plot);
    tp_frf_plot_fit_values(plot);
}

static void test_noise_does_not_set_the_scale(void)
{
    g_auto(TpFrfPlot) plot;
    tp_frf_plot_init(&plot);
    add_drifting_curve(&plot, "tap", 0.5);
    tp_assert_near(plot.value[1].from, -1e-6, 0.2);
    g_assert_cmpstr(tp_frf_plot_value_unit(&plot).symbol, ==, "µm/N");

    plot.cursor_hz = 1000;
    plot.unit = TP_UNIT_INCH;
    g_autofree char *reading = tp_frf_plot_read(&plot, 0);
    tp_assert_contains(reading, "Im −175 µin/lbf");
}

static void test_sharp_peak_is_drawn(void)
{
    const TpRect bounds = {0, 0, 500, 400};
    g_auto(TpFrfPlot) plot;
    tp_frf_plot_init(&plot);
    add_drifting_curve(&plot, "tap", 0.5);
    cairo_surface_t *surface = cairo_image_surface_create(CAIRO_FORMAT_RGB24, 500, 400);
    cairo_t *cr = cairo_create(surface);
    g_auto(TpPen) pen = tp_pen_make(cr, TRUE, NULL);
    tp_frf_plot_draw(&plot, &pen, bounds);
    cairo_surface_flush(surface);

    const TpAxes axes = tp_frf_plot_lay_out(&plot, &pen, bounds).axes[1];
    const int x = (int)tp_axes_to_x(&axes, 1000), y = (int)tp_axes_to_y(&axes, -0.85e-6);
    const guint8 *pixel = cairo_image_surface_get_data(surface) +
                          (gssize)y * cairo_image_surface_get_stride(surface) + (gssize)4 * x;
    g_assert_cmpint(pixel[0] - pixel[2], >, 60); /* blue, not the grey of the grid */
    cairo_destroy(cr);
    cairo_surface_destroy(surface);
}

static void test_csv_of_two_grids(void)
{
    g_auto(TpFrfPlot) plot;
    tp_frf_plot_init(&plot);
    add_drifting_curve(&plot, "first", 2500);
    add_drifting_curve(&plot, "a, \"b\"", 1250);
    g_autoptr(GString) csv = tp_frf_plot_to_csv(&plot);
    tp_assert_contains(csv->str, "frequency_hz,real_m_n,imag_m_n,\"real_m_n (a, \"\"b\"\")\",");
    tp_assert_contains(csv->str, "\n1250,,,-1.7777");
    tp_assert_contains(csv->str, "\n2500,-1.9047");
}

static void test_export_commands(void)
{
    static const char *const exports[][4] = {
        {"plot", "a.png", "\x89PNG", "nyquist"},
        {"plot", "a.SVG", "<?xml", "magnitude"},
        {"plot", "a.pdf", "%PDF", "log-magnitude"},
        {"plot", "a.csv", "frequency_hz,", "real-imaginary"},
        {"report", "b.pdf", "%PDF", "real-imaginary"},
    };
    const char *project = TP_TESTS_DIR "/data/cases/engine/spindle-shaft.toolpoint";
    for (gsize i = 0; i < G_N_ELEMENTS(exports); i++) {
        g_autofree char *path = tp_test_scratch_path(exports[i][1]);
        g_auto(TpRun) run =
            tp_test_run_cli(exports[i][0], project, "-o", path, "--view", exports[i][3], NULL);
        g_assert_cmpint(run.status, ==, 0);
        g_autofree char *contents = NULL;
        gsize length;
        g_assert_true(g_file_get_contents(path, &contents, &length, NULL));
        g_assert_true(g_str_has_prefix(contents, exports[i][2]));
        g_assert_cmpuint(length, >, 10000);
    }
    g_auto(TpRun) unknown = tp_test_run_cli("plot", project, "-o", "a.bmp", NULL);
    g_assert_cmpint(unknown.status, ==, 2);
}

/* NULL, and the test is skipped, without Poppler's pdftotext. */
static char *report_text(const TpProject *project, TpLengthUnit unit)
{
    g_autofree char *path = tp_test_scratch_path("report.pdf");
    g_autoptr(GPtrArray) warnings = tp_warnings_new();
    g_assert_true(
        tp_report_write(project, (TpReportOptions){"job", .unit = unit}, path, warnings, NULL));
    char *text = NULL;
    if (!g_spawn_sync(NULL, (char *[]){(char[]){"pdftotext"}, path, (char[]){"-"}, NULL}, NULL,
                      G_SPAWN_SEARCH_PATH, NULL, NULL, &text, NULL, NULL, NULL))
        g_test_skip("pdftotext is not installed");
    return text;
}

static void test_report_text(void)
{
    g_autoptr(TpProject) project = tp_test_load_case("tune/overhang-62");
    tp_cut_set_workpiece(&project->cut, &tp_workpieces[3]);
    g_autofree char *text = report_text(project, TP_UNIT_INCH);
    if (!text)
        return;
    static const char *const wanted[] = {"Titanium: Kt 290",
                                         "y taken as x",
                                         "Chatter\n",
                                         "Depth at 5 % risk",
                                         "at most a 5 % chance of chatter",
                                         "%: tap-62.csv",
                                         "Lowest limit of the lobes",
                                         "not one to cut at",
                                         "40.2 hp",
                                         "sfm",
                                         "lbf/in",
                                         "lb/in³"};
    for (gsize i = 0; i < G_N_ELEMENTS(wanted); i++)
        tp_assert_contains(text, wanted[i]);
    g_assert_false(g_regex_match_simple("\\b(mm|kW|GPa|kg|N/m|m/min|thou)\\b", text, 0, 0));
}

static void test_report_of_measured_spindle(void)
{
    g_autoptr(TpProject) project =
        tp_test_load(TP_TESTS_DIR "/data/released/806018f/measured.toolpoint");
    project->base.method = TP_METHOD_MODAL;
    g_array_set_size(project->base.y, 0);
    g_autofree char *text = report_text(project, TP_UNIT_MM);
    if (!text)
        return;
    tp_assert_contains(text, "Modal fit");
    tp_assert_contains(text, "none: y taken as x");
}

/* A step too short for dimensions of its own must not take the bore's with it. */
static void test_bore_after_a_sliver(void)
{
    g_autoptr(TpProject) project = tp_test_load_case("tune/overhang-62");
    TpSection sliver = *tp_sections_at(project->holder, 1);
    sliver.length_m = 0.5e-3;
    g_array_insert_val(project->holder, 1, sliver);
    const TpScene scene = tp_scene_make(project, TP_UNIT_MM, (TpRect){0, 0, 700, 250});
    g_auto(TpPen) ruler = tp_pen_make(NULL, FALSE, NULL);
    g_autoptr(GArray) dimensions = tp_dimensions_lay_out(&scene, &ruler);
    guint found = 0;
    for (guint i = 0; i < dimensions->len; i++)
        found += g_str_equal(g_array_index(dimensions, TpDimension, i).text, "bore Ø12.7");
    g_assert_cmpuint(found, ==, 1);
}

int main(int argc, char **argv)
{
    tp_test_init(&argc, &argv);
    g_test_add_func("/plot/ticks", test_ticks);
    g_test_add_func("/plot/noise-does-not-set-the-scale", test_noise_does_not_set_the_scale);
    g_test_add_func("/plot/sharp-peak-is-drawn", test_sharp_peak_is_drawn);
    g_test_add_func("/plot/csv-of-two-grids", test_csv_of_two_grids);
    g_test_add_func("/plot/export-commands", test_export_commands);
    g_test_add_func("/plot/report-text", test_report_text);
    g_test_add_func("/plot/report-of-measured-spindle", test_report_of_measured_spindle);
    g_test_add_func("/plot/bore-after-a-sliver", test_bore_after_a_sliver);
    return tp_test_run();
}
