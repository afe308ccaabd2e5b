/* The project's trial cuts: those of its own assembly and cut one by one, and the rest by series.
 */
#pragma once

#include <gtk/gtk.h>

#include "document/document.h"

GtkWidget *tp_trial_list_new(TpDocument *document);
