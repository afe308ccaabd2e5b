/* Closed-form end receptances of a uniform free-free beam. */
#pragma once

#include "engine/beam.h"

/* r[a][b]: the motion of end a per load on end b; end 0 is nearer the flange. */
typedef struct {
    TpMatrix2 r[2][2];
} TpFreeFree;

TpFreeFree tp_free_free(const TpBeamTerms *terms, TpTheory theory, double length_m, double omega);
