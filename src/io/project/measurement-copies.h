/* The copy of each measurement that a project's file holds, and the choice between the copy and
 * the measurement's own file. */
#pragma once

#include "model/project.h"

/* In all, so that they fit a project's file. */
#define TP_MAX_COPIED_POINTS 400000

/* For a project just parsed: takes out of use each copy that was made with other settings. */
void tp_copies_check(TpProject *project);

/* Reads the measurements' files; a copy stands in where one cannot be read. What there is to say
 * goes into the measurement's notes. The second form reads only those that have no file's data. */
void tp_measurements_read_all(TpProject *project);
void tp_measurements_read_missing(TpProject *project);

/* Readies for writing the copies of `saved`, which is `project` with the names for its file.
 * Beyond the limit it leaves out those whose own file can be read, with a warning. */
void tp_copies_for_saving(TpProject *saved, const TpProject *project, GPtrArray *warnings);
