#include "model/shank.h"

#include "model/bounds.h"
#include "model/section-id.h"

int tp_find_shank(const GArray *tool)
{
    int shank = tool->len > 0 ? 0 : -1;
    for (guint i = 1;
         i < tool->len && tp_sections_start_m(tool, i) < 0.25 * tp_sections_length_m(tool); i++) {
        const TpSection *section = tp_sections_at(tool, i),
                        *best = tp_sections_at(tool, (guint)shank);
        if (!tp_section_is_fluted(section) && isnan(section->end_diameter_m) &&
            section->diameter_m > best->diameter_m && section->length_m > best->length_m)
            shank = (int)i;
    }
    return shank;
}

double tp_project_shank_m(const TpProject *project)
{
    const TpSection *shank = tp_project_section(
        project, (TpSectionId){TP_PART_TOOL, tp_find_shank(project->tool.sections)});
    return shank ? fmax(shank->diameter_m, tp_section_diameter_at(shank, 1)) : 0;
}

double tp_project_nose_bore_m(const TpProject *project)
{
    const TpSection *nose =
        tp_project_section(project, (TpSectionId){TP_PART_HOLDER, (int)project->holder->len - 1});
    return nose ? tp_section_bore_at(nose, 1) : 0;
}

double tp_project_bore_depth_m(const TpProject *project, double shank_m)
{
    double depth_m = 0;
    for (guint i = project->holder->len; i-- > 0;) {
        const TpSection *section = tp_sections_at(project->holder, i);
        if (fmin(section->bore_m, tp_section_bore_at(section, 1)) < shank_m - TP_FIT_TOLERANCE_M)
            break;
        depth_m += section->length_m;
    }
    return depth_m;
}
