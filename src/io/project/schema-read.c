#include <glib/gi18n.h>

#include "io/project/schema-json.h"
#include "model/keys/pointer.h"
#include "util/error.h"

typedef struct {
    GPtrArray *warnings;
    GError **error;
} Reader;

static gboolean read_struct(const Reader *reader, const TpSchema *schema, json_t *node,
                            const char *pointer, gpointer target);

static gboolean refuse(const Reader *reader, const char *pointer, const char *cause)
{
    return tp_fail_at(reader->error, TP_CODE_DAMAGED, pointer, cause);
}

static gboolean read_number(const Reader *reader, json_t *node, const char *pointer, double *value)
{
    if (!json_is_number(node))
        return refuse(reader, pointer,
                      json_is_string(node) ? N_("must be a number, without quotes")
                                           : N_("must be a number"));
    *value = json_number_value(node);
    return TRUE;
}

static gboolean read_count(const Reader *reader, json_t *node, const char *pointer, guint *count)
{
    double value = 0;
    if (!read_number(reader, node, pointer, &value))
        return FALSE;
    if (value < 1 || value > G_MAXINT || value != floor(value))
        return refuse(reader, pointer, N_("must be a whole number from 1 up"));
    *count = (guint)value;
    return TRUE;
}

static gboolean read_text(const Reader *reader, json_t *node, const char *pointer,
                          const char **text)
{
    if (!json_is_string(node))
        return refuse(reader, pointer, N_("must be text in quotes"));
    *text = g_intern_string(json_string_value(node));
    return TRUE;
}

static gboolean read_choice(const Reader *reader, const TpKey *key, json_t *node,
                            const char *pointer, guint *choice)
{
    const char *given = NULL;
    if (!read_text(reader, node, pointer, &given))
        return FALSE;
    for (*choice = 0; key->choices[*choice]; ++*choice)
        if (g_strcmp0(key->choices[*choice], given) == 0)
            return TRUE;
    g_autofree char *choices = g_strjoinv(", ", (char **)key->choices);
    return tp_fail_at(reader->error, TP_CODE_UNKNOWN_NAME, pointer, N_("“%s” is not one of: %s"),
                      given, choices);
}

static json_t *array_of_length(json_t *node, guint length)
{
    return json_array_size(node) == length ? node : NULL;
}

static gboolean read_matrix(const Reader *reader, json_t *node, const char *pointer,
                            double terms[4])
{
    json_t *rows = array_of_length(node, 2);
    for (guint i = 0; i < 4; i++) {
        json_t *row = rows ? array_of_length(json_array_get(rows, i / 2), 2) : NULL;
        if (!row)
            return refuse(reader, pointer, N_("must be two rows of two numbers: [[a, b], [c, d]]"));
        g_autofree char *place = g_strdup_printf("%s/%u/%u", pointer, i / 2, i % 2);
        if (!read_number(reader, json_array_get(row, i % 2), place, &terms[i]))
            return FALSE;
    }
    return TRUE;
}

/* NULL unless it is rows of [Hz, real, imaginary] by rising frequency, with coherence as a fourth
 * number in every row or in none. */
static TpFrf *read_frf(json_t *rows)
{
    if (json_array_size(rows) < 2)
        return NULL;

    g_autoptr(TpFrf) frf = tp_frf_new(json_array_size(rows));
    const guint width = array_of_length(json_array_get(rows, 0), 4) ? 4 : 3;
    frf->coherence = width == 4 ? g_new(double, frf->count) : NULL;
    for (guint i = 0; i < frf->count; i++) {
        json_t *row = array_of_length(json_array_get(rows, i), width);
        double cell[4] = {0};
        for (guint k = 0; k < width; k++) {
            json_t *number = row ? json_array_get(row, k) : NULL;
            cell[k] = json_is_number(number) ? json_number_value(number) : NAN;
            if (!isfinite(cell[k] * cell[k]))
                return NULL;
        }
        if (cell[0] < 0 || (i > 0 && cell[0] <= frf->frequency_hz[i - 1]))
            return NULL;
        frf->frequency_hz[i] = cell[0];
        frf->value[i] = tp_complex(cell[1], cell[2]);
        if (frf->coherence)
            frf->coherence[i] = CLAMP(cell[3], 0, 1);
    }
    return g_steal_pointer(&frf);
}

static gpointer grow(GArray *list, const TpSchema *schema)
{
    g_array_set_size(list, list->len + 1);
    gpointer item = tp_list_item(list, list->len - 1);
    if (schema->init)
        schema->init(item);
    return item;
}

static gboolean read_list(const Reader *reader, const TpKey *key, json_t *node, const char *pointer,
                          GArray *list)
{
    if (!json_is_array(node))
        return refuse(reader, pointer, N_("must be a list in [ ]"));
    for (guint i = 0; i < json_array_size(node); i++) {
        g_autofree char *place = g_strdup_printf("%s/%u", pointer, i);
        if (!read_struct(reader, key->schema, json_array_get(node, i), place,
                         grow(list, key->schema)))
            return FALSE;
    }
    return TRUE;
}

static char *member_pointer(const char *pointer, const char *name)
{
    g_autofree char *step = tp_pointer_escape(name);
    return g_strconcat(pointer, "/", step, NULL);
}

static gboolean read_named(const Reader *reader, const TpKey *key, json_t *node,
                           const char *pointer, GArray *list)
{
    if (!json_is_object(node))
        return refuse(reader, pointer, N_("must be an object in { }"));
    const char *name;
    json_t *member;
    json_object_foreach (node, name, member) {
        g_autofree char *place = member_pointer(pointer, name);
        gpointer item = grow(list, key->schema);
        *(const char **)item = g_intern_string(name);
        if (!read_struct(reader, key->schema, member, place, item))
            return FALSE;
    }
    return TRUE;
}

static gboolean read_value(const Reader *reader, const TpKey *key, json_t *node,
                           const char *pointer, gpointer value)
{
    switch (key->type) {
    case TP_KEY_NUMBER:
        if (!read_number(reader, node, pointer, value))
            return FALSE;
        *(double *)value *= tp_key_to_si(key);
        return TRUE;
    case TP_KEY_COUNT:
        return read_count(reader, node, pointer, value);
    case TP_KEY_FLAG:
        if (!json_is_boolean(node))
            return refuse(reader, pointer, N_("must be true or false"));
        *(gboolean *)value = json_is_true(node);
        return TRUE;
    case TP_KEY_TEXT:
        return read_text(reader, node, pointer, value);
    case TP_KEY_CHOICE:
        return read_choice(reader, key, node, pointer, value);
    case TP_KEY_MATRIX:
        return read_matrix(reader, node, pointer, value);
    case TP_KEY_FRF:
        /* It is only a copy, and must not keep the project from opening. */
        *(TpFrf **)value = read_frf(node);
        if (!*(TpFrf **)value)
            tp_warn_at(reader->warnings, TP_CODE_DAMAGED, pointer,
                       N_("the copy saved in the project is damaged, and is left out"));
        return TRUE;
    case TP_KEY_OBJECT:
        return read_struct(reader, key->schema, node, pointer, value);
    case TP_KEY_LIST:
        return read_list(reader, key, node, pointer, *(GArray **)value);
    case TP_KEY_NAMED:
        return read_named(reader, key, node, pointer, *(GArray **)value);
    }
    g_return_val_if_reached(FALSE);
}

static const char *keep_unknown_keys(const Reader *reader, const TpSchema *schema, json_t *object,
                                     const char *pointer)
{
    g_autoptr(json_t) unknown = json_object();
    const char *name;
    json_t *member;
    json_object_foreach (object, name, member) {
        if (tp_schema_find_key(schema, name))
            continue;
        g_autofree char *place = member_pointer(pointer, name);
        /* Enough to show the trouble, however many there are. */
        if (reader->warnings && reader->warnings->len < 100)
            tp_warn_at(reader->warnings, TP_CODE_UNKNOWN_KEY, place,
                       N_("unknown key; it is kept, but has no effect"));
        json_object_set(unknown, name, member);
    }
    if (json_object_size(unknown) == 0)
        return NULL;
    g_autofree char *text = tp_json_print(unknown);
    return g_intern_string(text);
}

static gboolean read_struct(const Reader *reader, const TpSchema *schema, json_t *node,
                            const char *pointer, gpointer target)
{
    if (!json_is_object(node))
        return refuse(reader, pointer, N_("must be an object in { }"));
    G_STRUCT_MEMBER(const char *, target, schema->unknown_keys_offset) =
        keep_unknown_keys(reader, schema, node, pointer);

    for (const TpKey *key = schema->keys; key->name; key++) {
        json_t *member = json_object_get(node, key->name);
        gpointer value = G_STRUCT_MEMBER_P(target, key->offset);
        g_autofree char *place = g_strconcat(pointer, "/", key->name, NULL);
        if (member && !json_is_null(member)) {
            if (!read_value(reader, key, member, place, value))
                return FALSE;
            if (key->on_given)
                key->on_given(target);
        } else if (key->required) {
            return tp_fail_at(reader->error, TP_CODE_MISSING, place, N_("this key is missing"));
        } else if (key->type == TP_KEY_NUMBER) {
            *(double *)value = key->fallback;
        }
    }
    return TRUE;
}

gboolean tp_schema_read(const TpSchema *schema, json_t *object, gpointer target,
                        GPtrArray *warnings, GError **error)
{
    const Reader reader = {warnings, error};
    return read_struct(&reader, schema, object, "", target);
}
