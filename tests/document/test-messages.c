/* Errors and warnings as values, and the keys that they and the fields are worded from. */
#include "document/messages.h"
#include "io/project/project-file.h"
#include "model/checks/validate.h"
#include "model/editing/edit.h"
#include "model/keys/key-names.h"
#include "model/keys/key-text.h"
#include "model/keys/pointer.h"
#include "support/support.h"
#include "util/wording.h"

static void assert_text(char *actual, const char *expected)
{
    g_assert_cmpstr(actual, ==, expected);
    g_free(actual);
}

static void test_fault_is_a_value(void)
{
    g_autoptr(TpProject) project = tp_test_load_case("engine/single-spring");
    tp_edit_set(project, "/holder/0/diameter_mm", 0.0254);
    tp_edit_set(project, "/holder/0/bore_mm", 0.0381);
    g_autoptr(GError) error = NULL;
    g_assert_false(tp_project_validate(project, &error));
    g_assert_error(error, TP_ERROR, TP_CODE_CONFLICT);
    const TpMessage *fault = tp_error_message(error);
    g_assert_cmpint(fault->severity, ==, TP_SEVERITY_ERROR);
    g_assert_cmpstr(fault->pointer, ==, "/holder/0/bore_mm");
    g_assert_cmpfloat(fault->values[0].amount.value, ==, 0.0381);
    g_assert_true(fault->values[0].amount.unit == &tp_unit_length);

    assert_text(
        tp_message_text(fault),
        "/holder/0/bore_mm: the bore (38.1 mm) must be smaller than the diameter (25.4 mm)");
    assert_text(tp_humanize_message(fault, TP_UNIT_INCH),
                "Holder section 1: the bore (1.5 in) must be smaller than the diameter (1 in)");
    assert_text(tp_humanize_cause(fault, TP_UNIT_INCH),
                "The bore (1.5 in) must be smaller than the diameter (1 in)");

    tp_error_set_file(&error, "a.toolpoint");
    g_autoptr(GError) copy = g_error_copy(error);
    g_clear_error(&error);
    g_assert_error(copy, TP_ERROR, TP_CODE_CONFLICT);
    g_assert_cmpstr(tp_error_message(copy)->file, ==, "a.toolpoint");
    g_assert_cmpstr(tp_error_message(copy)->pointer, ==, "/holder/0/bore_mm");
}

/* Names that look like a length, a pointer or a directive. */
static void test_names_stay(void)
{
    static const char *const names[] = {"cross 25 mm.csv", "/holder/1: 30 kW.csv", "%s %g %n 100%"};
    for (gsize i = 0; i < G_N_ELEMENTS(names); i++) {
        g_autoptr(TpMessage) warning =
            tp_message_new(TP_SEVERITY_WARNING, TP_CODE_IMPLAUSIBLE, NULL, "%s was hit at %.1f",
                           names[i], tp_length(0.0254));
        g_autofree char *expected = g_strconcat(names[i], " was hit at 1 in", NULL);
        assert_text(tp_humanize_message(warning, TP_UNIT_INCH), expected);
    }
}

static void test_missing_file_keeps_its_name(void)
{
    g_autoptr(TpProject) project = tp_test_load_case("engine/single-spring");
    g_autofree char *gone = tp_test_scratch_path("cross 25 mm.csv");
    g_array_append_vals(project->taps, &(TpMeasurement){.file = g_intern_string(gone)}, 1);
    g_autofree char *path = tp_test_scratch_path("gone.toolpoint");
    g_assert_true(tp_project_save(project, path, NULL, NULL));
    g_autoptr(GPtrArray) warnings = tp_warnings_new();
    tp_project_unref(tp_project_load(path, warnings, NULL));
    g_assert_cmpuint(warnings->len, ==, 1);
    const TpMessage *warning = tp_warnings_at(warnings, 0);
    g_assert_cmpint(warning->code, ==, TP_CODE_NO_FILE);
    g_assert_cmpint(warning->severity, ==, TP_SEVERITY_WARNING);
    g_assert_cmpstr(warning->pointer, ==, "/taps/0/file");
    g_autofree char *text = tp_humanize_message(warning, TP_UNIT_INCH);
    g_assert_true(g_str_has_prefix(text, "Tap 1: "));
    tp_assert_contains(text, "cross 25 mm.csv");
}

static void test_repeated_warnings(void)
{
    g_autoptr(GPtrArray) warnings = tp_warnings_new();
    static const double peaks_hz[] = {1000.1, 1000.2, 1200};
    for (gsize i = 0; i < G_N_ELEMENTS(peaks_hz); i++)
        tp_warn(warnings, TP_CODE_BAND, "a peak at %.0f", tp_frequency(peaks_hz[i]));
    assert_text(tp_messages_word(warnings, "; ", TP_PLAIN_WORDING),
                "a peak at 1000 Hz; a peak at 1200 Hz");
    g_assert_true(tp_message_is_like(tp_warnings_at(warnings, 0), tp_warnings_at(warnings, 1)));
    g_assert_false(tp_message_equal(tp_warnings_at(warnings, 0), tp_warnings_at(warnings, 1)));
}

static void test_reordered_values(void)
{
    g_autoptr(TpMessage) message =
        tp_message_new(TP_SEVERITY_WARNING, TP_CODE_BAND, NULL, "%2$.1f to %3$g, 5 %% of %1$zu",
                       (gsize)7, tp_bare(tp_frequency(10)), tp_frequency(20));
    assert_text(tp_message_text(message), "10.0 to 20 Hz, 5 % of 7");
}

static void test_pointers_in_words(void)
{
    assert_text(tp_pointer_describe("/base/bearings/1/stiffness_n_m"),
                "Bearing 2 › stiffness (N/m)");
    assert_text(tp_pointer_describe("/tool/sections/0/length_mm"), "Tool section 1 › length");
    assert_text(tp_pointer_describe("/materials/a~1b/loss_factor"), "Material a/b › loss factor");
    assert_text(tp_pointer_describe("/joint/matrices/0/stiffness/1/0"),
                "Joint matrix 1 › stiffness › 2 › 1");
    assert_text(tp_pointer_describe_place("/base/x/2/file"), "Spindle x, measurement 3");
    assert_text(tp_pointer_describe_place("/model"), "Model");
    g_assert_null(tp_pointer_describe_place("/format"));
}

/* One row gives the file's unit, the field's, and the limits of the option and of the project. */
static void test_one_row_serves_all(void)
{
    const TpKey *key = tp_pointer_find_key("/cut/power_kw");
    double power_w;
    g_assert_true(tp_key_parse(key, "10", TP_UNIT_INCH, &power_w));
    tp_assert_near(power_w, 7457, 1e-4);
    assert_text(tp_key_format(key, power_w, TP_UNIT_MM), "7.457");

    const char *project = TP_TESTS_DIR "/data/cases/engine/single-spring.toolpoint";
    g_autofree char *option = g_strdup_printf("--%s=%d", key->option, (int)(2 * key->most));
    g_auto(TpRun) run = tp_test_run_cli("lobes", project, option, NULL);
    g_assert_cmpint(run.status, ==, 2);
    g_autoptr(TpProject) edited = tp_test_load(project);
    tp_edit_set(edited, "/cut/power_kw", 2 * key->most * tp_key_to_si(key));
    const TpCut cut = tp_project_cut(edited);
    g_autoptr(TpMessage) fault = tp_cut_find_fault(&cut);
    const char *cause = "the continuous power is 20000 kW, but must be from 0.001 kW to 10000 kW";
    g_autofree char *text = tp_message_text(fault);
    tp_assert_contains(text, cause);
    tp_assert_contains(run.err, cause);
}

static void check_limits(const TpSchema *schema)
{
    for (const TpKey *key = schema->keys; key->name; key++) {
        if (key->schema)
            check_limits(key->schema);
        if (key->least == key->most)
            continue;
        g_assert_nonnull(key->label);
        const double to_si = tp_key_to_si(key);
        g_assert_null(tp_key_find_fault(key, key->least * to_si));
        g_assert_null(tp_key_find_fault(key, fmin(key->most, 1e300) * to_si));
        g_autoptr(TpMessage) below =
            tp_key_find_fault(key, (key->least - 0.5 * fabs(key->least) - 1e-12) * to_si);
        g_assert_cmpint(below->code, ==, TP_CODE_OUT_OF_RANGE);
    }
}

static void test_every_limit(void)
{
    check_limits(&tp_project_schema);
}

int main(int argc, char **argv)
{
    tp_test_init(&argc, &argv);
    g_test_add_func("/messages/fault-is-a-value", test_fault_is_a_value);
    g_test_add_func("/messages/names-stay", test_names_stay);
    g_test_add_func("/messages/missing-file-keeps-its-name", test_missing_file_keeps_its_name);
    g_test_add_func("/messages/repeated-warnings", test_repeated_warnings);
    g_test_add_func("/messages/reordered-values", test_reordered_values);
    g_test_add_func("/keys/pointers-in-words", test_pointers_in_words);
    g_test_add_func("/keys/one-row-serves-all", test_one_row_serves_all);
    g_test_add_func("/keys/every-limit", test_every_limit);
    return tp_test_run();
}
