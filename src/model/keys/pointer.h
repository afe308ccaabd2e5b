/* Values of a project by JSON pointer (RFC 6901), as faults and the window's fields name them. */
#pragma once

#include "model/keys/schema.h"

/* The value that a JSON pointer such as "/holder/1/bore_mm" names, or NULL. Within a matrix it
 * is one double. `key` says what type it has. */
gpointer tp_project_locate(const TpProject *project, const char *pointer, const TpKey **key);

/* The key that a pointer ends in, whether or not a project has that item; or NULL. */
const TpKey *tp_pointer_find_key(const char *pointer);

/* The list at a pointer such as "/taps", which must name one. */
GArray *tp_project_locate_list(const TpProject *project, const char *pointer);

/* The list that holds the item at a pointer such as "/taps/2", or NULL. */
GArray *tp_project_locate_item(const TpProject *project, const char *pointer, guint *index);

/* A number, count, flag or choice by its pointer, in SI; NAN where there is none. */
double tp_project_get_number(const TpProject *project, const char *pointer);
void tp_project_set_number(TpProject *project, const char *pointer, double value);

/* A name as one step of a JSON pointer, and back. */
char *tp_pointer_escape(const char *name);
char *tp_pointer_unescape(const char *step);

/* An interned pointer. */
const char *tp_pointer_printf(const char *format, ...) G_GNUC_PRINTF(1, 2);
