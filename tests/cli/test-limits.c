/* Files at and beyond the limits, given to toolpoint-cli under a cap on its address space. A crash
 * fails the test. */
#include <sys/resource.h>
#include <unistd.h>

#include "io/json.h"
#include "io/project/project-file.h"
#include "io/project/project-limits.h"
#include "model/checks/validate.h"
#include "support/archive.h"
#include "support/support.h"

/* Sanitizers reserve terabytes of address space. */
#if defined(__SANITIZE_ADDRESS__) || defined(__SANITIZE_THREAD__)
#define CAN_CAP FALSE
#else
#define CAN_CAP TRUE
#endif

#define SECTION "{\"length_mm\":0.1,\"diameter_mm\":40,\"bore_mm\":12,\"material\":\"steel\"}"
#define STEEL                                                                                      \
    "{\"youngs_modulus_gpa\":200,\"density_kg_m3\":7800,\"poisson_ratio\":0.3,\"loss_factor\":0."  \
    "01}"
#define HEAD "{\"format\":\"toolpoint\",\"version\":1,\"base\":{\"kind\":\"clamped\"},"
#define GRID "\"frequency\":{\"from_hz\":0,\"to_hz\":100,\"step_hz\":1},"
#define MATERIALS "\"materials\":{\"steel\":" STEEL "},"
#define HOLDER "\"holder\":[" SECTION "]"
#define PROJECT HEAD GRID MATERIALS HOLDER

#define UFF_HEAD(count)                                                                            \
    "    -1\n    58\nT\n\n\n\n\n    4\n5 " count " 1 1 1 0\n        18\n"                          \
    "         0    0    0    0 NONE                 um/N\n0\n0\n"
#define DXF_HEAD "0\nSECTION\n2\nENTITIES\n"

/* A file of a head, a piece that is repeated, and a tail. */
typedef struct {
    const char *name, *command;
    const char *head, *piece;
    gsize repeats;
    const char *tail;
    const char *refusal; /* NULL: it works */
    gboolean needs_cap;
} Case;

static const Case cases[] = {
    {"json-depth", "predict", PROJECT ",\"x\":", "[", 1000000, "", "nested more than 64"},
    {"json-values", "predict", PROJECT ",\"x\":[", "0,", TP_MAX_JSON_VALUES, "0]}",
     "limit of 16000000 values"},
    {"json-memory", "predict", PROJECT ",\"x\":[", "{},", 6000000, "0]}", "not enough memory",
     TRUE},
    {"most-sections", "predict", HEAD GRID MATERIALS "\"holder\":[", SECTION ",",
     TP_MAX_SECTIONS - 1, SECTION "]}"},
    {"most-sections-solid", "predict", HEAD GRID MATERIALS "\"model\":\"solid\",\"holder\":[",
     SECTION ",", TP_MAX_SECTIONS - 1, SECTION "]}"},
    {"sections", "predict", HEAD GRID MATERIALS "\"holder\":[", SECTION ",", TP_MAX_SECTIONS,
     SECTION "]}", "limit of 2000"},
    {"frequencies", "predict", HEAD MATERIALS HOLDER, "", 0,
     ",\"frequency\":{\"from_hz\":0,\"to_hz\":2000001,\"step_hz\":1}}", "limit of 2000001"},
    {"most-taps", "predict", PROJECT ",\"taps\":[", "{\"file\":\"none\"},", TP_MAX_MEASUREMENTS - 1,
     "{\"file\":\"none\"}]}"},
    {"taps", "predict", PROJECT ",\"taps\":[", "{\"file\":\"none\"},", TP_MAX_MEASUREMENTS,
     "{\"file\":\"none\"}]}", "limit of 10000"},
    {"blank-lines", "convert", "1,1e-7,0\n", "\n", 20000000, "2,1e-7,0\n"},
    {"one-line", "convert", "", "1,", 20000000, "", "no FRF found"},
    {"columns", "convert", "", "1,", 64, "1\n", "more than 64 columns"},
    {"modes", "convert", "Hz,zeta,stiffness (N/m)\n", "800,0.03,5e6\n", 201, "", "limit of 200"},
    {"uff-declared", "convert", UFF_HEAD("2000000000"), "", 0, "0 0 1 1\n    -1\n", "cut short"},
    {"uff-long-line", "convert", UFF_HEAD("2"), "1 ", 20000000, "\n    -1\n"},
    {"uff-memory", "convert", UFF_HEAD("10000000"), "1 1\n", 10000000, "    -1\n",
     "not enough memory", TRUE},
    {"lvm-declared", "convert",
     "LabVIEW Measurement\nSamples\t1e18\nX_Dimension\tFrequency\nX_Value\treal\timag\n", "", 0,
     "1\t1e-7\t0\n2\t1e-7\t0\n"},
    {"dxf-declared", "import", DXF_HEAD "0\nLWPOLYLINE\n90\n2000000000\n", "", 0, "0\nENDSEC\n",
     "has 0 lines"},
    {"dxf-vertices", "import", DXF_HEAD "0\nLWPOLYLINE\n", "10\n1\n", 200001, "0\nENDSEC\n",
     "limit of 200000"},
    {"fusion-records", "import", "{\"data\":[", "0,", 1000000, "0]}", "limit of 1000000"},
};

static char *repeat(const char *head, const char *piece, gsize repeats, const char *tail)
{
    GString *text = g_string_new(head);
    const gssize length = (gssize)strlen(piece);
    for (gsize i = 0; i < repeats; i++)
        g_string_append_len(text, piece, length);
    return g_string_free(g_string_append(text, tail), FALSE);
}

static void assert_outcome(const char *command, const char *path, const char *refusal)
{
    g_auto(TpRun) run = tp_test_run_cli(command, path, NULL);
    if (refusal) {
        tp_assert_contains(run.err, refusal);
        tp_assert_contains(run.err, path);
    } else {
        tp_assert_contains(run.out, "frequency_hz,real_m_n,imag_m_n\n");
    }
    g_assert_cmpint(run.status, ==, refusal ? 1 : 0);
}

static void test_case(gconstpointer data)
{
    const Case *given = data;
    if (given->needs_cap && !CAN_CAP) {
        g_test_skip("there is no cap under a sanitizer");
        return;
    }
    g_autofree char *text = repeat(given->head, given->piece, given->repeats, given->tail);
    g_autofree char *path = tp_test_write_bytes("input", text, strlen(text));
    assert_outcome(given->command, path, given->refusal);
}

/* It takes no room on the disk. */
static char *write_sparse(const char *name, off_t megabytes)
{
    char *path = tp_test_write(name, "");
    g_assert_no_errno(truncate(path, megabytes << 20));
    return path;
}

static void test_file_sizes(void)
{
    static const struct {
        const char *command;
        off_t megabytes;
        const char *refusal;
    } sizes[] = {
        {"predict", 65, "limit of 64 MB"},
        {"import", 65, "limit of 64 MB"},
        {"convert", 257, "limit of 256 MB"},
        {"convert", 2048, "limit of 2047 MB"},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(sizes); i++) {
        g_autofree char *path = write_sparse("large", sizes[i].megabytes);
        assert_outcome(sizes[i].command, path, sizes[i].refusal);
    }
    g_free(write_sparse("large", 200));
    g_autofree char *text =
        repeat(PROJECT ",\"taps\":[", "{\"file\":\"large\"},", 100, "{\"file\":\"none\"}]}");
    g_autofree char *path = tp_test_write("named", text);
    assert_outcome("predict", path, "limit of 16 GB");
}

static void test_materials(void)
{
    g_autoptr(GString) text = g_string_new(HEAD GRID HOLDER ",\"materials\":{");
    for (int i = 0; i < TP_MAX_MATERIALS; i++)
        g_string_append_printf(text, "\"%d\":" STEEL ",", i);
    g_autofree char *path =
        tp_test_write("materials", g_string_append(text, "\"steel\":" STEEL "}}")->str);
    assert_outcome("predict", path, "10001 materials");
}

static void test_copies_too_large_to_save(void)
{
    g_autoptr(TpProject) project = tp_test_load_case("engine/keyseat");
    g_autoptr(TpFrf) frf = tp_frf_new(100000);
    for (int i = 0; i < 1000; i++)
        g_array_append_vals(project->taps, &(TpMeasurement){"/tap", .frf = tp_frf_ref(frf)}, 1);
    g_autofree char *path = tp_test_scratch_path("copies.toolpoint");
    g_autoptr(GError) error = NULL;
    g_assert_false(tp_project_save(project, path, NULL, &error));
    tp_assert_contains(error->message, "limit of 64 MB");
}

static void assert_workbook(const char *sheet, guint32 declared_size, int sheets,
                            const char *strings, const char *refusal)
{
    TpTestMember members[16] = {{"xl/workbook.xml", "<w/>"}, {"xl/sharedStrings.xml", strings}};
    char names[G_N_ELEMENTS(members)][40];
    for (int i = 0; i < sheets; i++) {
        g_snprintf(names[i], sizeof names[i], "xl/worksheets/sheet%d.xml", i + 1);
        members[2 + i] = (TpTestMember){names[i], sheet, declared_size};
    }
    g_autofree char *path = tp_test_write_zip("book.xlsx", members);
    assert_outcome("convert", path, refusal);
}

static void test_workbooks(void)
{
    g_autofree char *deep = repeat("", "<a>", 100000, "");
    assert_workbook(deep, 0, 1, "<s/>", "nested more than 64");
    assert_workbook("<s/>", 4000000000U, 1, "<s/>", "limit of 256 MB");
    assert_workbook("<s/>", 250 << 20, 1, "<s/>", "damaged or cut short");
    assert_workbook("<s/>", 250 << 20, 9, "<s/>", "limit of 2047 MB");
    assert_workbook("<s><dimension ref='A1:XFD99999999999'/><row r='99999999999'>"
                    "<c r='XFDXFD1'><v>1</v></c></row></s>",
                    0, 1, "<s count='4000000000' uniqueCount='4000000000'/>", "no FRF found");
    g_autofree char *strings = repeat("<s><si><t>", "x", 1 << 20, "</t></si></s>");
    g_autofree char *sheet = repeat("<s>", "<row><c t='s'><v>0</v></c></row>", 100000, "</s>");
    assert_workbook(sheet, 0, 1, strings, "limit of 256 MB");
}

static void test_containers(void)
{
    g_autofree char *library = tp_test_write_zip(
        "a.tools", (const TpTestMember[]){{"tools.json", "{}", 4000000000U}, {0}});
    assert_outcome("import", library, "limit of 64 MB");
    g_autofree char *name = repeat("", "a/", 30000, "a");
    g_autofree char *folders = tp_test_write_zip(
        "b.tools", (const TpTestMember[]){{name, ""}, {name, ""}, {name, ""}, {name, ""}, {0}});
    assert_outcome("import", folders, "limit of 100000 members");
}

static void append_words(GString *out, const guint32 *words, gsize count)
{
    for (gsize i = 0; i < count; i++)
        tp_test_append_integer(out, words[i], 4);
}

/* Matrices of a class, each within the one before, that declare rows and hold no numbers. */
static void assert_mat(guint32 class, guint32 rows, guint32 depth, const char *refusal)
{
    g_autoptr(GString) file = g_string_new(NULL);
    g_string_printf(file, "%-124s", "MATLAB 5.0 MAT-file");
    g_string_append_len(file, "\0\1IM", 4);
    for (guint32 left = depth; left > 0; left--) {
        const guint32 words[] = {14, 48 * left - 8, 6, 8, class, 0, 5, 8, rows, 1, 0x10001, 'c'};
        append_words(file, words, G_N_ELEMENTS(words));
    }
    g_autofree char *path = tp_test_write_bytes("a.mat", file->str, file->len);
    assert_outcome("convert", path, refusal);
}

static void test_mat(void)
{
    const guint32 cell = 1, numbers = 6;
    assert_mat(numbers, G_MAXINT32, 1, "declare more numbers");
    assert_mat(cell, G_MAXINT32, 1, "limit of 1000000");
    assert_mat(cell, 1, 100000, "nested more than 32");
}

/* Eight bits on two channels; the sizes that it declares are those of a recorder that streams. */
static char *write_wav(gsize frames)
{
    g_autoptr(GString) file = g_string_new("RIFF\xff\xff\xff\xffWAVEfmt ");
    append_words(file, (guint32[]){16, 0x20001, 48000, 96000, 0x80002}, 5);
    g_string_append(file, "data\xff\xff\xff\xff");
    char *path = tp_test_write_bytes("a.wav", file->str, file->len);
    g_assert_no_errno(truncate(path, (off_t)(file->len + 2 * frames)));
    return path;
}

static void test_wav(void)
{
    g_autofree char *brief = write_wav(100);
    g_auto(TpRun) run = tp_test_run_cli("convert", brief, "--list", NULL);
    tp_assert_contains(run.out, "\n2,time,100,");
    g_autofree char *endless = write_wav((16 << 20) + 1);
    assert_outcome("convert", endless, "33554432 samples");
}

static void test_options(void)
{
    g_autofree char *fine =
        tp_test_write("fine", HEAD MATERIALS HOLDER
                      ",\"frequency\":{\"from_hz\":0,\"to_hz\":2000000,\"step_hz\":1}}");
    const char *const commands[][4] = {
        {"sweep", fine, "--vary=/holder/0/length_mm=1:2:1000001", "from 1 to 1000000"},
        {"sweep", fine, "--vary=/holder/0/length_mm=1:2:1000000", "coarser frequency step"},
        {"lobes", TP_TESTS_DIR "/data/cases/engine/collet-7-point.toolpoint", "--rpm=1:2:100001",
         "from 1 to 100000"},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(commands); i++) {
        g_auto(TpRun) run = tp_test_run_cli(commands[i][0], commands[i][1], commands[i][2], NULL);
        tp_assert_contains(run.err, commands[i][3]);
        g_assert_cmpint(run.status, ==, 2);
    }
}

int main(int argc, char **argv)
{
    tp_test_init(&argc, &argv);
    /* The programs that this one starts inherit it. */
    if (CAN_CAP)
        g_assert_no_errno(setrlimit(RLIMIT_AS, &(struct rlimit){1UL << 31, 1UL << 31}));
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autofree char *path = g_strconcat("/limits/", cases[i].name, NULL);
        g_test_add_data_func(path, &cases[i], test_case);
    }
    g_test_add_func("/limits/file-sizes", test_file_sizes);
    g_test_add_func("/limits/materials", test_materials);
    g_test_add_func("/limits/copies-too-large-to-save", test_copies_too_large_to_save);
    g_test_add_func("/limits/workbooks", test_workbooks);
    g_test_add_func("/limits/containers", test_containers);
    g_test_add_func("/limits/mat", test_mat);
    g_test_add_func("/limits/wav", test_wav);
    g_test_add_func("/limits/options", test_options);
    return tp_test_run();
}
