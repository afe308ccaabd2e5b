/* A key's number as a field shows it and as people type it, in the user's units. */
#pragma once

#include "model/keys/key.h"

/* Empty where the value is absent. */
char *tp_key_format(const TpKey *key, double value, TpLengthUnit unit);

/* In SI. An empty text gives the value for "absent", where the key has one. Limits are not checked
 * here. */
gboolean tp_key_parse(const TpKey *key, const char *text, TpLengthUnit unit, double *value);
