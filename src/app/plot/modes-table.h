/* The modes of the predicted curve. Choosing one sets it swinging in the drawing. */
#pragma once

#include <gtk/gtk.h>

#include "document/predictor.h"

#define TP_TYPE_MODES_TABLE (tp_modes_table_get_type())
G_DECLARE_FINAL_TYPE(TpModesTable, tp_modes_table, TP, MODES_TABLE, GtkBox)

GtkWidget *tp_modes_table_new(TpPredictor *predictor);
