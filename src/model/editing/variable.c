#include "model/editing/variable.h"

#include <glib/gi18n.h>

#include "model/editing/edit.h"
#include "model/editing/parameter.h"
#include "model/editing/part.h"
#include "model/keys/key-names.h"
#include "model/keys/pointer.h"
#include "util/error.h"

static gboolean is_stickout(const TpVariable *variable)
{
    return g_str_equal(variable->pointer, TP_POINTER_STICKOUT);
}

gboolean tp_variable_is_overhang(const TpVariable *variable)
{
    return is_stickout(variable) || g_str_equal(variable->pointer, TP_POINTER_OVERHANG);
}

char *tp_variable_label(const TpVariable *variable)
{
    if (is_stickout(variable))
        return g_strdup(_("Overhang, by sliding the tool"));
    if (tp_variable_is_overhang(variable))
        return tp_key_dup_title(tp_edit_find_key(variable->pointer));
    TpParameter parameter;
    if (tp_parameter_of_pointer(variable->pointer, &parameter))
        return tp_parameter_describe(parameter);
    return tp_pointer_describe(variable->pointer);
}

/* These act as a file is read, so changing them afterwards would give a flat curve. */
static gboolean is_import_setting(const char *pointer)
{
    static const char *const lists[] = {"/base/x/", "/base/y/", "/base/torsion/", "/base/axial/",
                                        "/taps/"};
    for (gsize i = 0; i < G_N_ELEMENTS(lists); i++)
        if (g_str_has_prefix(pointer, lists[i]))
            return !g_str_has_suffix(pointer, "/offset_mm");
    return FALSE;
}

gboolean tp_variable_find(const TpProject *project, const char *pointer, TpVariable *variable,
                          GError **error)
{
    *variable = (TpVariable){g_intern_string(pointer), 1, g_str_has_suffix(pointer, "_mm")};
    if (!g_utf8_validate(pointer, -1, NULL))
        return tp_fail(error, TP_CODE_WRONG_FORMAT, N_("the pointer is not UTF-8 text"));
    if (g_str_has_prefix(pointer, "/tool/") && !tp_project_has_tool(project))
        return tp_fail_at(error, TP_CODE_MISSING, pointer, N_("the project has no tool"));
    if (tp_variable_is_overhang(variable)) {
        variable->to_si = 1e-3;
        return TRUE;
    }
    TpParameter parameter;
    if (tp_parameter_of_pointer(pointer, &parameter) &&
        !isnan(tp_parameter_get(project, parameter)))
        return TRUE;

    const TpKey *key;
    if (!tp_project_locate(project, pointer, &key) ||
        (key->type != TP_KEY_NUMBER && key->type != TP_KEY_MATRIX && key->type != TP_KEY_COUNT))
        return tp_fail_at(error, TP_CODE_UNKNOWN_NAME, pointer,
                          N_("the project has no such number"));
    if (is_import_setting(pointer))
        return tp_fail_at(error, TP_CODE_CONFLICT, pointer,
                          N_("a measurement's import settings cannot be swept"));
    variable->to_si = tp_key_to_si(key);
    variable->is_whole = key->type == TP_KEY_COUNT;
    return TRUE;
}

double tp_variable_get(const TpVariable *variable, const TpProject *project)
{
    return tp_edit_get(project, is_stickout(variable) ? TP_POINTER_OVERHANG : variable->pointer);
}

/* From the shank's end to the first flutes, or to the tip. */
static double plain_length_m(const GArray *tool)
{
    guint count = 0;
    while (count < tool->len && !tp_section_is_fluted(tp_sections_at(tool, count)))
        count++;
    return tp_sections_start_m(tool, count);
}

/* How far from the nose the bore is the shank's size. */
static double land_m(const TpProject *project)
{
    const double clear_m = tp_project_shank_m(project) + 0.1e-3;
    double length_m = 0;
    for (guint i = project->holder->len; i-- > 0;) {
        const TpSection *section = tp_sections_at(project->holder, i);
        if (fmax(section->bore_m, tp_section_bore_at(section, 1)) > clear_m)
            break;
        length_m += section->length_m;
    }
    return length_m;
}

static gboolean slide_tool(TpProject *project, double overhang_m, GError **error)
{
    const double insertion_m = tp_sections_length_m(project->tool.sections) - overhang_m;
    if (insertion_m <= 0)
        return tp_fail(error, TP_CODE_CONFLICT, N_("the tool is not as long as that"));
    if (insertion_m >
        fmax(plain_length_m(project->tool.sections), project->tool.insertion_m) + TP_SAME_PLACE_M)
        return tp_fail(error, TP_CODE_CONFLICT, N_("the holder would grip the flutes"));
    /* Shank that is pushed on into a wider bore hangs free there. */
    if (isnan(project->joint.contact_length_m) && land_m(project) > 0)
        project->joint.contact_length_m = fmax(land_m(project), project->tool.insertion_m);
    project->tool.insertion_m = insertion_m;
    if (project->joint.contact_length_m > insertion_m - TP_SAME_PLACE_M)
        project->joint.contact_length_m = NAN;
    return TRUE;
}

TpProject *tp_variable_apply(const TpVariable *variable, const TpProject *project, double value,
                             GError **error)
{
    if (variable->is_whole && (value < 1 || fabs(value - round(value)) > 1e-9)) {
        tp_fail_at(error, TP_CODE_OUT_OF_RANGE, variable->pointer,
                   N_("must be a whole number from 1 up"));
        return NULL;
    }
    g_autoptr(TpProject) copy = tp_project_copy(project);
    if (is_stickout(variable))
        return slide_tool(copy, value, error) ? g_steal_pointer(&copy) : NULL;
    /* A key of the file changes alone, as if the file had been edited. */
    if (g_str_equal(variable->pointer, TP_POINTER_OVERHANG) ||
        g_str_has_prefix(variable->pointer, TP_PARAMETER_POINTER))
        tp_edit_set(copy, variable->pointer, value);
    else
        tp_project_set_number(copy, variable->pointer, value);
    return g_steal_pointer(&copy);
}

double tp_project_least_grip_m(const TpProject *project)
{
    return fmin(2 * tp_project_shank_m(project), project->tool.insertion_m);
}

void tp_variable_suggest_range(const TpVariable *variable, const TpProject *project, double *from,
                               double *to)
{
    const double value = tp_variable_get(variable, project);
    if (is_stickout(variable)) {
        const GArray *tool = project->tool.sections;
        const double length_m = tp_sections_length_m(tool), shank_m = tp_project_shank_m(project);
        const double deepest_m = fmin(fmin(plain_length_m(tool), length_m - shank_m),
                                      tp_project_bore_depth_m(project, shank_m));
        *from = fmin(length_m - deepest_m, value);
        *to = length_m - tp_project_least_grip_m(project);
        if (*to - *from < 1e-3)
            *to = value + project->tool.insertion_m / 2;
    } else if (isnan(value) || value == 0) {
        *from = variable->to_si;
        *to = 10 * variable->to_si;
    } else {
        *from = fmin(0.75 * value, 1.5 * value);
        *to = fmax(0.75 * value, 1.5 * value);
    }
    if (variable->is_whole) {
        *from = ceil(*from);
        *to = ceil(*to);
    }
}
