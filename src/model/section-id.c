#include "model/section-id.h"

#include <glib/gi18n.h>

GArray *tp_part_sections(const TpProject *project, TpPart part)
{
    GArray *const lists[] = {project->holder, project->tool.sections, project->base.artifact,
                             project->base.sections, project->base.artifact_tool.sections};
    return lists[part];
}

static const char *part_pointer(TpPart part)
{
    static const char *const pointers[] = {"/holder", "/tool/sections", "/base/artifact",
                                           "/base/sections", "/base/artifact_tool/sections"};
    return pointers[part];
}

const char *tp_part_name(TpPart part)
{
    static const char *const names[] = {N_("Holder"), N_("Tool"), N_("Artifact"), N_("Shaft"),
                                        N_("Artifact's tool")};
    return _(names[part]);
}

TpPart tp_base_body(const TpBase *base)
{
    return base->kind == TP_BASE_MEASURED ? TP_PART_ARTIFACT
           : base->kind == TP_BASE_SHAFT  ? TP_PART_SHAFT
                                          : TP_PART_HOLDER;
}

TpSection *tp_project_section(const TpProject *project, TpSectionId id)
{
    const GArray *sections = tp_part_sections(project, id.part);
    return id.index >= 0 && (guint)id.index < sections->len
               ? tp_sections_at(sections, (guint)id.index)
               : NULL;
}

const char *tp_section_pointer(TpSectionId id, const char *key)
{
    g_autofree char *pointer = g_strdup_printf("%s/%d/%s", part_pointer(id.part), id.index, key);
    return g_intern_string(pointer);
}
