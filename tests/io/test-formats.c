/* The binary and structured measurement formats, their writers, and `convert`. */
#include <gsf/gsf.h>
#include <matio.h>

#include "io/files.h"
#include "io/measurement/frf-writer.h"
#include "io/measurement/measurement-file.h"
#include "io/tooling/tooling.h"
#include "support/archive.h"
#include "support/hammer.h"
#include "support/support.h"
#include "util/error.h"
#include "util/numbers.h"

static TpFrf *load(const char *path)
{
    g_autoptr(GError) error = NULL;
    TpFrf *frf = tp_frf_load(path, NULL, 0, NULL, &error);
    g_assert_no_error(error);
    return frf;
}

static void assert_refused(const char *path, const char *cause)
{
    g_auto(TpRun) run = tp_test_run_cli("convert", path, NULL);
    g_assert_cmpint(run.status, ==, 1);
    g_assert_cmpstr(run.out, ==, "");
    tp_assert_contains(run.err, path);
    tp_assert_contains(run.err, cause);
}

static void check_expected_row(char **cell)
{
    g_autofree char *relative = g_strconcat("measured/", cell[0], NULL);
    g_autofree char *path = tp_test_shared_path(relative);
    g_auto(GStrv) words = g_strsplit(cell[1], " ", 4);
    const char *option[4] = {0};
    for (int i = 0; words[i]; i++)
        option[i] = words[i];
    g_auto(TpRun) run =
        tp_test_run_cli("convert", path, option[0], option[1], option[2], option[3], NULL);
    g_assert_cmpint(run.status, ==, 0);
    g_autoptr(TpFrf) frf = tp_test_parse_csv(run.out);
    const double hz = g_ascii_strtod(cell[2], NULL);
    const double complex expected =
        tp_complex(g_ascii_strtod(cell[3], NULL), g_ascii_strtod(cell[4], NULL));
    const gsize at = tp_frf_search(frf, hz * (1 - 1e-5));
    g_assert_cmpuint(at, <, frf->count);
    g_assert_cmpfloat(frf->frequency_hz[at], <=, hz * (1 + 1e-5));
    /* One row serves a file's binary form and its ASCII form, which has six digits. */
    tp_assert_published_error(cell[0], cabs(frf->value[at] / expected - 1), 1.1e-6);
}

static void test_expected(void)
{
    g_autofree char *path = tp_test_shared_path("measured/expected.csv");
    if (!path)
        return;
    g_autofree char *text = tp_file_read_text(path, 1 << 20, NULL);
    g_auto(GStrv) lines = g_strsplit(g_strstrip(text), "\n", -1);
    g_assert_cmpuint(g_strv_length(lines) - 1, >=, 17);
    for (char **line = lines + 1; *line; line++) {
        g_auto(GStrv) cells = g_strsplit(*line, ",", 5);
        check_expected_row(cells);
    }
}

static void test_real_refusals(void)
{
    static const char *const cases[][2] = {
        {"measured/uff/dataset_milestone_in_header.uff", "cut short"},
        {"measured/uff/dataset58_coh.unv", "no FRF"},
        {"measured/uff/dataset58_time.unv", "no FRF"},
        {"measured/uff/dataset58_nospacing.uff", "no FRF"},
        {"measured/uff/binary8byte.uff", "no FRF"},
        {"measured/uff/time-history-not-all-columns-filled.uff", "no FRF"},
        {"measured/uff/pulse.uff", "give the unit"},
        {"measured/uff/dataset58_FRF.unv", "give the unit"},
        {"measured/other/case1.mat", "give the unit"},
        {"measured/other/short.lvm", "no FRF"},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autofree char *path = tp_test_shared_path(cases[i][0]);
        if (!path)
            return;
        assert_refused(path, cases[i][1]);
    }
}

static void test_real_channels(void)
{
    static const struct {
        const char *file;
        guint channels;
        double last_x, last_y;
    } cases[] = {
        {"measured/other/multi_time_column.lvm", 2, 3.90625e-5, 0.467541},
        {"measured/other/no_decimal_separator.lvm", 3, 0.00075, -0.009433},
        {"measured/other/with_comments.lvm", 3, 9.723275, 89.8217},
        {"measured/other/with_empty_fields.lvm", 3, 0.006, -0.020074},
        {"measured/uff/dataset58_nospacing.uff", 1, 65 * 4.99942e-4, -5.48363e-4},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autofree char *path = tp_test_shared_path(cases[i].file);
        if (!path)
            return;
        g_autoptr(TpRecords) records = tp_records_load(path, NULL, NULL);
        g_assert_cmpuint(records->records->len, ==, cases[i].channels);
        TpRecord *last = tp_records_at(records, cases[i].channels - 1);
        g_assert_true(tp_record_load(last, NULL));
        tp_assert_near(last->x[last->count - 1], cases[i].last_x, 1e-12);
        tp_assert_near(creal(last->y[last->count - 1]), cases[i].last_y, 1e-12);
    }
}

static TpFrf *random_frf(void)
{
    TpFrf *frf = tp_frf_new((gsize)g_test_rand_int_range(2, 60));
    frf->coherence = g_test_rand_bit() ? g_new(double, frf->count) : NULL;
    const gboolean is_even = g_test_rand_bit();
    const double step_hz = g_test_rand_int_range(1, 400) / 64.0,
                 size = pow(10, g_test_rand_double_range(-12, 2));
    double hz = g_test_rand_bit() ? 0 : g_test_rand_int_range(1, 3000);
    for (gsize i = 0; i < frf->count; i++) {
        frf->frequency_hz[i] = hz;
        frf->value[i] =
            size * tp_complex(g_test_rand_double_range(-1, 1), g_test_rand_double_range(-1, 1));
        if (frf->coherence)
            frf->coherence[i] = g_test_rand_double();
        hz += is_even ? step_hz : g_test_rand_double_range(0.1, 50);
    }
    return frf;
}

static void test_round_trip(gconstpointer data)
{
    const TpFrfFormat format = (TpFrfFormat)((const char *const *)data - tp_frf_format_names);
    /* UFF keeps uneven frequencies in single precision. */
    const double hz_share = format == TP_FRF_UFF || format == TP_FRF_UFF_BINARY ? 1e-7 : 1e-9;
    for (int trial = 0; trial < 150; trial++) {
        g_autoptr(TpFrf) frf = random_frf();
        const TpQuantity quantity = (TpQuantity)(trial % 3);
        g_autoptr(GString) contents = tp_frf_write(frf, quantity, format, NULL);
        g_autofree char *path = tp_test_write_bytes("random", contents->str, contents->len);
        g_autoptr(TpReading) reading =
            tp_reading_new(&(TpMeasurement){path}, (TpPurpose){quantity});
        g_assert_no_error(reading->error);
        g_assert_false(tp_test_has_warning(reading->notes, "taken"));
        const TpFrf *read = reading->frf;
        g_assert_cmpuint(read->count, ==, frf->count);
        g_assert_cmpint(!read->coherence, ==, !frf->coherence || format == TP_FRF_COLUMNS);
        for (gsize i = 0; i < frf->count; i++) {
            g_assert_cmpfloat(fabs(read->frequency_hz[i] - frf->frequency_hz[i]), <=,
                              hz_share * frf->frequency_hz[i]);
            g_assert_cmpfloat(cabs(read->value[i] / frf->value[i] - 1), <, 1e-9);
            if (read->coherence && frf->coherence)
                g_assert_cmpfloat_with_epsilon(read->coherence[i], frf->coherence[i], 1e-9);
        }
    }
}

/* Wherever such a file is cut, no wrong curve comes of it. */
static void test_cut_anywhere(void)
{
    g_autofree char *source =
        tp_test_write("three.csv", "1,1e-7,0\n2,2e-7,-1e-8\n3,3e-7,-1.5e-8\n");
    g_autoptr(TpFrf) frf = load(source);
    static const TpFrfFormat formats[] = {TP_FRF_UFF, TP_FRF_UFF_BINARY, TP_FRF_MAT};
    for (gsize k = 0; k < G_N_ELEMENTS(formats); k++) {
        g_autoptr(GString) whole = tp_frf_write(frf, TP_QUANTITY_TRANSLATION, formats[k], NULL);
        for (gsize size = 0; size < whole->len; size++) {
            g_autofree char *path = tp_test_write_bytes("cut", whole->str, size);
            g_autoptr(GError) error = NULL;
            g_autoptr(TpFrf) read = tp_frf_load(path, NULL, 0, NULL, &error);
            g_assert_true(read ? tp_frf_equal(read, frf)
                               : tp_text_matches("cut short|no FRF", error->message));
        }
    }
}

#define HEADER(layout, unit)                                                                       \
    "\nT\n    -1 in a title\n\n\n\n    4\n" layout "\n        18\n"                                \
    "         0    0    0    0 NONE                 " unit "\n0\n0\n"
#define UFF(number, layout, unit, values)                                                          \
    "    -1\n    58" number HEADER(layout, unit) values "    -1\n"
#define CASE(text)                                                                                 \
    {                                                                                              \
        text, sizeof(text) - 1                                                                     \
    }

/* Each holds 0 at 1 Hz and 1 − 2i mm/N at 2 Hz. */
static void test_uff_layouts(void)
{
    static const struct {
        const char *text;
        gsize size;
    } cases[] = {
        CASE(
            UFF("", "5 2 1 1.0 1.0 0", "mm/N", " 0.0D+00 0.0 1.00000E+000-2.00000E+000 0.0 0.0\n")),
        CASE(UFF("", "5 2 1 1.0 1.0 0", "mm/N",
                 "0.0000000E+000.0000000E+001.0000000E+00-2.000000E+00\n")),
        CASE(UFF("", "6 2 0 0 0 0", "mm/N", " 1.0 1.00000-100 0.0\r\n 2.0 1.0 -2.0\r\n")),
        CASE(
            UFF("b 2 2 11 8", "5 2 1 1 1 0", "mm/N", "\0\0\0\0\0\0\0\0\x3f\x80\0\0\xc0\0\0\0\r\n")),
        CASE(UFF("b 2 3 11 16", "5 2 1 1 1 0", "mm/N", "\0\0\0\0\0\0\0\0\x41\x10\0\0\xc1\x20\0\0")),
        CASE(UFF("b 1 1 11 16", "5 2 1 1 1 0", "mm/N", "\0\0\0\0\0\0\0\0\x80\x40\0\0\0\xc1\0\0")),
        CASE(UFF("b 2 2 11 40", "6 2 0 0 0 0", "mm/N",
                 "\x3f\x80\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0"
                 "\x40\0\0\0\x3f\xf0\0\0\0\0\0\0\xc0\0\0\0\0\0\0\0")),
        CASE(UFF("", "5 2 1 1 1 0", "\xb5m/N", " 0 0 1000 -2000\n")),
    };
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autofree char *path = tp_test_write_bytes("layout", cases[i].text, cases[i].size);
        g_autoptr(TpFrf) frf = load(path);
        g_assert_cmpuint(frf->count, ==, 2);
        g_assert_cmpfloat(frf->frequency_hz[1], ==, 2);
        g_assert_cmpfloat(cabs(frf->value[0]) + cabs(frf->value[1] - (1e-3 - 2e-3 * I)), <, 1e-15);
    }
    g_autofree char *boast =
        tp_test_write("boast.uff", UFF("", "5 2000000000 1 1 1 0", "m/N", " 0 0 1 1\n"));
    assert_refused(boast, "cut short");
}

static void add_member(GsfOutfile *folder, const char *name, const char *text)
{
    g_autoptr(GObject) member = G_OBJECT(gsf_outfile_new_child(folder, name, FALSE));
    gsf_output_puts(GSF_OUTPUT(member), text);
    gsf_output_close(GSF_OUTPUT(member));
}

static void test_xlsx(void)
{
    g_autofree char *path = tp_test_scratch_path("book");
    g_autoptr(GObject) file = G_OBJECT(gsf_output_stdio_new(path, NULL));
    g_autoptr(GObject) zip = G_OBJECT(gsf_outfile_zip_new(GSF_OUTPUT(file), NULL));
    g_autoptr(GObject) xl = G_OBJECT(gsf_outfile_new_child(GSF_OUTFILE(zip), "xl", TRUE));
    add_member(GSF_OUTFILE(xl), "workbook.xml", "<workbook/>");
    add_member(
        GSF_OUTFILE(xl), "sharedStrings.xml",
        "<sst><si><t>Frequency</t></si><si><r><t>Imag</t></r><r><t> (µm/N)</t></r></si></sst>");
    g_autoptr(GObject) sheets =
        G_OBJECT(gsf_outfile_new_child(GSF_OUTFILE(xl), "worksheets", TRUE));
    add_member(GSF_OUTFILE(sheets), "sheet1.xml", "<worksheet><sheetData/></worksheet>");
    add_member(
        GSF_OUTFILE(sheets), "sheet2.xml",
        "<?xml version=\"1.0\"?><worksheet><sheetData>"
        "<row r='2'><c r='B2' t='s'><v>0</v></c><c r='C2' t='s'><v>1</v></c>"
        "<c r='E2' t='inlineStr'><is><t>Real (µm/N)</t></is></c></row>"
        "<row r='4'><c r='B4'><v>50</v></c><c r='C4'><v>0</v></c><c r='E4'><v>0.1</v></c></row>"
        "<row r='5'><c r='A5' s='1'/><c r='B5'><f>B4+50.5</f><v>100.5</v></c><c "
        "r='C5'><v>-1E-2</v></c>"
        "<c r='E5'><v>0.2</v></c></row></sheetData></worksheet>");
    gsf_output_close(GSF_OUTPUT(sheets));
    gsf_output_close(GSF_OUTPUT(xl));
    gsf_output_close(GSF_OUTPUT(zip));
    gsf_output_close(GSF_OUTPUT(file));
    g_autoptr(TpFrf) frf = load(path);
    g_assert_cmpfloat(frf->frequency_hz[1], ==, 100.5);
    g_assert_cmpfloat(cabs(frf->value[1] - (2e-7 - 1e-8 * I)), <, 1e-18);
}

static void put_matrix(mat_t *file, const char *name, size_t rows, size_t columns, void *data,
                       int flags)
{
    matvar_t *variable =
        Mat_VarCreate(name, MAT_C_DOUBLE, MAT_T_DOUBLE, 2, (size_t[]){rows, columns}, data, flags);
    g_assert_cmpint(Mat_VarWrite(file, variable, MAT_COMPRESSION_ZLIB), ==, 0);
    Mat_VarFree(variable);
}

static void test_mat_shapes(void)
{
    g_autofree char *path = tp_test_scratch_path("shapes.mat");
    mat_t *file = Mat_CreateVer(path, NULL, MAT_FT_MAT5);
    put_matrix(file, "C1_3", 3, 2, (double[]){1, 2, 3, 0.1, 0.1, 0.1}, 0);
    put_matrix(file, "C1_2", 3, 2, (double[]){1, 2, 3, 0.7, 0.8, 0.9}, 0);
    put_matrix(file, "H1_2", 3, 2,
               &(mat_complex_split_t){(double[]){1, 2, 3, 1e-7, 2e-7, 3e-7},
                                      (double[]){0, 0, 0, 0, -1e-8, 0}},
               MAT_F_COMPLEX);
    put_matrix(file, "rows", 3, 4, (double[]){1, 1e-7, 0, 2, 2e-7, -1e-8, 3, 3e-7, 0, 4, 0, 0}, 0);
    Mat_Close(file);
    for (guint record = 3; record <= 4; record++) {
        g_autoptr(TpFrf) frf = tp_frf_load(path, NULL, record, NULL, NULL);
        g_assert_cmpfloat(frf->frequency_hz[1], ==, 2);
        g_assert_true(frf->value[1] == 2e-7 - 1e-8 * I);
        g_assert_true(record == 3 ? frf->coherence[1] == 0.8 : !frf->coherence);
    }
}

static void test_modal_table(void)
{
    static const char *const tables[] = {
        "frequency_hz,damping_ratio,stiffness_n_m\n800,0.03,5e6\n",
        "Mode;Stiffness (N/µm);Natural frequency (kHz);Damping (%)\n1;10;0,8;3\n2;10;0,8;3\n",
        "FREQUENCY （HZ）,DAMPING （％）,STIFFNESS （N/\u039cM）\n800,3,5\n",
        "Frequency,Damping,Stiffness (N/µm)\nHz,%,-\n800,3,5\n",
        "Fräser für Größe 5 \xff\nHz,Damping (%),Stiffness (N/µm)\n800,3,5\n",
        "fn [Hz]\tzeta\tModal mass [g]\n800\t0.03\t197.8929368\n",
    };
    for (gsize i = 0; i < G_N_ELEMENTS(tables); i++) {
        g_autofree char *path = tp_test_write("modes.csv", tables[i]);
        g_autoptr(TpFrf) frf = load(path);
        g_assert_cmpfloat(tp_one_mode_error(frf, tp_test_mode), <, 1e-8);
    }
}

static void test_titles_below_a_long_preamble(void)
{
    g_autoptr(GString) text = g_string_new(NULL);
    for (int i = 0; i < 20000; i++)
        g_string_append(text, "Setting: none\n");
    g_string_append(text, "Frequency,Imag (um/N),Real (um/N)\n1,-1,2\n2,-1,2\n");
    g_autofree char *path = tp_test_write("preamble.csv", text->str);
    g_autoptr(TpFrf) frf = load(path);
    g_assert_cmpfloat(cabs(frf->value[1] - (2e-6 - 1e-6 * I)), <, 1e-18);
}

static void test_commas_before_three_digits(void)
{
    static const struct {
        const char *text, *note;
        double last_hz, real_m_n;
    } cases[] = {
        {"Hz;Real (um/N);Imag (um/N)\n100,000;1,250;-2,500\n100,500;1,250;-2,500\n", "decimal",
         100.5, 1.25e-6},
        {"Hz\tReal (nm/N)\tImag (nm/N)\n999\t125\t-250\n1,000\t125\t-250\n", "thousands", 1000,
         125e-9},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autofree char *path = tp_test_write("commas.csv", cases[i].text);
        g_autoptr(GPtrArray) warnings = tp_warnings_new();
        g_autoptr(TpFrf) frf = tp_frf_load(path, NULL, 0, warnings, NULL);
        g_assert_cmpfloat(frf->frequency_hz[1], ==, cases[i].last_hz);
        tp_assert_near(creal(frf->value[1]), cases[i].real_m_n, 1e-12);
        g_assert_true(tp_test_has_warning(warnings, cases[i].note));
    }
}

static void test_units_of_time(void)
{
    static const struct {
        const char *title;
        double unit_s;
    } cases[] = {{"Time (µs)", 1e-6}, {"time_us", 1e-6}, {"Temps [ms]", 1e-3}, {"Time (s)", 1}};
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autofree char *text = g_strconcat(cases[i].title, ",Force (N)\n0,1\n20,2\n", NULL);
        g_autofree char *path = tp_test_write("time.csv", text);
        g_autoptr(TpRecords) records = tp_records_load(path, NULL, NULL);
        tp_assert_near(tp_records_at(records, 0)->x[1], 20 * cases[i].unit_s, 1e-12);
    }
}

static void test_not_taken_for_something_else(void)
{
    g_autofree char *tonnes = tp_test_write("tonnes.csv", "Hz,zeta,Mass (t)\n80,0.03,0.2\n");
    assert_refused(tonnes, "is not known");
    g_autofree char *remark =
        tp_test_write("remark.csv", "Hz,zeta,Stiffness (N/mm) fitted\n80,0.03,5000\n");
    assert_refused(remark, "is not known");
    g_autofree char *rates = tp_test_write(
        "rates.lvm", "LabVIEW Measurement\nDelta_X\t0.001\t0.002\nX_Value\ta\tb\n\t1\t2\n\t1\t2\n");
    assert_refused(rates, "differ in Delta_X");
}

static void test_unreadable_sheet_is_named(void)
{
    g_autofree char *path = tp_test_write_zip(
        "sheets.xlsx", (const TpTestMember[]){
                           {"xl/workbook.xml", "<workbook/>"},
                           {"xl/worksheets/sheet1.xml", "<worksheet/>", 300 << 20},
                           {"xl/worksheets/sheet70.xml",
                            "<s><row><c><v>1</v></c><c><v>1e-7</v></c><c><v>0</v></c></row>"
                            "<row><c><v>2</v></c><c><v>2e-7</v></c><c><v>0</v></c></row></s>"},
                           {0},
                       });
    g_auto(TpRun) run = tp_test_run_cli("convert", path, NULL);
    tp_assert_contains(run.out, "\n2,2e-07,0\n");
    tp_assert_contains(run.err, "left out: sheet 1: ");
}

#define HOLDER(diameter)                                                                           \
    "{\"type\":\"holder\",\"description\":\"ER\",\"unit\":\"millimeters\",\"segments\":"           \
    "[{\"height\":50,\"upper-diameter\":" diameter ",\"lower-diameter\":" diameter "}]}"

static void test_holders_of_one_name(void)
{
    g_autoptr(GArray) outlines = tp_outlines_new();
    g_assert_true(tp_fusion_parse("{\"data\":[" HOLDER("30") "," HOLDER("40") "," HOLDER("30") "]}",
                                  outlines, NULL, NULL));
    g_assert_cmpuint(outlines->len, ==, 2);
    tp_assert_near(tp_sections_at(g_array_index(outlines, TpOutline, 1).sections, 0)->diameter_m,
                   0.04, 1e-12);
}

static void test_convert(void)
{
    g_autofree char *path = tp_test_write("odd.txt", "7 0.9 -120 90 1\n8 0.8 -140 90 2\n");
    assert_refused(path, "name the columns");
    g_autofree char *binary = tp_test_scratch_path("out.ufb");
    g_auto(TpRun) written =
        tp_test_run_cli("convert", path, "--columns", "skip,coherence,db,deg,khz", "--unit", "m/N",
                        "--flip-sign", "-o", binary, NULL);
    g_assert_cmpint(written.status, ==, 0);
    g_auto(TpRun) listed = tp_test_run_cli("convert", binary, "--list", NULL);
    tp_assert_contains(listed.out, "record,kind,points,unit,name\n1,frf,2,m/N,");
    tp_assert_contains(listed.out, "\n2,coherence,2,");
    g_auto(TpRun) plain = tp_test_run_cli("convert", binary, NULL);
    tp_assert_contains(plain.out, "frequency_hz,real_m_n,imag_m_n\n1000,");
    g_auto(TpRun) full = tp_test_run_cli("convert", binary, "--coherence", NULL);
    tp_assert_contains(full.out, ",-1e-07,0.8\n");
    g_auto(TpRun) torsion = tp_test_run_cli("convert", binary, "--radius-mm", "10", NULL);
    tp_assert_contains(torsion.out, "imag_rad_nm\n");
    tp_assert_contains(torsion.out, ",-0.001\n");
    g_auto(TpRun) no_frf = tp_test_run_cli("convert", binary, "--record", "2", NULL);
    g_assert_cmpint(no_frf.status, ==, 1);
    g_auto(TpRun) misused = tp_test_run_cli("convert", binary, "--delay-us", "soon", NULL);
    g_assert_cmpint(misused.status, ==, 2);
}

int main(int argc, char **argv)
{
    tp_test_init(&argc, &argv);
    g_test_add_func("/formats/expected", test_expected);
    g_test_add_func("/formats/real-refusals", test_real_refusals);
    g_test_add_func("/formats/real-channels", test_real_channels);
    for (const char *const *name = tp_frf_format_names; *name; name++) {
        g_autofree char *path = g_strconcat("/formats/round-trip/", *name, NULL);
        g_test_add_data_func(path, name, test_round_trip);
    }
    g_test_add_func("/formats/cut-anywhere", test_cut_anywhere);
    g_test_add_func("/formats/uff-layouts", test_uff_layouts);
    g_test_add_func("/formats/xlsx", test_xlsx);
    g_test_add_func("/formats/mat-shapes", test_mat_shapes);
    g_test_add_func("/formats/modal-table", test_modal_table);
    g_test_add_func("/formats/titles-below-a-long-preamble", test_titles_below_a_long_preamble);
    g_test_add_func("/formats/commas-before-three-digits", test_commas_before_three_digits);
    g_test_add_func("/formats/units-of-time", test_units_of_time);
    g_test_add_func("/formats/not-taken-for-something-else", test_not_taken_for_something_else);
    g_test_add_func("/formats/unreadable-sheet-is-named", test_unreadable_sheet_is_named);
    g_test_add_func("/formats/holders-of-one-name", test_holders_of_one_name);
    g_test_add_func("/formats/convert", test_convert);
    return tp_test_run();
}
