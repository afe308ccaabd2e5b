/* A part is a project that holds just one reusable thing, its title, and the materials that it
 * needs. The catalogue, the library and the importers all make parts. */
#pragma once

#include "model/shank.h"

typedef enum {
    TP_KIND_HOLDER,
    TP_KIND_TOOL,
    TP_KIND_SPINDLE,
    TP_KIND_JOINT,    /* the title is the holder's name, and its tool a stub of the shank */
    TP_KIND_MATERIAL, /* the title is the material's name */
    TP_KIND_COUNT,
} TpPartKind;

TpProject *tp_part_extract(const TpProject *project, TpPartKind kind, const char *title);

/* Replaces the project's own. The insertion becomes the part's, or else what the bore allows. With
 * `rebore`, a holder and a shank that do not match are made to by changing the holder's bore. */
void tp_part_apply(TpProject *project, const TpProject *part, TpPartKind kind, gboolean rebore);
