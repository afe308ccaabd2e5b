/* An ensemble, its lobes and the project's trial cuts, brought together into one belief. */
#pragma once

#include "analysis/risk/belief.h"

typedef struct {
    TpMoves moves;
    TpEvidence own;
    GArray *side; /* TpSideEvidence */
    const double *lessons;
    TpLimitTable *table;
    TpNodes nodes; /* the speeds asked for, and those of its own trial cuts */
    TpBelief *belief;
} TpOutlook;

/* For the project's cut, which is valid. `speeds` may be NULL where no limit will be asked for.
 * Fails only when cancelled. */
TpOutlook *tp_outlook_new(const TpProject *project, const TpEnsemble *ensemble,
                          const TpNodes *speeds, TpEnsembleOptions options, GPtrArray *warnings,
                          GError **error);
void tp_outlook_free(TpOutlook *outlook);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(TpOutlook, tp_outlook_free)
