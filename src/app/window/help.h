#pragma once

#include <gtk/gtk.h>

/* Hands the manual to the desktop, or else tells the user where it is. */
void tp_help_show(GtkWindow *window);
