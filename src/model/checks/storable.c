#include "model/checks/storable.h"

#include "model/keys/schema.h"

static gboolean struct_is_storable(const TpSchema *schema, const char *value, const char *blank);

/* `blank` is the same value in a new project; NULL within a list. */
static gboolean value_is_storable(const TpKey *key, gconstpointer value, gconstpointer blank)
{
    const double *number = value;
    switch (key->type) {
    case TP_KEY_NUMBER:
        return isfinite(*number / tp_key_to_si(key)) ||
               (isnan(*number) && isnan(key->fallback) && !key->required);
    case TP_KEY_MATRIX:
        return isfinite(number[0]) && isfinite(number[1]) && isfinite(number[2]) &&
               isfinite(number[3]);
    case TP_KEY_COUNT:
        return *(const guint *)value > 0 || !key->required;
    case TP_KEY_OBJECT:
        return (blank && tp_key_values_equal(key, value, blank)) ||
               struct_is_storable(key->schema, value, blank);
    case TP_KEY_LIST:
    case TP_KEY_NAMED:
        for (guint i = 0; i < (*(GArray *const *)value)->len; i++)
            if (!struct_is_storable(key->schema, tp_list_item(*(GArray *const *)value, i), NULL))
                return FALSE;
        return TRUE;
    default:
        return TRUE;
    }
}

static gboolean struct_is_storable(const TpSchema *schema, const char *value, const char *blank)
{
    for (const TpKey *key = schema->keys; key->name; key++)
        if (!value_is_storable(key, value + key->offset, blank ? blank + key->offset : NULL))
            return FALSE;
    return TRUE;
}

gboolean tp_project_is_storable(const TpProject *project)
{
    g_autoptr(TpProject) blank = tp_project_new();
    return struct_is_storable(&tp_project_schema, (const char *)project, (const char *)blank);
}
