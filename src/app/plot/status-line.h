/* The first warning about the curve, on a button that opens them all. It takes up spare width,
 * and shows nothing while there is no warning. */
#pragma once

#include <gtk/gtk.h>

#include "document/predictor.h"

GtkWidget *tp_status_line_new(TpPredictor *predictor);
