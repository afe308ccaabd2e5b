/* Where along a solid body its flexibility lies. */
#pragma once

#include "solid/mesh.h"

/* The work that two unit loads on the far end do within half a slab: the half's share of the end's
 * static receptances. */
typedef struct {
    double work[2][2];
    double loss_factor; /* of its materials, weighted by their work */
} TpShare;

/* Two for each slab; free them with g_free(). `harmonic` is 1 for bending and 0 for the rod. */
TpShare *tp_solid_shares(const GArray *slabs, int harmonic, double fineness, GError **error);
