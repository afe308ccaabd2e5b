/* Reads Universal Files. Datasets 58, 58b and 164 are as the SDRC and UC-SDRL descriptions give
 * them. */
#pragma once

#include "io/measurement/records/record.h"

gboolean tp_uff_detect(GBytes *bytes);
gboolean tp_uff_parse(GBytes *bytes, TpRecords *records, GError **error);
