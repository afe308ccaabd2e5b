#include "support/german.h"

#include <locale.h>

#include "util/language.h"

static void speak(const char *locale, const char *language)
{
    g_setenv("LC_ALL", locale, TRUE);
    g_setenv("LANGUAGE", language, TRUE);
    tp_language_init();
}

gboolean tp_test_speak_german(void)
{
    if (!g_file_test(TP_LOCALES_DIR "/de_DE.UTF-8", G_FILE_TEST_IS_DIR)) {
        g_test_skip("localedef could not build de_DE.UTF-8");
        return FALSE;
    }
    g_setenv("LOCPATH", TP_LOCALES_DIR, TRUE);
    speak("de_DE.UTF-8", "de");
    g_assert_cmpstr(localeconv()->decimal_point, ==, ",");
    return TRUE;
}

void tp_test_speak_english(void)
{
    speak("C.UTF-8", "C");
}
