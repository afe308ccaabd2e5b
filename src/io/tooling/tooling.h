/* Holders and tools from other programs' files. */
#pragma once

#include "model/editing/outline.h"

#define TP_MAX_TOOLING_BYTES ((gsize)64 << 20)

/* A Fusion library or a DXF drawing, told apart by content. Returns at least one TpOutline; an
 * entry that cannot be used is left out with a warning. Errors start with the file's name. */
GArray *tp_tooling_load(const char *path, GPtrArray *warnings, GError **error);

/* Whether the file looks like one of those, for a drop on the window. */
gboolean tp_file_is_tooling(const char *path);

/* The readers behind it. They add to `outlines`. */
gboolean tp_fusion_parse(const char *text, GArray *outlines, GPtrArray *warnings, GError **error);
gboolean tp_dxf_parse(const char *text, const char *title, GArray *outlines, GError **error);
