/* Where the real tool's FRF lies nineteen times in twenty, with the spindle at rest. */
#pragma once

#include <gio/gio.h>

#include "draw/frf/curve.h"

typedef struct {
    gsize count;
    double *frequency_hz;
    double *low[TP_COMPONENT_COUNT], *high[TP_COMPONENT_COUNT];
} TpBand;

/* Across a curve of that project and request. NULL unless that is the usual FRF at the tip of an
 * assembly that is held, and after a cancel. */
TpBand *tp_band_new(const TpProject *project, TpRequest request, const TpFrf *predicted,
                    GCancellable *cancellable);
void tp_band_free(TpBand *band);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(TpBand, tp_band_free)

/* The legend's text for a curve with a band. */
char *tp_band_add_to_label(const char *label);
