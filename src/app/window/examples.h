/* The projects that are built into the program. */
#pragma once

#include "model/project.h"

/* Their names; ends with NULL. */
extern const char *const tp_example_names[];

/* NULL if there is none of that name. */
TpProject *tp_example_load(const char *name);
