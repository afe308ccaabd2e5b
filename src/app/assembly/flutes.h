/* What is known about a tool's fluted sections. */
#pragma once

#include <gtk/gtk.h>

#include "document/document.h"

void tp_flutes_group_add(GtkBox *column, TpDocument *document);
