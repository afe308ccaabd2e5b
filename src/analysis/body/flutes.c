#include "analysis/body/flutes.h"

#include <glib/gi18n.h>

#include "model/keys/pointer.h"
#include "model/units/amounts.h"
#include "solid/cross-section.h"
#include "util/error.h"

TpProject *tp_project_resolve_flutes(const TpProject *project, GError **error)
{
    const GArray *given = project->tool.sections;
    gboolean is_plain = isnan(project->tool.mass_kg);
    for (guint i = 0; i < given->len; i++)
        is_plain &= tp_sections_at(given, i)->flutes == 0;
    if (is_plain)
        return tp_project_ref(project);

    g_autoptr(TpProject) resolved = tp_project_copy(project);
    for (guint i = 0; i < given->len; i++) {
        TpSection *section = tp_sections_at(resolved->tool.sections, i);
        if (tp_section_is_fluted(section) && !isnan(project->tool.mass_kg))
            section->diameter_ratio = tp_project_weighed_ratio(project);
        if (section->flutes == 0)
            continue;
        const double ratio = tp_section_ratio(section);
        if (!tp_flute_profile(section->flutes, section->core_diameter_m / section->diameter_m,
                              ratio, &section->profile)) {
            tp_fail_at(error, TP_CODE_CONFLICT,
                       tp_pointer_printf("/tool/sections/%u/core_diameter_mm", i),
                       N_("%u flutes down to a core of %g cannot leave the area of a round bar of "
                          "%.0f %% of the diameter"),
                       section->flutes, tp_length(section->core_diameter_m), 100 * ratio);
            return NULL;
        }
    }
    return g_steal_pointer(&resolved);
}
