/* A table of modes: H = Σ 1 / (k (1 − r² + 2iζr)), with r = f / fn. */
#pragma once

#include "io/measurement/records/record.h"
#include "io/measurement/table/table.h"

/* The FRF that rows of frequency, damping and stiffness or mass add up to. */
gboolean tp_modal_table_to_record(const TpTable *table, TpRecords *records, GError **error);
