/* The Cut page of the real window. */
#include "support/driver.h"

#define TAPPED TP_TESTS_DIR "/data/cases/tune/overhang-62.toolpoint"

static const TpChart *await_chart(TpWindow *window)
{
    tp_wait_for(!tp_lobes_job_is_busy(tp_window_get_lobes_job(window)));
    tp_driver_settle(window);
    return tp_lobes_job_get_plot(tp_window_get_lobes_job(window)).chart;
}

static TpWindow *open_cut_page(void)
{
    TpWindow *window = tp_driver_open(TAPPED);
    tp_xdotool("key alt+4");
    tp_wait_for(tp_lobes_job_is_active(tp_window_get_lobes_job(window)));
    return window;
}

static void type_into(TpWindow *window, const char *pointer, const char *text)
{
    gtk_widget_grab_focus(tp_driver_find_field(window, pointer));
    tp_driver_type(text);
}

static GtkWidget *find_diagram(TpWindow *window)
{
    GtkWidget *fields =
        gtk_widget_get_parent(tp_driver_find_text(window, "Spindle speed to check"));
    return gtk_widget_get_prev_sibling(gtk_widget_get_parent(fields));
}

static void check(TpWindow *window, const char *field, const char *text)
{
    gtk_widget_grab_focus(tp_driver_find_text(window, field));
    tp_driver_type(text);
    tp_driver_settle(window);
}

static void test_edit_and_export(void)
{
    TpWindow *window = open_cut_page();
    const double floor_m = await_chart(window)->floor_m;
    type_into(window, "/cut/teeth", "4");
    tp_assert_near(await_chart(window)->floor_m, floor_m / 2, 0.01);

    g_autofree char *path = tp_test_scratch_path("lobes.csv"), *exported = NULL;
    gtk_widget_activate_action(GTK_WIDGET(window), "win.export-plot", "s", ".csv");
    tp_driver_choose_file(window, "Export Plot", path);
    tp_wait_for(g_file_get_contents(path, &exported, NULL, NULL));
    g_auto(TpRun) run = tp_test_run_cli("lobes", TAPPED, "--teeth", "4", "--risk", "5", NULL);
    g_assert_cmpstr(exported, ==, run.out);

    type_into(window, "/cut/radial_depth_mm", "500");
    g_assert_null(await_chart(window));
    g_assert_nonnull(tp_driver_find_text(window, "Cut: the radial depth is 500 mm"));
    GtkWidget *radial_depth = tp_driver_find_field(window, "/cut/radial_depth_mm");
    g_assert_true(gtk_widget_has_css_class(radial_depth, "error"));
    tp_document_undo(tp_driver_document(window));
    tp_document_undo(tp_driver_document(window));
    g_assert_cmpfloat(await_chart(window)->floor_m, ==, floor_m);
    g_assert_false(gtk_widget_has_css_class(radial_depth, "error"));
    g_assert_nonnull(tp_driver_find_text(gtk_widget_get_parent(find_diagram(window)), "Export"));
    tp_driver_close(window);
}

static void test_click_and_leave(void)
{
    TpWindow *window = open_cut_page();
    TpLobesJob *lobes_job = tp_window_get_lobes_job(window);
    await_chart(window);
    GtkWidget *label = tp_driver_find_text(window, "Click the diagram");
    tp_driver_click(find_diagram(window));
    tp_wait_for(tp_lobes_job_get_plot(lobes_job).marked_rpm > 0);
    tp_assert_near(tp_lobes_job_get_plot(lobes_job).marked_rpm, 14000, 0.1);
    tp_assert_contains(gtk_label_get_text(GTK_LABEL(label)), "for 5 % risk");
    tp_lobes_job_mark(lobes_job, 14000, await_chart(window)->floor_m / 2);
    tp_assert_contains(gtk_label_get_text(GTK_LABEL(label)), "Surface location error");

    tp_xdotool("key alt+1");
    tp_wait_for(!tp_lobes_job_is_active(lobes_job));
    g_assert_true(gtk_widget_get_mapped(GTK_WIDGET(tp_window_get_plot_pane(window))));

    /* The window closes in the middle of a slow chart. */
    tp_xdotool("key alt+4");
    tp_document_set(tp_driver_document(window), "/cut/method", TP_LOBES_PERIODIC);
    tp_wait_for(tp_lobes_job_is_busy(lobes_job));
    tp_driver_close(window);
}

static void test_typed_point_and_rows(void)
{
    TpWindow *window = open_cut_page();
    TpLobesJob *lobes_job = tp_window_get_lobes_job(window);
    const TpChart *chart = await_chart(window);
    check(window, "Spindle speed to check", "12,345");
    check(window, "Axial depth to check", "1/2 in");
    tp_wait_for(tp_driver_find_text(window, "Chatter is likely"));
    g_assert_cmpfloat(tp_lobes_job_get_plot(lobes_job).marked_rpm, ==, 12345);
    check(window, "Axial depth to check", "0,001");
    tp_wait_for(tp_driver_find_text(window, "< 0.1 % chance of chatter"));
    check(window, "Spindle speed to check", "30000");
    tp_wait_for(tp_driver_find_text(window, "Outside the diagram"));
    check(window, "Spindle speed to check", "fast");
    tp_wait_for(
        gtk_widget_has_css_class(tp_driver_find_text(window, "Spindle speed to check"), "error"));
    g_assert_cmpfloat(tp_lobes_job_get_plot(lobes_job).marked_rpm, ==, 30000);

    GtkListBox *list = GTK_LIST_BOX(tp_driver_find_text(window, "Click a speed"));
    tp_driver_click(gtk_list_box_get_row_at_index(list, 1));
    tp_wait_for(tp_lobes_job_get_plot(lobes_job).marked_rpm == chart->best[1].rpm);
    tp_xdotool("key Down Return");
    tp_wait_for(tp_lobes_job_get_plot(lobes_job).marked_rpm == chart->best[2].rpm);
    g_assert_cmpfloat(tp_lobes_job_get_plot(lobes_job).marked_depth_m, ==, chart->best[2].depth_m);
    gtk_widget_grab_focus(tp_driver_find_text(window, "Axial depth to check"));
    tp_driver_close(window);
}

static TpRange shown_speeds(TpWindow *window)
{
    const TpChartPlot plot = tp_lobes_job_get_plot(tp_window_get_lobes_job(window));
    return tp_chart_shown_speeds(&plot);
}

static void test_zoom_and_pan(void)
{
    TpWindow *window = open_cut_page();
    TpLobesJob *lobes_job = tp_window_get_lobes_job(window);
    await_chart(window);
    tp_lobes_job_mark(lobes_job, 14000, 1e-4);
    tp_driver_settle(window);
    GtkWidget *diagram = find_diagram(window);
    tp_driver_move(diagram, 400, 100);
    tp_xdotool("click 4");
    tp_wait_for(shown_speeds(window).from > 4000);
    tp_driver_settle(window);
    const TpRange zoomed = shown_speeds(window);
    tp_assert_near(zoomed.to - zoomed.from, 20000 / 1.2, 1e-9);

    tp_xdotool("mousedown 1");
    tp_driver_move(diagram, 100, 100);
    tp_wait_for(shown_speeds(window).to > 24000 - 1e-6);
    tp_xdotool("mouseup 1");
    tp_driver_settle(window);
    tp_assert_near(shown_speeds(window).from, 24000 - 20000 / 1.2, 1e-9);

    tp_driver_move(diagram, 300, 120);
    tp_xdotool("click --repeat 2 --delay 30 1");
    tp_wait_for(shown_speeds(window).from == 4000);
    g_assert_cmpfloat(tp_lobes_job_get_plot(lobes_job).marked_rpm, ==, 14000);
    tp_driver_close(window);
}

static void test_own_coefficients(void)
{
    TpWindow *window = open_cut_page();
    TpDocument *document = tp_driver_document(window);
    await_chart(window);
    GtkDropDown *material =
        GTK_DROP_DOWN(gtk_widget_get_next_sibling(tp_driver_find_text(window, "Workpiece")));
    GListModel *entries = gtk_drop_down_get_model(material);
    g_assert_cmpuint(g_list_model_get_n_items(entries), ==, TP_WORKPIECES);
    tp_document_set(document, "/cut/kt_n_mm2", 900e6);
    g_assert_cmpuint(gtk_drop_down_get_selected(material), ==, TP_WORKPIECES);
    gtk_drop_down_set_selected(material, 2);
    g_assert_cmpuint(g_list_model_get_n_items(entries), ==, TP_WORKPIECES);
    g_assert_cmpfloat(tp_document_get_project(document)->cut.kt_pa, ==, tp_workpieces[2].kt_pa);
    tp_document_undo(document);
    g_assert_cmpuint(gtk_drop_down_get_selected(material), ==, TP_WORKPIECES);
    tp_document_undo(document);
    g_assert_cmpuint(gtk_drop_down_get_selected(material), ==, 0);
    g_assert_cmpfloat(tp_document_get_project(document)->cut.kt_pa, ==, TP_USUAL_KT_PA);
    tp_driver_close(window);
}

static void test_inches(void)
{
    TpWindow *window = open_cut_page();
    TpDocument *document = tp_driver_document(window);
    tp_document_set_unit(document, TP_UNIT_INCH);
    await_chart(window);
    GtkWidget *power = tp_driver_find_field(window, "/cut/power_kw");
    g_assert_cmpstr(gtk_editable_get_text(GTK_EDITABLE(power)), ==, "40.2307");
    g_assert_cmpstr(gtk_label_get_text(GTK_LABEL(gtk_widget_get_next_sibling(power))), ==, "hp");
    type_into(window, "/cut/kt_n_mm2", "100");
    tp_assert_near(await_chart(window)->cut.kt_pa, 689.4757e6, 1e-6);
    tp_xdotool("key Up");
    tp_wait_for(tp_document_get_project(document)->cut.kt_pa > 700e6);
    tp_assert_near(await_chart(window)->cut.kt_pa, 1.1 * 689.4757e6, 1e-6);
    type_into(window, "/cut/power_kw", "0");
    g_assert_null(await_chart(window));
    tp_assert_contains(gtk_widget_get_tooltip_text(power), "is 0 hp");
    g_assert_nonnull(tp_driver_find_text(window, "Cut: the continuous power is 0 hp"));
    tp_document_set_unit(document, TP_UNIT_MM);
    tp_driver_close(window);
}

static void test_risk_and_spreads(void)
{
    TpWindow *window = open_cut_page();
    const double safe_m3_s = await_chart(window)->best[0].removal_m3_s;
    type_into(window, "/cut/risk_percent", "20");
    const double bolder_m3_s = await_chart(window)->best[0].removal_m3_s;
    g_assert_cmpfloat(bolder_m3_s, >, 1.1 * safe_m3_s);

    gtk_widget_activate(gtk_widget_get_ancestor(
        tp_driver_find_text(window, "What the risk allows for"), GTK_TYPE_EXPANDER));
    tp_driver_settle(window);
    GtkWidget *spread = tp_driver_find_field(window, "/uncertainty/coefficients_percent");
    g_assert_cmpstr(gtk_entry_get_placeholder_text(GTK_ENTRY(spread)), ==, "25");
    type_into(window, "/uncertainty/coefficients_percent", "5");
    g_assert_cmpfloat(await_chart(window)->best[0].removal_m3_s, >, bolder_m3_s);
    type_into(window, "/uncertainty/coefficients_percent", "500");
    g_assert_null(await_chart(window));
    g_assert_true(gtk_widget_has_css_class(spread, "error"));
    tp_driver_close(window);
}

/* Odds of an older drawing must never pass for the present ones. */
static void test_odds_follow_an_edit(void)
{
    TpWindow *window = open_cut_page();
    TpLobesJob *lobes_job = tp_window_get_lobes_job(window);
    const double before_m = await_chart(window)->best[0].depth_m;
    g_assert_null(tp_lobes_job_get_plot(lobes_job).newest);
    tp_document_set(tp_driver_document(window), TP_POINTER_OVERHANG, 0.11);
    g_assert_nonnull(tp_lobes_job_get_plot(lobes_job).newest);
    g_assert_cmpfloat(await_chart(window)->best[0].depth_m, <, before_m / 1.5);
    g_assert_null(tp_lobes_job_get_plot(lobes_job).newest);
    tp_driver_close(window);
}

static void test_trial_cuts(void)
{
    TpWindow *window = open_cut_page();
    const TpChart *chart = await_chart(window);
    const double safe_m3_s = chart->best[0].removal_m3_s, next_rpm = chart->risk.next_rpm;
    tp_driver_click(tp_driver_find_text(window, "Try "));
    tp_wait_for(tp_driver_find_text(window, "It Was Stable"));
    tp_driver_settle(window);
    tp_driver_click(tp_driver_find_text(window, "It Was Stable"));
    tp_wait_for(tp_driver_find_text(window, "Trial cuts: 1"));
    chart = await_chart(window);
    g_assert_cmpfloat(tp_trial_cuts_at(chart->risk.trials, 0)->rpm, ==, next_rpm);
    g_assert_cmpfloat(chart->best[0].removal_m3_s, >, 1.3 * safe_m3_s);
    g_assert_null(tp_driver_find_text(window, "It Was Stable"));

    g_autofree char *table = tp_test_write("cuts.csv", "rpm;depth_mm;result\n9000;8,5;chatter\n");
    tp_driver_click(tp_driver_find_text(window, "Load a table of trial cuts"));
    tp_driver_choose_file(window, "Load Trial Cuts", table);
    tp_wait_for(tp_driver_find_text(window, "Trial cuts: 2"));
    gtk_widget_activate(
        gtk_widget_get_ancestor(tp_driver_find_text(window, "Trial cuts: 2"), GTK_TYPE_EXPANDER));
    tp_driver_settle(window);
    type_into(window, "/base/trials/0/cuts/1/chatter_hz", "1500");
    g_assert_cmpfloat(tp_trial_cuts_at(await_chart(window)->risk.trials, 1)->chatter_hz, ==, 1500);
    tp_driver_click(tp_driver_find_text(window, "Remove this trial cut"));
    tp_wait_for(tp_driver_find_text(window, "Trial cuts: 1"));

    tp_document_set(tp_driver_document(window), TP_POINTER_OVERHANG, 0.08);
    g_assert_cmpuint(await_chart(window)->risk.other_trials, ==, 1);
    g_assert_nonnull(tp_driver_find_text(window, "1 cut, 6.35 mm wide"));
    tp_driver_close(window);
}

int main(int argc, char **argv)
{
    tp_driver_init(&argc, &argv);
    g_test_add_func("/cut/edit-and-export", test_edit_and_export);
    g_test_add_func("/cut/click-and-leave", test_click_and_leave);
    g_test_add_func("/cut/typed-point-and-rows", test_typed_point_and_rows);
    g_test_add_func("/cut/zoom-and-pan", test_zoom_and_pan);
    g_test_add_func("/cut/own-coefficients", test_own_coefficients);
    g_test_add_func("/cut/inches", test_inches);
    g_test_add_func("/cut/risk-and-spreads", test_risk_and_spreads);
    g_test_add_func("/cut/odds-follow-an-edit", test_odds_follow_an_edit);
    g_test_add_func("/cut/trial-cuts", test_trial_cuts);
    return tp_test_run();
}
