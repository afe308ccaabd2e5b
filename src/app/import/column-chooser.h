/* A drop-down for each column of a table, to say what it holds.
 *
 * Signal: "chosen", with the roles as a measurement's `columns` has them. */
#pragma once

#include <gtk/gtk.h>

#define TP_TYPE_COLUMN_CHOOSER (tp_column_chooser_get_type())
G_DECLARE_FINAL_TYPE(TpColumnChooser, tp_column_chooser, TP, COLUMN_CHOOSER, GtkBox)

TpColumnChooser *tp_column_chooser_new(void);

/* `columns` may be NULL, or name fewer than `width`. */
void tp_column_chooser_show(TpColumnChooser *self, const char *columns, guint width);
