/* The commands on the drawing, the plot and the pages, and when each command can be used. */
#pragma once

#include "app/window/window-state.h"

void tp_window_init_actions(TpWindow *self);

/* Enables those that the document and its selection allow. */
void tp_window_update_actions(TpWindow *self);
