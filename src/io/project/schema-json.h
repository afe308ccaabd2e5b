/* Between JSON objects and the structs that a TpSchema describes. */
#pragma once

#include "io/json.h"
#include "model/keys/schema.h"

/* Fills in `target`, whose lists must exist and be empty.
 * Errors and warnings name their key. */
gboolean tp_schema_read(const TpSchema *schema, json_t *object, gpointer target,
                        GPtrArray *warnings, GError **error);

/* Adds the members to `object`, leaving out optional ones that say nothing. */
void tp_schema_write(const TpSchema *schema, gconstpointer source, json_t *object);
