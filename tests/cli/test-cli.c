/* The built toolpoint-cli, as a script sees it. */
#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include "support/support.h"

#define CASE(name) TP_TESTS_DIR "/data/cases/engine/" name ".toolpoint"

static void test_predict(void)
{
    static const struct {
        const char *option, *header;
        TpRequest request;
    } variants[] = {
        {"--direction=y", "frequency_hz,real_m_n,imag_m_n\n", {0}},
        {"--receptance=l", "frequency_hz,real_m_nm,imag_m_nm\n", {.receptance = TP_RECEPTANCE_L}},
        {"--receptance=n", "frequency_hz,real_rad_n,imag_rad_n\n", {.receptance = TP_RECEPTANCE_N}},
        {"--receptance=p",
         "frequency_hz,real_rad_nm,imag_rad_nm\n",
         {.receptance = TP_RECEPTANCE_P}},
        {"--response=torsion",
         "frequency_hz,real_rad_nm,imag_rad_nm\n",
         {.response = TP_RESPONSE_TORSION}},
        {"--response=axial", "frequency_hz,real_m_n,imag_m_n\n", {.response = TP_RESPONSE_AXIAL}},
    };
    g_autoptr(TpProject) project = tp_test_load(CASE("single-spring"));
    for (gsize i = 0; i < G_N_ELEMENTS(variants); i++) {
        g_auto(TpRun) run =
            tp_test_run_cli("predict", CASE("single-spring"), variants[i].option, NULL);
        g_assert_cmpint(run.status, ==, 0);
        g_assert_cmpstr(run.err, ==, "");
        g_assert_true(g_str_has_prefix(run.out, variants[i].header));
        g_autoptr(TpFrf) printed = tp_test_parse_csv(run.out);
        g_autoptr(TpFrf) expected = tp_test_predict(project, variants[i].request);
        g_assert_cmpuint(printed->count, ==, 5000);
        g_assert_cmpfloat(tp_test_frf_error(printed, expected), <, 1e-9);
    }
}

static void test_output_file(void)
{
    g_autofree char *path = tp_test_scratch_path("out.csv");
    g_auto(TpRun) to_file = tp_test_run_cli("predict", "-o", path, CASE("keyseat"), NULL);
    g_auto(TpRun) to_pipe = tp_test_run_cli("predict", CASE("keyseat"), NULL);
    g_autofree char *written = NULL;
    g_assert_true(g_file_get_contents(path, &written, NULL, NULL));
    g_assert_cmpstr(to_file.out, ==, "");
    g_assert_cmpstr(written, ==, to_pipe.out);

    g_autofree char *lost = g_build_filename(g_get_home_dir(), "no-such-folder", "out.csv", NULL);
    g_auto(TpRun) nowhere = tp_test_run_cli("predict", CASE("keyseat"), "-o", lost, NULL);
    g_assert_cmpint(nowhere.status, ==, 1);
    tp_assert_contains(nowhere.err, "no-such-folder/out.csv could not be written");

    g_auto(TpRun) onto_input = tp_test_run_cli("modes", path, "-o", path, NULL);
    g_assert_cmpint(onto_input.status, ==, 1);
    tp_assert_contains(onto_input.err, "would replace the input");
}

static void test_output_through_link_to_pipe(void)
{
    g_autofree char *pipe_path = tp_test_scratch_path("pipe");
    g_autofree char *link_path = tp_test_scratch_path("link");
    g_assert_no_errno(mkfifo(pipe_path, 0600));
    g_assert_no_errno(symlink(pipe_path, link_path));
    const int reader = open(pipe_path, O_RDONLY | O_NONBLOCK | O_CLOEXEC);
    g_auto(TpRun) run = tp_test_run_cli("modes", CASE("keyseat"), "-o", link_path, NULL);

    g_assert_cmpint(run.status, ==, 0);
    char start[13] = {0};
    g_assert_cmpint(read(reader, start, 12), ==, 12);
    g_assert_cmpstr(start, ==, "frequency_hz");
    g_assert_true(g_file_test(link_path, G_FILE_TEST_IS_SYMLINK));
    g_assert_false(g_file_test(pipe_path, G_FILE_TEST_IS_REGULAR));
    close(reader);
}

static void test_modes(void)
{
    g_auto(TpRun) run = tp_test_run_cli("modes", CASE("keyseat"), NULL);
    g_assert_true(g_str_has_prefix(run.out, "frequency_hz,damping_ratio,stiffness_n_m"));
    g_autoptr(TpFrf) of_project = tp_test_parse_csv(run.out);
    g_assert_cmpfloat_with_epsilon(of_project->frequency_hz[0], 2082, 1);
    tp_assert_near(creal(of_project->value[0]), 0.0005, 1e-3);

    g_autofree char *path = tp_test_scratch_path("predicted.csv");
    g_auto(TpRun) predicted = tp_test_run_cli("predict", CASE("keyseat"), "-o", path, NULL);
    g_assert_cmpint(predicted.status, ==, 0);
    g_auto(TpRun) fitted = tp_test_run_cli("modes", path, NULL);
    g_autoptr(TpFrf) of_file = tp_test_parse_csv(fitted.out);
    tp_assert_near(of_file->frequency_hz[0], of_project->frequency_hz[0], 1e-4);
    tp_assert_near(cimag(of_file->value[0]), cimag(of_project->value[0]), 0.01);
}

static void test_bad_input(void)
{
    g_auto(TpRun) missing = tp_test_run_cli("predict", "gone.toolpoint", NULL);
    g_assert_cmpint(missing.status, ==, 1);
    tp_assert_contains(missing.err, "gone.toolpoint: No such file");

    g_autofree char *text = NULL;
    g_assert_true(g_file_get_contents(CASE("keyseat"), &text, NULL, NULL));
    g_autoptr(GString) changed = g_string_new(text);
    g_string_replace(changed, "\"bore_mm\": 12.7", "\"bore_mm\": 41", 1);
    g_autofree char *path = tp_test_write("bad.toolpoint", changed->str);
    g_auto(TpRun) impossible = tp_test_run_cli("predict", path, NULL);
    g_assert_cmpint(impossible.status, ==, 1);
    g_assert_cmpstr(impossible.out, ==, "");
    tp_assert_contains(impossible.err, "bad.toolpoint: /holder/2/bore_mm: the bore (41 mm)");
}

static void test_bad_usage(void)
{
    static const char *const usages[][3] = {
        {NULL},
        {"frobnicate"},
        {"predict"},
        {"predict", "a", "b"},
        {"predict", "a", "--colour"},
        {"predict", "a", "--response=sideways"},
        {"predict", "a", "--output=a.png"},
        {"modes", "a", "--record=0"},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(usages); i++) {
        g_auto(TpRun) run = tp_test_run_cli(usages[i][0], usages[i][1], usages[i][2], NULL);
        g_assert_cmpint(run.status, ==, 2);
        g_assert_cmpstr(run.out, ==, "");
        g_assert_cmpstr(run.err, !=, "");
    }
    g_auto(TpRun) help = tp_test_run_cli("predict", "--help", NULL);
    g_assert_cmpint(help.status, ==, 0);
    tp_assert_contains(help.out, "--receptance");
}

int main(int argc, char **argv)
{
    tp_test_init(&argc, &argv);
    g_test_add_func("/cli/predict", test_predict);
    g_test_add_func("/cli/output-file", test_output_file);
    g_test_add_func("/cli/output-through-link-to-pipe", test_output_through_link_to_pipe);
    g_test_add_func("/cli/modes", test_modes);
    g_test_add_func("/cli/bad-input", test_bad_input);
    g_test_add_func("/cli/bad-usage", test_bad_usage);
    return tp_test_run();
}
