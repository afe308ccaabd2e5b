/* Projects with known answers, and the published figures. */
#include "analysis/predict/modes.h"
#include "support/support.h"

typedef struct {
    const char *name;
    TpResponse response;
    double published_error;
} Case;

static const char *const response_names[] = {"bending", "torsion", "axial"};

static void check_case(const char *stem, const Case *known)
{
    g_autofree char *project_path = g_strconcat(stem, ".toolpoint", NULL);
    g_autofree char *answer_path =
        g_strdup_printf("%s.%s.csv", stem, response_names[known->response]);
    g_autofree char *answer = NULL;
    g_assert_true(g_file_get_contents(answer_path, &answer, NULL, NULL));
    g_autoptr(TpFrf) expected = tp_test_parse_csv(answer);
    g_autoptr(TpProject) project = tp_test_load(project_path);

    for (TpIsa isa = TP_ISA_BEST; isa < TP_ISA_COUNT; isa++) {
        if (!tp_isa_is_available(isa))
            continue;
        g_autoptr(TpFrf) frf = tp_test_predict(
            project, (TpRequest){.response = known->response, .execution.isa = isa});
        tp_assert_published_error(tp_isa_name(isa), tp_test_frf_error(frf, expected),
                                  known->published_error);
    }
}

static void test_engine_case(gconstpointer data)
{
    const Case *known = data;
    g_autofree char *stem =
        g_build_filename(TP_TESTS_DIR, "data", "cases", "engine", known->name, NULL);
    check_case(stem, known);
}

static void test_end_mill_case(gconstpointer data)
{
    const Case *known = data;
    g_autofree char *folder = tp_test_shared_path("cases/end-mill");
    if (!folder)
        return;
    g_autofree char *stem = g_build_filename(folder, known->name, NULL);
    check_case(stem, known);
}

static GArray *modes_of(const TpProject *project, TpResponse response)
{
    g_autoptr(GError) error = NULL;
    GArray *modes = tp_modes_of_project(project, (TpRequest){.response = response}, NULL, &error);
    g_assert_no_error(error);
    return modes;
}

static double frequency_of(const GArray *modes, guint index)
{
    g_assert_cmpuint(index, <, modes->len);
    return g_array_index(modes, TpMode, index).frequency_hz;
}

/* Schmitz's free-free aluminium bar. The beam figures are given to the nearest hertz. */
static void test_stepped_bar(void)
{
    g_autoptr(TpProject) bar = tp_test_load_case("engine/stepped-beam");

    static const double torsion_hz[] = {905, 3529, 4435}, torsion_measured_hz[] = {901, 3552, 4462};
    g_autoptr(GArray) torsion = modes_of(bar, TP_RESPONSE_TORSION);
    g_assert_cmpuint(torsion->len, ==, 3);
    for (guint i = 0; i < 3; i++) {
        g_assert_cmpfloat_with_epsilon(frequency_of(torsion, i), torsion_hz[i], 1);
        tp_assert_near(frequency_of(torsion, i), torsion_measured_hz[i], 0.007);
    }

    g_autoptr(GArray) axial = modes_of(bar, TP_RESPONSE_AXIAL);
    g_assert_cmpfloat_with_epsilon(frequency_of(axial, 0), 1933, 1);

    static const double bending_measured_hz[] = {115, 386, 880, 1375, 1939, 2804, 3648, 4463};
    g_autoptr(GArray) bending = modes_of(bar, TP_RESPONSE_BENDING);
    g_assert_cmpuint(bending->len, ==, 8);
    for (guint i = 0; i < 8; i++) {
        const double percent = 100 * (frequency_of(bending, i) / bending_measured_hz[i] - 1);
        g_assert_cmpfloat(percent, >=, 0.45);
        g_assert_cmpfloat(percent, <=, 2.35);
    }
}

static void test_keyseat(void)
{
    g_autoptr(TpProject) cutter = tp_test_load_case("engine/keyseat");
    g_autoptr(GArray) axial = modes_of(cutter, TP_RESPONSE_AXIAL);
    g_assert_cmpfloat_with_epsilon(frequency_of(axial, 0), 12542, 1);
    g_autoptr(GArray) bending = modes_of(cutter, TP_RESPONSE_BENDING);
    g_assert_cmpfloat_with_epsilon(frequency_of(bending, 0), 2082, 1);
}

int main(int argc, char **argv)
{
    static const Case engine[] = {
        {"collet-7-point", TP_RESPONSE_BENDING, 5.4e-7},
        {"collet-7-point", TP_RESPONSE_TORSION, 4.4e-10},
        {"keyseat", TP_RESPONSE_BENDING, 4.4e-10},
        {"keyseat", TP_RESPONSE_TORSION, 4.4e-10},
        {"keyseat", TP_RESPONSE_AXIAL, 4.4e-10},
        {"shrink-fit-published", TP_RESPONSE_BENDING, 1.9e-7},
        {"single-spring", TP_RESPONSE_BENDING, 4.4e-10},
        {"spindle-shaft", TP_RESPONSE_BENDING, 4.4e-10},
        {"stepped-beam", TP_RESPONSE_BENDING, 4.4e-10},
        {"stepped-beam", TP_RESPONSE_TORSION, 4.4e-10},
        {"stepped-beam", TP_RESPONSE_AXIAL, 4.4e-10},
        {"tapered-deep-shank", TP_RESPONSE_BENDING, 5.1e-5},
        {"tapered-deep-shank", TP_RESPONSE_AXIAL, 6.9e-8},
    };
    static const Case end_mill[] = {
        {"overhang-76", TP_RESPONSE_BENDING, 2.3e-10},
        {"overhang-90", TP_RESPONSE_BENDING, 2.3e-10},
    };
    tp_test_init(&argc, &argv);
    for (gsize i = 0; i < G_N_ELEMENTS(engine); i++) {
        g_autofree char *path = g_strdup_printf("/cases/engine/%s/%s", engine[i].name,
                                                response_names[engine[i].response]);
        g_test_add_data_func(path, &engine[i], test_engine_case);
    }
    for (gsize i = 0; i < G_N_ELEMENTS(end_mill); i++) {
        g_autofree char *path = g_strconcat("/cases/end-mill/", end_mill[i].name, NULL);
        g_test_add_data_func(path, &end_mill[i], test_end_mill_case);
    }
    g_test_add_func("/published/stepped-bar", test_stepped_bar);
    g_test_add_func("/published/keyseat", test_keyseat);
    return tp_test_run();
}
