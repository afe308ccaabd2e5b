/* The button that starts and cancels a fit, with its progress and what it had to say. */
#pragma once

#include <gtk/gtk.h>

#include "document/fit-job.h"

typedef struct {
    const char *label; /* untranslated */
    const char *action;
    gboolean (*has_input)(const TpProject *project); /* without, it offers to load a tap test */
    gboolean is_suggested;
} TpFitBarType;

GtkWidget *tp_fit_bar_new(TpFitJob *job, const TpFitBarType *type);
