#include "io/project/schema-json.h"

static JsonNode *number_node(double value)
{
    return json_node_init_double(json_node_alloc(), value);
}

static JsonNode *string_node(const char *text)
{
    return json_node_init_string(json_node_alloc(), text ? text : "");
}

static JsonNode *array_node(JsonArray *array)
{
    JsonNode *node = json_node_new(JSON_NODE_ARRAY);
    json_node_take_array(node, array);
    return node;
}

static JsonNode *object_node(JsonObject *object)
{
    JsonNode *node = json_node_new(JSON_NODE_OBJECT);
    json_node_take_object(node, object);
    return node;
}

static JsonNode *row_node(const double *cells, guint count)
{
    JsonArray *row = json_array_sized_new(count);
    for (guint i = 0; i < count; i++)
        json_array_add_double_element(row, cells[i]);
    return array_node(row);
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

static JsonNode *struct_node(const TpSchema *schema, gconstpointer source)
{
    JsonObject *object = json_object_new();
    tp_schema_write(schema, source, object);
    return object_node(object);
}

static JsonNode *matrix_node(const double terms[4])
{
    JsonArray *rows = json_array_new();
    json_array_add_element(rows, row_node(terms, 2));
    json_array_add_element(rows, row_node(terms + 2, 2));
    return array_node(rows);
}

static JsonNode *frf_node(const TpFrf *frf)
{
    JsonArray *rows = json_array_sized_new((guint)frf->count);
    for (gsize i = 0; i < frf->count; i++) {
        const double cells[] = {frf->frequency_hz[i], creal(frf->value[i]), cimag(frf->value[i]),
                                frf->coherence ? frf->coherence[i] : 0};
        json_array_add_element(rows, row_node(cells, frf->coherence ? 4 : 3));
    }
    return array_node(rows);
}

static JsonNode *list_node(const TpKey *key, const GArray *list)
{
    JsonArray *items = json_array_new();
    for (guint i = 0; i < list->len; i++)
        json_array_add_element(items, struct_node(key->schema, tp_list_item(list, i)));
    return array_node(items);
}

static JsonNode *named_node(const TpKey *key, const GArray *list)
{
    JsonObject *items = json_object_new();
    for (guint i = 0; i < list->len; i++) {
        gconstpointer item = tp_list_item(list, i);
        json_object_set_member(items, *(const char *const *)item, struct_node(key->schema, item));
    }
    return object_node(items);
}

static JsonNode *value_node(const TpKey *key, gconstpointer value)
{
    switch (key->type) {
    case TP_KEY_NUMBER:
        return number_node(in_key_unit(key, *(const double *)value));
    case TP_KEY_COUNT:
        return number_node(*(const guint *)value);
    case TP_KEY_FLAG:
        return json_node_init_boolean(json_node_alloc(), *(const gboolean *)value);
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

void tp_schema_write(const TpSchema *schema, gconstpointer source, JsonObject *object)
{
    for (const TpKey *key = schema->keys; key->name; key++) {
        gconstpointer value = (const char *)source + key->offset;
        if (key->required || (key->is_stated && key->is_stated(source)) ||
            !says_nothing(key, value))
            json_object_set_member(object, key->name, value_node(key, value));
    }

    const char *unknown_keys = G_STRUCT_MEMBER(const char *, source, schema->unknown_keys_offset);
    g_autoptr(JsonNode) unknown = unknown_keys ? tp_json_parse(unknown_keys, NULL) : NULL;
    if (!unknown)
        return;
    g_autoptr(GList) names = json_object_get_members(json_node_get_object(unknown));
    for (const GList *name = names; name; name = name->next)
        json_object_set_member(object, name->data,
                               json_object_dup_member(json_node_get_object(unknown), name->data));
}
