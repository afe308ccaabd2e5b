/* The *.toolpoint file; docs/project-file.md describes it. */
#pragma once

#include "io/project/project-limits.h"

#define TP_FORMAT_VERSION 1

/* Reads the project and its measurements. Only a file that cannot be understood fails: a project
 * that describes something impossible, or whose measurements are gone, loads so that it can be
 * mended, and tp_project_validate() says what is wrong. */
TpProject *tp_project_load(const char *path, GPtrArray *warnings, GError **error);

/* The same for a file that stands in for the project at `home`, as a copy for recovery does: its
 * names are relative to that. `home` is NULL if the project has never been saved. */
TpProject *tp_project_load_as(const char *path, const char *home, GPtrArray *warnings,
                              GError **error);

/* The project with those of its missing measurements that are in or below the folder. */
TpProject *tp_project_find_missing(const TpProject *project, const char *folder);

/* Atomic. The file holds a copy of each measurement, so it is whole without them; there is a
 * warning for each that has no room. */
gboolean tp_project_save(const TpProject *project, const char *path, GPtrArray *warnings,
                         GError **error);

/* The text alone: measurement files are not read. Their names are relative to `folder`; in
 * writing, NULL makes them absolute where their place is known. A text too large to be
 * opened again is refused. */
TpProject *tp_project_from_text(const char *text, const char *folder, GPtrArray *warnings,
                                GError **error);
char *tp_project_to_text(const TpProject *project, const char *folder, GError **error);

/* The same for a part, as the library keeps it. */
TpProject *tp_part_from_text(const char *text, GPtrArray *warnings, GError **error);
char *tp_part_to_text(const TpProject *part, GError **error);

/* By its content: whether it starts as a JSON object does. */
gboolean tp_file_is_project(const char *path);
