/* New, open, save, close and recovery: everything that could lose work. */
#pragma once

#include "app/window/window-state.h"

void tp_window_init_documents(TpWindow *self, TpNewWindowFunc *new_window);

/* Asks about unsaved changes first, and reads off the main thread. */
void tp_window_open(TpWindow *self, const char *path);

/* If an earlier run left unsaved work behind, offers it. Then opens `path`, unless that is NULL. */
void tp_window_start(TpWindow *self, const char *path);
