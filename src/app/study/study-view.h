/* What a study shows in the large pane: its results, and a strip above them. The study holds them
 * by reference, since the window takes the panel and the large pane down in either order. */
#pragma once

#include <gtk/gtk.h>

typedef struct {
    GtkWidget *results, *strip;
} TpStudyView;

TpStudyView tp_study_view_hold(GtkWidget *results, GtkWidget *strip);
void tp_study_view_release(TpStudyView view);

/* Brings it to the front of the pane. */
void tp_study_view_present(TpStudyView view);
