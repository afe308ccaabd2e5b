/* What the window holds. Its commands work on this, and window.c puts them together. */
#pragma once

#include <adwaita.h>

#include "app/editor/canvas.h"
#include "app/plot/plot-pane.h"
#include "document/fit-job.h"
#include "document/lobes-job.h"
#include "document/recovery.h"
#include "model/editing/part.h"

/* GObject fixes the name. */
/* NOLINTNEXTLINE(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp) */
typedef struct _TpWindow TpWindow;

typedef TpWindow *TpNewWindowFunc(GtkApplication *application);

/* What is to happen once the user has dealt with unsaved changes. */
typedef void TpNextFunc(TpWindow *self, const char *argument);

struct _TpWindow {
    AdwApplicationWindow parent;
    AdwToastOverlay *toasts;
    GtkStack *screens;
    AdwViewStack *pages;
    GtkWidget *switcher, *history_buttons, *save_button;
    AdwSplitButton *open_button;
    GtkPaned *drawing_split, *panel_split;
    AdwBin *canvas_bin, *menu_bin;
    GtkBox *drawing_tools;
    GtkLabel *hint, *name;

    GSettings *settings;
    TpDocument *document;
    TpPredictor *predictor;
    TpFitJob *fit_job, *calibration_job;
    TpLobesJob *lobes_job;
    TpRecovery *recovery;
    TpCanvas *canvas;
    TpPlotPane *plot_pane;
    GMenu *open_menu;
    GCancellable *closing;

    TpNewWindowFunc *new_window; /* for a project that cannot have this one */
    TpNextFunc *next;
    char *next_argument;
    const char *measurement_list; /* where the files being chosen will go */
    TpPartKind part_kind;         /* of the part being imported or named */
};

gboolean tp_window_has_project(TpWindow *self);
gboolean tp_window_shows_page(TpWindow *self, const char *name);

/* The project's name without its ending, and its folder or NULL. */
char *tp_window_dup_stem(TpWindow *self);
char *tp_window_dup_folder(TpWindow *self);
