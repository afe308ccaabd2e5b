/* The Assembly page's group for the project's materials. */
#pragma once

#include <gtk/gtk.h>

#include "document/document.h"

void tp_materials_group_add(GtkBox *column, TpDocument *document);
