/* Starting points, the library, and tooling files. */
#include "io/project/library.h"
#include "io/project/project-file.h"
#include "io/tooling/tooling.h"
#include "model/checks/validate.h"
#include "model/editing/catalogue.h"
#include "model/editing/edit.h"
#include "support/support.h"
#include "util/error.h"

#define assert_mm(length_m, millimetres)                                                           \
    g_assert_cmpfloat_with_epsilon((length_m)*1e3, millimetres, 2e-3)

static const TpMaterial steel = {"steel", 200e9, 7800, 0.29, 0.0015, NAN, NULL};

static void test_starting_points(void)
{
    static const double bores_m[] = {0.003, 0.00635, 0.012, 0.02, 0.032};
    for (const TpFlange *flange = tp_flanges; flange->name; flange++) {
        for (gsize i = 0; i < 3 * G_N_ELEMENTS(bores_m); i++) {
            const double bore_m = bores_m[i / 3];
            g_autoptr(TpProject) holder =
                tp_catalogue_holder((TpHolderStyle)(i % 3), flange, bore_m, 0.08, NULL);
            g_autoptr(TpProject) tool = tp_catalogue_tool(bore_m, 0, 0.12, 0.03, &steel, NULL);
            g_autoptr(TpProject) project = tp_catalogue_first_step();
            tp_part_apply(project, holder, TP_KIND_HOLDER, FALSE);
            tp_part_apply(project, tool, TP_KIND_TOOL, FALSE);
            g_assert_null(tp_project_find_fault(project));
            assert_mm(tp_project_nose_m(project) + flange->face_m, 80);
            g_assert_cmpfloat(project->tool.insertion_m, >=, 0.018);
        }
    }
    g_autoptr(GError) error = NULL;
    g_assert_null(tp_catalogue_holder(TP_HOLDER_SHRINK_FIT, tp_flanges, 0.05, 0.1, &error));
    tp_assert_contains(error->message, "50 mm");
}

static void test_joint_keeps_its_model(void)
{
    g_autoptr(TpProject) source = tp_test_load_case("engine/collet-7-point");
    source->model = TP_MODEL_EULER_BERNOULLI;
    g_autoptr(TpProject) part = tp_part_extract(source, TP_KIND_JOINT, "collet");
    g_assert_true(tp_library_save(TP_KIND_JOINT, part, NULL));
    g_autoptr(GPtrArray) joints = tp_library_load(TP_KIND_JOINT, NULL);
    source->model = TP_MODEL_SOLID;
    tp_part_apply(source, joints->pdata[0], TP_KIND_JOINT, FALSE);
    g_assert_cmpint(source->model, ==, TP_MODEL_EULER_BERNOULLI);
}

static void test_library(void)
{
    g_autoptr(TpProject) source = tp_test_load_case("engine/spindle-shaft");
    for (TpPartKind kind = TP_KIND_HOLDER; kind <= TP_KIND_SPINDLE; kind++) {
        g_autoptr(TpProject) part = tp_part_extract(source, kind, "../Ø19 / long");
        g_assert_true(tp_library_save(kind, part, NULL));
    }
    /* This project's steel has another density, so the parts must bring their own. */
    g_autoptr(TpProject) target = tp_catalogue_first_step();
    target->grid = source->grid;
    target->model = source->model;
    for (TpPartKind kind = TP_KIND_HOLDER; kind <= TP_KIND_SPINDLE; kind++) {
        g_autoptr(GPtrArray) parts = tp_library_load(kind, NULL);
        g_assert_cmpuint(parts->len, ==, 1);
        tp_part_apply(target, parts->pdata[0], kind, FALSE);
    }
    g_autoptr(TpFrf) expected = tp_test_predict(source, (TpRequest){0});
    g_autoptr(TpFrf) rebuilt = tp_test_predict(target, (TpRequest){0});
    g_assert_cmpfloat(tp_test_frf_error(rebuilt, expected), <, 1e-10);

    g_autoptr(TpProject) tool = tp_part_extract(source, TP_KIND_TOOL, "../Ø19 / long");
    g_assert_true(tp_library_remove(TP_KIND_TOOL, tool, NULL));
    g_assert_false(tp_library_has(TP_KIND_TOOL, tool));
}

static void test_damaged_library(void)
{
    g_autoptr(TpProject) project = tp_catalogue_first_step();
    tp_edit_rename_material(project, "steel", "mine");
    g_autoptr(TpProject) part = tp_part_extract(project, TP_KIND_MATERIAL, "mine");
    g_assert_true(tp_library_save(TP_KIND_MATERIAL, part, NULL));
    g_autofree char *damaged =
        g_build_filename(g_get_user_data_dir(), "toolpoint/library/materials/cut.json", NULL);
    g_assert_true(g_file_set_contents(damaged, "{\"format\": \"tool", -1, NULL));

    g_autoptr(GPtrArray) warnings = tp_warnings_new();
    g_autoptr(GPtrArray) parts = tp_library_load(TP_KIND_MATERIAL, warnings);
    g_assert_cmpuint(parts->len, ==, 1);
    g_assert_true(tp_test_has_warning(warnings, "cut.json"));
    g_autoptr(GArray) materials = tp_library_materials(NULL);
    g_assert_nonnull(tp_materials_find(materials, "mine"));
}

static GArray *load_text(const char *text, GPtrArray *warnings, GError **error)
{
    g_autofree char *quoted = g_strdelimit(g_strdup(text), "'", '"');
    g_autofree char *path = tp_test_write("part.dat", quoted);
    return tp_tooling_load(path, warnings, error);
}

static TpProject *make_part(const GArray *outlines, guint index, double bore_m)
{
    const TpOutline *outline = &g_array_index(outlines, TpOutline, index);
    g_autoptr(GError) error = NULL;
    TpProject *part = tp_outline_make_part(
        outline, &(TpImportOptions){outline->kind, FALSE, &steel, NAN, bore_m, 0.03}, &error);
    g_assert_no_error(error);
    return part;
}

static void test_fusion(void)
{
    /* An inch holder under a metric tool; its nut is wider than its BT30 flange. */
    static const char library[] =
        "{'data': [{'type': 'flat end mill', 'unit': 'millimeters', 'BMC': 'hss',"
        "  'geometry': {'DC': 8, 'SFDM': '10', 'LCF': 20, 'LB': 45, 'OAL': 70, 'shoulder-length': "
        "25},"
        "  'holder': {'description': 'BT30 ER32', 'unit': 'inches', 'segments': ["
        "   {'height': 1, 'lower-diameter': 2, 'upper-diameter': 2},"
        "   {'height': '0.5', 'lower-diameter': 1.5, 'upper-diameter': 1.5},"
        "   {'height': 0.3, 'lower-diameter': 1.811, 'upper-diameter': 1.811},"
        "   {'height': 0.2, 'lower-diameter': 1.5, 'upper-diameter': 1.5},"
        "   {'height': 0.28, 'lower-diameter': 1.811, 'upper-diameter': 1.811},"
        "   {'height': 1.9, 'lower-diameter': 1.25, 'upper-diameter': 0.7}]}},"
        " {'type': 'turning general', 'unit': 'millimeters', 'geometry': {'OAL': 100}}, 7]}";
    g_autoptr(GPtrArray) warnings = tp_warnings_new();
    g_autoptr(GArray) outlines = load_text(library, warnings, NULL);
    g_assert_cmpuint(outlines->len, ==, 2);
    g_assert_true(tp_test_has_warning(warnings, "record 2"));
    g_assert_cmpstr(g_array_index(outlines, TpOutline, 0).material, ==, "HSS");

    g_autoptr(TpProject) tool = make_part(outlines, 0, 0);
    g_autoptr(TpProject) holder = make_part(outlines, 1, 0.01);
    g_assert_cmpstr(holder->flange, ==, "BT30");
    assert_mm(tp_project_nose_m(holder), 38.1);
    assert_mm(tp_project_bore_depth_m(holder, 0.01), 30);
    tp_part_apply(holder, tool, TP_KIND_TOOL, FALSE);
    assert_mm(tp_project_overhang_m(holder), 45);
    assert_mm(tp_sections_at(holder->tool.sections, 1)->length_m, 5);
    assert_mm(tp_section_as_round(tp_sections_at(holder->tool.sections, 2)).diameter_m, 6.4);
}

/* Group codes and values are parted by spaces here, and by line ends in the file. */
static GArray *load_dxf(const char *header, const char *entities, GError **error)
{
    g_autofree char *text = g_strdup_printf(
        "0 SECTION 2 HEADER %s0 ENDSEC 0 SECTION 2 ENTITIES %s 0 ENDSEC 0 EOF ", header, entities);
    return load_text(g_strdelimit(text, " ", '\n'), NULL, error);
}

/* The same tool each time: 30 × Ø10, then 20 tapering from Ø8 to Ø6. */
static void test_dxf_layouts(void)
{
    static const char *const drawings[][2] = {
        {"9 $INSUNITS 70 4 ", "0 LWPOLYLINE 8 NOCUT 70 1 10 -7 20 100 10 -7 20 105 10 23 20 105 10 "
                              "23 20 104 10 43 20 103 10 43 20 100"
                              " 0 LINE 8 DIM 10 0 20 0 11 90 21 300"},
        {"9 $INSUNITS 70 5 ", "0 LWPOLYLINE 8 0 70 1 10 0 20 0 10 0 20 -.5 10 3 20 -.5 10 3 20 -.4 "
                              "10 5 20 -.3 10 5 20 0"},
        {"",
         "0 POLYLINE 8 part 70 1 10 0 20 0 0 VERTEX 10 0 20 12 0 VERTEX 10 30 20 12 0 VERTEX 10 30 "
         "20 11 0 VERTEX 10 50 20 10"
         " 0 VERTEX 10 50 20 4 0 VERTEX 10 30 20 3 0 VERTEX 10 30 20 2 0 VERTEX 10 0 20 2 0 SEQEND"
         " 0 LINE 8 part 6 CENTER 10 -9 20 7 11 60 21 7"},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(drawings); i++) {
        g_autoptr(GError) error = NULL;
        g_autoptr(GArray) outlines = load_dxf(drawings[i][0], drawings[i][1], &error);
        g_assert_no_error(error);
        const TpOutline *outline = &g_array_index(outlines, TpOutline, 0);
        g_assert_cmpint(outline->unit_is_known, ==, *drawings[i][0] != '\0');
        g_assert_cmpuint(outline->sections->len, ==, 2);
        assert_mm(tp_sections_at(outline->sections, 0)->length_m, 30);
        assert_mm(tp_sections_at(outline->sections, 0)->diameter_m, 10);
        assert_mm(tp_sections_at(outline->sections, 1)->diameter_m, 8);
        assert_mm(tp_sections_at(outline->sections, 1)->end_diameter_m, 6);
    }
}

/* A ball nose, drawn as a bulge and as an arc, keeps its volume. */
static void test_dxf_ball_nose(void)
{
    static const char *const drawings[] = {
        "0 LWPOLYLINE 8 0 70 1 10 0 20 5 10 0 20 -5 10 40 20 -5 42 1 10 40 20 5",
        "0 LWPOLYLINE 8 0 10 40 20 5 10 0 20 5 10 0 20 -5 10 40 20 -5 0 ARC 8 0 10 40 20 0 40 5 50 "
        "270 51 90",
    };
    for (gsize i = 0; i < G_N_ELEMENTS(drawings); i++) {
        g_autoptr(GArray) outlines = load_dxf("", drawings[i], NULL);
        g_autoptr(TpProject) part = make_part(outlines, 0, 0);
        g_assert_cmpuint(part->tool.sections->len, ==, 2);
        assert_mm(tp_sections_at(part->tool.sections, 1)->length_m, 5);
        tp_assert_near(tp_section_volume_m3(tp_sections_at(part->tool.sections, 1)),
                       2 * G_PI / 3 * 125e-9, 0.02);
    }
}

static void test_refusals(void)
{
    static const char *const drawings[][2] = {
        {"0 SPLINE 8 0", "SPLINE"},
        {"0 LINE 8 0 10 0 20 0 11 x 21 0", "line 20: expected a number"},
        {"0 LINE 8 0 10 0 20 0 11 9 21 5 0 LINE 8 0 10 0 20 -7 11 9 21 -1",
         "no outline of a round part"},
        {"0 TEXT 8 0", "has 0 lines"},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(drawings); i++) {
        g_autoptr(GError) error = NULL;
        g_assert_null(load_dxf("", drawings[i][0], &error));
        tp_assert_contains(error->message, drawings[i][1]);
    }
    static const char *const files[][2] = {{"0\nSECTION\n2\nENTITIES\n0\nLINE\n", "cut short"},
                                           {"PK\3\4 and no more", "ZIP"},
                                           {"{'tools': []}", "“data”"},
                                           {"1,2,3", "neither"}};
    for (gsize i = 0; i < G_N_ELEMENTS(files); i++) {
        g_autoptr(GError) error = NULL;
        g_assert_null(load_text(files[i][0], NULL, &error));
        tp_assert_contains(error->message, files[i][1]);
    }
}

static void test_real_files(void)
{
    static const struct {
        const char *name;
        guint count, index;
        double length_mm;
    } files[] = {
        {"fusion_v1_non-ferrous.tools", 15, 1, 43.815}, /* the 1.725 in beyond a CAT40 flange */
        {"fusion_v1_non-ferrous.tools", 15, 6, 28},
        {"fusion_v36_makera_holders.tools", 2, 0, 7},
        {"centre_drill_CUT_NOCUT.dxf", 1, 0, 55},
        {"tool_layer0_961170.dxf", 1, 0, 38},
    };
    g_autofree char *folder = tp_test_shared_path("tooling");
    for (gsize i = 0; folder && i < G_N_ELEMENTS(files); i++) {
        g_autofree char *path = g_build_filename(folder, files[i].name, NULL);
        g_autoptr(GArray) outlines = tp_tooling_load(path, NULL, NULL);
        g_assert_cmpuint(outlines->len, ==, files[i].count);
        g_autoptr(TpProject) part = make_part(outlines, files[i].index, 0);
        assert_mm(tp_project_nose_m(part) + tp_sections_length_m(part->tool.sections),
                  files[i].length_mm);
    }
}

static void test_import_command(void)
{
    g_autofree char *path = tp_test_write(
        "h.json",
        "{\"data\": [{\"type\": \"holder\", \"description\": \"=1+1\", \"unit\": \"millimeters\","
        "\"segments\": [{\"height\": 50, \"lower-diameter\": 24, \"upper-diameter\": 32}]}]}");
    g_auto(TpRun) listed = tp_test_run_cli("import", path, "--list", NULL);
    tp_assert_contains(listed.out, "1,holder,'=1+1,50\n");
    g_auto(TpRun) lacking = tp_test_run_cli("import", path, "--material", "steel", NULL);
    g_assert_cmpint(lacking.status, ==, 2);
    tp_assert_contains(lacking.err, "--bore-mm");
    g_auto(TpRun) whole =
        tp_test_run_cli("import", path, "--material", "steel", "--bore-mm", "1/2 in", NULL);
    g_autoptr(TpProject) project = tp_project_from_text(whole.out, "/", NULL, NULL);
    assert_mm(tp_project_nose_bore_m(project), 12.7);
}

static void test_bore_leaves_no_thin_wall(void)
{
    g_autoptr(TpProject) project = tp_catalogue_first_step();
    tp_edit_append(project, TP_PART_HOLDER, 0.04, 0.04);
    g_autoptr(TpProject) tool = tp_catalogue_tool(0.0127, 0, 0.102, 0, &steel, NULL);
    tp_part_apply(project, tool, TP_KIND_TOOL, TRUE);
    g_assert_cmpuint(project->holder->len, ==, 2);
    assert_mm(project->tool.insertion_m, 38);
    assert_mm(tp_project_bore_depth_m(project, 0.0127), 40);
}

int main(int argc, char **argv)
{
    tp_test_init(&argc, &argv);
    g_test_add_func("/parts/starting-points", test_starting_points);
    g_test_add_func("/parts/library", test_library);
    g_test_add_func("/parts/damaged-library", test_damaged_library);
    g_test_add_func("/parts/fusion", test_fusion);
    g_test_add_func("/parts/dxf-layouts", test_dxf_layouts);
    g_test_add_func("/parts/dxf-ball-nose", test_dxf_ball_nose);
    g_test_add_func("/parts/refusals", test_refusals);
    g_test_add_func("/parts/real-files", test_real_files);
    g_test_add_func("/parts/import-command", test_import_command);
    g_test_add_func("/parts/joint-keeps-its-model", test_joint_keeps_its_model);
    g_test_add_func("/parts/bore-leaves-no-thin-wall", test_bore_leaves_no_thin_wall);
    return tp_test_run();
}
