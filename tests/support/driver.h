/* Drives the real window with real X events, sent by xdotool, from inside its own process: so a
 * test can find where a widget is, and look at what the window has computed. */
#pragma once

#include "app/import/import-window.h"
#include "app/window/window.h"
#include "support/support.h"

/* tp_test_init(), and the application. */
void tp_driver_init(int *argc, char ***argv);

/* Opens a window with the project, or with none. */
TpWindow *tp_driver_open(const char *path);
void tp_driver_close(TpWindow *window);

TpDocument *tp_driver_document(TpWindow *window);

/* Until the workers are idle and a new frame has been laid out. */
void tp_driver_settle(TpWindow *window);
void tp_driver_await_frames(gpointer widget);

/* One xdotool command line. */
void tp_xdotool(const char *format, ...) G_GNUC_PRINTF(1, 2);

/* Points are in the widget's coordinates. */
void tp_driver_move(gpointer widget, double x, double y);
void tp_driver_click(gpointer widget);
void tp_driver_type(const char *text); /* and Return */

/* Waits for a window with this title, heading or else type, and gives it the keyboard. */
GtkWindow *tp_driver_focus(const char *title);

/* Answers the open file chooser, and gives the keyboard back to the window. */
void tp_driver_choose_file(TpWindow *window, const char *title, const char *path);

/* Only answers it, where another window follows. */
void tp_driver_answer_chooser(const char *title, const char *path);

/* Until the import window shows what its present settings give. */
const TpReading *tp_driver_await_reading(TpImportWindow *import);

/* Takes the import window's last file as it is, and gives the keyboard back to the window. */
void tp_driver_accept_import(TpWindow *window);

const TpFrfPlot *tp_driver_plot(TpWindow *window);

/* Visible widgets: the field for a pointer, and anything by its label's or tooltip's start. */
GtkWidget *tp_driver_find_field(gpointer root, const char *pointer);
GtkWidget *tp_driver_find_text(gpointer root, const char *text);

/* The curve on the plot must be what toolpoint-cli predicts from the project file. */
void tp_driver_assert_curve(TpWindow *window, const char *project_path);
