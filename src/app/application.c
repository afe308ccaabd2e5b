#include "app/application.h"

#include "config.h"

#include <glib/gi18n.h>
#include <malloc.h>
#include <stdio.h>

#include "app/widgets/dialogs.h"
#include "app/window/help.h"
#include "app/window/window.h"

static void on_about(GSimpleAction *action, GVariant *unused, gpointer application)
{
    adw_show_about_window(gtk_application_get_active_window(application), "application-name",
                          "Toolpoint", "application-icon", TP_APP_ID, "version", TP_VERSION,
                          "license-type", GTK_LICENSE_GPL_3_0, "comments",
                          _("Predicts the frequency response at a milling tool's tip by receptance "
                            "coupling substructure analysis, "
                            "the method of Tony Schmitz and his co-authors."),
                          /* Translators: say who or what made the translation. */
                          "translator-credits", _("translator-credits"), NULL);
}

static void on_help(GSimpleAction *action, GVariant *unused, gpointer application)
{
    tp_help_show(gtk_application_get_active_window(application));
}

static void on_quit(GSimpleAction *action, GVariant *unused, gpointer application)
{
    g_autoptr(GList) windows = g_list_copy(gtk_application_get_windows(application));
    for (const GList *window = windows; window; window = window->next)
        if (TP_IS_WINDOW(window->data))
            gtk_window_close(window->data);
}

static void on_startup(GtkApplication *application)
{
    static const GActionEntry entries[] = {
        {"about", on_about}, {"help", on_help}, {"quit", on_quit}};
    static const char *const accelerators[][4] = {
        {"app.help", "F1"},
        {"app.quit", "<Control>q"},
        {"window.close", "<Control>w"},
        {"win.new", "<Control>n"},
        {"win.open", "<Control>o"},
        {"win.save", "<Control>s"},
        {"win.save-as", "<Control><Shift>s"},
        {"win.undo", "<Control>z"},
        {"win.redo", "<Control><Shift>z", "<Control>y"},
        {"win.duplicate", "<Control>d"},
        {"win.pin", "<Control>k"},
        {"win.unpin", "<Control><Shift>k"},
        {"win.export-plot::.png", "<Control>e"},
        {"win.export-report", "<Control>p"},
        {"win.choose-part::holder", "<Control>h"},
        {"win.choose-part::tool", "<Control>t"},
        {"win.page::assembly", "<Alt>1"},
        {"win.page::spindle", "<Alt>2"},
        {"win.page::tune", "<Alt>3"},
        {"win.page::cut", "<Alt>4"},
        {"win.page::study", "<Alt>5"},
        {"win.fit", "<Control>f"},
    };
    g_action_map_add_action_entries(G_ACTION_MAP(application), entries, G_N_ELEMENTS(entries),
                                    application);
    for (gsize i = 0; i < G_N_ELEMENTS(accelerators); i++)
        gtk_application_set_accels_for_action(application, accelerators[i][0], &accelerators[i][1]);
    gtk_window_set_default_icon_name(TP_APP_ID);
}

static void show_window(GtkApplication *application, GFile *file)
{
    TpWindow *window = tp_window_new(application);
    gtk_window_present(GTK_WINDOW(window));
    tp_window_start(window, file ? tp_local_path(window, file) : NULL);
}

static void on_activate(GtkApplication *application)
{
    show_window(application, NULL);
}

static void on_open(GtkApplication *application, GFile **files, int count, const char *hint)
{
    for (int i = 0; i < count; i++)
        show_window(application, files[i]);
}

static int on_options(GApplication *application, GVariantDict *options)
{
    if (!g_variant_dict_contains(options, "version"))
        return -1;
    (void)puts("toolpoint " TP_VERSION);
    return 0;
}

AdwApplication *tp_application_new(void)
{
#ifdef M_ARENA_MAX
    /* Else each worker's thread keeps a heap of its own, as large as its largest job. */
    mallopt(M_ARENA_MAX, 2);
#endif
    AdwApplication *application =
        adw_application_new(TP_APP_ID, G_APPLICATION_HANDLES_OPEN | G_APPLICATION_NON_UNIQUE);
    g_set_application_name("Toolpoint");
    g_application_set_option_context_parameter_string(G_APPLICATION(application), _("[PROJECT]"));
    g_application_add_main_option(G_APPLICATION(application), "version", 0, 0, G_OPTION_ARG_NONE,
                                  _("Show the version"), NULL);
    g_object_connect(application, "signal::startup", on_startup, NULL, "signal::activate",
                     on_activate, NULL, "signal::open", on_open, NULL,
                     "signal::handle-local-options", on_options, NULL, NULL);
    return application;
}
