/* How well the curve matches each measurement on the plot, live. */
#pragma once

#include <gtk/gtk.h>

#include "document/predictor.h"

GtkWidget *tp_match_table_new(TpPredictor *predictor);
