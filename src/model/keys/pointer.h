/* Values of a project by JSON pointer (RFC 6901), as faults and the window's fields name them. */
#pragma once

#include "model/keys/schema.h"

/* The value that a JSON pointer such as "/holder/1/bore_mm" names, or NULL. Within a matrix it
 * is one double. `key` says what type it has. */
gpointer tp_project_locate(const TpProject *project, const char *pointer, const TpKey **key);

/* The list at a pointer such as "/taps", which must name one. */
GArray *tp_project_locate_list(const TpProject *project, const char *pointer);

/* The list that holds the item at a pointer such as "/taps/2", or NULL. */
GArray *tp_project_locate_item(const TpProject *project, const char *pointer, guint *index);

/* A number, count, flag or choice by its pointer, in SI; NAN where there is none. */
double tp_project_get_number(const TpProject *project, const char *pointer);
void tp_project_set_number(TpProject *project, const char *pointer, double value);

/* A name as one step of a JSON pointer. */
char *tp_pointer_escape(const char *name);
