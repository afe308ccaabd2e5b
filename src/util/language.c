#include "util/language.h"

#include "config.h"

#include <glib/gi18n.h>
#include <locale.h>
#include <string.h>

#include "util/prefix.h"

#define LONGEST_NAME 500

/* Under the program's prefix, which may have been moved, or in its build folder. */
static char *find_catalogues(void)
{
    static const char *const places[] = {"../share/locale", "../po", "../../po"};
    for (gsize i = 0; i < G_N_ELEMENTS(places); i++) {
        g_autofree char *place = tp_path_near_program(places[i]);
        for (const char *const *language = g_get_language_names(); *language; language++) {
            g_autofree char *catalogue =
                g_build_filename(place, *language, "LC_MESSAGES", TP_DOMAIN ".mo", NULL);
            if (g_file_test(catalogue, G_FILE_TEST_EXISTS))
                return g_steal_pointer(&place);
        }
    }
    return g_strdup(TP_LOCALE_DIR);
}

void tp_language_init(void)
{
    (void)setlocale(LC_ALL, "");
    /* Messages are UTF-8; in the C locale GLib would print their symbols as question marks. */
    if (!g_get_charset(NULL))
        (void)setlocale(LC_CTYPE, "C.UTF-8");
    g_autofree char *catalogues = find_catalogues();
    bindtextdomain(TP_DOMAIN, catalogues);
    bind_textdomain_codeset(TP_DOMAIN, "UTF-8");
    textdomain(TP_DOMAIN);
}

static const char *look_up(const char *name)
{
    return g_dpgettext2(NULL, "stored name", name);
}

/* "Column 3" is in the catalogue as "Column %u", and "steel (tool)" as "%s (tool)". */
static char *fill_in(const char *pattern, const char *gap, const char *filling)
{
    GString *text = g_string_new(look_up(pattern));
    g_string_replace(text, gap, filling, 1);
    return g_string_free(text, FALSE);
}

char *tp_name_translate(const char *name)
{
    /* GLib copies the name to the stack. */
    if (strlen(name) > LONGEST_NAME)
        return g_strdup(name);
    const char *last = strrchr(name, ' ');
    g_autofree char *stem = last ? g_strndup(name, (gsize)(last - name)) : NULL;
    if (!last)
        return g_strdup(look_up(name));
    if (g_str_equal(last, " (tool)")) {
        g_autofree char *material = tp_name_translate(stem);
        return fill_in("%s (tool)", "%s", material);
    }
    if (g_ascii_string_to_unsigned(last + 1, 10, 1, G_MAXUINT, NULL, NULL)) {
        g_autofree char *pattern = g_strconcat(stem, " %u", NULL);
        if (!g_str_equal(look_up(pattern), pattern))
            return fill_in(pattern, "%u", last + 1);
    }
    return g_strdup(look_up(name));
}
