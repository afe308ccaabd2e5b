/* The records that a table's columns make. */
#pragma once

#include "io/measurement/records/record.h"
#include "io/measurement/table/table.h"

gboolean tp_table_to_records(TpTable *table, const char *columns, TpRecords *records,
                             GError **error);
