/* The parts of the Study page. Widgets that belong together hold one another by reference, since
 * the window takes the panel and the large pane down in either order. */
#pragma once

#include <gtk/gtk.h>

#include "document/document.h"
#include "document/library-run.h"
#include "draw/sweep/sweep-plot.h"

/* What a study shows in the large pane: its results, and a strip above them. */
typedef struct {
    GtkWidget *results, *strip;
} TpStudyView;

TpStudyView tp_study_view_hold(GtkWidget *results, GtkWidget *strip);
void tp_study_view_release(TpStudyView view);

/* Brings it to the front of the pane. */
void tp_study_view_present(TpStudyView view);

/* These add a group to the panel, and return the box that owns the study. */
GtkWidget *tp_sweep_study_add(GtkBox *column, TpDocument *document, TpStudyView *view);
GtkWidget *tp_library_study_add(GtkBox *column, TpDocument *document, TpStudyView *view);

void tp_sweep_study_export(gpointer box, const char *path);

/* The sweep's plots, with a read-out of the step under the pointer. */
TpStudyView tp_sweep_view_new(void);

/* The sweep must last until the next call. Without one, the placeholder shows. */
void tp_sweep_view_show(TpStudyView view, TpSweepPlot plot, gboolean is_current,
                        const char *placeholder);

/* The rows of a run as a table. `use` gets the owner, and the row's place in the batch. */
typedef void TpUseFunc(GtkWidget *owner, guint index);
GtkWidget *tp_ranking_new(const TpLibraryRun *run, TpLengthUnit unit, TpUseFunc *use,
                          GtkWidget *owner);

/* For reading, with their units; a dash for NAN. */
char *tp_study_format_length(double length_m, int digits, TpLengthUnit unit);
char *tp_study_format_frequency(double frequency_hz);
char *tp_study_format_value(const TpSweep *sweep, guint step, TpLengthUnit unit);
