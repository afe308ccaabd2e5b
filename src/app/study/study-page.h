/* The Study page: sweeps, and runs through a library. */
#pragma once

#include <gtk/gtk.h>

#include "document/document.h"

/* `plots` gets the results' pane, which it shows in place of its other child while the page is
 * shown. */
GtkWidget *tp_study_page_new(TpDocument *document, GtkStack *plots);

/* The sweep, in the format that the name's ending says. Tells the user how it went. */
void tp_study_page_export(gpointer page, const char *path);
