/* What the trial cuts of other assemblies teach about the machine and the material. */
#pragma once

#include "analysis/risk/evidence.h"

/* A factor on the chance of each of the project's moves, [shift][gain], as a counted box
 * (g_atomic_rc_box); NULL if there are no such cuts, or after a cancel. Recent results are
 * remembered, so that editing the tool does not pay for the others again. */
const double *tp_lessons_find(const TpProject *project, const TpMoves *moves,
                              TpEnsembleOptions options, GPtrArray *warnings);
void tp_lessons_release(const double *lessons);
