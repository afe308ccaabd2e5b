/* The Spindle page's groups for a simulated shaft. */
#pragma once

#include <gtk/gtk.h>

#include "document/document.h"

void tp_shaft_groups_add(GtkBox *column, TpDocument *document);
