/* Whether a project describes something that can exist. A fault names its key. */
#pragma once

#include "model/bounds.h"
#include "model/project.h"
#include "util/message.h"

/* The first thing wrong with the project, or NULL. */
TpMessage *tp_project_find_fault(const TpProject *project);
gboolean tp_project_validate(const TpProject *project, GError **error);

/* The same for the sections and how they fit together alone. */
TpMessage *tp_project_find_geometry_fault(const TpProject *project);

/* The same for a completed cut, whose faults stop only what needs the cut. */
TpMessage *tp_cut_find_fault(const TpCut *cut);
gboolean tp_cut_validate(const TpCut *cut, GError **error);

/* Of the uncertainty and the trial cuts. Such a fault stops only the chance of chatter. */
TpMessage *tp_risk_find_fault(const TpProject *project);

/* Of a calibrated base alone, for when one of its draws has become its best. */
gboolean tp_machine_validate(const TpProject *project, GError **error);
