#include "analysis/cutting/performance.h"

TpPerformance tp_performance(const TpCut *cut, double min_real_m_n)
{
    const double per_m = (1 + cut->overlap) * cut->kcb_pa * cut->teeth_in_cut * -min_real_m_n;
    const double depth_m = per_m > 0 ? 1 / per_m : INFINITY;
    const double removal_m3_s = depth_m * cut->diameter_m * tp_cut_feed_m_s(cut, cut->base_rpm);
    /* Eq. 2 prints a product; the units and the paper's results need the quotient. */
    const double power_w = removal_m3_s / cut->removal_m3_j;
    return (TpPerformance){min_real_m_n, depth_m, removal_m3_s, power_w, power_w / cut->power_w};
}

TpPerformance tp_performance_of_tip(const TpCut *cut, TpCutFrfs tip)
{
    double min_real_m_n = INFINITY;
    for (int axis = 0; axis < 2; axis++) {
        const TpFrf *frf = axis ? tip.y : tip.x;
        for (gsize i = 0; frf && i < frf->count; i++)
            min_real_m_n = fmin(min_real_m_n, creal(frf->value[i]));
    }
    return tp_performance(cut, min_real_m_n);
}
