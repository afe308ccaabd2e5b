/* What the chance of chatter allows for, as fields behind an expander. */
#pragma once

#include <gtk/gtk.h>

#include "document/document.h"

void tp_add_uncertainty_expander(GtkBox *box, TpDocument *document);
