/* The user's own holders, tools, spindles, joints and materials: one file each, so that a damaged
 * one costs no other, under $XDG_DATA_HOME/toolpoint/library. */
#pragma once

#include "model/editing/part.h"

/* Parts (TpProject), by title. Each file that cannot be read gives a warning and is left alone. */
GPtrArray *tp_library_load(TpPartKind kind, GPtrArray *warnings);

/* Whether saving the part would replace one. */
gboolean tp_library_has(TpPartKind kind, const TpProject *part);

/* A part that it replaces is kept in the folder that the second names. */
gboolean tp_library_save(TpPartKind kind, const TpProject *part, GError **error);
char *tp_library_replaced_folder(TpPartKind kind);

gboolean tp_library_remove(TpPartKind kind, const TpProject *part, GError **error);

/* The built-in materials, then the user's own, which replace any of the same name. */
GArray *tp_library_materials(GPtrArray *warnings);

/* The published joints, which have notes, then the user's own. */
GPtrArray *tp_library_joints(GPtrArray *warnings);
