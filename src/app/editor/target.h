/* What lies under the mouse in a scene. */
#pragma once

#include "app/editor/grip.h"
#include "draw/scene/scene.h"

typedef enum {
    TP_TARGET_NOTHING,
    TP_TARGET_GRIP, /* a handle, an edge, or the tool's body */
    TP_TARGET_DIMENSION,
    TP_TARGET_SECTION,
    TP_TARGET_NEW_STEP, /* empty room beyond the end of grip.section.part */
} TpTargetKind;

typedef struct {
    TpTargetKind kind;
    TpGrip grip;
    const char *pointer; /* of a dimension */
    TpRect box;          /* of a dimension */
} TpTarget;

typedef struct {
    TpGrip grip;
    double x, y;
} TpHandle;

/* TpHandle, of the selected section. */
GArray *tp_handles_of(const TpScene *scene);

/* Handles come first, then dimensions, edges, bodies, and empty room. */
TpTarget tp_target_at(const TpScene *scene, const GArray *dimensions, double x, double y);
