/* Properties of a bar's cross-section that is not a circle. */
#pragma once

#include "model/section.h"

/* The outline's distance from the axis, which must be its centroid, at an angle. */
typedef double TpOutlineFunc(double angle, gconstpointer data);

/* By finite elements for Saint-Venant's warping function ψ. In the outline's own units. */
TpProfile tp_cross_section_solve(TpOutlineFunc *outline, gconstpointer data);

/* A cutter of diameter 1 with round-bottomed flutes that reach down to its core, and are as wide as
 * leaves the area of a round bar of diameter `ratio`. Remembered. Fails if no such flutes exist. */
gboolean tp_flute_profile(guint flutes, double core, double ratio, TpProfile *profile);
