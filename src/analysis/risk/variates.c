#include "analysis/risk/variates.h"

#include "util/random.h"

TpVariates *tp_variates_new(guint members)
{
    TpVariates *variates = g_new0(TpVariates, members);
    g_autofree double *values = g_new(double, members);
    g_autoptr(GRand) rand = g_rand_new_with_seed(TP_RISK_SEED);
    for (TpVariate variate = 0; variate < TP_VARIATES; variate++) {
        tp_random_stratified(rand, values, members);
        for (guint i = 0; i < members; i++) {
            variates[i].index = i;
            variates[i].of[variate] = values[i];
        }
    }
    return variates;
}
