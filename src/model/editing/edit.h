/* Changes that users make to a project, beyond setting one number. Each works on a project that
 * is not yet shared, and may leave it with a fault for validation to name. */
#pragma once

#include "model/keys/key.h"
#include "model/project.h"

/* The lists of sections in a project. */
typedef enum {
    TP_PART_HOLDER,
    TP_PART_TOOL,
    TP_PART_ARTIFACT,
    TP_PART_SHAFT,
} TpPart;

typedef struct {
    TpPart part;
    int index; /* negative: none */
} TpSectionId;

#define TP_NO_SECTION ((TpSectionId){TP_PART_HOLDER, -1})

static inline gboolean tp_section_id_equal(TpSectionId a, TpSectionId b)
{
    return a.index == b.index && (a.part == b.part || a.index < 0);
}

GArray *tp_part_sections(const TpProject *project, TpPart part);
const char *tp_part_name(TpPart part);

/* What stands for a base in a drawing: its artifact or shaft, or else the holder. */
TpPart tp_base_body(const TpBase *base);

/* NULL if there is no such section. */
TpSection *tp_project_section(const TpProject *project, TpSectionId id);

/* The JSON pointer of one of its keys; interned. */
const char *tp_section_pointer(TpSectionId id, const char *key);

/* Not a key of the file, but got and set like one. Setting it keeps the insertion, and changes the
 * length of the section that leaves the nose. */
#define TP_POINTER_OVERHANG "/tool/overhang_mm"

/* At this overhang that section would have no length left. */
double tp_project_least_overhang_m(const TpProject *project);

/* As tp_project_get_number() and tp_project_set_number(), but a new kind of joint or base, or a
 * new number of points, brings along what it needs. */
double tp_edit_get(const TpProject *project, const char *pointer);
void tp_edit_set(TpProject *project, const char *pointer, double value);

/* The key that they take the pointer for; NULL for a parameter. */
const TpKey *tp_edit_find_key(const char *pointer);

/* Removes the list item or material that the pointer names, such as "/taps/2". */
void tp_edit_remove(TpProject *project, const char *pointer);

/* None, one, two or one per point, keeping the profile as far as that many can. */
void tp_edit_set_matrix_count(TpProject *project, guint count);

/* Set like "/joint/points", but the points together stay as stiff and as damped as they were. */
#define TP_POINTER_POINTS_KEEPING_TOTAL "/joint/points_keeping_total"

/* Takes over all of another joint but its contact length. */
void tp_edit_take_joint(TpProject *project, const TpJoint *joint);

/* Makes a joint without springs into one with them. Returns whether it had none. */
gboolean tp_edit_give_joint_springs(TpProject *project);

/* These return the section to select next. */
TpSectionId tp_edit_split(TpProject *project, TpSectionId id);
TpSectionId tp_edit_duplicate(TpProject *project, TpSectionId id);
TpSectionId tp_edit_insert_after(TpProject *project, TpSectionId id);
TpSectionId tp_edit_delete(TpProject *project, TpSectionId id);
TpSectionId tp_edit_toggle_flutes(TpProject *project, TpSectionId id);

/* A new last section, with the bore and material that the part ends in. */
TpSectionId tp_edit_append(TpProject *project, TpPart part, double length_m, double diameter_m);

/* Adds the material unless the project has it, under another name if its own is taken by a
 * different one. Returns the name. */
const char *tp_edit_add_material(TpProject *project, const TpMaterial *material);

/* Sets the section's material, and drops the one that it had if that is built in and now idle. */
void tp_edit_set_material(TpProject *project, TpSectionId id, const TpMaterial *material);

gboolean tp_project_uses_material(const TpProject *project, const char *name);
void tp_edit_rename_material(TpProject *project, const char *from, const char *to);

/* Gives the holder this bore from its nose to this depth, splitting a section where needed. */
void tp_edit_bore_holder(TpProject *project, double bore_m, double depth_m);

/* Makes the artifact what the holder and tool are now. Where the shank is in the holder, the two
 * become one section of a material with their mass and bending stiffness. */
void tp_edit_assembly_to_artifact(TpProject *project);

/* How far a shank of this diameter goes into the holder. */
double tp_project_bore_depth_m(const TpProject *project, double shank_m);

/* Keeps the frequencies within the spindle's first measurement, so that not every curve warns of
 * those that it lacks. */
void tp_edit_narrow_grid(TpProject *project);
