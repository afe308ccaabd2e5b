#include "util/text.h"

#include <string.h>

#define REPLACEMENT 0xfffd

static gboolean breaks_line(gunichar character)
{
    return (character >= '\n' && character <= '\r') || character == 0x85 || character == 0x2028 ||
           character == 0x2029;
}

static char *clean(const char *text, char line_break)
{
    GString *out = g_string_new(NULL);
    /* The end is kept, since a message gives its cause after the name. */
    const gsize length = strlen(text), half = TP_MAX_SHOWN_BYTES / 2;
    const char *cut = length > TP_MAX_SHOWN_BYTES ? text + half : NULL, *end = text + length;
    while (*text) {
        if (cut && text >= cut) {
            g_string_append(out, "…");
            text = g_utf8_find_next_char(end - half, NULL);
            cut = NULL;
            continue;
        }
        text += text[0] == '\r' && text[1] == '\n';
        const gunichar character = g_utf8_get_char_validated(text, -1);
        const gboolean is_valid = g_unichar_validate(character);
        text = is_valid ? g_utf8_next_char(text) : text + 1;
        if (breaks_line(character))
            g_string_append_c(out, line_break);
        else if (character == '\t')
            g_string_append_c(out, ' ');
        else
            g_string_append_unichar(out, is_valid && !g_unichar_iscntrl(character) ? character
                                                                                   : REPLACEMENT);
    }
    return g_string_free(out, FALSE);
}

char *tp_text_for_display(const char *text)
{
    return clean(text, '\n');
}

char *tp_text_on_one_line(const char *text)
{
    return clean(text, ' ');
}

char *tp_text_with_capital(const char *text)
{
    if (!*text)
        return g_strdup(text);
    char capital[7] = {0};
    g_unichar_to_utf8(g_unichar_totitle(g_utf8_get_char(text)), capital);
    return g_strconcat(capital, g_utf8_next_char(text), NULL);
}
