/* One parameter's row on the Tune page: a logarithmic slider, its number, whether it is fitted, and
 * how sure the last fit was of it. */
#pragma once

#include <gtk/gtk.h>

#include "document/document.h"
#include "model/editing/parameter.h"

GtkWidget *tp_slider_new(TpDocument *document, TpParameter parameter);

/* Goes above the first row, over its tick. */
GtkWidget *tp_slider_heading_new(void);
