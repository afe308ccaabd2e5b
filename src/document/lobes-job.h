/* Keeps the stability chart up with the document, while it is on show.
 *
 * Signal: "changed". */
#pragma once

#include "document/document.h"
#include "draw/lobes/lobes-painter.h"

#define TP_TYPE_CHARTER (tp_charter_get_type())
G_DECLARE_FINAL_TYPE(TpCharter, tp_charter, TP, CHARTER, GObject)

TpCharter *tp_charter_new(TpDocument *document);
void tp_charter_watch(TpCharter *self, GCallback func, gpointer listener);
TpDocument *tp_charter_get_document(TpCharter *self);

/* Nothing is computed while it is not active. */
void tp_charter_set_active(TpCharter *self, gboolean active);
gboolean tp_charter_is_active(TpCharter *self);
gboolean tp_charter_is_busy(TpCharter *self);

/* The last result. Its chart is NULL before the first one, and where there is a problem. */
TpChartPlot tp_charter_get_plot(TpCharter *self);
const char *tp_charter_get_problem(TpCharter *self);
const GPtrArray *tp_charter_get_warnings(TpCharter *self); /* or NULL */

/* A speed of 0 takes the mark away. One that is out of view is brought into it. */
void tp_charter_mark(TpCharter *self, double rpm, double depth_m);

/* A range of no width shows all. */
void tp_charter_show_speeds(TpCharter *self, TpRange speeds);
