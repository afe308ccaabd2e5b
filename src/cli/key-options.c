#include "cli/key-options.h"

#include <glib/gi18n.h>

#include "cli/command.h"

typedef struct {
    const TpKey *key;
    char *help;
    char *given;    /* or NULL */
    gboolean is_on; /* instead, for a flag */
} Option;

struct TpKeyOptions {
    GArray *list; /* Option */
};

static Option *option_at(const TpKeyOptions *options, guint index)
{
    return &g_array_index(options->list, Option, index);
}

static void clear_option(gpointer data)
{
    g_free(((Option *)data)->help);
    g_free(((Option *)data)->given);
}

TpKeyOptions *tp_key_options_new(const TpSchema *schema, const char *const *keys)
{
    TpKeyOptions *options = g_new(TpKeyOptions, 1);
    options->list = g_array_new(FALSE, FALSE, sizeof(Option));
    g_array_set_clear_func(options->list, clear_option);
    for (const TpKey *key = schema->keys; key->name; key++) {
        if (!key->option || (keys && !g_strv_contains(keys, key->name)))
            continue;
        const Option option = {key, key->help ? g_strdup(_(key->help)) : tp_key_dup_title(key)};
        g_array_append_val(options->list, option);
    }
    return options;
}

void tp_key_options_free(TpKeyOptions *options)
{
    g_array_unref(options->list);
    g_free(options);
}

void tp_key_options_add_entries(TpKeyOptions *options, GArray *entries)
{
    for (guint i = 0; i < options->list->len; i++) {
        Option *option = option_at(options, i);
        GOptionEntry entry = {.long_name = option->key->option, .description = option->help};
        if (option->key->type == TP_KEY_FLAG) {
            entry.arg = G_OPTION_ARG_NONE;
            entry.arg_data = &option->is_on;
        } else {
            /* As bytes, so that a name or a "µ" also passes in the C locale. */
            entry.arg = G_OPTION_ARG_FILENAME;
            entry.arg_data = &option->given;
            entry.arg_description = _(option->key->sample);
        }
        g_array_append_val(entries, entry);
    }
}

gboolean tp_key_options_has(const TpKeyOptions *options, const TpKey *key)
{
    for (guint i = 0; i < options->list->len; i++)
        if (option_at(options, i)->key == key)
            return option_at(options, i)->given || option_at(options, i)->is_on;
    return FALSE;
}

gboolean tp_blame_option(const TpKey *key, const TpMessage *fault, GError **error)
{
    g_autoptr(TpMessage) cause = tp_message_moved(fault, NULL, NULL);
    return tp_fail(error, TP_CODE_USAGE, "--%s: %s", key->option, cause);
}

static gboolean apply_number(const Option *option, gpointer place, GError **error)
{
    const TpKey *key = option->key;
    double value;
    if (!tp_parse_numbers(key->option, option->given, &value, 1, error))
        return FALSE;
    if (key->type == TP_KEY_COUNT && (value < 1 || value > G_MAXINT || value != floor(value)))
        return tp_fail(error, TP_CODE_USAGE, N_("--%s: “%s” is not a whole number from 1 up"),
                       key->option, option->given);
    value *= tp_key_to_si(key);
    g_autoptr(TpMessage) fault = tp_key_find_fault(key, value);
    if (fault)
        return tp_blame_option(key, fault, error);
    if (key->type == TP_KEY_COUNT)
        *(guint *)place = (guint)value;
    else
        *(double *)place = value;
    return TRUE;
}

static gboolean apply_option(const Option *option, gpointer place, GError **error)
{
    switch (option->key->type) {
    case TP_KEY_FLAG:
        *(gboolean *)place = TRUE;
        return TRUE;
    case TP_KEY_TEXT:
        *(const char **)place = g_intern_string(option->given);
        return TRUE;
    case TP_KEY_CHOICE:
        return tp_parse_choice(option->key->option, option->given, option->key->choices, place,
                               error);
    default:
        return apply_number(option, place, error);
    }
}

gboolean tp_key_options_apply(const TpKeyOptions *options, gpointer target, GError **error)
{
    for (guint i = 0; i < options->list->len; i++) {
        const Option *option = option_at(options, i);
        if (!option->given && !option->is_on)
            continue;
        if (!apply_option(option, G_STRUCT_MEMBER_P(target, option->key->offset), error))
            return FALSE;
        if (option->key->on_given)
            option->key->on_given(target);
    }
    return TRUE;
}
