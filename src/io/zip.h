/* Members of a ZIP container that is held in memory. */
#pragma once

#include <glib.h>

gboolean tp_zip_detect(GBytes *bytes);

/* `member` may have folders: "xl/workbook.xml". At most `limit` bytes are unpacked. */
GBytes *tp_zip_read(GBytes *bytes, const char *member, gsize limit, GError **error);
