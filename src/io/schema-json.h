/* Between JSON objects and the structs that a TpSchema describes. */
#pragma once

#include "io/json.h"
#include "model/schema.h"

/* Fills in `target`, whose lists must exist and be empty. File names are relative to `folder`.
 * Errors and warnings start with the JSON pointer of the field. */
gboolean tp_schema_read(const TpSchema *schema, JsonObject *object, gpointer target,
                        const char *folder, GPtrArray *warnings, GError **error);

/* Adds the members to `object`, leaving out optional ones that say nothing. File names are made
 * relative to `folder`, or stay absolute if it is NULL. */
void tp_schema_write(const TpSchema *schema, gconstpointer source, const char *folder,
                     JsonObject *object);
