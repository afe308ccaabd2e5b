/* Reading, writing and refusing project files. */
#include <glib/gstdio.h>
#include <unistd.h>

#include "io/json.h"
#include "io/project/project-file.h"
#include "model/keys/pointer.h"
#include "support/random.h"
#include "support/support.h"
#include "util/error.h"

/* Single quotes stand for double ones. */
static const char valid[] =
    "{'format': 'toolpoint', 'version': 1,\n"
    " 'frequency': {'from_hz': 0, 'to_hz': 100, 'step_hz': 10},\n"
    " 'materials': {'steel': {'youngs_modulus_gpa': 200, 'density_kg_m3': 7800,\n"
    "                         'poisson_ratio': 0.29, 'loss_factor': 0.0015}},\n"
    " 'base': {'kind': 'clamped'},\n"
    " 'holder': [{'length_mm': 44.3, 'diameter_mm': 50, 'material': 'steel'},\n"
    "            {'length_mm': 40, 'diameter_mm': 30, 'bore_mm': 12, 'material': 'steel'}],\n"
    " 'tool': {'insertion_mm': 35,\n"
    "          'sections': [{'length_mm': 90, 'diameter_mm': 12.0, 'material': 'steel'}]},\n"
    " 'joint': {'kind': 'rigid'}}\n";

static char *write_variant(const char *from, const char *to)
{
    g_autoptr(GString) text = g_string_new(valid);
    g_assert_cmpuint(g_string_replace(text, from, to, 1), ==, 1);
    g_free(tp_test_write("tap.csv", "0,1e-7,0\n100,2e-7,-1e-8\n"));
    return tp_test_write("project.toolpoint", g_strdelimit(text->str, "'", '"'));
}

typedef struct {
    const char *name, *from, *to;
    const char *place, *cause; /* both must be in the message */
} Refusal;

#define MEASURED "'measured', 'method': 'translation', 'x': "

static const Refusal refusals[] = {
    {"bore-too-wide", "'bore_mm': 12", "'bore_mm': 30", "/holder/1/bore_mm", "smaller than"},
    {"bore-breaks-out-of-taper", "'bore_mm': 12", "'bore_mm': 12, 'end_diameter_mm': 11",
     "/holder/1/bore_mm", "(11 mm)"},
    {"end-bore-too-wide", "'bore_mm': 12", "'bore_mm': 12, 'end_bore_mm': 31",
     "/holder/1/end_bore_mm", "smaller than"},
    {"negative-length", "44.3", "-1", "/holder/0/length_mm", "is -1 mm"},
    {"insertion-longer-than-tool", "'length_mm': 90", "'length_mm': 30", "/tool/insertion_mm",
     "longer than the tool"},
    {"insertion-longer-than-holder", "35", "88", "/tool/insertion_mm", "longer than the holder"},
    {"insertion-past-the-bore", "35", "41", "/tool/insertion_mm", "wider than the bore"},
    {"shank-too-wide", "12.0", "12.1", "/tool/sections/0/diameter_mm", "wider than the bore"},
    {"bore-narrows-onto-shank", "'bore_mm': 12", "'bore_mm': 12, 'end_bore_mm': 11",
     "/tool/sections/0/diameter_mm", "(11 mm)"},
    {"unknown-material", "'material': 'steel'", "'material': 'brass'", "/holder/0/material",
     "brass"},
    {"no-modulus", "200", "0", "/materials/steel/youngs_modulus_gpa", "modulus"},
    {"poisson", "0.29", "0.7", "/materials/steel/poisson_ratio", "0.5"},
    {"newer-version", "'version': 1", "'version': 2", "/version", "newer"},
    {"other-format", "'toolpoint'", "'cam'", "/format", "not a Toolpoint project"},
    {"missing-key", "'diameter_mm': 50,", "", "/holder/0/diameter_mm", "missing"},
    {"number-as-text", "44.3", "'44.3'", "/holder/0/length_mm", "without quotes"},
    {"unknown-kind", "'rigid'", "'glued'", "/joint/kind", "multipoint"},
    {"zero-step", "'step_hz': 10", "'step_hz': 0", "/frequency/step_hz", "above 0"},
    {"too-many-frequencies", "'step_hz': 10", "'step_hz': 1e-9", "/frequency/step_hz", "limit"},
    {"backward-band", "'from_hz': 0", "'from_hz': 200", "/frequency/to_hz", "from 200"},
    {"free-at-rest", "'clamped'", "'free'", "/frequency/from_hz", "0 Hz"},
    {"one-point", "'rigid'", "'multipoint', 'points': 1", "/joint/points", "from 2"},
    {"half-a-point", "'rigid'", "'multipoint', 'points': 2.5", "/joint/points", "whole number"},
    {"single-without-matrix", "'rigid'", "'single'", "/joint/matrices", "needs a matrix"},
    {"ragged-matrix", "'rigid'", "'single', 'matrices': [{'stiffness': [[1, 2], [3]]}]",
     "/joint/matrices/0/stiffness", "two rows"},
    {"contact-too-long", "'rigid'", "'rigid', 'contact_length_mm': 36", "/joint/contact_length_mm",
     "longer than the insertion"},
    {"missing-file", "'clamped'", MEASURED "[{'file': 'gone.csv'}]", "/base/x/0/file", "gone.csv"},
    {"unknown-unit", "'clamped'", MEASURED "[{'file': 'tap.csv', 'unit': 'V'}]", "/base/x/0",
     "“V”"},
    {"no-direct-hit", "'clamped'", MEASURED "[{'file': 'tap.csv', 'offset_mm': 5}]", "/base/x",
     "direct"},
    {"same-offset", "'clamped'", MEASURED "[{'file': 'tap.csv'}, {'file': 'tap.csv'}]",
     "/base/x/1/offset_mm", "two measurements"},
    {"no-cross-hit", "'clamped'",
     "'measured', 'method': 'finite-difference', 'x': [{'file': 'tap.csv'}]", "/base/x", "cross"},
    {"bearing-off-shaft", "'clamped'",
     "'shaft', 'sections': [{'length_mm': 9, 'diameter_mm': 9, 'material': 'steel'}],"
     "'bearings': [{'position_mm': 10, 'stiffness_n_m': 1}]",
     "/base/bearings/0/position_mm", "not on the shaft"},
    {"key-twice", "'bore_mm': 12", "'bore_mm': 12, 'bore_mm': 13", "line 7", "twice"},
    {"no-colon", "'bore_mm': 12", "'bore_mm' 12", "line 7", "12"},
    {"half-a-character", "'rigid'", "'\\ud800'", "line 10", "ud800"},
    {"octal", "'bore_mm': 12", "'bore_mm': 012", "line 7", "012"},
    {"not-a-number", "44.3", "NaN", "line 6", "NaN"},
    {"overflow", "44.3", "1e999", "line 6", "1e999 is too large"},
    {"long-integer", "44.3", "18446744073709551660", "/holder/0/length_mm", "1.84467e+19"},
    {"decimal-comma", "44.3", "44,3", "line 6", "JSON"},
    {"cut-short", "'rigid'}}", "'rig", "line 10", "cut short"},
    {"two-documents", "'rigid'}}", "'rigid'}} {}", "line 10", "after the end"},
};

static void test_refusal(gconstpointer data)
{
    const Refusal *refusal = data;
    g_autofree char *path = write_variant(refusal->from, refusal->to);
    g_autoptr(GError) error = NULL;
    g_autoptr(TpProject) project = tp_project_load(path, NULL, &error);
    g_autoptr(TpFrf) frf = project ? tp_predict(project, (TpRequest){0}, NULL, &error) : NULL;
    g_assert_null(frf);
    tp_assert_contains(error->message, refusal->place);
    tp_assert_contains(error->message, refusal->cause);
}

static void test_deep_nesting(void)
{
    g_autofree char *brackets = g_strnfill(200000, '[');
    g_autoptr(GError) error = NULL;
    g_assert_null(tp_project_from_text(brackets, "/", NULL, &error));
    tp_assert_contains(error->message, "nested");
}

/* Release 422bc25 wrote U+001F as it is, and read any control character within a text. */
static void test_raw_controls(void)
{
    g_autoptr(json_t) root =
        tp_json_parse("{\"a\": \"q\\\"\t\n\x1f\",\n \"b\": 9007199254740993}", NULL);
    g_assert_cmpstr(json_string_value(json_object_get(root, "a")), ==, "q\"\t\n\x1f");
    g_autofree char *text = tp_json_print(root);
    tp_assert_contains(text, "9007199254740993");
}

static void test_number_spellings(void)
{
    static const char *const spellings[] = {"45", "45.0", "4.5e1", "4.5E+1", "450e-1", "45e0"};
    for (gsize i = 0; i < G_N_ELEMENTS(spellings); i++) {
        g_autofree char *path = write_variant("44.3", spellings[i]);
        g_autoptr(TpProject) project = tp_test_load(path);
        tp_assert_near(tp_project_get_number(project, "/holder/0/length_mm"), 0.045, 1e-15);
    }
}

static void test_windows_text(void)
{
    g_autofree char *plain_path = write_variant("{", "{");
    g_autoptr(TpProject) plain = tp_test_load(plain_path);
    g_autoptr(GString) text = g_string_new(valid);
    g_string_replace(text, "\n", "\r\n", 0);
    g_string_replace(text, "'", "\"", 0);
    g_string_prepend(text, "\xef\xbb\xbf");

    static const char *const encodings[] = {"UTF-8", "UTF-16LE", "UTF-16BE"};
    for (gsize i = 0; i < G_N_ELEMENTS(encodings); i++) {
        gsize length;
        g_autofree char *bytes =
            g_convert(text->str, -1, encodings[i], "UTF-8", NULL, &length, NULL);
        g_assert_true(g_file_set_contents(plain_path, bytes, (gssize)length, NULL));
        g_assert_true(tp_file_is_project(plain_path));
        g_autoptr(TpProject) project = tp_test_load(plain_path);
        g_assert_true(tp_project_equal(project, plain));
    }
}

static TpProject *save_and_load(const TpProject *project, const char *name, GPtrArray *warnings)
{
    g_autofree char *path = tp_test_scratch_path(name);
    g_autoptr(GError) error = NULL;
    tp_project_save(project, path, NULL, &error);
    g_assert_no_error(error);
    TpProject *loaded = tp_project_load(path, warnings, &error);
    g_assert_no_error(error);
    return loaded;
}

static void test_round_trip(void)
{
    for (guint32 seed = 1; seed <= 50; seed++) {
        g_autoptr(GRand) rand = g_rand_new_with_seed(seed);
        g_autoptr(TpProject) made = tp_random_project(rand, TP_RANDOM_TAPERS);
        made->title = g_intern_string("Ø 12 \"long\" <b>\\\n");
        g_autoptr(TpProject) once = save_and_load(made, "a.toolpoint", NULL);
        g_autoptr(TpProject) twice = save_and_load(once, "b.toolpoint", NULL);
        g_assert_true(tp_project_equal(once, twice));
        g_assert_cmpstr(once->title, ==, made->title);
        g_autoptr(TpFrf) before = tp_test_predict(made, (TpRequest){0});
        g_autoptr(TpFrf) after = tp_test_predict(once, (TpRequest){0});
        g_assert_cmpfloat(tp_test_frf_error(after, before), <, 1e-8);
    }
}

static void test_unknown_keys(void)
{
    g_autofree char *path =
        write_variant("'bore_mm': 12", "'bore_mm': 12, 'shop': {'bin': [7, 0.1]}");
    g_autoptr(GPtrArray) warnings = tp_warnings_new();
    g_autoptr(TpProject) project = tp_project_load(path, warnings, NULL);
    g_assert_true(tp_test_has_warning(warnings, "/holder/1/shop: unknown key"));
    g_autofree char *text = tp_project_to_text(project, NULL, NULL);
    tp_assert_contains(text, "\"shop\": {\"bin\": [7, 0.1]}");
    tp_assert_contains(text, "\"length_mm\": 44.3,");
}

static void test_measurements_travel(void)
{
    g_autofree char *path =
        write_variant("'clamped'", MEASURED "[{'file': 'tap.csv', 'unit': 'm/N'}]");
    g_autoptr(TpProject) project = tp_test_load(path);
    g_autoptr(GPtrArray) warnings = tp_warnings_new();
    g_autoptr(TpProject) moved = save_and_load(project, "other/place.toolpoint", warnings);
    g_assert_true(tp_project_equal(moved, project));
    g_assert_cmpuint(warnings->len, ==, 0);
    g_autofree char *moved_path = tp_test_scratch_path("other/place.toolpoint");
    g_autofree char *text = NULL;
    g_assert_true(g_file_get_contents(moved_path, &text, NULL, NULL));
    tp_assert_contains(text, "\"file\": \"../tap.csv\"");

    g_autofree char *tap = tp_test_write("tap.csv", "0,5e-7,0\n100,2e-7,-1e-8\n");
    g_autoptr(TpProject) remeasured = tp_project_load(moved_path, warnings, NULL);
    g_assert_true(tp_test_has_warning(warnings, "has changed"));
    g_assert_cmpfloat(creal(tp_measurements_at(remeasured->base.x, 0)->frf->value[0]), ==, 5e-7);

    g_assert_no_errno(g_unlink(tap));
    g_autoptr(TpProject) mailed = tp_project_load(moved_path, warnings, NULL);
    g_assert_true(tp_test_has_warning(warnings, "the copy saved in the project"));
    g_assert_true(tp_project_equal(mailed, project));
}

static void test_saving_keeps_links(void)
{
    g_autofree char *path = write_variant("{", "{");
    g_autofree char *link_path = tp_test_scratch_path("link.toolpoint");
    g_assert_no_errno(symlink(path, link_path));
    g_autoptr(TpProject) project = tp_test_load(path);
    project->grid.to_hz = 77;
    g_assert_true(tp_project_save(project, link_path, NULL, NULL));
    g_assert_true(g_file_test(link_path, G_FILE_TEST_IS_SYMLINK));
    g_autoptr(TpProject) saved = tp_test_load(path);
    g_assert_cmpfloat(saved->grid.to_hz, ==, 77);
}

int main(int argc, char **argv)
{
    tp_test_init(&argc, &argv);
    for (gsize i = 0; i < G_N_ELEMENTS(refusals); i++) {
        g_autofree char *path = g_strconcat("/project/refuses/", refusals[i].name, NULL);
        g_test_add_data_func(path, &refusals[i], test_refusal);
    }
    g_test_add_func("/project/deep-nesting", test_deep_nesting);
    g_test_add_func("/project/number-spellings", test_number_spellings);
    g_test_add_func("/project/windows-text", test_windows_text);
    g_test_add_func("/project/round-trip", test_round_trip);
    g_test_add_func("/project/unknown-keys", test_unknown_keys);
    g_test_add_func("/project/measurements-travel", test_measurements_travel);
    g_test_add_func("/project/saving-keeps-links", test_saving_keeps_links);
    g_test_add_func("/project-file/raw-controls", test_raw_controls);
    return tp_test_run();
}
