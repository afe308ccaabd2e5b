/* Users' names stay text in CSV, in pictures and on the terminal. */
#include "io/csv.h"
#include "io/project/project-file.h"
#include "model/editing/edit.h"
#include "support/hammer.h"
#include "support/support.h"
#include "util/text.h"

#define MARKUP "<b>&amp;\"'%s%n_)\\"
#define NAME "=" MARKUP "\r\n\t\x1b[2J\x01"
#define FILE_NAME NAME "\xff"

static void assert_plain(const char *text)
{
    g_assert_true(g_utf8_validate(text, -1, NULL));
    for (const char *at = text; *at; at = g_utf8_next_char(at))
        g_assert_true(*at == '\n' || !g_unichar_iscntrl(g_utf8_get_char(at)));
}

static guint count_lines(const char *text)
{
    guint count = 0;
    for (; *text; text++)
        count += *text == '\n';
    return count;
}

static void test_text(void)
{
    g_autofree char *lines = tp_text_for_display("a\r\nb\tµ\x1b\xc2\x9b\xff\xe2\x82");
    g_assert_cmpstr(lines, ==, "a\nb µ�����");
    g_autofree char *line = tp_text_on_one_line("a\r\nb\u2028" MARKUP);
    g_assert_cmpstr(line, ==, "a b " MARKUP);

    g_autoptr(GString) message = g_string_new("a");
    for (int i = 0; i < TP_MAX_SHOWN_BYTES; i++)
        g_string_append(message, "€");
    g_autofree char *shown = tp_text_on_one_line(g_string_append(message, ": the cause")->str);
    g_assert_cmpuint(strlen(shown), <, TP_MAX_SHOWN_BYTES + 8);
    tp_assert_contains(shown, "€…€");
    g_assert_true(g_str_has_suffix(shown, "€: the cause"));
}

static void test_csv_cells(void)
{
    static const char *const cases[][2] = {
        {"ER32 <b>", "ER32 <b>"},
        {"=1+1", "'=1+1"},
        {"+1", "'+1"},
        {"-Y", "'-Y"},
        {"@A1", "'@A1"},
        {"\t=1", "' =1"},
        {"\r\n=1", "' =1"},
        {"a,\"b\"", "\"a,\"\"b\"\"\""},
        {"a;=1+1;b", "\"a;'=1+1;b\""},
        {"a\x1b\xff", "a��"},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(GString) cell = g_string_new(NULL);
        tp_csv_append_text(cell, cases[i][0]);
        g_assert_cmpstr(cell->str, ==, cases[i][1]);
    }
    g_autoptr(GString) row = g_string_new(NULL);
    tp_csv_append_row(row, (double[]){-1.5, -2e-7}, 2);
    g_assert_cmpstr(row->str, ==, "-1.5,-2e-07\n");
}

static char *write_project(const char *file, const char *name)
{
    g_autofree char *tap = tp_one_mode_write(tp_test_mode, 1, NAME ".csv", "Hz,real,imag\n");
    g_autoptr(TpProject) project = tp_test_load_case("engine/collet-7-point");
    project->title = project->notes = name;
    tp_edit_rename_material(project, tp_sections_at(project->holder, 0)->material, name);
    g_array_append_vals(project->taps, &(TpMeasurement){.file = g_intern_string(tap)}, 1);
    char *path = tp_test_scratch_path(file);
    g_assert_true(tp_project_save(project, path, NULL, NULL));
    return path;
}

static void test_kept_as_given(void)
{
    g_autofree char *path = write_project(FILE_NAME, NAME);
    g_autoptr(TpProject) project = tp_test_load(path);
    g_assert_cmpstr(project->title, ==, NAME);
    g_assert_cmpstr(tp_sections_at(project->holder, 0)->material, ==, NAME);
    g_assert_nonnull(tp_measurements_at(project->taps, 0)->frf);
}

static void test_terminal(void)
{
    g_autofree char *missing = tp_test_scratch_path("no" FILE_NAME);
    g_auto(TpRun) failed = tp_test_run_cli("predict", missing, NULL);
    g_assert_cmpint(failed.status, ==, 1);
    assert_plain(failed.err);
    g_assert_cmpuint(count_lines(failed.err), ==, 1);
    tp_assert_contains(failed.err, MARKUP);

    g_autofree char *path = write_project(FILE_NAME, NAME);
    g_auto(TpRun) batch = tp_test_run_cli("batch", path, missing, NULL);
    g_assert_cmpint(batch.status, ==, 0);
    assert_plain(batch.err);
    assert_plain(batch.out);
    g_assert_cmpuint(count_lines(batch.out), ==, 3);
}

static void test_lists(void)
{
    g_autofree char *table =
        tp_test_write(FILE_NAME ".txt", "Hz\t=real\x1b (@a/N)\timag\n1\t-1\t0\n2\t-1\t0\n");
    g_auto(TpRun) records = tp_test_run_cli("convert", table, "--list", NULL);
    tp_assert_contains(records.out, "\n1,frf,2,'@a/N,'=real� (@a/N)\n");

    g_autofree char *library = tp_test_write(
        "tools.json", "{\"data\":[{\"type\":\"holder\",\"description\":\"-1\\n\\u001b,\",\"unit\":"
                      "\"inches\",\"segments\":[{\"height\":1,\"upper-diameter\":1,"
                      "\"lower-diameter\":1}]}]}");
    g_auto(TpRun) parts = tp_test_run_cli("import", library, "--list", NULL);
    tp_assert_contains(parts.out, "\n1,holder,\"'-1 �,\",25.4\n");
}

/* The result may be binary; its size is returned too. */
static char *export(const char *command, const char *input, const char *name, gsize *size)
{
    g_autofree char *path = tp_test_scratch_path(name);
    g_auto(TpRun) run = tp_test_run_cli(command, input, "-o", path, NULL);
    g_assert_cmpint(run.status, ==, 0);
    assert_plain(run.err);
    g_assert_null(strstr(run.err, "Pango"));
    char *contents;
    g_assert_true(g_file_get_contents(path, &contents, size, NULL));
    return contents;
}

static void test_pictures(void)
{
    g_autofree char *path = write_project(FILE_NAME, NAME);
    g_autofree char *svg = export("plot", path, "plot.svg", NULL);
    g_autoptr(GMarkupParseContext) xml =
        g_markup_parse_context_new(&(GMarkupParser){0}, 0, NULL, NULL);
    g_assert_true(g_markup_parse_context_parse(xml, svg, -1, NULL) &&
                  g_markup_parse_context_end_parse(xml, NULL));
    g_assert_null(strstr(svg, "<b>"));

    g_autofree char *csv = export("plot", path, "plot.csv", NULL);
    assert_plain(csv);
    tp_assert_contains(csv, "[2J�.csv)\"\n");

    /* Names are drawn as glyphs, so none may stand in the file's structure or its metadata. */
    gsize size;
    g_autofree char *pdf = export("report", path, "report.pdf", &size);
    for (gsize i = 0; i < size; i++)
        g_assert_false(g_str_has_prefix(pdf + i, "<b>&amp;"));
    g_assert_true(g_str_has_suffix(pdf + size - 6, "%%EOF\n"));

    g_autofree char *name = g_strnfill(4 << 20, 'W');
    g_autofree char *long_path = write_project("long.toolpoint", g_intern_string(name));
    gsize long_size;
    g_free(export("report", long_path, "long.pdf", &long_size));
    g_assert_cmpuint(long_size, <, 2 * size);
}

/* No name goes into an exported FRF, so none can break its lines. */
static void test_exported_frf(void)
{
    g_autofree char *odd = tp_one_mode_write(tp_test_mode, 1, FILE_NAME, "Hz,real -1 \x01,imag\n");
    g_autofree char *plain = tp_one_mode_write(tp_test_mode, 1, "plain", "Hz,real,imag\n");
    static const char *const names[] = {"out.uff", "out.frf", "out.csv"};
    for (gsize i = 0; i < G_N_ELEMENTS(names); i++) {
        g_autofree char *from_odd = export("convert", odd, names[i], NULL);
        g_autofree char *from_plain = export("convert", plain, names[i], NULL);
        g_assert_cmpstr(from_odd, ==, from_plain);
    }
}

int main(int argc, char **argv)
{
    tp_test_init(&argc, &argv);
    g_test_add_func("/names/text", test_text);
    g_test_add_func("/names/csv-cells", test_csv_cells);
    g_test_add_func("/names/kept-as-given", test_kept_as_given);
    g_test_add_func("/names/terminal", test_terminal);
    g_test_add_func("/names/lists", test_lists);
    g_test_add_func("/names/pictures", test_pictures);
    g_test_add_func("/names/exported-frf", test_exported_frf);
    return tp_test_run();
}
