/* What only moves a member's lobes, and so needs no members of its own. The turning spindle shifts
 * all modes by a share, which moves the lobes along the speeds; an error in both cutting
 * coefficients moves them in depth. Beliefs about the two are kept on a grid. */
#pragma once

#include "analysis/cutting/odds.h"
#include "model/uncertainty.h"

/* Of the logarithm of the depth. It is finer than a trial cut tells. */
#define TP_GAIN_STEP 0.04

typedef struct {
    TpNodes shifts;         /* by how many nodes the modes rise */
    int gains, gains_below; /* how many there are, and how many of them are below 0 */
    double *shift_chance;   /* before any trial; each list adds up to 1 */
    double *gain_chance;
} TpMoves;

/* For a completed uncertainty. */
void tp_moves_init(TpMoves *moves, const TpUncertainty *spread);
void tp_moves_clear(TpMoves *moves);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(TpMoves, tp_moves_clear)

static inline gsize tp_moves_size(const TpMoves *moves)
{
    return (gsize)tp_nodes_count(moves->shifts) * (gsize)moves->gains;
}

/* By how much the limit's logarithm lies above the member's. */
static inline double tp_moves_gain(const TpMoves *moves, int index)
{
    return (index - moves->gains_below) * TP_GAIN_STEP;
}

/* The nodes of the lobes at rest that these speeds may be shifted from. */
static inline TpNodes tp_moves_reach(const TpMoves *moves, TpNodes speeds)
{
    return (TpNodes){speeds.first - moves->shifts.last, speeds.last - moves->shifts.first};
}
