#include "model/keys/pointer.h"

#include <string.h>

const char *tp_pointer_printf(const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    g_autofree char *pointer = g_strdup_vprintf(format, arguments);
    va_end(arguments);
    return g_intern_string(pointer);
}

char *tp_pointer_escape(const char *name)
{
    GString *step = g_string_new(name);
    g_string_replace(step, "~", "~0", 0);
    g_string_replace(step, "/", "~1", 0);
    return g_string_free(step, FALSE);
}

char *tp_pointer_unescape(const char *step)
{
    GString *name = g_string_new(step);
    g_string_replace(name, "~1", "/", 0);
    g_string_replace(name, "~0", "~", 0);
    return g_string_free(name, FALSE);
}

static gboolean parse_index(const char *step, guint count, guint64 *index)
{
    return step && count > 0 && g_ascii_string_to_unsigned(step, 10, 0, count - 1, index, NULL);
}

static gpointer find_item(const TpKey *key, const GArray *list, const char *step)
{
    if (key->type == TP_KEY_LIST) {
        guint64 index;
        return parse_index(step, list->len, &index) ? tp_list_item(list, (guint)index) : NULL;
    }
    for (guint i = 0; i < list->len; i++) {
        g_autofree char *name = tp_pointer_escape(*(const char **)tp_list_item(list, i));
        if (g_str_equal(name, step))
            return tp_list_item(list, i);
    }
    return NULL;
}

static gpointer descend(const TpSchema *schema, gpointer parent, char **steps, const TpKey **found)
{
    const TpKey *key = steps[0] ? tp_schema_find_key(schema, steps[0]) : NULL;
    if (!key)
        return NULL;
    gpointer value = G_STRUCT_MEMBER_P(parent, key->offset);
    *found = key;

    if (key->type == TP_KEY_MATRIX) {
        guint64 row, column;
        if (!parse_index(steps[1], 2, &row) || !parse_index(steps[2], 2, &column) || steps[3])
            return NULL;
        return (double *)value + 2 * row + column;
    }
    if (!steps[1])
        return value;
    if (key->type == TP_KEY_OBJECT)
        return descend(key->schema, value, steps + 1, found);
    if (!tp_key_holds_items(key))
        return NULL;
    gpointer item = find_item(key, *(GArray **)value, steps[1]);
    return item ? descend(key->schema, item, steps + 2, found) : NULL;
}

gpointer tp_project_locate(const TpProject *project, const char *pointer, const TpKey **key)
{
    if (pointer[0] != '/')
        return NULL;
    g_auto(GStrv) steps = g_strsplit(pointer + 1, "/", -1);
    return descend(&tp_project_schema, (gpointer)project, steps, key);
}

const TpKey *tp_pointer_find_key(const char *pointer)
{
    g_auto(GStrv) steps = g_strsplit(pointer + 1, "/", -1);
    const TpKey *key = NULL;
    const TpSchema *schema = &tp_project_schema;
    for (char **step = steps; *step && schema; step++) {
        key = tp_schema_find_key(schema, *step);
        schema = key ? key->schema : NULL;
        if (key && tp_key_holds_items(key) && step[1])
            step++;
    }
    return key;
}

GArray *tp_project_locate_list(const TpProject *project, const char *pointer)
{
    const TpKey *key;
    return *(GArray **)tp_project_locate(project, pointer, &key);
}

GArray *tp_project_locate_item(const TpProject *project, const char *pointer, guint *index)
{
    const char *last = strrchr(pointer, '/');
    g_autofree char *parent = g_strndup(pointer, (gsize)(last - pointer));
    const TpKey *key;
    GArray **list = tp_project_locate(project, parent, &key);
    const char *item = list && tp_key_holds_items(key) ? find_item(key, *list, last + 1) : NULL;
    if (!item)
        return NULL;
    *index = (guint)(item - (*list)->data) / g_array_get_element_size(*list);
    return *list;
}

static gboolean holds_double(const TpKey *key)
{
    return key->type == TP_KEY_NUMBER || key->type == TP_KEY_MATRIX;
}

static gboolean holds_whole_number(const TpKey *key)
{
    return key->type == TP_KEY_COUNT || key->type == TP_KEY_FLAG || key->type == TP_KEY_CHOICE;
}

double tp_project_get_number(const TpProject *project, const char *pointer)
{
    const TpKey *key;
    gconstpointer value = tp_project_locate(project, pointer, &key);
    if (value && holds_double(key))
        return *(const double *)value;
    if (value && holds_whole_number(key))
        return *(const guint *)value;
    return NAN;
}

void tp_project_set_number(TpProject *project, const char *pointer, double value)
{
    const TpKey *key;
    gpointer place = tp_project_locate(project, pointer, &key);
    if (place && holds_double(key))
        *(double *)place = value;
    else if (place && holds_whole_number(key))
        *(guint *)place = (guint)fmin(fmax(round(value), 0), G_MAXINT);
}
