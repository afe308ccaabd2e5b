/* An ensemble of what a calibrated project may really be. */
#pragma once

#include "model/project.h"

typedef enum {
    TP_DRAW_MACHINE = 1 << 0,  /* what the taps leave open: spindle, joint and carbide */
    TP_DRAW_CLAMPING = 1 << 1, /* how one clamping of one tool differs from the shop's usual */
    TP_DRAW_ALL = TP_DRAW_MACHINE | TP_DRAW_CLAMPING,
} TpDrawSources;

/* Member `index` of the ensemble with this seed, for a valid project with a calibrated base. A
 * joint that is not a learnt one is taken as given. The result has no taps, setups or draws. Its
 * steps lie where the project's do, so that one can be a request's `mesh_like`. */
TpProject *tp_plausible_project(const TpProject *project, TpDrawSources sources, guint32 seed,
                                guint index);
