/* Reads a measurement file of any format, which it tells by content. */
#pragma once

#include "io/measurement/records/record.h"

TpRecords *tp_records_load(const char *path, const char *columns, GError **error);
