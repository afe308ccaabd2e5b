/* Shows what a measurement file holds, and lets the user correct how it is read, before it goes
 * into the project. */
#pragma once

#include <adwaita.h>

#include "document/document.h"
#include "io/measurement/measurement-file.h"

#define TP_TYPE_IMPORT_WINDOW (tp_import_window_get_type())
G_DECLARE_FINAL_TYPE(TpImportWindow, tp_import_window, TP, IMPORT_WINDOW, AdwWindow)

#define TP_IMPORT_NEW G_MAXUINT

/* The window that the document's import window opens over. It sets NULL before it goes. */
void tp_import_window_set_parent(TpDocument *document, GtkWindow *parent);

/* For the item `index` of the list, or a new one. If the document's import window is open already,
 * the measurement waits there for its turn. */
void tp_import_window_offer(TpDocument *document, const char *list, guint index,
                            const TpMeasurement *measurement);

/* What is shown; NULL while the file is being read. */
const TpReading *tp_import_window_get_reading(TpImportWindow *self);
