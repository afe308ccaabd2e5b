/* The Study page of the real window. */
#include <glib/gstdio.h>

#include "io/project/library.h"
#include "support/driver.h"

#define COLLET TP_TESTS_DIR "/data/cases/engine/collet-7-point.toolpoint"

static const TpProject *project_of(TpWindow *window)
{
    return tp_document_get_project(tp_driver_document(window));
}

static TpWindow *open_study_page(void)
{
    TpWindow *window = tp_driver_open(COLLET);
    tp_xdotool("key alt+5");
    tp_wait_for(tp_driver_find_text(window, "Best at "));
    tp_driver_settle(window);
    return window;
}

static void type_into(TpWindow *window, const char *name, const char *text)
{
    tp_driver_click(tp_driver_find_text(window, name));
    tp_driver_type(text);
}

static void click(TpWindow *window, const char *text)
{
    tp_wait_for(tp_driver_find_text(window, text));
    tp_driver_settle(window);
    tp_driver_click(tp_driver_find_text(window, text));
}

static void test_sweep_apply_export(void)
{
    TpWindow *window = open_study_page();
    type_into(window, "Sweep from", "90");
    type_into(window, "Sweep to", "100");
    tp_wait_for(tp_driver_find_text(window, "Best at 90 mm"));
    g_assert_nonnull(tp_driver_find_text(window, "This is merely the shortest"));
    tp_driver_click(tp_driver_find_field(window, "/reach/least_mm"));
    tp_driver_type("95");
    tp_wait_for(tp_driver_find_text(window, "Best at 95 mm"));
    tp_assert_near(project_of(window)->reach.least_m, 0.095, 1e-12);
    g_assert_null(tp_driver_find_text(window, "This is merely the shortest"));
    const TpProject *before = project_of(window);
    click(window, "Apply Best");
    tp_wait_for(project_of(window) != before);
    g_assert_null(tp_driver_find_text(window, "Sweeping"));
    tp_assert_near(tp_project_overhang_m(project_of(window)), 0.095, 1e-9);
    tp_assert_near(project_of(window)->tool.insertion_m, 0.03226, 1e-9);

    tp_driver_move(tp_driver_find_text(window, "Point at a plot"), 59, 120);
    tp_wait_for(tp_driver_find_text(window, "At 90 mm: peak"));

    g_autofree char *path = tp_test_scratch_path("sweep.csv"), *text = NULL;
    tp_driver_click(tp_driver_find_text(window, "Export the sweep"));
    tp_driver_choose_file(window, "Export Sweep", path);
    tp_wait_for(g_file_get_contents(path, &text, NULL, NULL));
    g_auto(TpRun) run =
        tp_test_run_cli("sweep", COLLET, "--vary=/tool/stickout_mm=90:100:81", "--risk=5", NULL);
    g_autoptr(GString) table = g_string_new(text);
    g_assert_cmpuint(g_string_replace(table, ",quantity\n", "\n", 0), ==, 1);
    g_assert_cmpuint(g_string_replace(table, ",/tool/stickout_mm\n", "\n", 0), ==, 81);
    g_assert_cmpstr(table->str, ==, run.out);

    type_into(window, "Number of steps", "0");
    tp_wait_for(tp_driver_find_text(window, "The steps must be"));
    tp_document_undo(tp_driver_document(window));
    tp_document_undo(tp_driver_document(window));
    g_assert_false(tp_document_is_modified(tp_driver_document(window)));
    tp_xdotool("key alt+1");
    tp_driver_assert_curve(window, COLLET);
    g_assert_true(gtk_widget_get_mapped(GTK_WIDGET(tp_window_get_plot_pane(window))));
    tp_driver_close(window);
}

static void test_another_tool(void)
{
    TpWindow *window = open_study_page();
    TpProject *drill = tp_document_edit(tp_driver_document(window));
    tp_sections_at(drill->tool.sections, 0)->length_m = 0.16;
    drill->tool.not_for_milling = TRUE;
    tp_document_commit(tp_driver_document(window), drill);
    tp_wait_for(tp_driver_find_text(window, "No step has a stable depth"));
    /* Two shank diameters stay in the holder. */
    g_assert_cmpstr(gtk_editable_get_text(GTK_EDITABLE(tp_driver_find_text(window, "Sweep to"))),
                    ==, "134.6");
    click(window, "Treat This Tool as a Mill");
    tp_wait_for(tp_driver_find_text(window, "Best at "));
    tp_driver_close(window);
}

static void save_part(TpPartKind kind, const char *title, const char *pointer, double value)
{
    g_autoptr(TpProject) project = tp_test_load(COLLET);
    tp_edit_set(project, pointer, value);
    g_autoptr(TpProject) part = tp_part_extract(project, kind, title);
    g_assert_true(tp_library_save(kind, part, NULL));
}

static void test_libraries(void)
{
    TpWindow *window = open_study_page();
    click(window, "Rank My Tools");
    tp_wait_for(tp_driver_find_text(window, "Your library has no tools yet. To add one"));

    save_part(TP_KIND_HOLDER, "Short", "/holder/0/length_mm", 0.02);
    save_part(TP_KIND_HOLDER, "Wide", "/holder/1/bore_mm", 0.016);
    click(window, "Rank My Holders");
    tp_wait_for(tp_driver_find_text(window, "1 of 2 predicted"));
    tp_wait_for(tp_driver_find_text(window, "The shank (12.7 mm) does not fit"));
    click(window, "Use");
    tp_wait_for(tp_document_is_modified(tp_driver_document(window)));
    tp_assert_near(tp_project_nose_m(project_of(window)), 0.06, 1e-9);
    g_assert_null(tp_driver_find_text(window, "The project has changed"));

    tp_document_set(tp_driver_document(window), "/cut/teeth", 3);
    g_assert_nonnull(tp_driver_find_text(window, "The project has changed"));
    click(window, "Use");
    tp_wait_for(tp_driver_find_text(window, "That would undo your changes"));
    g_assert_cmpuint(project_of(window)->cut.teeth, ==, 3);
    tp_driver_close(window);
}

/* The second tool has a smaller shank, and the third one too large for the holder. */
static char *write_tools(int count)
{
    g_autoptr(GString) json = g_string_new("{'data': [");
    for (int i = 0; i < count; i++)
        g_string_append_printf(
            json,
            "%s{'type': 'flat end mill', 'unit': 'millimeters', 'BMC': 'carbide', 'description': "
            "'Mill', 'geometry': {'DC': 8, 'SFDM': %s, 'LCF': 20, 'LB': %d, 'OAL': 120}}",
            i > 0 ? "," : "",
            i == 1   ? "10"
            : i == 2 ? "45"
                     : "12.7",
            80 + i % 10);
    g_strdelimit(g_string_append(json, "]}")->str, "'", '"');
    return tp_test_write("tools.json", json->str);
}

static void rank_file(TpWindow *window, const char *path)
{
    click(window, "Rank a Fusion Library");
    tp_driver_choose_file(window, "Choose a Tool Library", path);
}

static char *export_table(TpWindow *window, const char *name)
{
    g_autofree char *path = tp_test_scratch_path(name);
    click(window, "Export Table");
    tp_driver_choose_file(window, "Export the Table", path);
    tp_wait_for(g_file_test(path, G_FILE_TEST_EXISTS));
    return tp_test_read(path);
}

static void test_file_and_export(void)
{
    TpWindow *window = open_study_page();
    g_autofree char *wrong =
        tp_test_write("wrong.json", "{\"data\": [{\"type\": \"holder\", "
                                    "\"unit\": \"inches\", \"segments\": [{\"height\": 1, "
                                    "\"upper-diameter\": 1, \"lower-diameter\": 1}]}]}");
    rank_file(window, wrong);
    tp_wait_for(tp_driver_find_text(window, "The file has no tools"));

    g_autofree char *tools = write_tools(4);
    rank_file(window, tools);
    tp_wait_for(tp_driver_find_text(
        window, "2 of 4 predicted. In 2 assemblies the shank does not fit the bore. Tick"));
    click(window, "Change the bore");
    rank_file(window, tools);
    tp_wait_for(tp_driver_find_text(window, "3 of 4 predicted"));
    tp_wait_for(tp_driver_find_text(window, "Holder section 1: the bore"));

    g_autofree char *folder = tp_test_scratch_path("frfs");
    g_autofree char *frf = g_build_filename(folder, "00004-Mill.csv", NULL);
    g_assert_cmpint(g_mkdir(folder, 0700), ==, 0);
    click(window, "Export FRFs");
    tp_driver_choose_file(window, "Choose a Folder for the FRFs", folder);
    tp_wait_for(tp_driver_find_text(window, "Wrote 3 FRFs to “frfs”"));
    g_autofree char *written = tp_test_read(frf), *table = export_table(window, "ranking.csv");
    g_auto(TpRun) run = tp_test_run_cli("batch", COLLET, "--tools", tools, "--rebore", "--rank",
                                        "--risk=5", "--frfs", folder, NULL);
    g_autofree char *expected = tp_test_read(frf);
    g_assert_cmpstr(table, ==, run.out);
    g_assert_cmpstr(written, ==, expected);
    tp_driver_close(window);
}

static gboolean has_progress(GtkWidget *cancel_label)
{
    GtkWidget *bar = gtk_widget_get_prev_sibling(gtk_widget_get_parent(cancel_label));
    return gtk_progress_bar_get_fraction(GTK_PROGRESS_BAR(bar)) > 0;
}

static void test_cancel(void)
{
    TpWindow *window = open_study_page();
    /* Enough work to be cancelled on any machine, with a sweep that is not in its way. */
    type_into(window, "Number of steps", "0");
    tp_document_set(tp_driver_document(window), "/frequency/step_hz", 0.05);
    g_autofree char *tools = write_tools(5000);
    rank_file(window, tools);
    tp_wait_for(tp_driver_find_text(window, "Cancel") &&
                has_progress(tp_driver_find_text(window, "Cancel")));
    click(window, "Cancel");
    tp_wait_for(tp_driver_find_text(window, "Cancelled after"));
    const char *status =
        gtk_label_get_text(GTK_LABEL(tp_driver_find_text(window, "Cancelled after")));
    const guint64 kept = g_ascii_strtoull(status + strlen("Cancelled after"), NULL, 10);
    g_assert_true(kept > 0 && kept < 5000);
    g_autofree char *table = export_table(window, "partial.csv");
    g_auto(GStrv) lines = g_strsplit(g_strchomp(table), "\n", -1);
    g_assert_cmpuint(g_strv_length(lines), ==, kept + 1);
    tp_driver_close(window);
}

int main(int argc, char **argv)
{
    tp_driver_init(&argc, &argv);
    g_test_add_func("/study/sweep-apply-export", test_sweep_apply_export);
    g_test_add_func("/study/another-tool", test_another_tool);
    g_test_add_func("/study/libraries", test_libraries);
    g_test_add_func("/study/file-and-export", test_file_and_export);
    g_test_add_func("/study/cancel", test_cancel);
    return tp_test_run();
}
