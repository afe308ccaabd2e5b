/* A disc much wider than its hub bends as a plate under its own inertia, which no model shows. */
#pragma once

#include "model/project.h"

/* Warns of each disc that could bend within three times the band. The project must be valid. */
void tp_disc_review(const TpProject *project, GPtrArray *warnings);
