/* The common-pole fit of an artifact's measurements. It is slow, and so is remembered. */
#pragma once

#include "analysis/modal/modal-fit.h"
#include "model/checks/validate.h"

typedef struct {
    int count; /* of responses: the direct one first */
    double offset_m[TP_MAX_HITS];
    TpModalFit fit;
    double misfit; /* of the direct one, as a share of its RMS */
    double
        delay_s; /* that was found and taken out; 0 if there is none, or if a hit states its own */
} TpHitFit;

TpHitFit *tp_hit_fit(const GArray *hits, gboolean direct_only);
void tp_hit_fit_unref(TpHitFit *fit);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(TpHitFit, tp_hit_fit_unref)
