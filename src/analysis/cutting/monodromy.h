/* How much a disturbance of a milling cut grows in one tooth period. */
#pragma once

#include "analysis/modal/vector-fit.h"
#include "model/cut.h"

/* More steps to a tooth period than this are refused, for the time that they would take. */
#define TP_MAX_PERIOD_STEPS 6000

typedef struct TpMonodromy TpMonodromy;

/* `models` are those of x and y; an empty one is rigid. They must outlive the result. */
double tp_monodromy_steps(const TpCut *cut, const TpPoleModel *models, double rpm);
TpMonodromy *tp_monodromy_new(const TpCut *cut, const TpPoleModel *models, double rpm);
void tp_monodromy_free(TpMonodromy *map);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(TpMonodromy, tp_monodromy_free)

/* The size of the largest Floquet multiplier: above 1 the cut chatters. */
double tp_monodromy_growth(TpMonodromy *map, double depth_m);

/* The strongest frequency in the vibration that the last call of the above found. */
double tp_monodromy_chatter_hz(const TpMonodromy *map);
