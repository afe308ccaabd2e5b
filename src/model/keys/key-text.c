#include "model/keys/key-text.h"

#include <math.h>
#include <string.h>

#include "model/units/units.h"

#define DIGITS 6

char *tp_key_format(const TpKey *key, double value, TpLengthUnit unit)
{
    if (isnan(value) || (value == 0 && key->zero_is_none))
        return g_strdup("");
    return key->unit == &tp_unit_length
               ? tp_format_length(value, unit)
               : tp_format_number(value / tp_unit_scale(tp_key_unit(key), unit).size, DIGITS);
}

gboolean tp_key_parse(const TpKey *key, const char *text, TpLengthUnit unit, double *value)
{
    const gboolean may_be_absent =
        !key->required && (key->type == TP_KEY_NUMBER || key->zero_is_none);
    if (may_be_absent && text[strspn(text, " ")] == '\0') {
        *value = key->fallback;
        return TRUE;
    }
    if (key->unit == &tp_unit_length)
        return tp_parse_typed_length(text, unit, value);
    if (!tp_parse_typed_number(text, value))
        return FALSE;
    *value *= tp_unit_scale(tp_key_unit(key), unit).size;
    return isfinite(*value) && (key->type != TP_KEY_COUNT || *value == floor(*value));
}
