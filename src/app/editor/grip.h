/* What a drag or an arrow key changes, with its snapping and its limits. */
#pragma once

#include "model/editing/edit.h"
#include "model/units/units.h"

typedef enum {
    TP_GRIP_LENGTH,
    TP_GRIP_DIAMETER, /* both ends together */
    TP_GRIP_START_DIAMETER,
    TP_GRIP_END_DIAMETER,
    TP_GRIP_BORE,
    TP_GRIP_START_BORE,
    TP_GRIP_END_BORE,
    TP_GRIP_INSERTION,
} TpGripKind;

typedef struct {
    TpGripKind kind;
    TpSectionId section;
} TpGrip;

typedef struct {
    double step_m;
    double reach_m; /* how near a neighbour's size draws the value to it; 0 for not at all */
} TpSnap;

/* Round steps that are a few pixels long at this many pixels to the metre. */
TpSnap tp_snap_for(double scale, TpLengthUnit unit, gboolean fine);

double tp_grip_get(const TpProject *project, TpGrip grip);

/* A copy of the project with the value snapped, and stopped at what is possible. */
TpProject *tp_grip_move(const TpProject *project, TpGrip grip, double wanted_m, TpSnap snap);
