#pragma once

#include "draw/scene/scene.h"

/* Everything but the dimensions. */
void tp_scene_draw_body(const TpScene *scene, const TpPen *pen);

/* With them. */
void tp_scene_draw(const TpScene *scene, const TpPen *pen);

/* Alike for alike materials, in any project. */
TpColour tp_material_colour(const TpProject *project, const char *name);
