/* The keys of a whole project. */
#pragma once

#include "model/keys/key.h"
#include "model/project.h"

/* Both describe a TpProject; the second only the keys that a part in the library has. */
extern const TpSchema tp_project_schema, tp_part_schema;
extern const TpSchema tp_grid_schema;

gboolean tp_project_equal(const TpProject *a, const TpProject *b);

/* The reach only chooses among results, and changes none. */
gboolean tp_project_equal_but_for_reach(const TpProject *a, const TpProject *b);
