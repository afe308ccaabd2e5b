/* Between the names that a project's file gives its measurements and the paths that open them.
 * `folder` is the project file's, or NULL where it has none. */
#pragma once

#include "model/project.h"

/* Turns the names, as just read, into absolute paths, and remembers them. */
void tp_names_resolve(TpProject *project, const char *folder);

/* Turns the paths into the names to write. In its own folder a project keeps the names that it
 * had, and no name leads through the document portal. */
void tp_names_for_saving(TpProject *project, const char *folder);

/* Points missing measurements at files in or below `chosen`: by the end of their path, or else by
 * their name where only one file has it. They are still to be read. */
void tp_names_locate(TpProject *project, const char *chosen);
