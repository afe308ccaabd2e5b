/* The unit of a measured FRF: motion per force. */
#pragma once

#include "model/frf.h"

typedef enum {
    TP_QUANTITY_TRANSLATION,      /* m/N */
    TP_QUANTITY_TORSION,          /* rad/(N·m) */
    TP_QUANTITY_AXIAL_PER_TORQUE, /* m/(N·m) */
} TpQuantity;

/* In ASCII, as files have it: "m/N", "rad/Nm", "m/Nm". */
const char *tp_quantity_unit(TpQuantity quantity);

typedef struct {
    double to_si;
    int derivative; /* 0 receptance, 1 mobility, 2 accelerance */
    TpQuantity quantity;
} TpFrfUnit;

/* Reads a unit as people type it: "m/N", "µm/N", "in/lbf", "(m/s)/N", "m/s²/N", "g/N",
 * "rad/(N·m)". */
gboolean tp_frf_unit_parse(const char *text, TpFrfUnit *unit);

/* The FRF as receptance in SI. Integrating drops 0 Hz. */
TpFrf *tp_frf_to_receptance(const TpFrf *frf, TpFrfUnit unit);
