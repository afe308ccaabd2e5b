/* Where the program's own files are: near a program that is run where it was built, and under the
 * prefix of an installed one, which the desktop may not know of. */
#pragma once

#include <gio/gio.h>

/* Ends the program if there is none. */
GSettingsSchema *tp_find_schema(void);

/* The folder with the manual's first page, or NULL. */
#define TP_MANUAL_START "README.md"
char *tp_find_manual_folder(void);
