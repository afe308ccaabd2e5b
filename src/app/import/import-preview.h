/* What came of reading a file: the curve, its coherence, the hits, and what was guessed.
 *
 * Signal: "flip", when the user takes the offer to flip the sign. */
#pragma once

#include <gtk/gtk.h>

#include "draw/frf/curve.h"
#include "io/measurement/measurement-file.h"
#include "model/units/units.h"

#define TP_TYPE_IMPORT_PREVIEW (tp_import_preview_get_type())
G_DECLARE_FINAL_TYPE(TpImportPreview, tp_import_preview, TP, IMPORT_PREVIEW, GtkBox)

TpImportPreview *tp_import_preview_new(void);

/* Empties it for another file. */
void tp_import_preview_reset(TpImportPreview *self, gboolean is_torsion, TpLengthUnit unit);

/* `curve` is NULL if the reading has no FRF. */
void tp_import_preview_show(TpImportPreview *self, const TpReading *reading, const TpCurve *curve);
