/* Every number of a part's sections in a table, with a row to each. */
#pragma once

#include <gtk/gtk.h>

#include "document/document.h"

GtkWidget *tp_section_table_new(TpDocument *document, TpPart part);

/* A button that adds a section at the part's end. */
GtkWidget *tp_section_add_button_new(TpDocument *document, TpPart part);

/* Makes any button do that. */
GtkWidget *tp_section_bind_add_button(GtkWidget *button, TpDocument *document, TpPart part);
