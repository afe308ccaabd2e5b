/* Parts of a project in the key of a TpCache. */
#pragma once

#include "model/project.h"
#include "util/cache.h"

void tp_key_add_sections(GByteArray *key, const TpProject *project, const GArray *sections);

/* Holder, tool and joint. */
void tp_key_add_assembly(GByteArray *key, const TpProject *project);

void tp_key_add_measurements(GByteArray *key, const GArray *measurements);
