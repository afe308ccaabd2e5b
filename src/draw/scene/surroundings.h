/* What a scene shows round its sections: flange or ground, bearings, and hammer hits. */
#pragma once

#include "draw/scene/scene.h"

void tp_surroundings_draw(const TpScene *scene, const TpPen *pen);
