/* Changes that users make to a project: by JSON pointer here, and by topic in the headers that this
 * one includes. Each works on a project that is not yet shared, and may leave it with a fault for
 * validation to name. */
#pragma once

#include "model/editing/edit-base.h"
#include "model/editing/edit-joint.h"
#include "model/editing/edit-materials.h"
#include "model/editing/edit-sections.h"
#include "model/keys/key.h"

/* Not a key of the file, but got and set like one. */
#define TP_POINTER_OVERHANG "/tool/overhang_mm"

/* As tp_project_get_number() and tp_project_set_number(), but a new kind of joint or base, or a
 * new number of points, brings along what it needs. */
double tp_edit_get(const TpProject *project, const char *pointer);
void tp_edit_set(TpProject *project, const char *pointer, double value);

/* The key that they take the pointer for; NULL for a parameter. */
const TpKey *tp_edit_find_key(const char *pointer);

/* Removes the list item or material that the pointer names, such as "/taps/2". */
void tp_edit_remove(TpProject *project, const char *pointer);

/* Set like "/joint/points", but keeping the total. */
#define TP_POINTER_POINTS_KEEPING_TOTAL "/joint/points_keeping_total"
