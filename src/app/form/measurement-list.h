/* The measurements of a spindle or a tap test: listing them, and loading more. */
#pragma once

#include <gtk/gtk.h>

#include "app/document.h"

/* `list` is "/base/x", "/base/y" or "/taps". */
GtkWidget *tp_measurement_list_new(TpDocument *document, const char *list);

/* Reads the file off the main thread and adds it. A file for the spindle makes the base a
 * measured one. */
void tp_measurement_add_file(TpDocument *document, const char *list, const char *path);
