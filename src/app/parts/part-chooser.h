/* A window for picking a holder, tool, spindle or joint, with a preview of the result. */
#pragma once

#include <adwaita.h>

#include "document/document.h"
#include "model/editing/part.h"

#define TP_TYPE_PART_CHOOSER (tp_part_chooser_get_type())
G_DECLARE_FINAL_TYPE(TpPartChooser, tp_part_chooser, TP, PART_CHOOSER, AdwWindow)

/* Offers the starting points and the library. */
void tp_part_chooser_show(GtkWindow *parent, TpDocument *document, TpPartKind kind);

/* Offers the TpOutline of a file, and asks for what they lack. `kind` is the one hoped for. */
void tp_part_chooser_show_import(GtkWindow *parent, TpDocument *document, TpPartKind kind,
                                 GArray *outlines, const GPtrArray *warnings);

/* From an action's target: "holder", "tool", "spindle" or "joint". */
TpPartKind tp_part_kind_of_target(GVariant *name);
