/* Tables of trial cuts, as people type and spreadsheets save them. */
#include "io/trials/trial-table.h"
#include "support/archive.h"
#include "support/support.h"

/* Every table here holds these two cuts. */
static void assert_cuts(const GArray *cuts, double chatter_hz)
{
    g_assert_cmpuint(cuts->len, ==, 2);
    const TpTrialCut *first = tp_trial_cuts_at(cuts, 0), *second = tp_trial_cuts_at(cuts, 1);
    tp_assert_near(first->rpm, 7200, 1e-12);
    tp_assert_near(first->depth_m, 1.27e-3, 1e-12);
    g_assert_cmpint(first->outcome, ==, TP_OUTCOME_STABLE);
    g_assert_true(isnan(first->chatter_hz));
    tp_assert_near(second->rpm, 12500, 1e-12);
    tp_assert_near(second->depth_m, 3.175e-3, 1e-12);
    g_assert_cmpint(second->outcome, ==, TP_OUTCOME_CHATTER);
    g_assert_cmpfloat(isnan(second->chatter_hz) ? 0 : second->chatter_hz, ==, chatter_hz);
}

static void test_forms(void)
{
    static const struct {
        const char *text;
        double chatter_hz;
        const char *warning;
    } tables[] = {
        {"rpm,depth_mm,result\n7200,1.27,stable\n12500,3.175,chatter"},
        {"rpm,depth_mm,result,chatter_hz\r\n7200,1.27,stable,\r\n12500,3.175,chatter,1250\r\n",
         1250},
        {"Versuch 3\n\nDrehzahl [1/min];Schnitttiefe [mm];Ergebnis;Frequenz [Hz]\n"
         "7.200;1,27;stabil;-\n12.500;3,175;Rattern;1.250\n;;;\n",
         1250},
        {"No.\tResult\tAxial DOC (in)\tSpindle Speed\tNotes\n1\tOK\t0.05\t7,200\tquiet, fine\n"
         "2\tUnstable\t1/8\t12,500\t\n"},
        {"Speed (rpm) Depth (mm) Result Chatter frequency (kHz)\n7200 1.27 no chatter\n"
         "12500 3.175 CHATTER 1.25\n",
         1250},
        {"n,ap,chatter?\nrpm,µm,\n7200,1270,no\n12500,3175,yes\n"},
        {"# rpm,depth_mm,stable\n\"7,200\",1.27,1\n# a new edge\n12500,3.175,0\n"},
        {"speed|depth|result\n7200 rpm|1.27 mm|stable\n12.5 krpm|0.125\"|chatter\n", 0,
         "taken to be in mm"},
        {"7200,1.27,stable\n12500,3.175,chatter,1250\n", 1250, "no titles"},
        {"rpm,depth_mm,result\n7200,1.27,stable\n8000,2,marginal\n12500,3.175,chatter\n", 0,
         "line 3 has no clear result"},
        {"rpm,radial depth,depth_mm,result\n7200,8,1.27,stable\n12500,4,3.175,chatter\n", 0,
         "“radial depth” is not used"},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(tables); i++) {
        g_test_message("table %zu", i);
        g_autoptr(GPtrArray) warnings = tp_warnings_new();
        g_autoptr(GError) error = NULL;
        g_autoptr(GArray) cuts = tp_trial_table_parse(tables[i].text, warnings, &error);
        g_assert_no_error(error);
        assert_cuts(cuts, tables[i].chatter_hz);
        g_assert_true(tables[i].warning ? tp_test_has_warning(warnings, tables[i].warning)
                                        : warnings->len == 0);
    }
}

static void test_refusals(void)
{
    static const char *const tables[][2] = {
        {"", "no trial cuts found"},
        {"rpm,depth_mm\n7200,1\n", "no trial cuts found"},
        {"rpm,depth_mm,result\n7200,1,stable\n7400,1,loud\n", "line 3: the result “loud”"},
        {"rpm,depth_mm,result\n7200,1,1\n", "could mean either result"},
        {"rpm,depth_mm,result\n7200,1,25,stable\n", "put a number with a comma in quotes"},
        {"rpm,depth_mm,result\n7200,-1,stable\n", "line 2: the depth is -1 mm"},
        {"rpm,depth_mm,result\n0,1,stable\n", "line 2: the speed is 0 rpm"},
        {"rpm,depth_mm,result\n7200,,stable\n", "the depth is missing"},
        {"rpm,depth (furlong),result\n7200,1,stable\n", "“depth (furlong)” is not understood"},
        {"rpm,depth_mm,depth_in,result\n7200,1,1,stable\n", "seem to hold the same"},
        {"rpm,depth_mm,result,chatter_hz\n7200,1,chatter,high\n", "“high” is not a number"},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(tables); i++) {
        g_autoptr(GError) error = NULL;
        g_assert_null(tp_trial_table_parse(tables[i][0], NULL, &error));
        tp_assert_contains(error->message, tables[i][1]);
    }
}

#define TEXT(words) "<c t=\"inlineStr\"><is><t>" words "</t></is></c>"
#define NUMBER(digits) "<c><v>" digits "</v></c>"
#define SHEET                                                                                      \
    "<worksheet><sheetData><row>" TEXT("rpm") TEXT("depth_mm")                                     \
        TEXT("result") "</row><row>" NUMBER("7200") NUMBER("1.27")                                 \
            TEXT("stable") "</row><row>" NUMBER("12500") NUMBER("3.175")                           \
                TEXT("chatter") "</row></sheetData></worksheet>"

static void test_files(void)
{
    const TpTestMember members[] = {{"xl/workbook.xml", "<workbook/>"},
                                    {"xl/worksheets/sheet1.xml", SHEET},
                                    {"xl/worksheets/sheet2.xml", SHEET},
                                    {0}};
    g_autofree char *workbook = tp_test_write_zip("cuts.xlsx", members);
    g_autoptr(GPtrArray) warnings = tp_warnings_new();
    g_autoptr(GArray) cuts = tp_trial_table_load(workbook, warnings, NULL);
    assert_cuts(cuts, 0);
    g_assert_true(tp_test_has_warning(warnings, "sheet 2: only the first sheet"));

    gsize size;
    g_autofree char *wide =
        g_convert("rpm\tdepth_mm\tresult\r\n7200\t1,27\tstable\r\n12500\t3,175\tchatter\r\n", -1,
                  "UTF-16", "UTF-8", NULL, &size, NULL);
    g_autofree char *text = tp_test_write_bytes("cuts.txt", wide, size);
    g_autoptr(GArray) decoded = tp_trial_table_load(text, NULL, NULL);
    assert_cuts(decoded, 0);

    g_autoptr(GError) error = NULL;
    g_assert_null(tp_trial_table_load("/no/such/cuts.csv", NULL, &error));
    g_assert_cmpstr(tp_error_message(error)->file, ==, "/no/such/cuts.csv");
}

int main(int argc, char **argv)
{
    tp_test_init(&argc, &argv);
    g_test_add_func("/trial-table/forms", test_forms);
    g_test_add_func("/trial-table/refusals", test_refusals);
    g_test_add_func("/trial-table/files", test_files);
    return tp_test_run();
}
