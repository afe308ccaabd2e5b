/* The unit of a measured FRF: motion per force. */
#pragma once

#include "model/frf.h"

typedef struct {
    double to_si;
    int derivative; /* 0 receptance, 1 mobility, 2 accelerance */
} TpFrfUnit;

/* Reads a unit as people type it: "m/N", "µm/N", "in/lbf", "(m/s)/N", "m/s²/N", "g/N". */
gboolean tp_frf_unit_parse(const char *text, TpFrfUnit *unit);

/* The FRF as receptance in m/N. Integrating drops 0 Hz. */
TpFrf *tp_frf_to_receptance(const TpFrf *frf, TpFrfUnit unit);
