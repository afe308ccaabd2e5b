/* Asks what was in the spindle, where its hits do not go with the artifact that is drawn. */
#pragma once

#include <gtk/gtk.h>

#include "document/document.h"

/* Empty while there is nothing to ask. */
GtkWidget *tp_artifact_question_new(TpDocument *document);
