/* Published joints, as parts: see TP_KIND_JOINT. */
#pragma once

#include "model/project.h"

/* Each one's notes credit its source. */
GPtrArray *tp_joint_presets_new(void);
