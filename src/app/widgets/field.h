/* An entry for one number of the document, named by its JSON pointer. It follows the document,
 * takes lengths in any unit, steps with the arrow keys, and turns red where the fault is.
 *
 * Signal: "finished", after Enter with a readable number, or Escape. */
#pragma once

#include <gtk/gtk.h>

#include "document/document.h"

#define TP_TYPE_FIELD (tp_field_get_type())
G_DECLARE_FINAL_TYPE(TpField, tp_field, TP, FIELD, GtkEntry)

GtkWidget *tp_field_new(TpDocument *document, const char *pointer, const char *name);

const char *tp_field_get_pointer(TpField *self);
void tp_field_set_pointer(TpField *self, const char *pointer);

/* Commits what is being typed in the window, as before saving. */
void tp_field_commit_focused(GtkWindow *window);
