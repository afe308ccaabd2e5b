/* Moves one predicted peak to where it is wanted, by scaling the joint's free stiffnesses together
 * and its free dampings together. */
#pragma once

#include "analysis/tuning/match.h"

/* `peak_hz` is where the peak is in `project`, and is set to where it has got to: a joint moves a
 * peak only so far. Returns NULL if there is no such peak, or nothing free to move it with. */
TpProject *tp_drag_peak(const TpProject *project, TpDirection direction, double *peak_hz,
                        TpPeak wanted);
