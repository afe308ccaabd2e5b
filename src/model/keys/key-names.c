#include "model/keys/key-names.h"

#include "model/keys/pointer.h"
#include "util/language.h"

/* People count from 1. */
static char *describe_step(const char *step)
{
    guint64 index;
    return g_ascii_string_to_unsigned(step, 10, 0, G_MAXINT, &index, NULL)
               ? g_strdup_printf("%u", (guint)index + 1)
               : g_strdup(step);
}

static char *describe_item(const TpKey *list, const char *step)
{
    g_autofree char *title = tp_key_dup_title(list);
    g_autofree char *name = tp_pointer_unescape(step);
    g_autofree char *which =
        list->type == TP_KEY_NAMED ? tp_name_translate(name) : describe_step(step);
    return g_strconcat(title, " ", which, NULL);
}

/* Follows the steps through lists and objects. `*rest` is the first step that is left. */
static char *describe_place(char **steps, char ***rest)
{
    char *place = NULL;
    const TpSchema *schema = &tp_project_schema;
    for (*rest = steps; **rest; ++*rest) {
        const TpKey *key = tp_schema_find_key(schema, **rest);
        if (!key || !key->schema || !key->label)
            break;
        g_free(place);
        place = tp_key_holds_items(key) && (*rest)[1] ? describe_item(key, *++*rest)
                                                      : tp_key_dup_title(key);
        schema = key->schema;
    }
    return place;
}

char *tp_pointer_describe_place(const char *pointer)
{
    g_auto(GStrv) steps = g_strsplit(pointer + 1, "/", -1);
    char **rest, *place = describe_place(steps, &rest);
    const TpKey *key = tp_pointer_find_key(pointer);
    return place || !key || !key->label ? place : tp_key_dup_title(key);
}

char *tp_pointer_describe(const char *pointer)
{
    g_auto(GStrv) steps = g_strsplit(pointer + 1, "/", -1);
    char **rest;
    g_autofree char *place = describe_place(steps, &rest);
    const TpKey *key = tp_pointer_find_key(pointer);
    GString *text = g_string_new(place);
    for (char **step = rest; *step; step++) {
        g_autofree char *word =
            key && step == rest ? g_strdup(tp_key_label(key)) : describe_step(*step);
        g_string_append_printf(text, "%s%s", text->len > 0 ? " › " : "", word);
    }
    if (key && key->unit && key->unit != &tp_unit_length)
        g_string_append_printf(text, " (%s)", tp_unit_scale(key->unit, TP_UNIT_MM).symbol);
    return g_string_free(text, FALSE);
}
