/* A holder's joint for a shank that was never tapped, from those that were: each term is regressed
 * against the diameter, as in the multi-point paper. */
#pragma once

#include "model/editing/parameter.h"

/* term = a·d² + b·d + c, with d in millimetres. Two diameters give a straight line. */
typedef struct {
    TpParameter parameter;
    double a, b, c;
} TpTrend;

/* Of these joint parts, the ones with that title; at least two diameters, or NULL. */
GPtrArray *tp_joint_family(const GPtrArray *joints, const char *holder, GError **error);

/* TpTrend, for each term that differs within the family. */
GArray *tp_joint_trends(const GPtrArray *family);

/* A joint part. Warns outside the family's diameters, and fails on a negative diagonal term. */
TpProject *tp_joint_for_diameter(const GPtrArray *family, double shank_m, GPtrArray *warnings,
                                 GError **error);
