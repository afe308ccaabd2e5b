/* LabVIEW measurement files: a header, then segments, each with a header and rows. */
#pragma once

#include "io/measurement/records/record.h"

gboolean tp_lvm_detect(const char *text);
gboolean tp_lvm_parse(const char *text, const char *columns, TpRecords *records, GError **error);
