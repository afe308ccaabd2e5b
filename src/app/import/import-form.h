/* The controls of the import window: how one measurement is read and corrected.
 *
 * Signal: "changed", when the user has changed anything. */
#pragma once

#include <adwaita.h>

#include "document/document.h"
#include "io/measurement/measurement-file.h"

#define TP_TYPE_IMPORT_FORM (tp_import_form_get_type())
G_DECLARE_FINAL_TYPE(TpImportForm, tp_import_form, TP, IMPORT_FORM, AdwBin)

TpImportForm *tp_import_form_new(TpDocument *document, const char *list, guint index,
                                 const TpMeasurement *measurement);

const TpMeasurement *tp_import_form_get_measurement(TpImportForm *self);

/* Whether everything typed is a number. */
gboolean tp_import_form_is_valid(TpImportForm *self);

/* Offers the file's records and columns, with what was guessed chosen. `width` is the number of
 * columns where the reading has no records. */
void tp_import_form_show(TpImportForm *self, const TpReading *reading, guint width);

void tp_import_form_flip_sign(TpImportForm *self);
