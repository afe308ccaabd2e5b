#include "model/keys/project-cache-key.h"

#include "model/keys/schema.h"

static void add_struct(GByteArray *key, const TpSchema *schema, const char *parent);

/* Texts are interned, so their addresses stand for them. */
static void add_value(GByteArray *key, const TpKey *row, gconstpointer value)
{
    switch (row->type) {
    case TP_KEY_NUMBER:
    case TP_KEY_MATRIX:
        tp_key_add(key, value, row->type == TP_KEY_MATRIX ? 4 : 1);
        break;
    case TP_KEY_COUNT:
    case TP_KEY_FLAG:
    case TP_KEY_CHOICE:
        tp_key_add_number(key, *(const guint *)value);
        break;
    case TP_KEY_TEXT:
        g_byte_array_append(key, value, sizeof(const char *));
        break;
    case TP_KEY_FRF:
        tp_key_add_number(key, *(TpFrf *const *)value ? (*(TpFrf *const *)value)->serial : 0);
        break;
    case TP_KEY_OBJECT:
        add_struct(key, row->schema, value);
        break;
    case TP_KEY_LIST:
    case TP_KEY_NAMED:
        tp_key_add_number(key, (*(GArray *const *)value)->len);
        for (guint i = 0; i < (*(GArray *const *)value)->len; i++) {
            gconstpointer item = tp_list_item(*(GArray *const *)value, i);
            if (row->type == TP_KEY_NAMED)
                g_byte_array_append(key, item, sizeof(const char *));
            add_struct(key, row->schema, item);
        }
        break;
    }
}

static void add_struct(GByteArray *key, const TpSchema *schema, const char *parent)
{
    for (const TpKey *row = schema->keys; row->name; row++)
        add_value(key, row, parent + row->offset);
}

void tp_key_add_project(GByteArray *key, const TpProject *project)
{
    add_struct(key, &tp_project_schema, (const char *)project);
}
