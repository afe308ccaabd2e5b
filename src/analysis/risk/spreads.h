/* How much a project knows of its assembly, and the uncertainty that follows from it. */
#pragma once

#include "model/project.h"

typedef enum {
    TP_KNOWN_TAPPED,  /* this very tip was measured */
    TP_KNOWN_LEARNT,  /* a calibration has found the joint, or there is none to find */
    TP_KNOWN_FITTED,  /* a fit has found it */
    TP_KNOWN_TYPED,   /* its springs are from elsewhere or another kind of holder, or set by eye */
    TP_KNOWN_UNTUNED, /* it is rigid, or a shrink fit as worked out */
} TpKnowledge;

/* These take any project, also one with faults. */
TpKnowledge tp_project_knowledge(const TpProject *project);

/* Whether ordinary spindles are to take the place of its clamped base. */
gboolean tp_project_lacks_spindle(const TpProject *project);

/* The project's uncertainty, with a default for each value that it leaves open. */
TpUncertainty tp_project_uncertainty(const TpProject *project);
