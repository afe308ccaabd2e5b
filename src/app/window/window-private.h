/* Shared by the files that make up the window. */
#pragma once

#include "app/window/window.h"
#include "document/fit-job.h"
#include "document/recovery.h"
#include "model/editing/part.h"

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
    TpFitJob *fit_job;
    TpLobesJob *lobes_job;
    TpRecovery *recovery;
    TpCanvas *canvas;
    TpPlotPane *plot_pane;
    GMenu *open_menu;
    GCancellable *closing;

    TpNextFunc *next;
    char *next_argument;
    const char *measurement_list; /* where the files being chosen will go */
    TpPartKind part_kind;         /* of the part being imported or named */
};

/* Each adds its own actions. */
void tp_window_init_actions(TpWindow *self);
void tp_window_init_documents(TpWindow *self);
void tp_window_init_exchange(TpWindow *self);

/* Enables those that the document and its selection allow. */
void tp_window_update_actions(TpWindow *self);

gboolean tp_window_has_project(TpWindow *self);
gboolean tp_window_shows_page(TpWindow *self, const char *name);

/* The project's name without its ending, and its folder or NULL. */
char *tp_window_dup_stem(TpWindow *self);
char *tp_window_dup_folder(TpWindow *self);

/* Runs `work(data)` on a thread, then `done(self, data)` unless the window has closed. */
typedef struct {
    void (*work)(gpointer data);
    void (*done)(TpWindow *self, gpointer data);
    GDestroyNotify free;
} TpWindowTask;
void tp_window_run_task(TpWindow *self, const TpWindowTask *task, gpointer data);
