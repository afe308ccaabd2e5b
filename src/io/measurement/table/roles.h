/* What each column of a table holds. */
#pragma once

#include "io/measurement/records/record.h"
#include "io/measurement/table/table.h"

/* The user's words for the roles, in TpRole's order; ends with NULL. */
extern const char *const tp_role_names[];

TpRole tp_role_of_title(const char *title);

/* From the user's list, or else from titles and values. */
gboolean tp_table_assign_roles(TpTable *table, const char *columns, TpRecords *records,
                               GError **error);

double tp_role_to_si(TpRole role);
