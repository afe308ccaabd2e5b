/* Values and comparisons from the paper on the cutting performance of a 24,000 rpm, 30 kW spindle.
 * Each is an edit of a project with a shaft. */
#pragma once

#include "model/project.h"

/* Table 2, as printed. The bearing nearest the tail is the tail bearing, and all others are front
 * bearings. Their places, and their tilt and axial terms, stay. */
void tp_shaft_use_published_bearings(TpProject *project);

/* Table 2's springs, as printed. Where there is no taper yet, it is a 7:24 one of size 40. */
void tp_shaft_use_published_interface(TpProject *project);

/* Table 2's dampers give far less than the damping ratio that the paper measures. This gives every
 * spring of bearings and interface that ratio at the paper's tool mode: c = 2ζk/ω. */
void tp_shaft_use_published_damping(TpProject *project);
void tp_shaft_damp_interface(TpProject *project); /* the interface alone */

/* The paper's comparisons. It gives the added mass and the ratio of the diameters; the factors on
 * the stiffnesses are Toolpoint's own. One that does not apply changes nothing. */
void tp_shaft_stiffen_interface(TpProject *project); /* three times */
void tp_shaft_stiffen_bearings(TpProject *project);  /* by a fifth */
void tp_shaft_weigh_down_holder(TpProject *project); /* by 1.9 kg, at the same stiffness */
void tp_shaft_thin_tool(TpProject *project);         /* as from 25.4 to 19 mm */
