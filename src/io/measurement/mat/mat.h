/* MATLAB files, through matio. They have no fixed layout, so variables are known by shape and name.
 */
#pragma once

#include "io/measurement/records/record.h"

/* matio reads only from a file; `bytes` are that file's. */
gboolean tp_mat_detect(GBytes *bytes);
gboolean tp_mat_read(const char *path, GBytes *bytes, const char *columns, TpRecords *records,
                     GError **error);
