/* What the window shows before there is a project, and the menu that offers the same later. */
#pragma once

#include <adwaita.h>

GtkWidget *tp_welcome_new(GSettings *settings);

/* Fills the menu with the recent projects and the examples. */
void tp_open_menu_fill(GMenu *menu, GSettings *settings);
