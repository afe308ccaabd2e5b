/* What the window remembers between runs. */
#pragma once

#include <gio/gio.h>

/* Kept in $XDG_CONFIG_HOME/toolpoint/settings.ini, so that it needs no settings daemon. A value
 * that cannot be read has its default, and the file is set aside before it is next written. */
GSettings *tp_settings_new(void);

/* Puts the project first among the recent ones. */
void tp_settings_add_recent(GSettings *settings, const char *path);

/* Those that still exist. */
GStrv tp_settings_dup_recent(GSettings *settings);
