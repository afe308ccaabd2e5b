/* Whether the hits along an artifact bend as the artifact that was drawn would. */
#pragma once

#include "model/project.h"
#include "util/message.h"

/* How many times as thick as drawn the hits say that it is. That is 1 unless they plainly say
 * otherwise, and NAN if they are too few to tell: it takes the direct one and two more, and no
 * joint. The artifact is the project's holder, and the hits (TpMeasurement) are those of one
 * direction. */
double tp_artifact_thickness(const TpProject *artifact, const GArray *hits);

/* What to say of a thickness that is not 1. */
TpMessage *tp_artifact_thickness_message(const TpProject *artifact, double thickness,
                                         TpSeverity severity);
