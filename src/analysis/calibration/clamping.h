/* An assembly as one clamping has it, a little off the drawing. */
#pragma once

#include "model/project.h"

/* The standard deviations that are expected before any tap is seen. */
extern const TpClamping tp_usual_scatter;

/* Gives the tool copies of the materials that it shares with the holder. */
void tp_project_part_materials(TpProject *project);

/* Whether the project has anything that can deviate in this way. */
gboolean tp_project_can_deviate(const TpProject *project, TpClampingWay way);

/* The materials must have been parted. Every step stays where it is, so that one mesh serves. */
void tp_project_deviate(TpProject *project, const TpClamping *deviation);

/* The flutes' part of that alone. */
void tp_project_scale_flutes(TpProject *project, double factor);

void tp_project_scale_carbide(TpProject *project, double factor);
