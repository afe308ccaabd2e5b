/* A drop-down of the numbers that a sweep can vary. */
#pragma once

#include <gtk/gtk.h>

#include "model/editing/variable.h"

GtkDropDown *tp_variable_choice_new(void);

/* Lists the project's numbers, and keeps the choice if it is still among them. */
void tp_variable_choice_fill(GtkDropDown *choice, const TpProject *project);

/* The chosen pointer, interned; NULL while the list is empty. */
const char *tp_variable_choice_get(GtkDropDown *choice);
