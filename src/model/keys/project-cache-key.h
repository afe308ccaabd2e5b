/* A whole project in the key of a TpCache. */
#pragma once

#include "model/project.h"
#include "util/cache.h"

/* Every key that a file would hold, and the measurements as they were read. */
void tp_key_add_project(GByteArray *key, const TpProject *project);
