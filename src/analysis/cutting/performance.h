/* The share of a spindle's power that a slot can use without chatter, at any speed: Eqs. 1 to 4 of
 * the spindle-performance paper. It is taken at the base speed, where full power starts. */
#pragma once

#include "analysis/cutting/lobes.h"

typedef struct {
    double min_real_m_n;
    double depth_m, removal_m3_s, power_w; /* critical */
    double ratio;                          /* S_pe */
} TpPerformance;

/* The results are infinite unless the real part is negative. */
TpPerformance tp_performance(const TpCut *cut, double min_real_m_n);

/* In the worse direction. */
TpPerformance tp_performance_of_tip(const TpCut *cut, TpCutFrfs tip);
