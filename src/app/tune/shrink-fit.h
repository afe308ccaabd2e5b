/* A shrink fit's data, and what comes of them along the contact. */
#pragma once

#include <gtk/gtk.h>

#include "document/predictor.h"

GtkWidget *tp_shrink_fit_form_new(TpPredictor *predictor);
