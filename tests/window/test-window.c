/* The real window under Xvfb, used with mouse and keyboard. Any warning is fatal. */
#include <glib/gstdio.h>
#include <signal.h>

#include "app/desktop/places.h"
#include "app/window/examples.h"
#include "document/recovery.h"
#include "model/checks/review.h"
#include "model/editing/catalogue.h"
#include "model/editing/part.h"
#include "support/driver.h"
#include "util/error.h"

#define CASE(name) TP_TESTS_DIR "/data/cases/engine/" name ".toolpoint"

static double mm(TpWindow *window, const char *pointer)
{
    return round(tp_edit_get(tp_document_get_project(tp_driver_document(window)), pointer) * 1e9) /
           1e6;
}

static const TpCurve *curve_of(TpWindow *window)
{
    return tp_frf_plot_line(tp_driver_plot(window), 0)->curve;
}

static void point_at(TpWindow *window, double z_mm, double radius_mm)
{
    TpCanvas *canvas = tp_window_get_canvas(window);
    const TpScene *scene = tp_sketch_scene(tp_canvas_get_sketch(canvas));
    tp_driver_move(canvas, tp_scene_x(scene, z_mm * 1e-3), tp_scene_y(scene, 2e-3 * radius_mm, 1));
}

static void drag(TpWindow *window, double z_mm, double radius_mm, double to_z_mm,
                 double to_radius_mm)
{
    point_at(window, z_mm, radius_mm);
    tp_xdotool("mousedown 1");
    point_at(window, (z_mm + to_z_mm) / 2, (radius_mm + to_radius_mm) / 2);
    point_at(window, to_z_mm, to_radius_mm);
    tp_xdotool("mouseup 1");
    tp_driver_settle(window);
}

static void type_dimension(TpWindow *window, const char *pointer, const char *text)
{
    TpCanvas *canvas = tp_window_get_canvas(window);
    TpRect box;
    g_assert_true(tp_sketch_find_dimension(tp_canvas_get_sketch(canvas), pointer, &box));
    tp_driver_move(canvas, box.x + box.width / 2, box.y + box.height / 2);
    tp_xdotool("click 1");
    tp_wait_for(tp_driver_find_field(canvas, pointer));
    tp_driver_type(text);
    tp_driver_settle(window);
}

static void type_in_field(TpWindow *window, const char *pointer, const char *text)
{
    tp_driver_click(tp_driver_find_field(window, pointer));
    tp_driver_type(text);
    tp_driver_settle(window);
}

static char *copy_case(const char *path)
{
    g_autofree char *text = NULL;
    g_assert_true(g_file_get_contents(path, &text, NULL, NULL));
    return tp_test_write("work.toolpoint", text);
}

static void test_draw_save_reopen(void)
{
    TpWindow *window = tp_driver_open(NULL);
    tp_driver_click(tp_driver_find_text(window, "Draw an Assembly"));
    tp_driver_settle(window);
    drag(window, 45, 18, 80, 16);
    g_assert_cmpfloat(mm(window, "/holder/1/length_mm"), ==, 50);
    g_assert_cmpfloat(mm(window, "/holder/1/diameter_mm"), ==, 32);
    drag(window, 80, 8, 90, 8);
    g_assert_cmpfloat(mm(window, "/holder/1/length_mm"), ==, 60);
    type_dimension(window, "/holder/1/bore_mm", "1/2 in");
    g_assert_cmpfloat(mm(window, "/holder/1/bore_mm"), ==, 12.7);
    type_in_field(window, "/holder/0/diameter_mm", "44,5");
    g_assert_cmpfloat(mm(window, "/holder/0/diameter_mm"), ==, 44.5);

    tp_xdotool("key ctrl+z ctrl+z ctrl+z");
    g_assert_cmpfloat(mm(window, "/holder/1/length_mm"), ==, 50);
    tp_xdotool("key ctrl+shift+z ctrl+y ctrl+t");
    tp_driver_click(tp_driver_find_text(tp_driver_focus("Choose a Tool"), "Use"));
    tp_driver_focus("Toolpoint");
    g_assert_cmpfloat(mm(window, "/tool/sections/0/diameter_mm"), ==, 12.7);

    g_autofree char *stem = tp_test_scratch_path("drawn");
    g_autofree char *path = g_strconcat(stem, ".toolpoint", NULL);
    tp_xdotool("key ctrl+s");
    tp_driver_choose_file(window, "Save Project", stem);
    g_assert_false(tp_document_is_modified(tp_driver_document(window)));
    tp_driver_assert_curve(window, path);
    tp_driver_close(window);

    window = tp_driver_open(NULL);
    tp_driver_click(tp_driver_find_text(window, "drawn.toolpoint"));
    tp_wait_for(tp_document_get_path(tp_driver_document(window)));
    g_assert_cmpfloat(mm(window, "/holder/1/length_mm"), ==, 60);
    tp_driver_assert_curve(window, path);
    tp_driver_close(window);
}

static void test_real_tap_follows_overhang(void)
{
    g_autofree char *short_tool = tp_test_shared_path("cases/end-mill/overhang-76.toolpoint");
    g_autofree char *long_tool = tp_test_shared_path("cases/end-mill/overhang-90.toolpoint");
    if (!short_tool || !long_tool)
        return;
    TpWindow *window = tp_driver_open(short_tool);
    tp_driver_assert_curve(window, short_tool);
    type_in_field(window, TP_POINTER_OVERHANG, "90");
    tp_driver_assert_curve(window, long_tool);
    tp_driver_close(window);
}

static void test_curve_follows_drag_on_still_axes(void)
{
    TpWindow *window = tp_driver_open(CASE("spindle-shaft"));
    g_autoptr(TpCurve) before = tp_curve_ref(curve_of(window));
    const TpRange range = tp_driver_plot(window)->value[1];
    point_at(window, 169, 0);
    tp_xdotool("mousedown 1");
    point_at(window, 195, 0);
    tp_driver_settle(window);
    g_assert_cmpfloat(creal(curve_of(window)->frf->value[0]), >,
                      1.3 * creal(before->frf->value[0]));
    g_assert_cmpfloat(tp_driver_plot(window)->value[1].from, ==, range.from);
    tp_xdotool("mouseup 1");
    tp_driver_settle(window);
    g_assert_cmpfloat(tp_driver_plot(window)->value[1].from, <, range.from);
    tp_driver_close(window);
}

static void test_impossible_value(void)
{
    TpWindow *window = tp_driver_open(CASE("single-spring"));
    const TpCurve *good = curve_of(window);
    type_in_field(window, "/holder/0/bore_mm", "50");
    g_assert_true(
        gtk_widget_has_css_class(tp_driver_find_field(window, "/holder/0/bore_mm"), "error"));
    g_assert_nonnull(tp_driver_find_text(window, "Holder section 1: the bore (50 mm)"));
    g_assert_true(curve_of(window) == good && tp_frf_plot_line(tp_driver_plot(window), 0)->dimmed);

    tp_driver_type("wide");
    g_assert_cmpfloat(mm(window, "/holder/0/bore_mm"), ==, 50);
    tp_driver_type("19");
    tp_driver_assert_curve(window, CASE("single-spring"));
    tp_driver_close(window);
}

static void test_keyboard_alone(void)
{
    TpWindow *window = tp_driver_open(CASE("single-spring"));
    tp_xdotool("key Right Up ctrl+Right alt+Right s b");
    tp_driver_type("15");
    g_assert_cmpfloat(mm(window, "/holder/0/diameter_mm"), ==, 45);
    g_assert_cmpfloat(mm(window, "/holder/1/length_mm"), ==, 22);
    g_assert_cmpfloat(mm(window, "/holder/1/bore_mm"), ==, 15);
    g_assert_cmpfloat(mm(window, "/tool/insertion_mm"), ==, 39);
    tp_xdotool("key l 3 0 Tab 4 6 Return");
    tp_driver_settle(window);
    g_assert_cmpfloat(mm(window, "/holder/1/length_mm"), ==, 30);
    g_assert_cmpfloat(mm(window, "/holder/1/diameter_mm"), ==, 46);
    tp_xdotool("key ctrl+d Delete Delete");
    tp_driver_settle(window);
    g_assert_cmpuint(tp_document_get_project(tp_driver_document(window))->holder->len, ==, 2);
    tp_driver_close(window);
}

static void test_plot_and_modes(void)
{
    TpWindow *window = tp_driver_open(CASE("spindle-shaft"));
    TpPlotWidget *widget = tp_plot_pane_get_widget(tp_window_get_plot_pane(window));
    const TpAxes axes = tp_plot_widget_get_layout(widget).axes[1];
    tp_driver_move(widget, tp_axes_to_x(&axes, 828), axes.area.y + 20);
    g_assert_cmpfloat_with_epsilon(tp_driver_plot(window)->cursor_hz, 828, 3);
    tp_xdotool("click --repeat 5 --delay 5 4");
    g_assert_cmpfloat(tp_driver_plot(window)->frequency.to, <, 3000);
    tp_xdotool("click --repeat 2 --delay 20 1");
    g_assert_cmpfloat(tp_driver_plot(window)->frequency.to, ==, 5000);

    tp_xdotool("key ctrl+k");
    g_assert_cmpuint(tp_driver_plot(window)->lines->len, ==, 2);
    tp_assert_contains(tp_frf_plot_line(tp_driver_plot(window), 0)->label, "simulated");

    tp_driver_click(tp_driver_find_text(window, "827.9"));
    tp_driver_settle(window);
    g_assert_cmpfloat_with_epsilon(
        tp_predictor_get_shape(tp_window_get_predictor(window))->frequency_hz, 827.9, 0.1);

    g_autofree char *picture = tp_test_scratch_path("plot.svg");
    tp_xdotool("key ctrl+e");
    tp_driver_choose_file(window, "Export Plot", picture);
    g_assert_true(g_file_test(picture, G_FILE_TEST_EXISTS));
    tp_driver_close(window);
}

static void test_load_spindle(void)
{
    g_autofree char *tap = tp_test_scratch_path("spindle.csv");
    g_auto(TpRun) run = tp_test_run_cli("predict", CASE("spindle-shaft"), "-o", tap, NULL);
    g_assert_cmpint(run.status, ==, 0);
    g_autofree char *path = copy_case(CASE("single-spring"));
    TpWindow *window = tp_driver_open(path);
    tp_xdotool("key alt+2");
    tp_driver_settle(window);
    tp_driver_click(tp_driver_find_text(window, "Load a Spindle Measurement"));
    tp_driver_answer_chooser("Load a Spindle", tap);
    tp_driver_accept_import(window);
    TpProject *edited = tp_document_edit(tp_driver_document(window));
    g_assert_cmpint(edited->base.kind, ==, TP_BASE_MEASURED);
    edited->base.method = TP_METHOD_TRANSLATION;
    tp_document_commit(tp_driver_document(window), edited);
    tp_xdotool("key ctrl+s");
    tp_driver_assert_curve(window, path);
    GtkWidget *mode = tp_driver_find_text(window, "Damping by the half-power method: ");
    g_assert_nonnull(mode);
    GtkWidget *frequency = gtk_widget_get_first_child(gtk_widget_get_first_child(mode));
    double damping;
    g_assert_true(tp_parse_number(
        gtk_label_get_text(GTK_LABEL(gtk_widget_get_next_sibling(frequency))), &damping));

    gtk_widget_activate_action(GTK_WIDGET(window), "win.page", "s", "assembly");
    tp_window_take_file(window, tap);
    tp_driver_accept_import(window);
    tp_wait_for(tp_driver_plot(window)->lines->len == 2);
    tp_driver_close(window);
}

static void test_examples(void)
{
    TpWindow *window = tp_driver_open(NULL);
    for (const char *const *name = tp_example_names; *name; name++) {
        g_autofree char *path =
            g_strdup_printf("%s/../data/examples/%s.toolpoint", TP_TESTS_DIR, *name);
        gtk_widget_activate_action(GTK_WIDGET(window), "win.open-example", "s", *name);
        tp_driver_assert_curve(window, path);
        for (int page = 3; page > 0; page--)
            tp_xdotool("key alt+%d", page);
    }
    static const char *const dialogs[][2] = {{"app.about", "About"},
                                             {"win.show-help-overlay", "Shortcuts"}};
    for (gsize i = 0; i < G_N_ELEMENTS(dialogs); i++) {
        gtk_widget_activate_action(GTK_WIDGET(window), dialogs[i][0], NULL);
        gtk_window_close(tp_driver_focus(dialogs[i][1]));
        tp_driver_focus("Toolpoint");
    }
    tp_driver_close(window);
}

static void test_closing_asks(void)
{
    g_autofree char *path = copy_case(CASE("single-spring"));
    TpWindow *window = tp_driver_open(path);
    /* Typed but not entered, and still not to be lost. */
    tp_driver_click(tp_driver_find_field(window, "/holder/0/length_mm"));
    tp_xdotool("key ctrl+a 5 5 ctrl+w");
    tp_driver_click(tp_driver_find_text(tp_driver_focus("Save Changes?"), "Cancel"));
    tp_driver_focus("Toolpoint");
    tp_xdotool("key ctrl+q");
    tp_driver_focus("Save Changes?");
    tp_xdotool("key alt+s");
    tp_wait_for(!gtk_application_get_windows(GTK_APPLICATION(g_application_get_default())));
    g_autoptr(TpProject) saved = tp_test_load(path);
    tp_assert_near(tp_sections_at(saved->holder, 0)->length_m, 0.055, 1e-12);
}

static gboolean recovery_copy_exists(void)
{
    g_autofree char *folder =
        g_build_filename(g_get_user_state_dir(), "toolpoint", "recovery", NULL);
    g_autoptr(GDir) listing = g_dir_open(folder, 0, NULL);
    for (const char *name; listing && (name = g_dir_read_name(listing));)
        if (g_str_has_suffix(name, ".toolpoint"))
            return TRUE;
    return FALSE;
}

static void test_recovery_after_kill(void)
{
    g_autofree char *path = copy_case(CASE("single-spring"));
    g_autoptr(GSubprocess) program =
        g_subprocess_new(G_SUBPROCESS_FLAGS_NONE, NULL, TP_APP_PATH, path, NULL);
    tp_xdotool("search --sync --onlyvisible --name work.toolpoint windowfocus --sync");
    tp_xdotool("sleep 0.5 key Right Up");
    tp_wait_for(recovery_copy_exists());
    g_assert_null(tp_leftover_find(NULL));
    g_subprocess_send_signal(program, SIGKILL);
    g_assert_true(g_subprocess_wait(program, NULL, NULL));

    TpWindow *window = tp_driver_open(NULL);
    tp_driver_focus("Recover Unsaved Work?");
    tp_xdotool("key alt+r");
    tp_wait_for(tp_document_is_modified(tp_driver_document(window)));
    g_assert_cmpfloat(mm(window, "/holder/0/diameter_mm"), ==, 45);
    g_assert_cmpstr(tp_document_get_path(tp_driver_document(window)), ==, path);
    tp_driver_focus("Toolpoint");
    tp_xdotool("key ctrl+s");
    tp_wait_for(!recovery_copy_exists());
    tp_driver_close(window);
}

static void test_state_is_remembered(void)
{
    TpWindow *window = tp_driver_open(CASE("single-spring"));
    gtk_widget_activate_action(GTK_WIDGET(window), "win.unit", "s", "inch");
    gtk_window_set_default_size(GTK_WINDOW(window), 1100, 700);
    tp_wait_for(gtk_widget_get_width(GTK_WIDGET(window)) <= 1100);
    tp_driver_close(window);

    window = tp_driver_open(CASE("single-spring"));
    g_assert_cmpint(gtk_widget_get_width(GTK_WIDGET(window)), <=, 1100);
    g_assert_cmpstr(
        gtk_editable_get_text(GTK_EDITABLE(tp_driver_find_field(window, "/holder/1/bore_mm"))), ==,
        "0.5");
    gtk_widget_activate_action(GTK_WIDGET(window), "win.unit", "s", "mm");
    tp_driver_close(window);
}

static void test_overhang_is_refused_where_typed(void)
{
    TpWindow *window = tp_driver_open(CASE("single-spring"));
    GtkWidget *field = tp_driver_find_field(window, TP_POINTER_OVERHANG);
    tp_driver_click(field);
    tp_driver_type("-5");
    g_assert_true(gtk_widget_has_css_class(field, "error"));
    g_assert_false(tp_document_is_modified(tp_driver_document(window)));
    tp_xdotool("key Escape ctrl+t");
    GtkWindow *chooser = tp_driver_focus("Choose a Tool");
    tp_driver_click(gtk_widget_get_next_sibling(tp_driver_find_text(chooser, "Overhang")));
    tp_driver_type("55");
    tp_wait_for(tp_document_is_modified(tp_driver_document(window)));
    g_assert_cmpfloat_with_epsilon(mm(window, TP_POINTER_OVERHANG), 55, 1e-9);
    tp_driver_close(window);
}

static void test_arrow_keeps_a_shank(void)
{
    TpWindow *window = tp_driver_open(CASE("single-spring"));
    TpDocument *document = tp_driver_document(window);
    const double least_m = tp_project_least_overhang_m(tp_document_get_project(document));
    tp_document_set(document, TP_POINTER_OVERHANG, least_m + 0.5e-3);
    const double before_mm = mm(window, TP_POINTER_OVERHANG);
    tp_driver_click(tp_driver_find_field(window, TP_POINTER_OVERHANG));
    tp_xdotool("key Down");
    g_assert_cmpfloat(mm(window, TP_POINTER_OVERHANG), ==, before_mm);
    tp_driver_close(window);
}

static void test_tab_leaves_the_dimensions(void)
{
    TpWindow *window = tp_driver_open(CASE("single-spring"));
    GtkWidget *canvas = GTK_WIDGET(tp_window_get_canvas(window));
    tp_xdotool("key Right l shift+Tab");
    tp_driver_settle(window);
    g_assert_true(GTK_IS_DRAWING_AREA(gtk_window_get_focus(GTK_WINDOW(window))));
    tp_xdotool("key Escape Left l Tab Tab Tab Tab");
    tp_driver_settle(window);
    g_assert_false(gtk_widget_is_ancestor(gtk_window_get_focus(GTK_WINDOW(window)), canvas));
    tp_driver_close(window);
}

static void test_warnings_follow_the_unit(void)
{
    TpWindow *window = tp_driver_open(CASE("single-spring"));
    tp_document_set(tp_driver_document(window), "/tool/insertion_mm", 0.00508);
    tp_driver_settle(window);
    g_assert_nonnull(tp_driver_find_text(window, "The tool is gripped over only 5.08 mm"));
    gtk_widget_activate_action(GTK_WIDGET(window), "win.unit", "s", "inch");
    g_assert_nonnull(tp_driver_find_text(window, "The tool is gripped over only 0.2 in"));
    gtk_widget_activate_action(GTK_WIDGET(window), "win.unit", "s", "mm");
    tp_driver_close(window);
}

/* 12 mm is shown as 0.4724 in, which is a micrometre less. */
static void test_suggested_size_is_exact_in_inches(void)
{
    TpWindow *window = tp_driver_open(CASE("single-spring"));
    tp_document_set(tp_driver_document(window), "/tool/sections/0/diameter_mm", 0.012);
    gtk_widget_activate_action(GTK_WIDGET(window), "win.unit", "s", "inch");
    tp_xdotool("key ctrl+h");
    GtkWindow *chooser = tp_driver_focus("Choose a Holder");
    tp_driver_click(tp_driver_find_text(chooser, "Plain holder"));
    g_assert_null(tp_driver_find_text(chooser, "Change the holder's bore"));
    tp_driver_click(tp_driver_find_text(chooser, "Use"));
    tp_driver_focus("Toolpoint");
    tp_assert_near(tp_project_nose_bore_m(tp_document_get_project(tp_driver_document(window))),
                   0.012, 1e-12);
    gtk_widget_activate_action(GTK_WIDGET(window), "win.unit", "s", "mm");
    tp_driver_close(window);
}

/* A fit can end while the chooser is open. */
static void test_chooser_keeps_a_later_edit(void)
{
    TpWindow *window = tp_driver_open(CASE("single-spring"));
    tp_xdotool("key ctrl+t");
    GtkWindow *chooser = tp_driver_focus("Choose a Tool");
    tp_document_set(tp_driver_document(window), "/holder/0/diameter_mm", 0.047);
    tp_driver_click(tp_driver_find_text(chooser, "Use"));
    tp_driver_focus("Toolpoint");
    g_assert_cmpfloat(mm(window, "/holder/0/diameter_mm"), ==, 47);
    tp_driver_close(window);
}

static void test_swatch_follows_the_material(void)
{
    TpWindow *window = tp_driver_open(CASE("single-spring"));
    GtkLabel *swatch = GTK_LABEL(tp_driver_find_text(window, "■ steel"));
    g_autofree char *before = g_strdup(gtk_label_get_label(swatch));
    tp_document_set(tp_driver_document(window), "/materials/steel/density_kg_m3", 2700);
    tp_document_set(tp_driver_document(window), "/materials/steel/youngs_modulus_gpa", 70e9);
    g_assert_cmpstr(gtk_label_get_label(swatch), !=, before);
    tp_driver_close(window);
}

static const char *line_label(TpWindow *window, guint line)
{
    return tp_frf_plot_line(tp_driver_plot(window), line)->label;
}

static void test_pin_says_what_it_is(void)
{
    TpWindow *window = tp_driver_open(CASE("spindle-shaft"));
    tp_predictor_set_place(tp_window_get_predictor(window), TP_PLACE_FLANGE);
    tp_driver_settle(window);
    tp_xdotool("key ctrl+k");
    tp_predictor_set_place(tp_window_get_predictor(window), TP_PLACE_TIP);
    tp_driver_settle(window);
    g_assert_cmpstr(line_label(window, 1), ==, "Pin 1: spindle alone, simulated");
    tp_driver_close(window);
}

static void test_pins_singly(void)
{
    TpWindow *window = tp_driver_open(CASE("single-spring"));
    const TpFrfPlot *plot = tp_driver_plot(window);
    tp_xdotool("key ctrl+k ctrl+k ctrl+k ctrl+k ctrl+k");
    tp_driver_settle(window);
    GtkWidget *button = tp_driver_find_text(window, "Rename or remove pinned curves");
    tp_driver_click(button);
    tp_wait_for(tp_driver_find_text(button, "Name of pin 1"));
    tp_driver_settle(window);
    tp_driver_click(tp_driver_find_text(button, "Name of pin 1"));
    tp_xdotool("type --delay 4 -- '<As built>'");
    tp_driver_settle(window);
    g_assert_cmpstr(line_label(window, 1), ==, "<As built>");
    tp_driver_click(tp_driver_find_text(button, "Remove pin 3"));
    g_assert_cmpuint(plot->lines->len, ==, 5);
    tp_assert_contains(line_label(window, 3), "Pin 4");
    tp_xdotool("key Escape");

    /* The second of these is one too many, and a pin without a name makes room. */
    tp_xdotool("key ctrl+k ctrl+k");
    tp_driver_settle(window);
    g_assert_cmpuint(plot->lines->len, ==, 6);
    g_assert_cmpstr(line_label(window, 1), ==, "<As built>");
    tp_assert_contains(line_label(window, 2), "Pin 4");
    for (guint i = 0; i < plot->lines->len; i++)
        for (guint k = 0; k < i; k++)
            g_assert_cmpuint(tp_frf_plot_line(plot, i)->colour, !=,
                             tp_frf_plot_line(plot, k)->colour);
    tp_xdotool("key ctrl+shift+k");
    g_assert_cmpuint(plot->lines->len, ==, 1);
    g_assert_null(tp_driver_find_text(window, "Rename or remove pinned curves"));
    tp_driver_close(window);
}

static void test_material_has_a_tooltip(void)
{
    TpWindow *window = tp_driver_open(CASE("spindle-shaft"));
    tp_xdotool("key alt+2");
    tp_driver_settle(window);
    const TpProject *project = tp_document_get_project(tp_driver_document(window));
    const char *material = tp_project_section(project, (TpSectionId){TP_PART_SHAFT, 0})->material;
    g_assert_cmpstr(gtk_widget_get_tooltip_text(tp_driver_find_text(window, material)), ==,
                    material);
    tp_driver_close(window);
}

/* For the test's own home folder only. */
static void set_viewer(const char *command)
{
    GAppInfo *viewer = g_app_info_create_from_commandline(command, "Viewer", 0, NULL);
    g_assert_true(g_app_info_set_as_default_for_type(viewer, "text/markdown", NULL));
    g_assert_true(g_app_info_set_as_default_for_type(viewer, "text/plain", NULL));
    g_object_unref(viewer);
}

static void test_help(void)
{
    g_autofree char *folder = tp_find_manual_folder();
    if (!folder) {
        g_test_skip("The build folder is not in the checkout");
        return;
    }
    TpWindow *window = tp_driver_open(NULL);
    g_autofree char *opened = tp_test_scratch_path("opened");
    g_autofree char *script = tp_test_write("viewer", "#!/bin/sh\nln -s \"$2\" \"$1\"\n");
    g_autofree char *command = g_strdup_printf("'%s' '%s'", script, opened);
    g_assert_cmpint(g_chmod(script, 0700), ==, 0);
    set_viewer(command);
    tp_xdotool("key F1");
    tp_wait_for(g_file_test(opened, G_FILE_TEST_EXISTS));
    g_autofree char *target = g_file_read_link(opened, NULL);
    g_autofree char *expected = g_build_filename(folder, "README.md", NULL);
    g_assert_cmpstr(target, ==, expected);
    tp_driver_close(window);
}

static gboolean doubts_the_unit(const TpProject *project)
{
    g_autoptr(GPtrArray) warnings = tp_warnings_new();
    tp_project_review(project, warnings);
    return tp_test_has_warning(warnings, "right unit");
}

static void test_wrong_length_unit(void)
{
    TpWindow *window = tp_driver_open(CASE("single-spring"));
    type_in_field(window, "/holder/0/length_mm", "4300");
    g_assert_nonnull(tp_driver_find_text(window, "Holder: a length of"));
    tp_driver_close(window);

    g_autoptr(TpProject) project = tp_test_load(CASE("single-spring"));
    g_assert_false(doubts_the_unit(project));
    tp_edit_set(project, "/holder/0/diameter_mm", 47 * 0.0254);
    g_assert_true(doubts_the_unit(project));
    g_autoptr(TpProject) small = tp_catalogue_first_step();
    tp_edit_set(small, "/holder/0/length_mm", 0.0035);
    g_assert_true(doubts_the_unit(small));
    g_autoptr(TpProject) thin = tp_test_load(CASE("single-spring"));
    for (guint i = 0; i < thin->tool.sections->len; i++)
        tp_sections_at(thin->tool.sections, i)->diameter_m /= 25.4;
    g_assert_true(doubts_the_unit(thin));
    for (const char *const *name = tp_example_names; *name; name++) {
        g_autoptr(TpProject) example = tp_example_load(*name);
        g_autoptr(TpProject) alone =
            tp_project_at_place(example, TP_PLACE_FLANGE, TP_RESPONSE_BENDING);
        g_assert_false(doubts_the_unit(example) || doubts_the_unit(alone));
    }
}

int main(int argc, char **argv)
{
    tp_driver_init(&argc, &argv);
    g_test_add_func("/window/draw-save-reopen", test_draw_save_reopen);
    g_test_add_func("/window/real-tap-follows-overhang", test_real_tap_follows_overhang);
    g_test_add_func("/window/curve-follows-drag-on-still-axes",
                    test_curve_follows_drag_on_still_axes);
    g_test_add_func("/window/impossible-value", test_impossible_value);
    g_test_add_func("/window/keyboard-alone", test_keyboard_alone);
    g_test_add_func("/window/plot-and-modes", test_plot_and_modes);
    g_test_add_func("/window/load-spindle", test_load_spindle);
    g_test_add_func("/window/examples", test_examples);
    g_test_add_func("/window/closing-asks", test_closing_asks);
    g_test_add_func("/window/recovery-after-kill", test_recovery_after_kill);
    g_test_add_func("/window/state-is-remembered", test_state_is_remembered);
    g_test_add_func("/window/overhang", test_overhang_is_refused_where_typed);
    g_test_add_func("/window/arrow-keeps-a-shank", test_arrow_keeps_a_shank);
    g_test_add_func("/window/tab-leaves-the-dimensions", test_tab_leaves_the_dimensions);
    g_test_add_func("/window/warnings-follow-the-unit", test_warnings_follow_the_unit);
    g_test_add_func("/window/suggested-size-is-exact-in-inches",
                    test_suggested_size_is_exact_in_inches);
    g_test_add_func("/window/chooser-keeps-a-later-edit", test_chooser_keeps_a_later_edit);
    g_test_add_func("/window/swatch-follows-the-material", test_swatch_follows_the_material);
    g_test_add_func("/window/pin-says-what-it-is", test_pin_says_what_it_is);
    g_test_add_func("/window/pins-singly", test_pins_singly);
    g_test_add_func("/window/material-has-a-tooltip", test_material_has_a_tooltip);
    g_test_add_func("/window/help", test_help);
    g_test_add_func("/window/wrong-length-unit", test_wrong_length_unit);
    return tp_test_run();
}
