/* The transfer matrix of a piece of beam, [u; q] at its end = T [u; q] at its start, as a power
 * series in s = (ω / ω_max)². */
#pragma once

#include "engine/beam.h"

#define TP_MAX_TERMS 16

/* A piece's length times its wavenumber at ω_max must stay below this, and along a taper its
 * compliance must vary by less than this factor. The series is then exact to about 1e-12. */
#define TP_MAX_PHASE_RAD 2.0
#define TP_MAX_TAPER_RATIO 2.0

typedef struct {
    int terms;
    double complex coefficient[TP_MAX_TERMS][4][4];
} TpTransfer;

void tp_transfer_compute(const TpPiece *piece, TpTheory theory, double omega_max,
                         TpTransfer *transfer);

/* From the end back to the start. */
void tp_transfer_invert(TpTransfer *transfer);

/* Changes the loads from q to q + diag(shunt) u at both ends. */
void tp_transfer_add_shunt(TpTransfer *transfer, const double complex shunt[2]);
