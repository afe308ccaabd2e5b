/* A table of trial cuts, as text or as an Excel workbook: a speed, a depth and a result in each
 * row, and perhaps the chatter's frequency. */
#pragma once

#include "model/trial.h"

/* Both give a list of TpTrialCut, which is not empty. The first names the file in its messages. */
GArray *tp_trial_table_load(const char *path, GPtrArray *warnings, GError **error);
GArray *tp_trial_table_parse(const char *text, GPtrArray *warnings, GError **error);
