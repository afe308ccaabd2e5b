/* Numbers, lengths and FRF units as people type them. */
#include "io/decimal.h"
#include "model/units/frf-unit.h"
#include "model/units/units.h"
#include "support/support.h"

static void test_lengths(void)
{
    static const struct {
        const char *text;
        TpLengthUnit unit;
        double millimetres;
    } lengths[] = {
        {"12.7", TP_UNIT_MM, 12.7},    {" 12,7 ", TP_UNIT_MM, 12.7},
        {"1/2 in", TP_UNIT_MM, 12.7},  {"1/2", TP_UNIT_INCH, 12.7},
        {".5\"", TP_UNIT_MM, 12.7},    {"1 1/4 IN", TP_UNIT_MM, 31.75},
        {"1-1/4″", TP_UNIT_MM, 31.75}, {"12.7mm", TP_UNIT_INCH, 12.7},
        {"3 cm", TP_UNIT_MM, 30},      {"0,1 m", TP_UNIT_MM, 100},
        {"250 µm", TP_UNIT_MM, 0.25},  {"−2", TP_UNIT_MM, -2},
    };
    double length_m;
    for (gsize i = 0; i < G_N_ELEMENTS(lengths); i++) {
        g_assert_true(tp_parse_length(lengths[i].text, lengths[i].unit, &length_m));
        tp_assert_near(length_m * 1e3, lengths[i].millimetres, 1e-12);
    }
    static const char *const refused[] = {"",    "mm",  "1/0",  "1.2.3", "1,234.5", "12 7",
                                          "nan", "inf", "0x10", "3 kg",  "1/2/3",   "-1/2"};
    for (gsize i = 0; i < G_N_ELEMENTS(refused); i++)
        g_assert_false(tp_parse_length(refused[i], TP_UNIT_MM, &length_m));
}

static void assert_text(char *actual, const char *expected)
{
    g_assert_cmpstr(actual, ==, expected);
    g_free(actual);
}

static void test_formatting(void)
{
    assert_text(tp_format_length(0.0127, TP_UNIT_MM), "12.7");
    assert_text(tp_format_length(0.0127, TP_UNIT_INCH), "0.5");
    assert_text(tp_format_length(-1e-12, TP_UNIT_MM), "0");
    assert_text(tp_format_number(4.5e7, 6), "4.5e7");
    assert_text(tp_format_number(35000, 6), "35000");
    assert_text(tp_format_number(0.0015, 6), "0.0015");
    assert_text(tp_format_number(1.23456e-7, 3), "1.23e-7");
}

static void test_frf_units(void)
{
    static const struct {
        const char *text;
        TpFrfUnit unit;
    } units[] = {
        {"m/N", {1, 0}},       {"um/N", {1e-6, 0}},          {"µm / N", {1e-6, 0}},
        {"mm/kN", {1e-6, 0}},  {"in/lbf", {5.710147e-3, 0}}, {"m/s/N", {1, 1}},
        {"(m/s^2)/N", {1, 2}}, {"m/s²/N", {1, 2}},           {"m/s/s/N", {1, 2}},
        {"g/N", {9.80665, 2}}, {"g/lbf", {2.204623, 2}},
    };
    TpFrfUnit unit;
    for (gsize i = 0; i < G_N_ELEMENTS(units); i++) {
        g_assert_true(tp_frf_unit_parse(units[i].text, &unit));
        tp_assert_near(unit.to_si, units[i].unit.to_si, 1e-6);
        g_assert_cmpint(unit.derivative, ==, units[i].unit.derivative);
    }
    static const char *const refused[] = {"", "m", "N/m", "m/s", "V/V", "g/s/N"};
    for (gsize i = 0; i < G_N_ELEMENTS(refused); i++)
        g_assert_false(tp_frf_unit_parse(refused[i], &unit));
}

static void assert_as_printf(double value)
{
    g_autoptr(GString) quick = g_string_new(NULL);
    char expected[G_ASCII_DTOSTR_BUF_SIZE];
    tp_append_decimal(quick, value);
    g_assert_cmpstr(quick->str, ==, g_ascii_formatd(expected, sizeof expected, "%.10g", value));
}

static void test_decimal(void)
{
    static const double digits[] = {0,           1,           1.5, 1.2345678905, 9.9999999995,
                                    9.999999999, 1.0000000015};
    for (int power = -307; power <= 307; power++)
        for (gsize i = 0; i < G_N_ELEMENTS(digits); i++)
            assert_as_printf(digits[i] * pow(10, power));
    g_autoptr(GRand) rand = g_rand_new_with_seed(1);
    for (int i = 0; i < 200000; i++) {
        assert_as_printf(g_rand_double_range(rand, -1, 1) *
                         pow(10, g_rand_int_range(rand, -14, 14)));
        assert_as_printf(g_rand_int_range(rand, -100000, 100000) / 8.0);
    }
}

int main(int argc, char **argv)
{
    tp_test_init(&argc, &argv);
    g_test_add_func("/units/lengths", test_lengths);
    g_test_add_func("/units/formatting", test_formatting);
    g_test_add_func("/units/decimal", test_decimal);
    g_test_add_func("/units/frf", test_frf_units);
    return tp_test_run();
}
