/* Runs a library against the project, says how it went, and exports the results. */
#pragma once

#include "app/study/study-view.h"
#include "document/document.h"

/* Adds a group to the panel, and returns the box that owns the study. */
GtkWidget *tp_library_study_add(GtkBox *column, TpDocument *document, TpStudyView *view);
