/* The sweep's settings, and what it recommends. */
#pragma once

#include "app/study/study-view.h"
#include "document/document.h"

/* Adds a group to the panel, and returns the box that owns the study. */
GtkWidget *tp_sweep_study_add(GtkBox *column, TpDocument *document, TpStudyView *view);

void tp_sweep_study_export(gpointer box, const char *path);
