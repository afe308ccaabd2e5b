#include "model/editing/edit.h"

#include <glib/gi18n.h>

#include "model/editing/parameter.h"
#include "model/keys/pointer.h"

/* An end mill's usual core and helix. */
static void complete_flutes(TpProject *project)
{
    for (guint i = 0; i < project->tool.sections->len; i++) {
        TpSection *section = tp_sections_at(project->tool.sections, i);
        if (section->flutes > 0 && section->core_diameter_m == 0) {
            section->fluted = TRUE;
            section->core_diameter_m = 0.6 * section->diameter_m;
            section->helix_rad = G_PI / 6;
        }
    }
}

const TpKey *tp_edit_find_key(const char *pointer)
{
    static const TpKey overhang = {
        "overhang_mm",
        TP_KEY_NUMBER,
        .required = TRUE,
        .unit = &tp_unit_length,
        .label = N_("overhang, by a longer or shorter shank"),
        .help = N_("From the nose to the tip. The insertion stays as it is.")};
    if (g_str_equal(pointer, TP_POINTER_OVERHANG))
        return &overhang;
    return tp_pointer_find_key(
        g_str_equal(pointer, TP_POINTER_POINTS_KEEPING_TOTAL) ? "/joint/points" : pointer);
}

double tp_edit_get(const TpProject *project, const char *pointer)
{
    TpParameter parameter;
    if (g_str_equal(pointer, TP_POINTER_OVERHANG))
        return tp_project_overhang_m(project);
    if (g_str_equal(pointer, TP_POINTER_POINTS_KEEPING_TOTAL))
        return project->joint.points;
    if (g_str_has_suffix(pointer, "/diameter_ratio") &&
        tp_project_get_number(project, pointer) == 0)
        return NAN;
    return tp_parameter_of_pointer(pointer, &parameter) ? tp_parameter_get(project, parameter)
                                                        : tp_project_get_number(project, pointer);
}

void tp_edit_set(TpProject *project, const char *pointer, double value)
{
    TpParameter parameter;
    if (g_str_equal(pointer, TP_POINTER_OVERHANG) && tp_project_has_tool(project))
        tp_edit_set_overhang(project, value);
    else if (g_str_has_prefix(pointer, "/joint/points"))
        tp_edit_set_points(project, value, g_str_equal(pointer, TP_POINTER_POINTS_KEEPING_TOTAL));
    else if (tp_parameter_of_pointer(pointer, &parameter))
        tp_parameter_set(project, parameter, value);
    else
        tp_project_set_number(project, pointer, value);

    if (g_str_equal(pointer, "/joint/kind"))
        tp_edit_complete_joint(project);
    else if (g_str_equal(pointer, "/base/kind"))
        tp_edit_complete_base(project);
    else if (g_str_has_suffix(pointer, "/flutes"))
        complete_flutes(project);
}

void tp_edit_remove(TpProject *project, const char *pointer)
{
    guint index;
    GArray *list = tp_project_locate_item(project, pointer, &index);
    if (list)
        g_array_remove_index(list, index);
}
