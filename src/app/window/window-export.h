/* What goes out of a project: parts for the library, plots and the report. */
#pragma once

#include "app/window/window-state.h"

void tp_window_init_export(TpWindow *self);
