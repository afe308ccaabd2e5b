/* Files that a released version wrote, in tests/data/released/VERSION. They never change. Their
 * measurements are simulated. */
#include "app/desktop/settings.h"
#include "io/files.h"
#include "io/json.h"
#include "io/project/library.h"
#include "io/project/project-file.h"
#include "model/checks/validate.h"
#include "model/keys/schema.h"
#include "support/support.h"
#include "util/error.h"

#define FOLDER TP_TESTS_DIR "/data/released/1"

/* All that format version 1 had when it was released, counted once for each kind of object. */
#define RELEASED_KEYS 133

#define assert_is(actual, expected) tp_assert_near((actual), (expected), 1e-14)

static const char *const files[] = {
    "measured.toolpoint",
    "shaft.toolpoint",
    "shrink.toolpoint",
    "library/holders/Chuck 12%2F70.json",
    "library/tools/Ø12 end mill.json",
    "library/spindles/Simulated mill.json",
    "library/joints/Chuck 12%2F70, 12000 um.json",
    "library/materials/carbide.json",
};

static char *read_released(const char *name)
{
    g_autofree char *path = g_build_filename(FOLDER, name, NULL);
    return tp_test_read(path);
}

static TpProject *load_released(const char *name)
{
    g_autofree char *path = g_build_filename(FOLDER, name, NULL);
    TpProject *project = tp_test_load(path);
    g_assert_true(tp_project_validate(project, NULL));
    return project;
}

/* What the released command line gave at 700 Hz. */
static void assert_predicts(const TpProject *project, TpRequest request, double real, double imag)
{
    const double complex expected = tp_complex(real, imag);
    g_autoptr(TpFrf) frf = tp_test_predict(project, request);
    g_assert_cmpfloat(cabs(tp_frf_interpolate(frf, 700) - expected), <, 1e-6 * cabs(expected));
}

static void test_measured(void)
{
    g_autoptr(TpProject) project = load_released("measured.toolpoint");
    g_assert_cmpstr(project->title, ==, "Ø12 end mill on a simulated spindle");
    g_assert_cmpstr(project->flange, ==, "HSK-A63");
    assert_is(tp_materials_find(project->materials, "steel")->shear_loss_factor, 0.003);
    assert_is(tp_sections_at(project->holder, 0)->end_bore_m, 0.010);
    assert_is(project->tool.mass_kg, 0.140);
    g_assert_cmpint(project->joint.kind, ==, TP_JOINT_MULTIPOINT);
    assert_is(g_array_index(project->joint.matrices, TpJointMatrix, 1).stiffness[0][1], 2e5);
    g_assert_cmpint(project->base.method, ==, TP_METHOD_FINITE_DIFFERENCE);
    assert_is(tp_measurements_at(project->base.y, 0)->delay_s, 2e-6);

    const TpMeasurement *tap = tp_measurements_at(project->taps, 0);
    g_assert_true(tap->flip_sign && tap->direction == TP_DIRECTION_Y && tap->frf);
    g_assert_true(tap->record == 2 && tap->force_record == 1);
    assert_is(tap->hammer_v_n, 2.25e-3);
    assert_is(tap->sensor_v_g, 10e-3);
    assert_is(tap->overhang_m, 0.062);
    assert_is(tap->insertion_m, 0.034);

    const TpTuning *fit = &project->tuning;
    g_assert_true(fit->from_hz == 300 && fit->to_hz == 1800);
    g_assert_cmpstr(fit->lock, ==, "c_mt");
    g_assert_cmpstr(fit->free, ==, "k_ft");
    assert_is(fit->sensor_mass_kg, 0.7e-3);
    assert_is(g_array_index(fit->estimates, TpEstimate, 0).low, 4e7);
    assert_is(g_array_index(fit->deviations, TpDeviation, 0).factor, 1.2);

    const TpCut *cut = &project->cut;
    g_assert_true(cut->source == TP_CUT_MEASURED && cut->method == TP_LOBES_PERIODIC &&
                  cut->milling == TP_MILLING_UP && cut->teeth == 3);
    const double values[][2] = {{cut->diameter_m, 0.0119},
                                {cut->radial_depth_m, 0.004},
                                {cut->feed_m, 8e-5},
                                {cut->kt_pa, 750e6},
                                {cut->kr_pa, 250e6},
                                {cut->from_rpm, 6000},
                                {cut->to_rpm, 18000},
                                {cut->power_w, 22e3},
                                {cut->base_rpm, 4500},
                                {cut->kcb_pa, 90e6},
                                {cut->removal_m3_j, 65e-9 / 60},
                                {cut->overlap, 0.9},
                                {cut->teeth_in_cut, 1.5}};
    for (gsize i = 0; i < G_N_ELEMENTS(values); i++)
        assert_is(values[i][0], values[i][1]);

    assert_predicts(project, (TpRequest){0}, 4.380422771e-07, -7.777152065e-08);
    assert_predicts(project, (TpRequest){.direction = TP_DIRECTION_Y}, 5.951007361e-07,
                    2.483882528e-08);
    assert_predicts(project, (TpRequest){TP_RESPONSE_TORSION}, 4.264226169e-04, -2.644283137e-05);
    assert_predicts(project, (TpRequest){TP_RESPONSE_AXIAL}, 5.622844771e-09, -3.830009028e-10);
}

static void test_shaft(void)
{
    g_autoptr(TpProject) project = load_released("shaft.toolpoint");
    g_assert_cmpint(project->model, ==, TP_MODEL_EULER_BERNOULLI);
    assert_is(g_array_index(project->base.bearings, TpBearing, 1).tilt_damping_nms_rad, 3);
    assert_is(g_array_index(project->base.masses, TpMass, 0).polar_inertia_kg_m2, 0.008);
    assert_is(project->base.interface.rear_diameter_m, 0.025);
    assert_predicts(project, (TpRequest){0}, 4.148699798e-07, -6.931624751e-09);
    assert_predicts(project, (TpRequest){TP_RESPONSE_AXIAL}, -3.381509322e-08, -1.209748645e-08);
}

static void test_shrink_fit(void)
{
    g_autoptr(TpProject) project = load_released("shrink.toolpoint");
    g_assert_true(project->model == TP_MODEL_SOLID && project->joint.kind == TP_JOINT_SHRINK_FIT);
    assert_is(project->joint.radial_interference_m, 9e-6);
    assert_is(project->joint.friction, 0.16);
    assert_is(project->joint.load_n, 250);
    assert_is(project->joint.yield_strength_pa, 1400e6);
    const TpSection *tip = tp_sections_at(project->tool.sections, 1);
    g_assert_cmpuint(tip->flutes, ==, 4);
    assert_is(tip->core_diameter_m, 0.0072);
    assert_is(tip->helix_rad, G_PI / 6);
}

/* As an editor on Windows would leave it. */
static void install(const char *name, const char *folder, gboolean from_windows)
{
    g_autofree char *plain = read_released(name);
    g_autofree char *path = g_build_filename(folder, "toolpoint", name, NULL);
    g_autoptr(GString) text = g_string_new(plain);
    if (from_windows)
        g_string_replace(g_string_prepend(text, "\xef\xbb\xbf"), "\n", "\r\n", 0);
    g_assert_true(tp_file_make_folder(path, NULL) &&
                  tp_file_write(path, text->str, text->len, NULL));
}

/* Together its parts are the measured project again. */
static void test_library(gconstpointer from_windows)
{
    static const char *const titles[] = {"Chuck 12/70", "Ø12 end mill", "Simulated mill",
                                         "Chuck 12/70", "carbide"};
    for (gsize i = 0; i < G_N_ELEMENTS(files); i++)
        if (g_str_has_prefix(files[i], "library/"))
            install(files[i], g_get_user_data_dir(), from_windows != NULL);
    g_autoptr(TpProject) project = tp_project_new();
    g_autoptr(GPtrArray) warnings = tp_warnings_new();
    for (TpPartKind kind = 0; kind < TP_KIND_COUNT; kind++) {
        g_autoptr(GPtrArray) parts = tp_library_load(kind, warnings);
        g_assert_cmpuint(parts->len, ==, 1);
        g_assert_cmpstr(((const TpProject *)parts->pdata[0])->title, ==, titles[kind]);
        tp_part_apply(project, parts->pdata[0], kind, FALSE);
    }
    g_assert_cmpuint(warnings->len, ==, 0);
    project->grid = (TpGrid){100, 2000, 100};
    project->joint.contact_length_m = 0.03;
    assert_predicts(project, (TpRequest){0}, 4.380422771e-07, -7.777152065e-08);
    g_autoptr(GArray) materials = tp_library_materials(NULL);
    assert_is(tp_materials_find(materials, "carbide")->youngs_modulus_pa, 560e9);
}

static void test_settings(gconstpointer from_windows)
{
    install("settings.ini", g_get_user_config_dir(), from_windows != NULL);
    g_autoptr(GSettings) settings = tp_settings_new();
    g_autofree char *unit = g_settings_get_string(settings, "unit");
    g_autofree char *style = g_settings_get_string(settings, "style");
    g_auto(GStrv) recent = g_settings_get_strv(settings, "recent");
    const char *const paths[] = {"/projects/shaft.toolpoint", "/projects/Bob's Ø12.toolpoint",
                                 NULL};
    g_assert_cmpstr(unit, ==, "inch");
    g_assert_cmpstr(style, ==, "dark");
    g_assert_true(g_strv_equal((const char *const *)recent, paths));
    g_assert_cmpuint(g_settings_get_uint(settings, "plot-view"), ==, 2);
    g_assert_cmpint(g_settings_get_int(settings, "default-width"), ==, 1111);
    g_assert_cmpint(g_settings_get_int(settings, "default-height"), ==, 777);
    g_assert_true(g_settings_get_boolean(settings, "maximized"));
    g_assert_cmpint(g_settings_get_int(settings, "drawing-height"), ==, 280);
    g_assert_cmpint(g_settings_get_int(settings, "panel-height"), ==, 420);
}

/* Notes each key of the schema that is used, and lists each object. */
static void survey(const TpSchema *schema, JsonObject *object, GHashTable *keys, GPtrArray *objects)
{
    g_ptr_array_add(objects, object);
    for (const TpKey *key = schema->keys; key->name; key++) {
        JsonNode *node = json_object_get_member(object, key->name);
        if (!node)
            continue;
        g_hash_table_add(keys, (gpointer)key);
        g_autoptr(GList) children =
            key->type == TP_KEY_OBJECT  ? g_list_prepend(NULL, node)
            : key->type == TP_KEY_LIST  ? json_array_get_elements(json_node_get_array(node))
            : key->type == TP_KEY_NAMED ? json_object_get_values(json_node_get_object(node))
                                        : NULL;
        for (const GList *child = children; child; child = child->next)
            survey(key->schema, json_node_get_object(child->data), keys, objects);
    }
}

/* Later versions may write more, but no less. */
static void assert_within(JsonNode *old, JsonNode *new, const char *name)
{
    if (!new || json_node_get_node_type(old) != json_node_get_node_type(new))
        g_error("“%s” is lost", name);
    if (JSON_NODE_HOLDS_OBJECT(old)) {
        g_autoptr(GList) names = json_object_get_members(json_node_get_object(old));
        for (const GList *key = names; key; key = key->next)
            assert_within(json_object_get_member(json_node_get_object(old), key->data),
                          json_object_get_member(json_node_get_object(new), key->data), key->data);
    } else if (JSON_NODE_HOLDS_ARRAY(old)) {
        JsonArray *before = json_node_get_array(old), *after = json_node_get_array(new);
        g_assert_cmpuint(json_array_get_length(before), ==, json_array_get_length(after));
        for (guint i = 0; i < json_array_get_length(before); i++)
            assert_within(json_array_get_element(before, i), json_array_get_element(after, i),
                          name);
    } else if (!json_node_equal(old, new)) {
        g_error("“%s” has changed", name);
    }
}

/* With an unknown key added at every level, each of which must be named and kept. */
static void test_saving_keeps_keys(void)
{
    g_autoptr(GHashTable) project_keys = g_hash_table_new(NULL, NULL);
    g_autoptr(GHashTable) part_keys = g_hash_table_new(NULL, NULL);
    for (gsize i = 0; i < G_N_ELEMENTS(files); i++) {
        const gboolean is_part = g_str_has_suffix(files[i], ".json");
        g_autofree char *released = read_released(files[i]);
        g_autoptr(JsonNode) root = tp_json_parse(released, NULL);
        g_autoptr(GPtrArray) objects = g_ptr_array_new();
        survey(is_part ? &tp_part_schema : &tp_project_schema, json_node_get_object(root),
               is_part ? part_keys : project_keys, objects);
        for (guint k = 0; k < objects->len; k++)
            json_object_set_double_member(objects->pdata[k], "unheard_of", k + 0.5);

        g_autofree char *text = tp_json_print(root);
        g_autoptr(GPtrArray) warnings = tp_warnings_new();
        g_autoptr(TpProject) project = is_part ? tp_part_from_text(text, warnings, NULL)
                                               : tp_project_from_text(text, FOLDER, warnings, NULL);
        g_assert_cmpuint(warnings->len, ==, objects->len);
        for (guint k = 0; k < warnings->len; k++) {
            g_assert_cmpint(tp_warnings_at(warnings, k)->code, ==, TP_CODE_UNKNOWN_KEY);
            g_assert_true(g_str_has_suffix(tp_warnings_at(warnings, k)->pointer, "/unheard_of"));
        }
        g_autofree char *saved =
            is_part ? tp_part_to_text(project, NULL) : tp_project_to_text(project, FOLDER, NULL);
        g_autoptr(JsonNode) saved_root = tp_json_parse(saved, NULL);
        assert_within(root, saved_root, files[i]);
    }
    g_assert_cmpuint(g_hash_table_size(project_keys), ==, RELEASED_KEYS);
}

int main(int argc, char **argv)
{
    tp_test_init(&argc, &argv);
    g_test_add_func("/released/1/measured", test_measured);
    g_test_add_func("/released/1/shaft", test_shaft);
    g_test_add_func("/released/1/shrink-fit", test_shrink_fit);
    g_test_add_data_func("/released/1/library", NULL, test_library);
    g_test_add_data_func("/released/1/library-from-windows", "yes", test_library);
    g_test_add_data_func("/released/1/settings", NULL, test_settings);
    g_test_add_data_func("/released/1/settings-from-windows", "yes", test_settings);
    g_test_add_func("/released/1/saving-keeps-keys", test_saving_keeps_keys);
    return tp_test_run();
}
