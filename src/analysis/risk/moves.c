#include "analysis/risk/moves.h"

#include "util/random.h"

/* Some machines shift far more than is usual, and downwards: preload is lost with speed and heat.
 */
#define FAR_SHIFT_CHANCE 0.125
#define FAR_SHIFT_RATIO 3
#define FAR_SHIFT_SPREADS (-2.5)

/* Some coefficients are for another edge or alloy than the one that cuts. */
#define FAR_GAIN_CHANCE 0.04
#define FAR_GAIN_RATIO 2.5

/* Of the wider part of each. */
#define REACH_DEVIATIONS 3

/* A factor of 4.5, beyond which a wrong material is likelier than a wrong coefficient. */
#define MOST_GAIN 1.5

/* Now and then a flexible part or a wrong entry makes every limit lower, by up to a factor of 12.
 * It is rarer than one wrong mark, and likelier than three: so several cuts that chatter are
 * believed. Nothing makes every limit as much higher. */
#define WEAK_CHANCE 0.002
#define WEAK_REACH 2.5

/* Keeps a spread of 0 from dividing. */
#define LEAST_SPREAD 1e-9

static double chance_within(double middle, double width, double mean, double spread)
{
    spread = fmax(spread, LEAST_SPREAD);
    return tp_normal_chance((middle + width / 2 - mean) / spread) -
           tp_normal_chance((middle - width / 2 - mean) / spread);
}

static void normalise(double *chance, guint count)
{
    double sum = 0;
    for (guint i = 0; i < count; i++)
        sum += chance[i];
    for (guint i = 0; i < count; i++)
        chance[i] /= sum;
}

static void init_shifts(TpMoves *moves, double mean, double spread)
{
    const double far_mean = mean + FAR_SHIFT_SPREADS * spread,
                 far_spread = FAR_SHIFT_RATIO * spread;
    moves->shifts = tp_nodes_between(exp(far_mean - REACH_DEVIATIONS * far_spread),
                                     exp(far_mean + REACH_DEVIATIONS * far_spread));
    const guint count = tp_nodes_count(moves->shifts);
    moves->shift_chance = g_new0(double, count);
    for (guint i = 0; i < count; i++) {
        const double shift = (moves->shifts.first + (int)i) * TP_SPEED_STEP;
        moves->shift_chance[i] =
            (1 - FAR_SHIFT_CHANCE) * chance_within(shift, TP_SPEED_STEP, mean, spread) +
            FAR_SHIFT_CHANCE * chance_within(shift, TP_SPEED_STEP, far_mean, far_spread);
    }
    normalise(moves->shift_chance, count);
}

static void init_gains(TpMoves *moves, double spread)
{
    const double reach = fmin(REACH_DEVIATIONS * FAR_GAIN_RATIO * spread, MOST_GAIN);
    moves->gains_below = (int)ceil(WEAK_REACH / TP_GAIN_STEP);
    moves->gains = moves->gains_below + (int)ceil(reach / TP_GAIN_STEP) + 1;
    moves->gain_chance = g_new0(double, (gsize)moves->gains);
    for (int i = 0; i < moves->gains; i++) {
        const double gain = tp_moves_gain(moves, i);
        moves->gain_chance[i] =
            (1 - FAR_GAIN_CHANCE) * chance_within(gain, TP_GAIN_STEP, 0, spread) +
            FAR_GAIN_CHANCE * chance_within(gain, TP_GAIN_STEP, 0, FAR_GAIN_RATIO * spread) +
            (gain < 0 ? WEAK_CHANCE / moves->gains_below : 0);
    }
    normalise(moves->gain_chance, (guint)moves->gains);
}

void tp_moves_init(TpMoves *moves, const TpUncertainty *spread)
{
    init_shifts(moves, log1p(spread->shift), spread->shift_spread);
    init_gains(moves, spread->coefficients);
}

void tp_moves_clear(TpMoves *moves)
{
    g_clear_pointer(&moves->shift_chance, g_free);
    g_clear_pointer(&moves->gain_chance, g_free);
}
