/* The measurements of a spindle or a tap test: listing them, and loading more. */
#pragma once

#include <gtk/gtk.h>

#include "document/document.h"

/* `list` is "/base/x", "/base/y", "/base/torsion", "/base/axial" or "/taps". */
GtkWidget *tp_measurement_list_new(TpDocument *document, const char *list);

/* Shows the file in the import window, after any that wait there, for the user to add. A file for
 * the spindle makes the base a measured one. */
void tp_measurement_add_file(TpDocument *document, const char *list, const char *path);
