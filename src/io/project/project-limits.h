/* Bounds on what a project asks of time and memory through its lists and its measurement files. */
#pragma once

#include "model/project.h"

#define TP_MAX_PROJECT_BYTES ((gsize)64 << 20)
#define TP_MAX_MATERIALS 10000
#define TP_MAX_MEASUREMENTS 10000
/* A file counts each time that it is named. */
#define TP_MAX_NAMED_BYTES ((guint64)16 << 30)

/* Of all its measurements that have been read. */
guint64 tp_project_count_points(const TpProject *project);

/* To be asked before its measurement files are read. */
gboolean tp_project_check_reading(const TpProject *project, GError **error);

/* Of its text. */
gboolean tp_project_check_size(guint64 bytes, GError **error);

/* To be asked before it is turned into text, with a copy of each measurement. */
gboolean tp_project_check_writing(const TpProject *project, GError **error);
