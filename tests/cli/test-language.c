/* In German, messages are translated and have decimal commas, and files stay the same. */
#include <glib/gstdio.h>

#include "io/project/project-file.h"
#include "model/units/units.h"
#include "support/german.h"
#include "support/hammer.h"
#include "support/support.h"
#include "util/language.h"
#include "util/wording.h"

#define EXAMPLE(name) TP_TESTS_DIR "/../data/examples/" name ".toolpoint"
#define RELEASED(name) TP_TESTS_DIR "/data/released/806018f/" name

/* Run in the scratch folder. A command that names "out" is judged by that file too. */
static const char *const commands[][2] = {
    {"predict", "predict collet.toolpoint"},
    {"modes", "modes collet.toolpoint"},
    {"convert", "convert tap.csv"},
    {"columns", "convert tap.csv --list"},
    {"channels", "convert hits.wav --list"},
    {"sum-of-modes", "convert modes.csv --list"},
    {"uff", "convert tap.csv -o out.uff"},
    {"uff58b", "convert tap.csv --format uff58b -o out.uff"},
    {"frf", "convert tap.csv -o out.frf"},
    {"mat", "convert tap.csv -o out.mat"},
    {"lobes", "lobes collet.toolpoint --rpm 8000.5:9000:5 --radial-depth-mm 3.175"},
    {"best-speeds", "lobes collet.toolpoint --best"},
    {"performance", "performance collet.toolpoint --power-kw 18.5 --base-rpm 6000"},
    {"sweep", "sweep collet.toolpoint --vary /tool/overhang_mm=60.5:70:3"},
    {"batch", "batch collet.toolpoint --tools tools.json --rebore"},
    {"shrink-fit", "shrink-fit shrink-fit.toolpoint"},
    {"published", "shrink-fit shrink-fit.toolpoint --published -o out.toolpoint"},
    {"joints", "joints"},
    {"trend", "joints --holder 'ER32 collet'"},
    {"joint", "joints collet.toolpoint --holder 'ER32 collet' -o out.toolpoint"},
    {"items", "import tools.json --list"},
    {"import", "import tools.json --item 2 --bore-mm 12.7 --material steel -o out.toolpoint"},
    {"plot", "plot '" TP_TESTS_DIR "/data/cases/tune/overhang-62.toolpoint' -o out.csv"},
    {"fit", "fit '" TP_TESTS_DIR "/data/cases/tune/overhang-62.toolpoint' --lock k_fy,c_fy,c_mt "
            "--band 1000:1500 -o out.toolpoint"},
};

static void write_inputs(void)
{
    g_autofree char *collet = tp_test_read(EXAMPLE("collet"));
    g_autofree char *shrink_fit = tp_test_read(EXAMPLE("shrink-fit"));
    g_auto(TpRecording) recording = tp_recording_simulate(tp_test_mode, "g", 0);
    g_free(tp_test_write("collet.toolpoint", collet));
    g_free(tp_test_write("shrink-fit.toolpoint", shrink_fit));
    g_free(tp_one_mode_write(tp_test_mode, 1, "tap.csv", ""));
    g_free(tp_recording_write_wav(&recording, "hits.wav"));
    g_free(
        tp_test_write("modes.csv", "frequency_hz,damping_ratio,stiffness_n_m\n800.5,0.03,5e6\n"));
    g_free(tp_test_write(
        "tools.json",
        "{\"data\": [{\"type\": \"flat end mill\", \"unit\": \"millimeters\", \"BMC\": \"carbide\","
        " \"geometry\": {\"DC\": 12.7, \"LCF\": 25.4, \"OAL\": 110.5, \"LB\": 70.5}},"
        "{\"unit\": \"millimeters\", \"type\": \"holder\", \"segments\": [{\"height\": 80.5,"
        " \"lower-diameter\": 40.5, \"upper-diameter\": 40.5}]}]}"));
    g_autofree char *folder = tp_test_scratch_path(".");
    g_assert_cmpint(g_chdir(folder), ==, 0);
}

/* Standard output, and then the file that was written. */
static GString *output_of(const char *command)
{
    g_autofree char *program = g_shell_quote(TP_CLI_PATH);
    g_autofree char *line = g_strjoin(" ", program, command, NULL);
    g_autofree char *out = NULL, *err = NULL, *contents = NULL;
    int status;
    g_assert_true(g_spawn_command_line_sync(line, &out, &err, &status, NULL));
    if (status != 0)
        g_error("%s: %s", command, err);
    GString *output = g_string_new(out);
    const char *file = strstr(command, "-o out.");
    if (file) {
        gsize length;
        g_assert_true(g_file_get_contents(file + strlen("-o "), &contents, &length, NULL));
        g_assert_cmpint(g_remove(file + strlen("-o ")), ==, 0);
        g_string_append_len(output, contents, (gssize)length);
    }
    g_assert_cmpuint(output->len, >, 0);
    return output;
}

/* The last column of a batch holds free text. */
static void drop_warnings(GString *table)
{
    g_autoptr(GRegex) last = g_regex_new("(?<=\\n)(.*?,,,).*", 0, 0, NULL);
    g_autofree char *rest = g_regex_replace(last, table->str, -1, 0, "\\1", 0, NULL);
    g_string_assign(table, rest);
}

static void test_same_output(gconstpointer command)
{
    if (!tp_test_speak_german())
        return;
    write_inputs();
    g_autoptr(GString) german = output_of(command);
    tp_test_speak_english();
    g_autoptr(GString) english = output_of(command);
    if (g_str_has_prefix(command, "batch")) {
        drop_warnings(german);
        drop_warnings(english);
    }
    g_assert_cmpstr(german->str, ==, english->str);
    g_assert_true(g_string_equal(german, english));
}

/* The words in a picture are German, but a comma in its syntax would ruin it. */
static void test_picture_syntax(void)
{
    if (!tp_test_speak_german())
        return;
    write_inputs();
    g_autoptr(GString) svg = output_of("plot collet.toolpoint -o out.svg");
    g_autoptr(GString) pdf = output_of("report collet.toolpoint -o out.pdf");
    tp_test_speak_english();
    g_assert_true(g_regex_match_simple(" d=\"M \\d+\\.\\d", svg->str, 0, 0));
    g_assert_false(g_regex_match_simple("=\"[^\"(]*\\d,\\d", svg->str, 0, 0));

    /* From 1.18, cairo compresses the page's size. Poppler complains of a comma in it. */
    g_assert_true(g_file_set_contents("read.pdf", pdf->str, (gssize)pdf->len, NULL));
    g_autofree char *facts = NULL, *complaints = NULL;
    g_assert_true(g_spawn_command_line_sync("pdfinfo read.pdf", &facts, &complaints, NULL, NULL));
    g_assert_cmpstr(complaints, ==, "");
    g_assert_true(g_regex_match_simple("Page size: +[\\d.]+ x [\\d.]+ pts \\(A4\\)", facts, 0, 0));
}

static void test_messages(void)
{
    if (!tp_test_speak_german())
        return;
    write_inputs();
    g_auto(TpRun) help = tp_test_run_cli("predict", "--help", NULL);
    tp_assert_contains(help.out, "In diese Datei statt auf die Standardausgabe schreiben");
    g_auto(TpRun) run = tp_test_run_cli("lobes", "collet.toolpoint", "--kt=-0.5", NULL);
    tp_assert_contains(run.err, "Fehler: ");
    tp_assert_contains(run.err, "--kt: Tangentialkoeffizient Kt ist -0,5 N/mm²");
    g_autoptr(TpMessage) fault =
        tp_message_new(TP_SEVERITY_ERROR, TP_CODE_CONFLICT, NULL,
                       "the bore (%g) must be smaller than the diameter (%g)", tp_length(0.0127),
                       tp_length(0.00635));
    g_autofree char *inches = tp_message_word(fault, (TpWording){TP_UNIT_INCH});
    tp_assert_contains(inches, "Bohrung (0,5 in)");
    tp_test_speak_english();
}

static char *resave(const char *path)
{
    g_autoptr(TpProject) project = tp_test_load(path);
    g_autofree char *copy = tp_test_scratch_path("copy.toolpoint");
    g_assert_true(tp_project_save(project, copy, NULL, NULL));
    return tp_test_read(copy);
}

static void test_same_projects(void)
{
    static const char *const paths[] = {RELEASED("measured.toolpoint"), RELEASED("shaft.toolpoint"),
                                        RELEASED("shrink.toolpoint"), EXAMPLE("spindle-design")};
    for (gsize i = 0; i < G_N_ELEMENTS(paths) && tp_test_speak_german(); i++) {
        g_autofree char *german = resave(paths[i]);
        tp_test_speak_english();
        g_autofree char *english = resave(paths[i]);
        g_assert_cmpstr(german, ==, english);
    }
}

static void test_same_library(void)
{
    g_autofree char *path = g_build_filename(g_get_user_data_dir(), "toolpoint", "library",
                                             "joints", "Futter, 12700 um.json", NULL);
    char *texts[2];
    if (!tp_test_speak_german())
        return;
    for (int i = 0; i < 2; i++) {
        g_auto(TpRun) run =
            tp_test_run_cli("joints", EXAMPLE("collet"), "--holder=Futter", "--save", NULL);
        g_assert_cmpint(run.status, ==, 0);
        texts[i] = tp_test_read(path);
        g_assert_cmpint(g_remove(path), ==, 0);
        tp_test_speak_english();
    }
    g_assert_cmpstr(texts[0], ==, texts[1]);
    g_free(texts[0]);
    g_free(texts[1]);
}

static void test_stored_names(void)
{
    static const char *const names[][2] = {
        {"steel", "Stahl"},
        {"Column 12", "Spalte 12"},
        {"carbide (tool)", "Hartmetall (Werkzeug)"},
        {"Shrink fit, Table 3", "Schrumpffutter, Tabelle 3"},
        /* Users' own, though the catalogue has such words. */
        {"steel 1045", "steel 1045"},
        {"Holder", "Holder"},
        {"%s %n 1", "%s %n 1"},
        {"", ""},
    };
    if (!tp_test_speak_german())
        return;
    for (gsize i = 0; i < G_N_ELEMENTS(names); i++) {
        g_autofree char *shown = tp_name_translate(names[i][0]);
        g_assert_cmpstr(shown, ==, names[i][1]);
    }
    tp_test_speak_english();
}

/* NAN stands for a refusal. */
static void assert_typed(const char *text, double number, double length_mm)
{
    double value;
    g_assert_cmpint(tp_parse_typed_number(text, &value), ==, !isnan(number));
    if (!isnan(number))
        tp_assert_near(value, number, 1e-12);
    g_assert_cmpint(tp_parse_typed_length(text, TP_UNIT_MM, &value), ==, !isnan(length_mm));
    if (!isnan(length_mm))
        tp_assert_near(value * 1e3, length_mm, 1e-12);
}

static void test_thousands(void)
{
    assert_typed("1,850", NAN, NAN);
    assert_typed("3,175", NAN, 3.175);
    assert_typed("7.850", 7.85, 7.85);
    assert_typed("15,875", NAN, 15.875);
    if (!tp_test_speak_german())
        return;
    assert_typed("1.850", NAN, NAN);
    assert_typed("3.175", NAN, 3.175);
    assert_typed(" -1.000 ", NAN, NAN);
    assert_typed("1.000 mm", NAN, NAN);
    assert_typed("1.000,5", NAN, NAN);
    assert_typed("1.000.000", NAN, NAN);
    assert_typed("24.000", NAN, 24);
    assert_typed("1.250 in", NAN, 31.75);
    assert_typed("7,850", 7.85, 7.85);
    assert_typed("12.7", 12.7, 12.7);
    assert_typed("0.125", 0.125, 0.125);
    assert_typed("1.250e2", 125, 125);
    tp_test_speak_english();
}

int main(int argc, char **argv)
{
    tp_test_init(&argc, &argv);
    for (gsize i = 0; i < G_N_ELEMENTS(commands); i++) {
        g_autofree char *name = g_strconcat("/language/same-output/", commands[i][0], NULL);
        g_test_add_data_func(name, commands[i][1], test_same_output);
    }
    g_test_add_func("/language/picture-syntax", test_picture_syntax);
    g_test_add_func("/language/messages", test_messages);
    g_test_add_func("/language/same-projects", test_same_projects);
    g_test_add_func("/language/same-library", test_same_library);
    g_test_add_func("/language/stored-names", test_stored_names);
    g_test_add_func("/language/thousands", test_thousands);
    return tp_test_run();
}
