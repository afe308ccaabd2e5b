#include "io/project/schema-json.h"

#include <math.h>

static json_t *number_node(double value)
{
    return isfinite(value) ? json_real(value) : json_null();
}

static json_t *string_node(const char *text)
{
    g_autofree char *valid = g_utf8_make_valid(text ? text : "", -1);
    return json_string(valid);
}

static json_t *row_node(const double *cells, guint count)
{
    json_t *row = json_array();
    for (guint i = 0; i < count; i++)
        json_array_append_new(row, number_node(cells[i]));
    return row;
}

/* Fifteen digits drop the rounding that the trip through SI has added. */
static double in_key_unit(const TpKey *key, double value)
{
    char text[G_ASCII_DTOSTR_BUF_SIZE];
    if (tp_key_to_si(key) == 1)
        return value;
    return g_ascii_strtod(g_ascii_formatd(text, sizeof text, "%.15g", value / tp_key_to_si(key)),
                          NULL);
}

static json_t *struct_node(const TpSchema *schema, gconstpointer source)
{
    json_t *object = json_object();
    tp_schema_write(schema, source, object);
    return object;
}

static json_t *matrix_node(const double terms[4])
{
    json_t *rows = json_array();
    json_array_append_new(rows, row_node(terms, 2));
    json_array_append_new(rows, row_node(terms + 2, 2));
    return rows;
}

static json_t *frf_node(const TpFrf *frf)
{
    json_t *rows = json_array();
    for (gsize i = 0; i < frf->count; i++) {
        const double cells[] = {frf->frequency_hz[i], creal(frf->value[i]), cimag(frf->value[i]),
                                frf->coherence ? frf->coherence[i] : 0};
        json_array_append_new(rows, row_node(cells, frf->coherence ? 4 : 3));
    }
    return rows;
}

static json_t *list_node(const TpKey *key, const GArray *list)
{
    json_t *items = json_array();
    for (guint i = 0; i < list->len; i++)
        json_array_append_new(items, struct_node(key->schema, tp_list_item(list, i)));
    return items;
}

static json_t *named_node(const TpKey *key, const GArray *list)
{
    json_t *items = json_object();
    for (guint i = 0; i < list->len; i++) {
        gconstpointer item = tp_list_item(list, i);
        g_autofree char *name = g_utf8_make_valid(*(const char *const *)item, -1);
        json_object_set_new(items, name, struct_node(key->schema, item));
    }
    return items;
}

static json_t *value_node(const TpKey *key, gconstpointer value)
{
    switch (key->type) {
    case TP_KEY_NUMBER:
        return number_node(in_key_unit(key, *(const double *)value));
    case TP_KEY_COUNT:
        return number_node(*(const guint *)value);
    case TP_KEY_FLAG:
        return json_boolean(*(const gboolean *)value);
    case TP_KEY_TEXT:
        return string_node(*(const char *const *)value);
    case TP_KEY_CHOICE:
        return string_node(key->choices[*(const guint *)value]);
    case TP_KEY_MATRIX:
        return matrix_node(value);
    case TP_KEY_FRF:
        return frf_node(*(TpFrf *const *)value);
    case TP_KEY_OBJECT:
        return struct_node(key->schema, value);
    case TP_KEY_LIST:
        return list_node(key, *(GArray *const *)value);
    case TP_KEY_NAMED:
        return named_node(key, *(GArray *const *)value);
    }
    g_return_val_if_reached(NULL);
}

/* Whether reading the file without this key gives the same value. */
static gboolean says_nothing(const TpKey *key, gconstpointer value)
{
    static const double zeros[4];
    switch (key->type) {
    case TP_KEY_NUMBER:
        return tp_key_values_equal(key, value, &key->fallback);
    case TP_KEY_LIST:
    case TP_KEY_NAMED:
        return (*(GArray *const *)value)->len == 0;
    case TP_KEY_OBJECT:
        for (const TpKey *member = key->schema->keys; member->name; member++)
            if (!says_nothing(member, (const char *)value + member->offset))
                return FALSE;
        return G_STRUCT_MEMBER(const char *, value, key->schema->unknown_keys_offset) == NULL;
    default:
        return tp_key_values_equal(key, value, zeros);
    }
}

void tp_schema_write(const TpSchema *schema, gconstpointer source, json_t *object)
{
    for (const TpKey *key = schema->keys; key->name; key++) {
        gconstpointer value = (const char *)source + key->offset;
        if (key->required || (key->is_stated && key->is_stated(source)) ||
            !says_nothing(key, value))
            json_object_set_new(object, key->name, value_node(key, value));
    }

    const char *unknown_keys = G_STRUCT_MEMBER(const char *, source, schema->unknown_keys_offset);
    g_autoptr(json_t) unknown = unknown_keys ? tp_json_parse(unknown_keys, NULL) : NULL;
    if (unknown)
        json_object_update(object, unknown);
}
