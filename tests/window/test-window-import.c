/* The import window, used with mouse and keyboard, on simulated measurements. */
#include "app/import/measurement-list.h"
#include "support/driver.h"
#include "support/hammer.h"

#define PROJECT TP_TESTS_DIR "/data/cases/engine/stepped-beam.toolpoint"

static const TpProject *project_of(TpWindow *window)
{
    return tp_document_get_project(tp_driver_document(window));
}

static TpImportWindow *focus_import(void)
{
    TpImportWindow *import = TP_IMPORT_WINDOW(tp_driver_focus("Import a Measurement"));
    tp_driver_await_reading(import);
    return import;
}

/* A tooltip may be the entry's own, or that of its row. */
static GtkWidget *entry_in(GtkWidget *widget)
{
    GtkWidget *entry = GTK_IS_EDITABLE(widget) ? widget : NULL;
    for (GtkWidget *child = gtk_widget_get_first_child(widget); child && !entry;
         child = gtk_widget_get_next_sibling(child))
        entry = entry_in(child);
    return entry;
}

static void type_into(TpImportWindow *import, const char *tooltip, const char *text)
{
    tp_driver_click(entry_in(tp_driver_find_text(import, tooltip)));
    tp_xdotool("key ctrl+a type --delay 4 -- %s", text);
    tp_driver_await_reading(import);
}

/* In the drop-down at the end of the row with this label. */
static void choose(TpImportWindow *import, const char *label, guint position)
{
    GtkWidget *row = gtk_widget_get_parent(tp_driver_find_text(import, label));
    gtk_drop_down_set_selected(GTK_DROP_DOWN(gtk_widget_get_last_child(row)), position);
    tp_driver_await_reading(import);
}

static void test_files_take_turns(void)
{
    g_autofree char *direct = tp_one_mode_write(tp_test_mode, -1, "direct.csv", "");
    g_autofree char *stray = tp_test_write("stray.txt", "Nothing of use\n");
    g_autofree char *cross = tp_one_mode_write(tp_test_mode, 0.5, "cross.csv", "");
    TpWindow *window = tp_driver_open(PROJECT);
    gtk_widget_activate_action(GTK_WIDGET(window), "win.page", "s", "spindle");
    tp_window_take_file(window, direct);
    tp_window_take_file(window, stray);
    tp_window_take_file(window, cross);

    TpImportWindow *import = focus_import();
    tp_driver_click(tp_driver_find_text(import, "Flip the Sign"));
    tp_wait_for(!tp_driver_find_text(import, "Flip the Sign"));
    tp_xdotool("key alt+a");
    tp_wait_for(tp_driver_find_text(import, "No FRF found"));
    g_assert_false(gtk_widget_is_sensitive(tp_driver_find_text(import, "Add")));
    tp_driver_click(tp_driver_find_text(import, "Skip"));
    tp_wait_for(tp_driver_find_text(import, "cross.csv"));
    tp_driver_await_reading(import);
    g_assert_nonnull(tp_driver_find_text(import, "Another hit has this offset"));
    g_assert_false(gtk_widget_is_sensitive(tp_driver_find_text(import, "Add")));
    type_into(import, "How far behind", "2x");
    g_assert_false(gtk_widget_is_sensitive(tp_driver_find_text(import, "Add")));
    type_into(import, "How far behind", "25");
    tp_driver_accept_import(window);

    const TpBase *base = &project_of(window)->base;
    g_assert_cmpint(base->kind, ==, TP_BASE_MEASURED);
    g_assert_cmpint(base->method, ==, TP_METHOD_MODAL);
    g_assert_cmpuint(base->x->len, ==, 2);
    const TpFrf *measured = tp_measurements_at(base->x, 0)->frf;
    g_assert_cmpfloat(project_of(window)->grid.from_hz, >=, measured->frequency_hz[0]);
    g_assert_cmpfloat(project_of(window)->grid.to_hz, ==,
                      measured->frequency_hz[measured->count - 1]);
    tp_driver_settle(window);
    g_assert_nonnull(tp_driver_find_text(window, "No artifact is drawn"));
    g_assert_cmpfloat(tp_one_mode_error(tp_measurements_at(base->x, 0)->frf, tp_test_mode), <,
                      1e-8);
    tp_assert_near(tp_measurements_at(base->x, 1)->offset_m, 0.025, 1e-12);

    tp_driver_click(tp_driver_find_text(window, "Change how it is read"));
    type_into(focus_import(), "Take the sensor's mass out", "1,5");
    tp_driver_accept_import(window);
    const TpMeasurement *edited = tp_measurements_at(project_of(window)->base.x, 0);
    g_assert_cmpuint(project_of(window)->base.x->len, ==, 2);
    g_assert_true(edited->flip_sign);
    tp_assert_near(edited->sensor_mass_kg, 1.5e-3, 1e-12);
    tp_driver_close(window);
}

static void test_recording(void)
{
    g_auto(TpRecording) recording = tp_recording_simulate(tp_test_mode, "gdggcg", 1);
    g_autofree char *path = tp_recording_write_wav(&recording, "simulated.wav");
    TpWindow *window = tp_driver_open(PROJECT);
    tp_window_take_file(window, path);
    TpImportWindow *import = focus_import();
    g_assert_nonnull(tp_driver_find_text(import, "It is recorded in volts"));
    type_into(import, "The hammer's sensitivity", "2");
    type_into(import, "The accelerometer's", "1");
    tp_assert_contains(gtk_label_get_text(GTK_LABEL(tp_driver_find_text(import, "✓"))), "clipped");
    choose(import, "Direction", TP_DIRECTION_Y);
    tp_driver_accept_import(window);
    const TpMeasurement *tap = tp_measurements_at(project_of(window)->taps, 0);
    g_assert_cmpint(tap->direction, ==, TP_DIRECTION_Y);
    g_assert_nonnull(tap->frf->coherence);
    tp_assert_near(cabs(tp_frf_interpolate(tap->frf, 800)), cabs(tp_one_mode_at(tp_test_mode, 800)),
                   0.02);
    tp_driver_close(window);
}

static void test_columns_and_unit(void)
{
    g_autofree char *path = tp_test_write("odd.txt", "9 9 100 0.1 0\n9 9 200 0.2 -0.1\n");
    TpWindow *window = tp_driver_open(PROJECT);
    tp_window_take_file(window, path);
    TpImportWindow *import = focus_import();
    choose(import, "Column 3", 1);
    choose(import, "Column 4", 7);
    choose(import, "Column 5", 8);
    tp_assert_contains(tp_driver_await_reading(import)->error->message, "give the unit");
    choose(import, "Unit", 3);
    tp_driver_accept_import(window);
    const TpMeasurement *tap = tp_measurements_at(project_of(window)->taps, 0);
    g_assert_cmpstr(tap->columns, ==, "skip,skip,hz,real,imag");
    tp_assert_near(creal(tap->frf->value[1]), 2e-7, 1e-12);
    tp_driver_close(window);
}

static void test_records_and_cancelling(void)
{
    g_autofree char *path =
        tp_test_write("two.csv", "Hz,Re X,Im X,Re Y,Im Y\n1,1e-7,0,2e-7,0\n2,1e-7,0,2e-7,0\n");
    TpWindow *window = tp_driver_open(PROJECT);
    tp_window_take_file(window, path);
    TpImportWindow *import = focus_import();
    choose(import, "Record", 1);
    g_assert_cmpfloat(creal(tp_driver_await_reading(import)->frf->value[0]), ==, 2e-7);
    g_autoptr(GtkWidget) closing = g_object_ref(GTK_WIDGET(import));
    tp_xdotool("key Escape");
    tp_wait_for(!gtk_widget_get_mapped(closing));
    g_clear_object(&closing);
    g_assert_cmpuint(project_of(window)->taps->len, ==, 0);

    /* Closing while a file is still being read leaves nothing behind. */
    tp_window_take_file(window, path);
    tp_driver_close(window);
}

/* Two taps at a radius r, in m/N: their mean over r² is the twist per torque. */
static void test_torsion(void)
{
    g_autofree char *first = tp_test_write(
        "near.csv", "frequency_hz,real_m_n,imag_m_n\n100,3e-7,-1e-8\n200,3e-7,-1e-8\n");
    g_autofree char *second = tp_test_write(
        "far.csv", "frequency_hz,real_m_n,imag_m_n\n100,1e-7,-1e-8\n200,1e-7,-1e-8\n");
    TpWindow *window = tp_driver_open(PROJECT);
    tp_measurement_add_file(tp_driver_document(window), "/base/torsion", first);
    TpImportWindow *import = focus_import();
    g_assert_false(gtk_widget_is_sensitive(tp_driver_find_text(import, "Add")));
    type_into(import, "How far from the axis", "20");
    tp_assert_near(creal(tp_driver_await_reading(import)->frf->value[0]), 3e-7 / 4e-4, 1e-9);
    g_assert_cmpstr(tp_driver_await_reading(import)->unit, ==, "m/N");

    for (int round = 0; round < 2; round++) {
        tp_driver_click(tp_driver_find_text(import, "A tap on the other side"));
        tp_driver_answer_chooser("Load the Opposite Tap", second);
        focus_import();
        g_assert_nonnull(tp_driver_find_text(import, "far.csv"));
        tp_assert_near(creal(tp_driver_await_reading(import)->frf->value[0]), 2e-7 / 4e-4, 1e-9);
        if (round > 0)
            break;
        tp_driver_click(tp_driver_find_text(import, "Use one tap only"));
        tp_assert_near(creal(tp_driver_await_reading(import)->frf->value[0]), 3e-7 / 4e-4, 1e-9);
    }
    tp_driver_accept_import(window);
    const TpMeasurement *twist = tp_measurements_at(project_of(window)->base.torsion, 0);
    tp_assert_near(twist->radius_m, 0.02, 1e-12);
    g_assert_cmpstr(twist->second_file, ==, second);
    tp_driver_close(window);
}

int main(int argc, char **argv)
{
    tp_driver_init(&argc, &argv);
    g_test_add_func("/import/files-take-turns", test_files_take_turns);
    g_test_add_func("/import/recording", test_recording);
    g_test_add_func("/import/columns-and-unit", test_columns_and_unit);
    g_test_add_func("/import/records-and-cancelling", test_records_and_cancelling);
    g_test_add_func("/import/torsion", test_torsion);
    return tp_test_run();
}
