/* What is possible in a valid project, but probably not meant. */
#pragma once

#include "model/project.h"

void tp_project_review(const TpProject *project, GPtrArray *warnings);
