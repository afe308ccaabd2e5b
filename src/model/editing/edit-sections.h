/* Changes to the sections of a holder, tool, artifact or shaft. */
#pragma once

#include "model/section-id.h"

/* These return the section to select next. */
TpSectionId tp_edit_split(TpProject *project, TpSectionId id);
TpSectionId tp_edit_duplicate(TpProject *project, TpSectionId id);
TpSectionId tp_edit_insert_after(TpProject *project, TpSectionId id);
TpSectionId tp_edit_delete(TpProject *project, TpSectionId id);
TpSectionId tp_edit_toggle_flutes(TpProject *project, TpSectionId id);

/* A new last section, with the bore and material that the part ends in. */
TpSectionId tp_edit_append(TpProject *project, TpPart part, double length_m, double diameter_m);

/* Gives the holder this bore from its nose to this depth, splitting a section where needed. */
void tp_edit_bore_holder(TpProject *project, double bore_m, double depth_m);

/* At this overhang the section that leaves the nose would have no length left. */
double tp_project_least_overhang_m(const TpProject *project);

/* Keeps the insertion, and changes the length of the section that leaves the nose. */
void tp_edit_set_overhang(TpProject *project, double overhang_m);
