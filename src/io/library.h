/* The user's own holders, tools, spindles and materials: one file each, so that a damaged one
 * costs no other, under $XDG_DATA_HOME/toolpoint/library. */
#pragma once

#include "model/part.h"

/* Parts (TpProject), by title. Each file that cannot be read gives a warning and is left alone. */
GPtrArray *tp_library_load(TpPartKind kind, GPtrArray *warnings);

gboolean tp_library_has(TpPartKind kind, const char *title);

/* Replaces a part of the same title. */
gboolean tp_library_save(TpPartKind kind, const TpProject *part, GError **error);
gboolean tp_library_remove(TpPartKind kind, const char *title, GError **error);

/* The built-in materials, then the user's own, which replace any of the same name. */
GArray *tp_library_materials(void);
