#include "analysis/spindle/passive.h"

void tp_make_passive(TpMatrix2 *g, double lever_m)
{
    const double a = cimag(g->at[0][0]), c = cimag(g->at[1][1]) * lever_m * lever_m;
    const double b = cimag(g->at[0][1] + g->at[1][0]) / 2 * lever_m;
    const double radius = sqrt((a - c) * (a - c) / 4 + b * b), upper = (a + c) / 2 + radius,
                 lower = upper - 2 * radius;
    if (upper <= 0)
        return;
    /* The upper eigenvector's projector is (M − lower) / (upper − lower). */
    const double share = lower >= 0 ? 1 : upper / (2 * radius), shift = lower >= 0 ? 0 : lower;
    g->at[0][0] -= I * share * (a - shift);
    g->at[0][1] -= I * share * b / lever_m;
    g->at[1][0] -= I * share * b / lever_m;
    g->at[1][1] -= I * share * (c - shift) / (lever_m * lever_m);
}
