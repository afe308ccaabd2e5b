/* What the editor draws over its scene: handles, and the outline of a step about to be drawn. */
#pragma once

#include "app/editor/sketch.h"

void tp_overlay_draw(const TpSketch *sketch, const TpPen *pen);
