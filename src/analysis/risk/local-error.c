#include "analysis/risk/local-error.h"

#include <glib.h>
#include <math.h>

/* Mostly the lobes are off by a few per cent. */
static const struct {
    double chance, spread;
} kinds[TP_ROUGHNESSES] = {{0.95, 0.02}, {0.05, 0.12}};

/* On a lobe's steep flank, either kind may be off by far more. */
#define FAR_CHANCE 0.05
#define FAR_SPREAD 0.2

#define ERRORS (2 * TP_ERROR_REACH + 1)

static double density(int step, double spread)
{
    return exp(-0.5 * pow((step - TP_ERROR_REACH) * TP_ERROR_STEP / spread, 2)) * TP_ERROR_STEP /
           (spread * sqrt(2 * G_PI));
}

const TpRoughness *tp_roughness(int index)
{
    static TpRoughness all[TP_ROUGHNESSES];
    static gsize is_ready;
    if (g_once_init_enter(&is_ready)) {
        for (int kind = 0; kind < TP_ROUGHNESSES; kind++) {
            all[kind].chance = kinds[kind].chance;
            for (int k = 0; k < ERRORS; k++)
                all[kind].chance_of[k] = (1 - FAR_CHANCE) * density(k, kinds[kind].spread) +
                                         FAR_CHANCE * density(k, FAR_SPREAD);
        }
        g_once_init_leave(&is_ready, 1);
    }
    return &all[index];
}

double tp_local_error(int roughness, const double *weights, double chance)
{
    const double *chance_of = tp_roughness(roughness)->chance_of;
    double sums[ERRORS], whole = 0;
    for (int k = 0; k < ERRORS; k++) {
        whole += chance_of[k] * (weights ? weights[k] : 1);
        sums[k] = whole;
    }
    int k = 0;
    while (k + 1 < ERRORS && sums[k] < chance * whole)
        k++;
    return (k - TP_ERROR_REACH) * TP_ERROR_STEP;
}
