/* What comes into a project: measurements, parts, and dropped files. */
#pragma once

#include "app/window/window-state.h"

void tp_window_init_import(TpWindow *self);

/* As when it is dropped: a project is opened, a holder or tool imported, and a measurement added
 * to the spindle on the Spindle page and to the taps elsewhere. */
void tp_window_take_file(TpWindow *self, const char *path);
