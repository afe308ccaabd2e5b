/* Fits noisy FRFs of one structure with common poles, choosing weights and order itself. */
#pragma once

#include <gio/gio.h>

#include "analysis/modal/vector-fit.h"

typedef struct {
    TpPoleModel model;
    double from_hz, to_hz; /* the band that was fitted */
} TpModalFit;

/* `precision` is the share of |H| below which detail is not worth a mode. The first FRF gives the
 * frequencies; the others are interpolated. Returns NULL only if cancelled; free with g_free(). */
TpModalFit *tp_modal_fit(const TpFrf *const *frfs, int count, double from_hz, double precision,
                         GCancellable *cancellable);
