#include "support/driver.h"

#include "app/application.h"
#include "app/widgets/field.h"

static AdwApplication *application;

void tp_driver_init(int *argc, char ***argv)
{
    tp_test_init(argc, argv);
    application = tp_application_new();
    g_assert_true(g_application_register(G_APPLICATION(application), NULL, NULL));
}

static void pause_for(gint64 milliseconds)
{
    const gint64 end = g_get_monotonic_time() + milliseconds * 1000;
    tp_wait_for(g_get_monotonic_time() > end);
}

void tp_driver_await_frames(gpointer widget)
{
    GdkFrameClock *clock = gtk_widget_get_frame_clock(widget);
    for (int i = 0; i < 2; i++) {
        const gint64 frame = gdk_frame_clock_get_frame_counter(clock);
        gdk_frame_clock_request_phase(clock, GDK_FRAME_CLOCK_PHASE_LAYOUT);
        tp_wait_for(gdk_frame_clock_get_frame_counter(clock) > frame);
    }
}

void tp_driver_settle(TpWindow *window)
{
    tp_driver_await_frames(window);
    tp_wait_for(!tp_predictor_is_busy(tp_window_get_predictor(window)));
    tp_driver_await_frames(window);
}

static gboolean note_turn(gpointer flag)
{
    *(gboolean *)flag = TRUE;
    return G_SOURCE_REMOVE;
}

void tp_xdotool(const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    g_autofree char *rest = g_strdup_vprintf(format, arguments);
    va_end(arguments);
    g_autofree char *line = g_strconcat("xdotool ", rest, NULL);
    g_auto(GStrv) argv = NULL;
    g_assert_true(g_shell_parse_argv(line, NULL, &argv, NULL));
    g_autoptr(GSubprocess) process =
        g_subprocess_newv((const char *const *)argv, G_SUBPROCESS_FLAGS_STDOUT_SILENCE, NULL);
    tp_wait_for(g_subprocess_get_identifier(process) == NULL);
    g_assert_true(g_subprocess_wait_check(process, NULL, NULL));
    /* The events have reached the server; this brings them here. */
    gdk_display_sync(gdk_display_get_default());
    /* A busy machine may not get to them within the pause. This has its turn after them. */
    gboolean are_handled = FALSE;
    g_idle_add_full(GDK_PRIORITY_EVENTS + 1, note_turn, &are_handled, NULL);
    tp_wait_for(g_atomic_int_get(&are_handled));
    pause_for(30);
}

/* In GTK's X11 backend, whose header would bring in Xlib's. */
extern gulong gdk_x11_surface_get_xid(GdkSurface *surface);

static gulong x_window_of(gpointer widget)
{
    return gdk_x11_surface_get_xid(gtk_native_get_surface(gtk_widget_get_native(widget)));
}

void tp_driver_move(gpointer widget, double x, double y)
{
    GtkNative *native = gtk_widget_get_native(widget);
    double left, top;
    gtk_native_get_surface_transform(native, &left, &top);
    g_assert_true(gtk_widget_translate_coordinates(widget, GTK_WIDGET(native), x, y, &x, &y));
    tp_xdotool("mousemove --window %lu %d %d", x_window_of(widget), (int)round(x + left),
               (int)round(y + top));
    tp_driver_await_frames(widget);
}

void tp_driver_click(gpointer widget)
{
    g_assert_nonnull(widget);
    /* What has just changed may yet move it. */
    tp_driver_await_frames(widget);
    tp_driver_move(widget, gtk_widget_get_width(widget) / 2.0, gtk_widget_get_height(widget) / 2.0);
    tp_xdotool("click 1");
}

void tp_driver_type(const char *text)
{
    g_autofree char *quoted = g_shell_quote(text);
    tp_xdotool("key ctrl+a type --delay 4 -- %s", quoted);
    tp_xdotool("key Return");
}

static GtkWindow *find_window(const char *title)
{
    GListModel *windows = gtk_window_get_toplevels();
    for (guint i = 0; i < g_list_model_get_n_items(windows); i++) {
        g_autoptr(GtkWindow) window = g_list_model_get_item(windows, i);
        const char *name = ADW_IS_MESSAGE_DIALOG(window)
                               ? adw_message_dialog_get_heading(ADW_MESSAGE_DIALOG(window))
                               : gtk_window_get_title(window);
        if (strstr(name ? name : G_OBJECT_TYPE_NAME(window), title) &&
            gtk_widget_get_mapped(GTK_WIDGET(window)))
            return window;
    }
    return NULL;
}

GtkWindow *tp_driver_focus(const char *title)
{
    tp_wait_for(find_window(title));
    GtkWindow *window = find_window(title);
    tp_driver_await_frames(window);
    tp_xdotool("windowfocus --sync %lu", x_window_of(window));
    tp_wait_for(gtk_window_is_active(window));
    return window;
}

static gboolean holds_path(GtkWindow *chooser, const char *path)
{
    GtkWidget *focus = gtk_window_get_focus(chooser);
    if (!GTK_IS_EDITABLE(focus))
        return FALSE;
    /* The chooser completes a folder's name with a slash. */
    const char *text = gtk_editable_get_text(GTK_EDITABLE(focus));
    g_autofree char *as_folder = g_strconcat(path, "/", NULL);
    return g_str_equal(text, path) || g_str_equal(text, as_folder);
}

/* In one piece: between typed letters, the chooser's completion puts in letters of its own. It also
 * writes over the name when its first folder has been listed, which may be after the paste. */
static void paste_path(GtkWindow *chooser, const char *path)
{
    gdk_clipboard_set_text(gtk_widget_get_clipboard(GTK_WIDGET(chooser)), path);
    for (int tries = 0; tries < 10 && !holds_path(chooser, path); tries++) {
        tp_xdotool("key ctrl+a ctrl+v");
        pause_for(300);
    }
    g_assert_true(holds_path(chooser, path));
}

void tp_driver_answer_chooser(const char *title, const char *path)
{
    g_autoptr(GtkWindow) chooser = g_object_ref(tp_driver_focus(title));
    if (gtk_file_chooser_get_action(GTK_FILE_CHOOSER(chooser)) != GTK_FILE_CHOOSER_ACTION_SAVE)
        tp_xdotool("key ctrl+l");
    paste_path(chooser, path);
    /* Return counts once the chooser has looked the name up. It is pressed only once, as the
     * chooser takes a while to close, and another would reach the button that opened it. */
    tp_wait_for(gtk_widget_is_sensitive(gtk_window_get_default_widget(chooser)));
    tp_xdotool("key Return");
    tp_wait_for(!gtk_widget_get_mapped(GTK_WIDGET(chooser)));
}

void tp_driver_choose_file(TpWindow *window, const char *title, const char *path)
{
    tp_driver_answer_chooser(title, path);
    tp_driver_focus("Toolpoint");
    tp_driver_settle(window);
}

const TpReading *tp_driver_await_reading(TpImportWindow *import)
{
    tp_wait_for(tp_import_window_get_reading(import));
    tp_driver_await_frames(GTK_WINDOW(import));
    tp_wait_for(tp_import_window_get_reading(import));
    return tp_import_window_get_reading(import);
}

void tp_driver_accept_import(TpWindow *window)
{
    TpImportWindow *import = TP_IMPORT_WINDOW(tp_driver_focus("Import a Measurement"));
    g_assert_no_error(tp_driver_await_reading(import)->error);
    tp_xdotool("key alt+a");
    tp_wait_for(!find_window("Import a Measurement"));
    tp_driver_focus("Toolpoint");
    tp_driver_settle(window);
}

TpDocument *tp_driver_document(TpWindow *window)
{
    return tp_predictor_get_document(tp_window_get_predictor(window));
}

TpWindow *tp_driver_open(const char *path)
{
    TpWindow *window = tp_window_new(GTK_APPLICATION(application));
    gtk_window_present(GTK_WINDOW(window));
    tp_driver_focus("Toolpoint");
    tp_window_start(window, path);
    tp_wait_for(!path || tp_document_get_path(tp_driver_document(window)));
    tp_driver_settle(window);
    return window;
}

void tp_driver_close(TpWindow *window)
{
    g_autoptr(GObject) document = g_object_ref(G_OBJECT(tp_driver_document(window)));
    gtk_window_destroy(GTK_WINDOW(window));
    /* Nothing of the window may linger, or its copy for recovery would. */
    tp_wait_for(document->ref_count == 1);
}

static GtkWidget *find(GtkWidget *widget, gboolean (*matches)(GtkWidget *, const char *),
                       const char *wanted)
{
    if (!gtk_widget_get_mapped(widget))
        return NULL;
    GtkWidget *found = matches(widget, wanted) ? widget : NULL;
    for (GtkWidget *child = gtk_widget_get_first_child(widget); child && !found;
         child = gtk_widget_get_next_sibling(child))
        found = find(child, matches, wanted);
    return found;
}

static gboolean is_field_for(GtkWidget *widget, const char *pointer)
{
    return TP_IS_FIELD(widget) && g_str_equal(tp_field_get_pointer(TP_FIELD(widget)), pointer);
}

static gboolean shows_text(GtkWidget *widget, const char *text)
{
    const char *shown = GTK_IS_LABEL(widget) ? gtk_label_get_text(GTK_LABEL(widget))
                                             : gtk_widget_get_tooltip_text(widget);
    return shown && g_str_has_prefix(shown, text);
}

GtkWidget *tp_driver_find_field(gpointer root, const char *pointer)
{
    return find(root, is_field_for, pointer);
}

GtkWidget *tp_driver_find_text(gpointer root, const char *text)
{
    return find(root, shows_text, text);
}

void tp_driver_assert_curve(TpWindow *window, const char *project_path)
{
    tp_driver_settle(window);
    const TpFrfPlot *plot = tp_driver_plot(window);
    g_auto(TpRun) run = tp_test_run_cli("predict", project_path, NULL);
    g_assert_cmpint(run.status, ==, 0);
    g_autoptr(TpFrf) expected = tp_test_parse_csv(run.out);
    g_assert_false(tp_frf_plot_line(plot, 0)->dimmed);
    g_assert_cmpfloat(tp_test_frf_error(tp_frf_plot_line(plot, 0)->curve->frf, expected), <, 1e-8);
}

const TpFrfPlot *tp_driver_plot(TpWindow *window)
{
    return tp_plot_widget_get_plot(tp_plot_pane_get_widget(tp_window_get_plot_pane(window)));
}
