/* Tells which measurement files cannot be seen, and offers "win.locate". */
#pragma once

#include <gtk/gtk.h>

#include "document/document.h"

/* For the top of the window. It shows while a missing file has no copy to stand in for it. */
GtkWidget *tp_missing_bar_new(TpDocument *document);

GtkWidget *tp_locate_button_new(void);
