/* GLib ends the program when an allocation fails, so work whose size comes from a file asks first.
 */
#pragma once

#include <glib.h>

/* Fails unless this much more memory can be had now, with some to spare for what follows. */
gboolean tp_memory_check(guint64 bytes, GError **error);
