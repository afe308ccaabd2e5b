/* Names from users and files, made fit to be shown. What is stored stays as it was given. */
#pragma once

#include <glib.h>

#define TP_MAX_SHOWN_BYTES 8000

/* Valid UTF-8, with "…" for the middle of a longer text. A tab becomes a blank, and any other
 * control character but a line feed becomes U+FFFD. */
char *tp_text_for_display(const char *text);

/* With a capital as its first letter. */
char *tp_text_with_capital(const char *text);

/* As tp_text_for_display(), with each line break as a blank. */
char *tp_text_on_one_line(const char *text);
