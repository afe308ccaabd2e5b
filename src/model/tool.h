#pragma once

#include <glib.h>

typedef struct {
    double insertion_m;
    double mass_kg;           /* as weighed, which then sets the flutes' ratio; or NAN */
    GArray *sections;         /* TpSection, shank end to tip; empty without a tool */
    gboolean not_for_milling; /* a drill, a tap or the like */
    const char *unknown_keys;
} TpTool;

/* Gives it the other's values, and a copy of the other's sections in place of its own. */
static inline void tp_tool_assign(TpTool *tool, const TpTool *other)
{
    GArray *former = tool->sections;
    *tool = *other;
    tool->sections = g_array_copy(other->sections);
    g_array_unref(former);
}
