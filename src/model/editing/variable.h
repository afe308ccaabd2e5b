/* A number of the project that a sweep varies. */
#pragma once

#include "model/project.h"

/* The overhang of the same tool, slid in the holder. TP_POINTER_OVERHANG is that of a longer or
 * shorter tool at the same insertion. */
#define TP_POINTER_STICKOUT "/tool/stickout_mm"

typedef struct {
    const char *pointer; /* interned */
    double to_si;        /* the size of the key's unit */
    gboolean is_length, is_whole;
} TpVariable;

/* Takes a JSON pointer to a number, either overhang, or a parameter's pointer. */
gboolean tp_variable_find(const TpProject *project, const char *pointer, TpVariable *variable,
                          GError **error);

/* Either of the two. */
gboolean tp_variable_is_overhang(const TpVariable *variable);

char *tp_variable_label(const TpVariable *variable);

/* Values are SI. */
double tp_variable_get(const TpVariable *variable, const TpProject *project);

/* A copy of the project with this value, which validation may yet refuse. */
TpProject *tp_variable_apply(const TpVariable *variable, const TpProject *project, double value,
                             GError **error);

/* The least insertion worth recommending: two shank diameters, or less if the project has less. */
double tp_project_least_grip_m(const TpProject *project);

/* A range to start from, about the present value. */
void tp_variable_suggest_range(const TpVariable *variable, const TpProject *project, double *from,
                               double *to);
