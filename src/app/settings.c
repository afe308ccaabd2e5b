#include "app/settings.h"

#include "config.h"

#define G_SETTINGS_ENABLE_BACKEND
#include <gio/gsettingsbackend.h>

#define MAX_RECENT 8

/* The schema lies beside a program that is run where it was built, and under the prefix of an
 * installed one, which the desktop may not know of. */
static GSettingsSchema *find_schema(void)
{
    static const char *const places[] = {"../../data", "../data", "../share/glib-2.0/schemas"};
    g_autofree char *program = g_file_read_link("/proc/self/exe", NULL);
    g_autofree char *folder = g_path_get_dirname(program ? program : ".");
    for (gsize i = 0; i < G_N_ELEMENTS(places); i++) {
        g_autofree char *place = g_build_filename(folder, places[i], NULL);
        g_autoptr(GSettingsSchemaSource) source =
            g_settings_schema_source_new_from_directory(place, NULL, FALSE, NULL);
        GSettingsSchema *schema =
            source ? g_settings_schema_source_lookup(source, TP_APP_ID, FALSE) : NULL;
        if (schema)
            return schema;
    }
    GSettingsSchemaSource *system = g_settings_schema_source_get_default();
    GSettingsSchema *schema =
        system ? g_settings_schema_source_lookup(system, TP_APP_ID, TRUE) : NULL;
    if (!schema)
        g_error("The settings schema " TP_APP_ID " is not installed: run glib-compile-schemas");
    return schema;
}

GSettings *tp_settings_new(void)
{
    g_autoptr(GSettingsSchema) schema = find_schema();
    g_autofree char *path =
        g_build_filename(g_get_user_config_dir(), "toolpoint", "settings.ini", NULL);
    g_autoptr(GSettingsBackend) backend =
        g_keyfile_settings_backend_new(path, g_settings_schema_get_path(schema), "settings");
    return g_settings_new_full(schema, backend, NULL);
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
