/* Keeps the stability chart up with the document, while it is on show.
 *
 * Signal: "changed". */
#pragma once

#include "document/document.h"
#include "draw/lobes/lobes-painter.h"

#define TP_TYPE_LOBES_JOB (tp_lobes_job_get_type())
G_DECLARE_FINAL_TYPE(TpLobesJob, tp_lobes_job, TP, LOBES_JOB, GObject)

TpLobesJob *tp_lobes_job_new(TpDocument *document);
void tp_lobes_job_watch(TpLobesJob *self, GCallback func, gpointer listener);
TpDocument *tp_lobes_job_get_document(TpLobesJob *self);

/* Nothing is computed while it is not active. */
void tp_lobes_job_set_active(TpLobesJob *self, gboolean active);
gboolean tp_lobes_job_is_active(TpLobesJob *self);
gboolean tp_lobes_job_is_busy(TpLobesJob *self);

/* The last result. Its chart is NULL before the first one, and where there is a problem. It has
 * no odds before the first of those are found. */
TpChartPlot tp_lobes_job_get_plot(TpLobesJob *self);
const TpMessage *tp_lobes_job_get_problem(TpLobesJob *self);
const GPtrArray *tp_lobes_job_get_warnings(TpLobesJob *self); /* or NULL */

/* A speed of 0 takes the mark away. One that is out of view is brought into it. */
void tp_lobes_job_mark(TpLobesJob *self, double rpm, double depth_m);

/* A range of no width shows all. */
void tp_lobes_job_show_speeds(TpLobesJob *self, TpRange speeds);
