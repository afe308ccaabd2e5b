#include "app/desktop/settings.h"

#include <errno.h>
#include <glib/gstdio.h>
#include <string.h>

#define G_SETTINGS_ENABLE_BACKEND
#include <gio/gsettingsbackend.h>

#include "app/desktop/places.h"
#include "io/files.h"
#include "util/error.h"

#define MAX_RECENT 8
#define MAX_FILE_BYTES ((gsize)1 << 20)
#define GROUP "settings"

static char *file_path(void)
{
    return g_build_filename(g_get_user_config_dir(), "toolpoint", "settings.ini", NULL);
}

/* NULL unless the file has a value that the schema allows. Text may go without its quotes. */
static GVariant *read_value(GKeyFile *file, GSettingsSchema *schema, const char *name)
{
    g_autoptr(GSettingsSchemaKey) key = g_settings_schema_get_key(schema, name);
    const GVariantType *type = g_settings_schema_key_get_value_type(key);
    g_autofree char *text = g_key_file_get_string(file, GROUP, name, NULL);
    g_autoptr(GVariant) value = text ? g_variant_parse(type, text, NULL, NULL, NULL) : NULL;
    if (text && !value && g_variant_type_equal(type, G_VARIANT_TYPE_STRING))
        value = g_variant_ref_sink(g_variant_new_string(text));
    return value && g_settings_schema_key_range_check(key, value) ? g_steal_pointer(&value) : NULL;
}

typedef struct {
    GKeyFile *keys;     /* without the bad values, but with keys that this version does not know */
    GHashTable *values; /* GVariant, by the names that it knows */
    gboolean is_damaged;
} Stored;

static void clear_stored(Stored *stored)
{
    g_key_file_unref(stored->keys);
    g_hash_table_unref(stored->values);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Stored, clear_stored)

static Stored read_stored(GSettings *settings)
{
    Stored stored = {g_key_file_new(), g_hash_table_new_full(g_str_hash, g_str_equal, g_free,
                                                             (GDestroyNotify)g_variant_unref)};
    g_autofree char *path = file_path();
    g_autofree char *text = tp_file_read_text(path, MAX_FILE_BYTES, NULL);
    if (!text || !g_key_file_load_from_data(stored.keys, text, strlen(text),
                                            G_KEY_FILE_KEEP_COMMENTS, NULL)) {
        stored.is_damaged = g_file_test(path, G_FILE_TEST_EXISTS);
        g_key_file_unref(stored.keys);
        stored.keys = g_key_file_new();
    }
    g_autoptr(GSettingsSchema) schema = NULL;
    g_object_get(settings, "settings-schema", &schema, NULL);
    g_auto(GStrv) names = g_settings_schema_list_keys(schema);
    for (char **name = names; *name; name++) {
        GVariant *value = read_value(stored.keys, schema, *name);
        if (value)
            g_hash_table_insert(stored.values, g_strdup(*name), value);
        else
            stored.is_damaged |= g_key_file_remove_key(stored.keys, GROUP, *name, NULL);
    }
    return stored;
}

static void take_value(gpointer name, gpointer value, gpointer settings)
{
    g_autoptr(GVariant) present = g_settings_get_value(settings, name);
    if (!g_variant_equal(present, value))
        g_settings_set_value(settings, name, value);
}

static void load(GSettings *settings)
{
    g_auto(Stored) stored = read_stored(settings);
    g_hash_table_foreach(stored.values, take_value, settings);
}

static gboolean set_aside(const char *path, GError **error)
{
    g_autofree char *aside = tp_path_unused(path, ".damaged");
    if (g_rename(path, aside) != 0)
        return tp_fail_with_errno(error, errno, path);
    g_message("The settings were damaged, and are kept as %s", aside);
    return TRUE;
}

/* Only this key, since another window may have changed others. */
static void store(GSettings *settings, const char *name)
{
    g_auto(Stored) stored = read_stored(settings);
    g_autoptr(GVariant) value = g_settings_get_value(settings, name);
    GVariant *before = g_hash_table_lookup(stored.values, name);
    if (before && g_variant_equal(before, value))
        return;
    g_autofree char *printed = g_variant_print(value, FALSE);
    g_key_file_set_string(stored.keys, GROUP, name, printed);
    g_autofree char *text = g_key_file_to_data(stored.keys, NULL, NULL);
    g_autofree char *path = file_path();
    g_autoptr(GError) error = NULL;
    if (!tp_file_make_folder(path, &error) || (stored.is_damaged && !set_aside(path, &error)) ||
        !tp_file_write(path, text, strlen(text), &error))
        g_message("%s", error->message);
}

/* GLib's key-file backend is not used: on a full disk it puts a cut-off file in place of the old
 * one, and it writes over a file that it cannot read. */
GSettings *tp_settings_new(void)
{
    g_autoptr(GSettingsSchema) schema = tp_find_schema();
    g_autoptr(GSettingsBackend) backend = g_memory_settings_backend_new();
    GSettings *settings = g_settings_new_full(schema, backend, NULL);
    load(settings);
    g_signal_connect(settings, "changed", G_CALLBACK(store), NULL);

    g_autofree char *path = file_path();
    tp_file_make_folder(path, NULL);
    g_autoptr(GFile) file = g_file_new_for_path(path);
    GFileMonitor *monitor = g_file_monitor_file(file, G_FILE_MONITOR_NONE, NULL, NULL);
    if (monitor) {
        g_signal_connect_object(monitor, "changed", G_CALLBACK(load), settings, G_CONNECT_SWAPPED);
        g_object_set_data_full(G_OBJECT(settings), "tp-monitor", monitor, g_object_unref);
    }
    return settings;
}

GStrv tp_settings_dup_recent(GSettings *settings)
{
    g_auto(GStrv) all = g_settings_get_strv(settings, "recent");
    g_autoptr(GStrvBuilder) existing = g_strv_builder_new();
    for (char **path = all; *path; path++)
        if (g_file_test(*path, G_FILE_TEST_IS_REGULAR))
            g_strv_builder_add(existing, *path);
    return g_strv_builder_end(existing);
}

void tp_settings_add_recent(GSettings *settings, const char *path)
{
    if (!g_utf8_validate(path, -1, NULL))
        return;
    g_auto(GStrv) before = g_settings_get_strv(settings, "recent");
    const char *after[MAX_RECENT + 1] = {path};
    for (int i = 0, count = 1; before[i] && count < MAX_RECENT; i++)
        if (!g_str_equal(before[i], path))
            after[count++] = before[i];
    g_settings_set_strv(settings, "recent", after);
}
