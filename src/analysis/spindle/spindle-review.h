/* What can be wrong with a spindle's measurements, said in a machinist's words. */
#pragma once

#include "engine/request.h"

typedef struct {
    const TpPlan *removal;
    const double *frequency_hz;
    gsize count;
    const TpMatrix2 *at_end, *at_flange;
} TpDecoupling;

void tp_spindle_review(const TpProject *project, TpRequest request, const TpDecoupling *decoupling,
                       GPtrArray *warnings);
