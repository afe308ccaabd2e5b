/* Measurement files: each spelling gives the clean file's values, or a message with the cause. */
#include "io/measurement-file.h"
#include "support/support.h"

typedef struct {
    const char *name, *text, *unit;
    const char *cause; /* NULL if it must read as 2e-7 − 1e-8i m/N at 100.5 Hz */
} Spelling;

static const Spelling spellings[] = {
    {"csv", "frequency_hz,real_m_n,imag_m_n\n50,1e-7,0\n100.5,2e-7,-1e-8\n"},
    {"tabs", "5.0e+001\t1e-007\t0\r\n1.005e+002\t2e-007\t-1e-008\r\n"},
    {"decimal-comma", "\xef\xbb\xbf"
                      "Hz;Re;Im\n50;1,0E-07;0\n\n;;\n100,5;2,0E-07;-1,0E-08"},
    {"quoted", "\"f\",\"re\",\"im\"\n\"50\",\"1e-7\",\"0\"\n\"100.5\",\"2e-7\",\"-1e-8\"\n"},
    {"unit-in-header", "Hz, Real (\xb5m/N), Imag (\xb5m/N)\n50, 0.1, 0\n100.5, 0.2, -0.01\n"},
    {"trailing-labels", "50 1e-7 0 Freq Hz Real m/N Imag m/N\n100.5 2e-7 -1e-8\n"},
    {"accelerance", "0 0 0\n50 1 0\n100.5 -0.07974837748 0.003987418874\n", "m/s2/N"},
    {"no-unit", "50 0.1 0\n100.5 0.2 -0.01\n", NULL, "give the unit"},
    {"empty", "", NULL, "no FRF"},
    {"cut-short", "50,1e-7,0\n75,1e-7,0\n100.5,2e-7", NULL, "line 3"},
    {"not-a-number", "50,1e-7,0\n75,NaN,0\n100.5,2e-7,0", NULL, "line 2"},
    {"falling", "50,1e-7,0\n40,1e-7,0\n", NULL, "must rise"},
};

static void test_spelling(gconstpointer data)
{
    const Spelling *spelling = data;
    g_autofree char *path = tp_test_write("tap.txt", spelling->text);
    g_autoptr(GError) error = NULL;
    g_autoptr(TpFrf) frf = tp_frf_load(path, spelling->unit, 0, NULL, &error);
    if (spelling->cause) {
        g_assert_null(frf);
        tp_assert_contains(error->message, "tap.txt");
        tp_assert_contains(error->message, spelling->cause);
        return;
    }
    g_assert_no_error(error);
    g_assert_cmpuint(frf->count, ==, 2);
    g_assert_cmpfloat(frf->frequency_hz[1], ==, 100.5);
    g_assert_cmpfloat(cabs(frf->value[1] - (2e-7 - 1e-8 * I)), <, 1e-13);
}

int main(int argc, char **argv)
{
    tp_test_init(&argc, &argv);
    for (gsize i = 0; i < G_N_ELEMENTS(spellings); i++) {
        g_autofree char *path = g_strconcat("/measurement/", spellings[i].name, NULL);
        g_test_add_data_func(path, &spellings[i], test_spelling);
    }
    return tp_test_run();
}
