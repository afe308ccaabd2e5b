/* The Assembly page: the holder and the tool. */
#pragma once

#include <gtk/gtk.h>

#include "document/document.h"

GtkWidget *tp_assembly_page_new(TpDocument *document);
