/* Refuses what would exhaust the stack or the memory within matio. */
#pragma once

#include <glib.h>

gboolean tp_mat_precheck(GBytes *bytes, GError **error);
