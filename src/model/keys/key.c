#include "model/keys/key.h"

#include <glib/gi18n.h>
#include <math.h>

#include "model/frf.h"
#include "util/text.h"

/* A value that was typed as its limit may come out a rounding beyond it. */
#define ROUNDING 1e-12

const TpKey *tp_schema_find_key(const TpSchema *schema, const char *name)
{
    for (const TpKey *key = schema->keys; key->name; key++)
        if (g_str_equal(key->name, name))
            return key;
    return NULL;
}

gpointer tp_list_item(const GArray *list, guint index)
{
    return list->data + (gsize)index * g_array_get_element_size((GArray *)list);
}

static gboolean numbers_equal(const double *a, const double *b, int count)
{
    for (int i = 0; i < count; i++)
        if (a[i] != b[i] && !(isnan(a[i]) && isnan(b[i])))
            return FALSE;
    return TRUE;
}

gboolean tp_schema_structs_equal(const TpSchema *schema, gconstpointer a, gconstpointer b)
{
    for (const TpKey *key = schema->keys; key->name; key++)
        if (!tp_key_values_equal(key, G_STRUCT_MEMBER_P(a, key->offset),
                                 G_STRUCT_MEMBER_P(b, key->offset)))
            return FALSE;
    return G_STRUCT_MEMBER(const char *, a, schema->unknown_keys_offset) ==
           G_STRUCT_MEMBER(const char *, b, schema->unknown_keys_offset);
}

static gboolean lists_equal(const TpKey *key, const GArray *a, const GArray *b)
{
    if (a->len != b->len)
        return FALSE;
    for (guint i = 0; i < a->len; i++) {
        gconstpointer from_a = tp_list_item(a, i), from_b = tp_list_item(b, i);
        if (key->type == TP_KEY_NAMED && *(const char **)from_a != *(const char **)from_b)
            return FALSE;
        if (!tp_schema_structs_equal(key->schema, from_a, from_b))
            return FALSE;
    }
    return TRUE;
}

gboolean tp_key_values_equal(const TpKey *key, gconstpointer a, gconstpointer b)
{
    switch (key->type) {
    case TP_KEY_NUMBER:
        return numbers_equal(a, b, 1);
    case TP_KEY_MATRIX:
        return numbers_equal(a, b, 4);
    case TP_KEY_COUNT:
    case TP_KEY_FLAG:
    case TP_KEY_CHOICE:
        return *(const guint *)a == *(const guint *)b;
    case TP_KEY_TEXT:
        return *(const char **)a == *(const char **)b;
    case TP_KEY_FRF:
        return tp_frf_equal(*(TpFrf **)a, *(TpFrf **)b);
    case TP_KEY_OBJECT:
        return tp_schema_structs_equal(key->schema, a, b);
    case TP_KEY_LIST:
    case TP_KEY_NAMED:
        return lists_equal(key, *(GArray **)a, *(GArray **)b);
    }
    g_return_val_if_reached(FALSE);
}

double tp_key_get_number(const TpKey *key, gconstpointer parent)
{
    return key->type == TP_KEY_COUNT ? G_STRUCT_MEMBER(guint, parent, key->offset)
                                     : G_STRUCT_MEMBER(double, parent, key->offset);
}

const char *tp_key_label(const TpKey *key)
{
    return key->label ? _(key->label) : key->name;
}

char *tp_key_dup_title(const TpKey *key)
{
    return tp_text_with_capital(tp_key_label(key));
}

TpMessage *tp_key_find_range_fault(const TpKey *key, double value, double least, double most)
{
    if (value >= least - ROUNDING * fabs(least) && value <= most + ROUNDING * fabs(most))
        return NULL;
    const TpUnit *unit = tp_key_unit(key);
    if (least == 0 && isinf(most))
        return tp_message_new(TP_SEVERITY_ERROR, TP_CODE_OUT_OF_RANGE, NULL,
                              /* Translators: %s is a noun without an article, such as "length". */
                              N_("the %s cannot be negative"), tp_key_label(key));
    return tp_message_new(TP_SEVERITY_ERROR, TP_CODE_OUT_OF_RANGE, NULL,
                          /* Translators: %s is a noun without an article, such as "length". */
                          N_("the %s is %g, but must be from %g to %g"), tp_key_label(key),
                          tp_amount(value, unit), tp_amount(least, unit), tp_amount(most, unit));
}

TpMessage *tp_key_find_fault(const TpKey *key, double value)
{
    const gboolean is_absent = (isnan(value) && isnan(key->fallback) && !key->required) ||
                               (value == 0 && key->zero_is_none);
    if (is_absent || key->least == key->most)
        return NULL;
    return tp_key_find_range_fault(key, value, key->least * tp_key_to_si(key),
                                   key->most * tp_key_to_si(key));
}
