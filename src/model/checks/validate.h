/* Whether a project describes something that can exist. */
#pragma once

#include "model/project.h"

/* Limits, far beyond real use, that keep time and memory bounded. */
#define TP_MAX_FREQUENCIES 2000001
#define TP_MAX_FREQUENCY_HZ 1e7
#define TP_MAX_SECTIONS 2000
#define TP_MAX_POINTS 1024
#define TP_MAX_HITS 8 /* on an artifact, per direction */
#define TP_MIN_SIZE_M 1e-6
#define TP_MAX_SIZE_M 100.0
#define TP_MAX_JOINT_TERM 1e30

/* A shank and a bore within this of each other are the same size. */
#define TP_FIT_TOLERANCE_M 1e-6

typedef struct {
    char *pointer; /* the field, as a JSON pointer into the project file */
    char *cause;
} TpFault;

void tp_fault_free(TpFault *fault);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(TpFault, tp_fault_free)

/* The first thing wrong with the project, or NULL. */
TpFault *tp_project_find_fault(const TpProject *project);

/* The same for the sections and how they fit together alone. */
TpFault *tp_project_find_geometry_fault(const TpProject *project);

/* Reports the first fault as "POINTER: cause". */
gboolean tp_project_validate(const TpProject *project, GError **error);

/* Adds warnings about what is possible in a valid project, but probably not meant. */
void tp_project_review(const TpProject *project, GPtrArray *warnings);
