#include "app/desktop/places.h"

#include "config.h"

#include "util/prefix.h"

GSettingsSchema *tp_find_schema(void)
{
    static const char *const places[] = {"../../data", "../data", "../share/glib-2.0/schemas"};
    for (gsize i = 0; i < G_N_ELEMENTS(places); i++) {
        g_autofree char *place = tp_path_near_program(places[i]);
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

char *tp_find_manual_folder(void)
{
    static const char *const places[] = {"../share/doc/toolpoint", "../../..", "../.."};
    for (gsize i = 0; i < G_N_ELEMENTS(places); i++) {
        g_autofree char *place = tp_path_near_program(places[i]);
        /* Any folder might hold a README. */
        g_autofree char *page = g_build_filename(place, "docs", "project-file.md", NULL);
        if (g_file_test(page, G_FILE_TEST_IS_REGULAR))
            return g_steal_pointer(&place);
    }
    return NULL;
}
