#include "support/shop-cuts.h"
#include "support/shop-trial.h"
int main(int argc, char **argv)
{
    TpCutScores s = {0};
    TpSmallScores m = {.shares = g_array_new(0, 0, sizeof(double))};
    for (int seed = atoi(argv[2]); seed <= atoi(argv[3]); seed++)
        if (*argv[1] == 'c')
            tp_shop_cut_tools(seed, atoi(argv[4]), &s);
        else
            tp_shop_cut_small_tools(seed, atoi(argv[4]), &m);
    if (s.tools)
        g_print("%s\n", tp_cut_scores_describe(&s));
    else
        g_print("%u of %u chatter, median %.2f\n", m.chatters, m.tools,
                tp_shop_quantile(m.shares, 0.5));
}
