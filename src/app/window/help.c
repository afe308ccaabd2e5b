#include "app/window/help.h"

#include <glib/gi18n.h>

#include "app/desktop/places.h"
#include "app/widgets/dialogs.h"
#include "util/error.h"

static void on_shown(GObject *window, GAsyncResult *result, gpointer data)
{
    g_autofree char *folder = data;
    g_autoptr(GError) cause = NULL;
    if (gtk_show_uri_full_finish(GTK_WINDOW(window), result, &cause) ||
        g_error_matches(cause, G_IO_ERROR, G_IO_ERROR_CANCELLED) ||
        !gtk_widget_get_visible(GTK_WIDGET(window)))
        return;
    g_autofree char *shown = g_filename_display_name(folder);
    g_autoptr(GError) error = NULL;
    tp_fail(&error, TP_CODE_SYSTEM,
            N_("No program could open it. Read %s in “%s” with any text editor."), TP_MANUAL_START,
            shown);
    tp_show_error(window, _("Could Not Open the Manual"), error);
}

void tp_help_show(GtkWindow *window)
{
    char *folder = tp_find_manual_folder();
    if (!folder) {
        g_autoptr(GError) error = NULL;
        tp_fail(&error, TP_CODE_SYSTEM,
                N_("It is not installed. It belongs in “%s”, beside the program's “%s” folder."),
                "share/doc/toolpoint", "bin");
        tp_show_error(window, _("Could Not Open the Manual"), error);
        return;
    }
    g_autoptr(GFile) start = g_file_new_build_filename(folder, TP_MANUAL_START, NULL);
    g_autofree char *address = g_file_get_uri(start);
    gtk_show_uri_full(window, address, GDK_CURRENT_TIME, NULL, on_shown, folder);
}
