/* Which section of which part of a project is meant. */
#pragma once

#include "model/project.h"

/* The lists of sections in a project. */
typedef enum {
    TP_PART_HOLDER,
    TP_PART_TOOL,
    TP_PART_ARTIFACT,
    TP_PART_SHAFT,
    TP_PART_ARTIFACT_TOOL,
    TP_PART_COUNT,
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
