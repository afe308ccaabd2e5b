/* Changes to a project's materials. */
#pragma once

#include "model/section-id.h"

/* Adds the material unless the project has it, under another name if its own is taken by a
 * different one. Returns the name. */
const char *tp_edit_add_material(TpProject *project, const TpMaterial *material);

/* Adds the built-in material of this name unless the project has one so called. */
const char *tp_edit_use_material(TpProject *project, const char *name);
gboolean tp_project_uses_material(const TpProject *project, const char *name);
void tp_edit_rename_material(TpProject *project, const char *from, const char *to);

/* Sets the section's material, and drops the one that it had if that is built in and now idle. */
void tp_edit_set_material(TpProject *project, TpSectionId id, const TpMaterial *material);
