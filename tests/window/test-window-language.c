/* The real window in German, with decimal commas. Any warning is fatal. */
#include "draw/frf/summary.h"
#include "draw/scene/dimensions.h"
#include "support/driver.h"
#include "support/german.h"

#define COLLET TP_TESTS_DIR "/../data/examples/collet.toolpoint"
#define DIAMETER "/holder/0/diameter_mm"
#define DENSITY "/materials/steel/density_kg_m3"

static double value_of(TpWindow *window, const char *pointer)
{
    return tp_edit_get(tp_document_get_project(tp_driver_document(window)), pointer);
}

/* Returns what the field shows afterwards. */
static const char *type_in_field(TpWindow *window, const char *pointer, const char *text)
{
    gtk_widget_grab_focus(tp_driver_find_field(window, pointer));
    tp_driver_type(text);
    tp_driver_settle(window);
    return gtk_editable_get_text(GTK_EDITABLE(tp_driver_find_field(window, pointer)));
}

static TpWindow *open_copy(const char *name)
{
    g_autofree char *text = tp_test_read(COLLET);
    g_autofree char *path = tp_test_write(name, text);
    return tp_driver_open(path);
}

static gboolean drawing_shows(TpWindow *window, const char *text)
{
    const TpScene *scene = tp_sketch_scene(tp_canvas_get_sketch(tp_window_get_canvas(window)));
    cairo_surface_t *surface = cairo_image_surface_create(CAIRO_FORMAT_RGB24, 1, 1);
    cairo_t *cr = cairo_create(surface);
    g_auto(TpPen) pen = tp_pen_make(cr, FALSE, NULL);
    g_autoptr(GArray) dimensions = tp_dimensions_lay_out(scene, &pen);
    gboolean found = FALSE;
    for (guint i = 0; i < dimensions->len; i++)
        found |= strstr(g_array_index(dimensions, TpDimension, i).text, text) != NULL;
    cairo_destroy(cr);
    cairo_surface_destroy(surface);
    return found;
}

static void test_commas(void)
{
    if (!tp_test_speak_german())
        return;
    TpWindow *window = open_copy("commas.toolpoint");
    g_assert_nonnull(tp_driver_find_text(window, "Baugruppe"));
    g_assert_nonnull(tp_driver_find_text(window, "Stahl"));
    g_assert_cmpstr(type_in_field(window, DIAMETER, "44,5"), ==, "44,5");
    tp_assert_near(value_of(window, DIAMETER), 0.0445, 1e-12);
    g_assert_cmpstr(type_in_field(window, DIAMETER, "42.7"), ==, "42,7");
    tp_assert_near(value_of(window, DIAMETER), 0.0427, 1e-12);
    g_assert_true(drawing_shows(window, "42,7"));

    g_autofree char *frequency =
        tp_mode_column_text(&(TpMode){.frequency_hz = 812.5}, 0, TP_RESPONSE_BENDING, TP_UNIT_MM);
    g_assert_cmpstr(frequency, ==, "812,5");
    tp_driver_close(window);
    tp_test_speak_english();
}

static void test_thousands_are_refused(void)
{
    if (!tp_test_speak_german())
        return;
    TpWindow *window = open_copy("thousands.toolpoint");
    const double before = value_of(window, DENSITY);
    type_in_field(window, DENSITY, "7.850");
    g_assert_cmpfloat(value_of(window, DENSITY), ==, before);
    tp_wait_for(tp_driver_find_text(window, "Zahl ohne Tausenderpunkt"));
    type_in_field(window, DENSITY, "7850");
    g_assert_cmpfloat(value_of(window, DENSITY), ==, 7850);
    tp_xdotool("key ctrl+z");
    tp_driver_close(window);
    tp_test_speak_english();
}

static char *edit_and_save(const char *diameter, const char *add_material)
{
    TpWindow *window = open_copy("saved.toolpoint");
    TpDocument *document = tp_driver_document(window);
    type_in_field(window, DIAMETER, diameter);
    g_signal_emit_by_name(tp_driver_find_text(window, add_material), "clicked");
    tp_xdotool("key ctrl+s");
    tp_wait_for(!tp_document_is_modified(document));
    char *text = tp_test_read(tp_document_get_path(document));
    tp_driver_close(window);
    return text;
}

static void test_same_file(void)
{
    if (!tp_test_speak_german())
        return;
    g_autofree char *german = edit_and_save("42,7", "Eigenen Werkstoff hinzufügen");
    tp_test_speak_english();
    g_autofree char *english = edit_and_save("42.7", "Add a material of your own");
    tp_assert_contains(german, "42.7");
    tp_assert_contains(german, "my material 1");
    g_assert_cmpstr(german, ==, english);
}

static void test_pages_fit(void)
{
    if (!tp_test_speak_german())
        return;
    TpWindow *window = open_copy("pages.toolpoint");
    for (int page = 1; page <= 5; page++) {
        tp_xdotool("key alt+%d", page);
        tp_driver_settle(window);
        int least_width;
        gtk_widget_measure(gtk_widget_get_first_child(GTK_WIDGET(window)),
                           GTK_ORIENTATION_HORIZONTAL, -1, &least_width, NULL, NULL, NULL);
        g_assert_cmpint(least_width, <=, 1280);
    }
    tp_driver_close(window);
    tp_test_speak_english();
}

int main(int argc, char **argv)
{
    tp_driver_init(&argc, &argv);
    g_test_add_func("/window-language/commas", test_commas);
    g_test_add_func("/window-language/thousands-are-refused", test_thousands_are_refused);
    g_test_add_func("/window-language/same-file", test_same_file);
    g_test_add_func("/window-language/pages-fit", test_pages_fit);
    return tp_test_run();
}
