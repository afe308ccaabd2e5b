/* Files that released versions wrote, in tests/data/released/COMMIT. They never change. Their
 * measurements are simulated. */
#include <glib/gstdio.h>

#include "app/desktop/settings.h"
#include "document/recovery.h"
#include "io/files.h"
#include "io/json.h"
#include "io/project/library.h"
#include "io/project/project-file.h"
#include "model/checks/validate.h"
#include "model/keys/pointer.h"
#include "support/support.h"
#include "util/error.h"

#define assert_is(actual, expected) tp_assert_near((actual), (expected), 1e-14)

typedef struct {
    const char *commit;
    guint keys; /* all that its projects could have, counted once for each kind of object */
    const char *projects[8];          /* ends with NULL */
    const char *parts[TP_KIND_COUNT]; /* by kind */
} Release;

static const Release first = {
    "806018f",
    133,
    {"measured.toolpoint", "shaft.toolpoint", "shrink.toolpoint"},
    {"library/holders/Chuck 12%2F70.json", "library/tools/Ø12 end mill.json",
     "library/spindles/Simulated mill.json", "library/joints/Chuck 12%2F70, 12000 um.json",
     "library/materials/carbide.json"},
};

static const Release second = {
    "422bc25",
    138,
    {"tuned.toolpoint", "modal.toolpoint", "hammer.toolpoint", "shaft.toolpoint",
     "shrink.toolpoint", "drill.toolpoint", "plain.toolpoint"},
    {"library/holders/Chuck 12%2F72.json", "library/tools/Ø12 end mill.json",
     "library/spindles/Simulated mill.json", "library/joints/Chuck 12%2F72, 12000 um.json",
     "library/materials/carbide 9%2FK20.json"},
};

/* With NULL for a name, the release's folder. */
static char *released_path(const Release *release, const char *name)
{
    return g_build_filename(TP_TESTS_DIR, "data", "released", release->commit, name, NULL);
}

static char *read_released(const Release *release, const char *name)
{
    g_autofree char *path = released_path(release, name);
    return tp_test_read(path);
}

static TpProject *load_released(const Release *release, const char *name)
{
    g_autofree char *path = released_path(release, name);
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
    g_autoptr(TpProject) project = load_released(&first, "measured.toolpoint");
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
    g_autoptr(TpProject) project = load_released(&first, "shaft.toolpoint");
    g_assert_cmpint(project->model, ==, TP_MODEL_EULER_BERNOULLI);
    assert_is(g_array_index(project->base.bearings, TpBearing, 1).tilt_damping_nms_rad, 3);
    assert_is(g_array_index(project->base.masses, TpMass, 0).polar_inertia_kg_m2, 0.008);
    assert_is(project->base.interface.rear_diameter_m, 0.025);
    assert_predicts(project, (TpRequest){0}, 4.148699798e-07, -6.931624751e-09);
    assert_predicts(project, (TpRequest){TP_RESPONSE_AXIAL}, -3.381509322e-08, -1.209748645e-08);
}

static void test_shrink_fit(void)
{
    g_autoptr(TpProject) project = load_released(&first, "shrink.toolpoint");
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

/* Puts a file where the program looks for it; if asked, as an editor on Windows would leave it. */
static void install(const Release *release, const char *name, const char *folder,
                    gboolean from_windows)
{
    g_autofree char *source = released_path(release, name);
    g_autofree char *plain = NULL;
    gsize length;
    g_assert_true(g_file_get_contents(source, &plain, &length, NULL));
    g_autofree char *path = g_build_filename(folder, "toolpoint", name, NULL);
    g_autoptr(GString) text = g_string_new_len(plain, (gssize)length);
    if (from_windows)
        g_string_replace(g_string_prepend(text, "\xef\xbb\xbf"), "\n", "\r\n", 0);
    g_assert_true(tp_file_make_folder(path, NULL) &&
                  tp_file_write(path, text->str, text->len, NULL));
}

/* In place of any other release's. */
static void install_library(const Release *release, gboolean from_windows)
{
    const Release *other = release == &first ? &second : &first;
    for (TpPartKind kind = 0; kind < TP_KIND_COUNT; kind++) {
        g_autofree char *path =
            g_build_filename(g_get_user_data_dir(), "toolpoint", other->parts[kind], NULL);
        g_unlink(path);
        install(release, release->parts[kind], g_get_user_data_dir(), from_windows);
    }
}

/* Together its parts are the measured project again. */
static void test_library(gconstpointer from_windows)
{
    static const char *const titles[] = {"Chuck 12/70", "Ø12 end mill", "Simulated mill",
                                         "Chuck 12/70", "carbide"};
    install_library(&first, from_windows != NULL);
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
    install(&first, "settings.ini", g_get_user_config_dir(), from_windows != NULL);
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
static void survey(const TpSchema *schema, json_t *object, GHashTable *keys, GPtrArray *objects)
{
    g_ptr_array_add(objects, object);
    for (const TpKey *key = schema->keys; key->name; key++) {
        json_t *node = json_object_get(object, key->name);
        if (!node)
            continue;
        g_hash_table_add(keys, (gpointer)key);
        if (key->type == TP_KEY_OBJECT)
            survey(key->schema, node, keys, objects);
        for (size_t i = 0; key->type == TP_KEY_LIST && i < json_array_size(node); i++)
            survey(key->schema, json_array_get(node, i), keys, objects);
        const char *name;
        json_t *item;
        json_t *named = key->type == TP_KEY_NAMED ? node : NULL;
        json_object_foreach (named, name, item)
            survey(key->schema, item, keys, objects);
    }
}

/* Later versions may write more, but no less. */
static void assert_within(json_t *old, json_t *new, const char *name)
{
    if (!new || json_typeof(old) != json_typeof(new))
        g_error("“%s” is lost", name);
    if (json_is_object(old)) {
        const char *key;
        json_t *member;
        json_object_foreach (old, key, member)
            assert_within(member, json_object_get(new, key), key);
    } else if (json_is_array(old)) {
        g_assert_cmpuint(json_array_size(old), ==, json_array_size(new));
        for (guint i = 0; i < json_array_size(old); i++)
            assert_within(json_array_get(old, i), json_array_get(new, i), name);
    } else if (!json_equal(old, new)) {
        g_error("“%s” has changed", name);
    }
}

/* With an unknown key added at every level, each of which must be named and kept. */
static void test_saving_keeps_keys(gconstpointer data)
{
    const Release *release = data;
    g_autofree char *folder = released_path(release, NULL);
    const gsize projects = g_strv_length((char **)release->projects);
    g_autoptr(GHashTable) project_keys = g_hash_table_new(NULL, NULL);
    g_autoptr(GHashTable) part_keys = g_hash_table_new(NULL, NULL);
    for (gsize i = 0; i < projects + TP_KIND_COUNT; i++) {
        const gboolean is_part = i >= projects;
        const char *name = is_part ? release->parts[i - projects] : release->projects[i];
        g_autofree char *released = read_released(release, name);
        g_autoptr(json_t) root = tp_json_parse(released, NULL);
        g_autoptr(GPtrArray) objects = g_ptr_array_new();
        survey(is_part ? &tp_part_schema : &tp_project_schema, root,
               is_part ? part_keys : project_keys, objects);
        for (guint k = 0; k < objects->len; k++)
            json_object_set_new(objects->pdata[k], "unheard_of", json_real(k + 0.5));

        g_autofree char *text = tp_json_print(root);
        g_autoptr(GPtrArray) warnings = tp_warnings_new();
        g_autoptr(TpProject) project = is_part ? tp_part_from_text(text, warnings, NULL)
                                               : tp_project_from_text(text, folder, warnings, NULL);
        g_assert_cmpuint(warnings->len, ==, objects->len);
        for (guint k = 0; k < warnings->len; k++) {
            g_assert_cmpint(tp_warnings_at(warnings, k)->code, ==, TP_CODE_UNKNOWN_KEY);
            g_assert_true(g_str_has_suffix(tp_warnings_at(warnings, k)->pointer, "/unheard_of"));
        }
        g_autofree char *saved =
            is_part ? tp_part_to_text(project, NULL) : tp_project_to_text(project, folder, NULL);
        g_autoptr(json_t) saved_root = tp_json_parse(saved, NULL);
        assert_within(root, saved_root, name);
    }
    g_assert_cmpuint(g_hash_table_size(project_keys), ==, release->keys);
}

/* A value as values.ini has it: in SI, a list or a copy by its length, and a file by its name. */
static char *describe_value(const TpProject *project, const char *pointer)
{
    const TpKey *key;
    gconstpointer value = tp_project_locate(project, pointer, &key);
    if (!value)
        return g_strdup("absent");
    switch (key->type) {
    case TP_KEY_CHOICE:
        return g_strdup(key->choices[*(const guint *)value]);
    case TP_KEY_TEXT: {
        const char *text = *(const char *const *)value;
        return text && g_str_has_suffix(pointer, "file") ? g_path_get_basename(text)
                                                         : g_strdup(text);
    }
    case TP_KEY_FRF: {
        const TpFrf *frf = *(TpFrf *const *)value;
        return g_strdup_printf("%zu", frf ? frf->count : 0);
    }
    case TP_KEY_LIST:
    case TP_KEY_NAMED:
        return g_strdup_printf("%u", (*(GArray *const *)value)->len);
    default: {
        const double number = tp_project_get_number(project, pointer);
        return isnan(number) ? g_strdup("nan") : g_strdup_printf("%.15g", number);
    }
    }
}

/* But for a number's last digit, which the trip through the file's units may round. */
static gboolean is_same_value(const char *found, const char *expected)
{
    if (!found || g_str_equal(found, expected))
        return found != NULL;
    char *found_end, *expected_end;
    const double a = g_ascii_strtod(found, &found_end), b = g_ascii_strtod(expected, &expected_end);
    return *found && !*found_end && !*expected_end && fabs(a - b) <= 2e-14 * fabs(b);
}

/* values.ini lists what the release itself held after opening each of its files. */
static void assert_values(const TpProject *project, const char *group)
{
    g_autofree char *path = released_path(&second, "values.ini");
    g_autoptr(GKeyFile) values = g_key_file_new();
    g_assert_true(g_key_file_load_from_file(values, path, G_KEY_FILE_NONE, NULL));
    g_auto(GStrv) pointers = g_key_file_get_keys(values, group, NULL, NULL);
    g_assert_true(pointers && pointers[0]);
    for (char **pointer = pointers; *pointer; pointer++) {
        g_autofree char *expected = g_key_file_get_string(values, group, *pointer, NULL);
        g_autofree char *found = describe_value(project, *pointer);
        if (!is_same_value(found, expected))
            g_error("%s: %s is “%s”, and was “%s”", group, *pointer, found ? found : "", expected);
    }
}

/* The project without its measurements' files, so that the copies are all there is. */
static TpProject *load_alone(const char *name)
{
    g_autofree char *text = read_released(&second, name);
    g_autofree char *path = tp_test_write(name, text);
    return tp_test_load(path);
}

/* Reading a measurement's file still gives what the release made of it. */
static void assert_read_as_copied(const TpProject *with_files, const TpProject *alone)
{
    g_autoptr(GArray) read = tp_project_list_measurements(with_files);
    g_autoptr(GArray) copied = tp_project_list_measurements(alone);
    g_assert_cmpuint(tp_project_count_missing(with_files), ==, 0);
    g_assert_cmpuint(tp_project_count_missing(alone), ==, read->len);
    for (guint i = 0; i < read->len; i++) {
        const TpFrf *frf = g_array_index(read, TpMeasurementPlace, i).measurement->frf,
                    *copy = g_array_index(copied, TpMeasurementPlace, i).measurement->frf;
        g_assert_cmpfloat(tp_test_frf_error(frf, copy), <, 1e-10);
        g_assert_true(!frf->coherence == !copy->coherence);
        for (gsize k = 0; frf->coherence && copy->coherence && k < frf->count; k++)
            assert_is(frf->coherence[k], copy->coherence[k]);
    }
}

static void test_opens_whole(void)
{
    for (const char *const *name = second.projects; *name; name++) {
        g_autoptr(TpProject) with_files = load_released(&second, *name);
        g_autoptr(TpProject) alone = load_alone(*name);
        assert_values(with_files, *name);
        assert_values(alone, *name);
        assert_read_as_copied(with_files, alone);
    }
    /* The table goes by the schema, so it cannot tell whether a key leads to the right member.
     * These are the keys that the first release lacked. */
    g_autoptr(TpProject) tuned = load_released(&second, "tuned.toolpoint");
    g_autoptr(TpProject) drill = load_released(&second, "drill.toolpoint");
    assert_is(tuned->reach.least_m, 0.070);
    assert_is(tuned->reach.most_m, 0.095);
    g_assert_true(drill->tool.not_for_milling && !tuned->tool.not_for_milling);
}

static void test_saving_again(void)
{
    for (const char *const *name = second.projects; *name; name++) {
        g_autoptr(TpProject) project = load_alone(*name);
        g_autofree char *path = tp_test_scratch_path("again.toolpoint");
        g_assert_true(tp_project_save(project, path, NULL, NULL));
        g_autofree char *before = read_released(&second, *name), *after = tp_test_read(path);
        g_autoptr(json_t) old = tp_json_parse(before, NULL);
        g_autoptr(json_t) new = tp_json_parse(after, NULL);
        assert_within(old, new, *name);
        g_autoptr(TpProject) again = tp_test_load(path);
        assert_values(again, *name);
    }
}

/* The release's command line wrote predicted/STEM.RESPONSE.csv, to ten digits. */
static void assert_predicts_table(const TpProject *project, const char *stem, const char *response,
                                  TpRequest request)
{
    g_autofree char *name = g_strdup_printf("predicted/%s.%s.csv", stem, response);
    g_autofree char *text = read_released(&second, name);
    g_autoptr(TpFrf) expected = tp_test_parse_csv(text);
    g_autoptr(TpFrf) found = tp_test_predict(project, request);
    g_test_message("%s: %.1e", name, tp_test_frf_error(found, expected));
    g_assert_cmpfloat(tp_test_frf_error(found, expected), <, 1e-7);
}

static void assert_predicts_tables(const TpProject *project, const char *stem)
{
    assert_predicts_table(project, stem, "bending", (TpRequest){0});
    assert_predicts_table(project, stem, "torsion", (TpRequest){TP_RESPONSE_TORSION});
    assert_predicts_table(project, stem, "axial", (TpRequest){TP_RESPONSE_AXIAL});
    if (project->base.y->len > 0)
        assert_predicts_table(project, stem, "bending-y", (TpRequest){.direction = TP_DIRECTION_Y});
}

static void test_predictions(void)
{
    static const char *const stems[] = {"tuned", "shaft", "shrink", "drill", "plain"};
    for (gsize i = 0; i < G_N_ELEMENTS(stems); i++) {
        g_autofree char *name = g_strconcat(stems[i], ".toolpoint", NULL);
        g_autoptr(TpProject) project = load_released(&second, name);
        assert_predicts_tables(project, stems[i]);
    }
    /* A spindle whose modes are fitted has no table, since the fit may get better. */
    for (const char *const *name = (const char *[]){"modal.toolpoint", "hammer.toolpoint", NULL};
         *name; name++) {
        g_autoptr(TpProject) project = load_released(&second, *name);
        g_assert_cmpfloat(cimag(tp_test_predict_one(project, (TpRequest){0}, 800)), <, 0);
    }
}

/* Together its parts are the tuned project again. The holder that was replaced is not listed. */
static void test_second_library(void)
{
    static const char *const groups[] = {"holder", "tool", "spindle", "joint", "material"};
    install_library(&second, FALSE);
    install(&second, "library/holders/replaced/Chuck 12%2F72.json", g_get_user_data_dir(), FALSE);
    g_autoptr(TpProject) project = tp_project_new();
    for (TpPartKind kind = 0; kind < TP_KIND_COUNT; kind++) {
        g_autoptr(GPtrArray) parts = tp_library_load(kind, NULL);
        g_assert_cmpuint(parts->len, ==, 1);
        assert_values(parts->pdata[0], groups[kind]);
        g_assert_true(tp_library_has(kind, parts->pdata[0]));
        tp_part_apply(project, parts->pdata[0], kind, FALSE);
    }
    project->grid = (TpGrid){40, 2400, 40};
    project->model = TP_MODEL_SOLID;
    project->joint.contact_length_m = 0.032;
    assert_predicts_tables(project, "tuned");
}

static void assert_second_settings(int panel_height)
{
    static const char *const expected[][2] = {
        {"unit", "'inch'"},
        {"style", "'light'"},
        {"plot-view", "3"},
        {"recent", "['/projects/shaft.toolpoint', \"/projects/Bob's Ø12.toolpoint\"]"},
        {"default-width", "1234"},
        {"default-height", "789"},
        {"maximized", "true"},
        {"drawing-height", "265"},
    };
    g_autoptr(GSettings) settings = tp_settings_new();
    for (gsize i = 0; i < G_N_ELEMENTS(expected); i++) {
        g_autoptr(GVariant) value = g_settings_get_value(settings, expected[i][0]);
        g_autofree char *printed = g_variant_print(value, FALSE);
        g_assert_cmpstr(printed, ==, expected[i][1]);
    }
    g_assert_cmpint(g_settings_get_int(settings, "panel-height"), ==, panel_height);
}

static void test_second_settings(void)
{
    install(&second, "settings.ini", g_get_user_config_dir(), FALSE);
    assert_second_settings(435);
    g_autoptr(GSettings) settings = tp_settings_new();
    g_settings_set_int(settings, "panel-height", 440);
    assert_second_settings(440);
}

/* Unsaved edits of modal.toolpoint, left by a program that was killed. */
static void test_recovery(void)
{
    for (const char *const *ending = (const char *[]){".toolpoint", ".origin", ".lock", NULL};
         *ending; ending++) {
        g_autofree char *name =
            g_strconcat("recovery/e2e73e59-c41f-4f0e-bcfc-a81ad3458fd5", *ending, NULL);
        install(&second, name, g_get_user_state_dir(), FALSE);
    }
    g_autoptr(TpLeftover) leftover = tp_leftover_find(NULL);
    g_assert_nonnull(leftover);
    g_assert_cmpstr(leftover->original_path, ==, "/projects/modal.toolpoint");
    assert_values(leftover->project, "recovery");

    /* So saving the recovered work does not take its file for changed. */
    g_autofree char *path = released_path(&second, "modal.toolpoint");
    g_autoptr(TpDocument) document = tp_document_new();
    tp_document_recover(document, leftover->project, path, leftover->stamp, NULL);
    g_assert_false(tp_document_file_has_changed(document));
}

int main(int argc, char **argv)
{
    tp_test_init(&argc, &argv);
    g_test_add_func("/released/806018f/measured", test_measured);
    g_test_add_func("/released/806018f/shaft", test_shaft);
    g_test_add_func("/released/806018f/shrink-fit", test_shrink_fit);
    g_test_add_data_func("/released/806018f/library", NULL, test_library);
    g_test_add_data_func("/released/806018f/library-from-windows", "yes", test_library);
    g_test_add_data_func("/released/806018f/settings", NULL, test_settings);
    g_test_add_data_func("/released/806018f/settings-from-windows", "yes", test_settings);
    g_test_add_data_func("/released/806018f/saving-keeps-keys", &first, test_saving_keeps_keys);
    g_test_add_func("/released/422bc25/opens-whole", test_opens_whole);
    g_test_add_func("/released/422bc25/saving-again", test_saving_again);
    g_test_add_data_func("/released/422bc25/saving-keeps-keys", &second, test_saving_keeps_keys);
    g_test_add_func("/released/422bc25/predictions", test_predictions);
    g_test_add_func("/released/422bc25/library", test_second_library);
    g_test_add_func("/released/422bc25/settings", test_second_settings);
    g_test_add_func("/released/422bc25/recovery", test_recovery);
    return tp_test_run();
}
