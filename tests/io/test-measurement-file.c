/* Measurement files: each spelling gives the clean file's values, or a message with the cause. */
#include <math.h>

#include "io/measurement/measurement-file.h"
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
    {"any-order",
     "Imag [mm/N]|Note|Frequency [kHz]|Real [mm/N]\n0|a|0.05|1e-4\n-1e-5|b|0.1005|2e-4\n"},
    {"title-and-unit-row",
     "Spindle 2, real data, 2024\nOperator: M\xfcller\n\nFrequency,Real,Imaginary\n"
     "Hz,um/N,um/N\n50,0.1,0\n\n100.5,0.2,-0.01\nEnd\n"},
    {"blanks-in-titles",
     "# Frequency (Hz)  Imag part (um/N)  Real part (um/N)\n50 0 0.1\n100.5 -0.01 0.2\n"},
    {"degrees", "f;Magnitude (m/N);Phase (°)\n50;1e-7;0\n100,5;2,002498439e-7;-2,862405226\n"},
    {"decibels", "omega (rad/s),Mag (dB re 1 m/N),Phase (rad)\n1,-140,0\n"
                 "631.460123371548440,-133.9685563,-0.04995839572\n"},
    {"thousands", "Hz;Re (nm/kN);Im (nm/kN)\n50;100.000,0;0\n100,5;200.000,0;-10.000,0\n"},
    {"signalcalc", "Units: Ratio\r\nFrequency\tReal\tImaginary\r\nHz\t(m/s\xb2)/N\t(m/s\xb2)/N\r\n"
                   "50\t1\t0\r\n100.5\t-0.07974837748\t0.003987418874\r\n"},
    {"testlab", "Number of lines\t2\nY axis unit\tmm/N\nSensitivity\t10 mV/g\nFunction class\tFRF\n"
                " 50\t 1e-4\t 0\t\n 100.5\t 2e-4\t -1e-5\t\n"},
    {"gbk",
     "\xc6\xb5\xc2\xca\xcf\xec\xd3\xa6\xba\xaf\xca\xfd\xb5\xc4\xb2\xe2\xc1\xbf\xbd\xe1\xb9\xfb\n"
     "\xc6\xb5\xc2\xca,\xd0\xe9\xb2\xbf,\xca\xb5\xb2\xbf\n50,0,1e-7\n100.5,-1e-8,2e-7\n"},
    {"nothing-at-zero", "0,NaN,NaN\n50,1e-7,0\n100.5,2e-7,-1e-8\n"},
    {"testlab-cut-short",
     "Number of lines\t3\nY axis unit\tg/N\nFunction class\tFRF\n1\t1\t0\n2\t1\t0\n", NULL,
     "cut short"},
    {"cut-in-a-number", "1,1e-7,-1e-8\n2,1e-7,-1e-8\n3,1e-7,-1e-8\n4,1e-7,-1.2", NULL, "cut short"},
    {"volts", "Hz,Real (V/V),Imag (V/V)\n1,1e-7,0\n2,1e-7,0\n", NULL, "V/V"},
    {"scaled-unit", "Hz,Real (1e-6 m/N),Imag (1e-6 m/N)\n1,1,0\n2,1,0\n", NULL, "give the unit"},
    {"two-units", "Hz,Real (m/N),Imag (mm/N)\n1,1e-7,0\n2,1e-7,0\n", NULL,
     "imaginary part in mm/N"},
    {"no-phase", "Hz,Magnitude (m/N)\n1,1e-7\n2,1e-7\n", NULL, "no FRF"},
    {"two-blocks", "1,1e-7,0\n2,1e-7,0\nNext\n3,1e-7,0\n", NULL, "line 3"},
    {"damaged-first-row", "Hz,Re,Im\nn/a,1e-7,0\n2,1e-7,0\n3,1e-7,0\n", NULL, "line 2"},
    {"units-in-cells", "mode,frequency,damping,stiffness\n1,800 Hz,0.03,5e6\n2,900 Hz,0.03,5e6\n",
     NULL, "plain numbers"},
    {"no-break-spaces", "50\u00a01e-7\u00a00\n100.5 2e-7 -1e-8\n"},
    {"spreadsheet-error", "1,1e-7,0\n#DIV/0!,1e-7,0\n3,1e-7,0\n", NULL, "line 2"},
    {"rotation", "frequency_hz,real_rad_n,imag_rad_n\n1,1e-7,0\n2,1e-7,0\n", NULL, "rad_n"},
    {"short-titles", "f,ImH,FRF Re [um per N]\n50,0,0.1\n100.5,-0.01,0.2\n"},
    {"half-a-unit", "Hz,Real (um),Imag (um)\n1,1e-5,0\n2,1e-5,0\n", NULL, "give the unit"},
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
    tp_assert_near(frf->frequency_hz[1], 100.5, 1e-15);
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
