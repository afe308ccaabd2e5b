#include "model/editing/parameter.h"

#include <glib/gi18n.h>
#include <string.h>

#include "model/bounds.h"
#include "model/editing/edit-materials.h"
#include "model/keys/pointer.h"
#include "util/error.h"

static const char *const other_names[] = {"tool_modulus", "loss_factor", "flute_diameter",
                                          "sensor_mass"};

gboolean tp_parameter_parse(const char *name, TpParameter *parameter)
{
    for (guint i = 0; i < G_N_ELEMENTS(other_names); i++) {
        *parameter = (TpParameter){(TpParameterKind)(TP_PARAMETER_TOOL_MODULUS + i), 0, 0, -1};
        if (g_str_equal(name, other_names[i]))
            return TRUE;
    }
    guint64 number = 0;
    if (strlen(name) < 4 || !strchr("kch", name[0]) || name[1] != '_' || !strchr("fm", name[2]) ||
        !strchr("yt", name[3]) ||
        (name[4] && (name[4] != '@' ||
                     !g_ascii_string_to_unsigned(name + 5, 10, 1, TP_MAX_POINTS, &number, NULL))))
        return FALSE;
    *parameter = (TpParameter){(TpParameterKind)(name[0] == 'k'   ? 0
                                                 : name[0] == 'c' ? 1
                                                                  : 2),
                               name[2] == 'm', name[3] == 't', (int)number - 1};
    return TRUE;
}

const char *tp_parameter_name(TpParameter parameter)
{
    if (!tp_parameter_is_in_joint(parameter))
        return g_intern_static_string(other_names[parameter.kind - TP_PARAMETER_TOOL_MODULUS]);
    char name[24];
    g_snprintf(name, sizeof name, "%c_%c%c@%d", "kch"[parameter.kind], "fm"[parameter.row],
               "yt"[parameter.column], parameter.matrix + 1);
    if (parameter.matrix < 0)
        name[4] = '\0';
    return g_intern_string(name);
}

char *tp_parameter_describe(TpParameter parameter)
{
    static const char *const terms[3][4] = {
        {N_("Lateral stiffness"), N_("Stiffness, force per tilt"),
         N_("Stiffness, moment per shift"), N_("Tilt stiffness")},
        {N_("Lateral damping"), N_("Damping, force per tilt"), N_("Damping, moment per shift"),
         N_("Tilt damping")},
        {N_("Lateral hysteresis"), N_("Hysteresis, force per tilt"),
         N_("Hysteresis, moment per shift"), N_("Tilt hysteresis")},
    };
    static const char *const others[] = {N_("Tool's modulus"), N_("Tool's loss factor"),
                                         N_("Flute diameter"), N_("Sensor mass")};
    if (!tp_parameter_is_in_joint(parameter))
        return g_strdup(_(others[parameter.kind - TP_PARAMETER_TOOL_MODULUS]));
    const char *term = _(terms[parameter.kind][2 * parameter.row + parameter.column]);
    return parameter.matrix < 0 ? g_strdup(term)
                                : g_strdup_printf(_("%s, matrix %d"), term, parameter.matrix + 1);
}

const char *tp_parameter_unit(TpParameter parameter)
{
    static const char *const terms[2][4] = {{"N/m", "N/rad", "N", "N·m/rad"},
                                            {"N·s/m", "N·s/rad", "N·s", "N·m·s/rad"}};
    static const char *const others[] = {"GPa", "", "mm", "g"};
    return tp_parameter_is_in_joint(parameter)
               ? terms[parameter.kind == TP_PARAMETER_VISCOUS][2 * parameter.row + parameter.column]
               : others[parameter.kind - TP_PARAMETER_TOOL_MODULUS];
}

double tp_parameter_unit_size(TpParameter parameter)
{
    return parameter.kind == TP_PARAMETER_TOOL_MODULUS     ? 1e9
           : parameter.kind >= TP_PARAMETER_FLUTE_DIAMETER ? 1e-3
                                                           : 1;
}

gboolean tp_parameter_of_pointer(const char *pointer, TpParameter *parameter)
{
    return g_str_has_prefix(pointer, TP_PARAMETER_POINTER) &&
           tp_parameter_parse(pointer + strlen(TP_PARAMETER_POINTER), parameter);
}

static double *term_in(const TpJoint *joint, TpParameter parameter, guint index)
{
    TpJointMatrix *matrix = &g_array_index(joint->matrices, TpJointMatrix, index);
    double(*const terms[])[2] = {matrix->stiffness, matrix->viscous_damping,
                                 matrix->hysteretic_damping};
    return &terms[parameter.kind][parameter.row][parameter.column];
}

static guint matrices_in_use(const TpJoint *joint)
{
    return joint->kind == TP_JOINT_MULTIPOINT ? joint->matrices->len
           : joint->kind == TP_JOINT_SINGLE   ? MIN(joint->matrices->len, 1)
                                              : 0;
}

/* The first fluted section, or else the last of several. */
static TpSection *flutes_of(const TpProject *project)
{
    const GArray *tool = project->tool.sections;
    for (guint i = 1; i < tool->len; i++)
        if (tp_section_is_fluted(tp_sections_at(tool, i)) || i + 1 == tool->len)
            return tp_sections_at(tool, i);
    return NULL;
}

static double *locate(const TpProject *project, TpParameter parameter)
{
    if (!tp_project_has_tool(project))
        return NULL;
    if (tp_parameter_is_in_joint(parameter)) {
        const guint count = matrices_in_use(&project->joint);
        const guint index = parameter.matrix < 0 ? count - 1 : (guint)parameter.matrix;
        return index < count ? term_in(&project->joint, parameter, index) : NULL;
    }
    if (parameter.kind == TP_PARAMETER_SENSOR_MASS)
        return (double *)&project->tuning.sensor_mass_kg;
    if (parameter.kind == TP_PARAMETER_FLUTE_DIAMETER)
        return flutes_of(project) && isnan(project->tool.mass_kg) ? &flutes_of(project)->diameter_m
                                                                  : NULL;
    TpMaterial *material = (TpMaterial *)tp_materials_find(
        project->materials, tp_sections_at(project->tool.sections, 0)->material);
    return !material                                     ? NULL
           : parameter.kind == TP_PARAMETER_TOOL_MODULUS ? &material->youngs_modulus_pa
                                                         : &material->loss_factor;
}

double tp_parameter_get(const TpProject *project, TpParameter parameter)
{
    const double *place = locate(project, parameter);
    if (place && parameter.kind == TP_PARAMETER_FLUTE_DIAMETER)
        return tp_section_as_round(flutes_of(project)).diameter_m;
    return place ? *place : NAN;
}

/* The tool's material is changed for the tool alone, so a shared one is copied first. */
static void give_tool_own_material(TpProject *project)
{
    GArray *tool = project->tool.sections;
    const char *shared = tp_sections_at(tool, 0)->material;
    g_autoptr(TpProject) rest = tp_project_copy(project);
    g_array_set_size(rest->tool.sections, 0);
    if (!tp_project_uses_material(rest, shared))
        return;
    TpMaterial own = *tp_materials_find(project->materials, shared);
    while (tp_materials_find(project->materials, own.name)) {
        g_autofree char *name = g_strdup_printf(NC_("stored name", "%s (tool)"), own.name);
        own.name = g_intern_string(name);
    }
    g_array_append_val(project->materials, own);
    for (guint i = 0; i < tool->len; i++)
        if (tp_sections_at(tool, i)->material == shared)
            tp_sections_at(tool, i)->material = own.name;
}

/* By their ratio where they have one, so that the drawing keeps the real diameter. */
static void scale_flutes(TpProject *project, double scale)
{
    const GArray *tool = project->tool.sections;
    for (TpSection *first = flutes_of(project), *section = first;
         section <= tp_sections_at(tool, tool->len - 1); section++) {
        if (tp_section_ratio(section) != 1) {
            section->diameter_ratio = fmin(tp_section_ratio(section) * scale, 1 - 1e-9);
        } else if (section == first || section->fluted) {
            section->diameter_m *= scale;
            section->end_diameter_m *= scale;
        }
    }
}

void tp_parameter_set(TpProject *project, TpParameter parameter, double value)
{
    const double before = tp_parameter_get(project, parameter);
    if (isnan(before) || before == value)
        return;
    if (parameter.kind == TP_PARAMETER_TOOL_MODULUS || parameter.kind == TP_PARAMETER_LOSS_FACTOR)
        give_tool_own_material(project);
    for (guint i = 0; tp_parameter_is_in_joint(parameter) && parameter.matrix < 0 &&
                      i < matrices_in_use(&project->joint);
         i++) {
        double *term = term_in(&project->joint, parameter, i);
        *term = before == 0 ? value : *term / before * value;
    }
    if (parameter.kind == TP_PARAMETER_FLUTE_DIAMETER)
        scale_flutes(project, value / before);
    else
        *locate(project, parameter) = value;
}

void tp_parameter_range(const TpProject *project, TpParameter parameter, double *least,
                        double *most)
{
    /* A tilt is a shift over a lever of some 30 mm. */
    static const double ranges[][2] = {{1e5, 1e12}, {1e-2, 1e6}, {1e2, 1e11}, {50e9, 800e9},
                                       {1e-5, 0.2}, {0.5, 1.3},  {1e-5, 0.1}};
    double scale = tp_parameter_is_in_joint(parameter)
                       ? pow(10, -1.5 * (parameter.row + parameter.column))
                       : 1;
    if (parameter.kind == TP_PARAMETER_FLUTE_DIAMETER)
        scale = tp_parameter_get(project, parameter);
    *least = ranges[parameter.kind][0] * scale * (parameter.row + parameter.column == 2 ? 0.1 : 1);
    *most = ranges[parameter.kind][1] * scale;
}

void tp_parameters_usual(const TpProject *project, TpParameter usual[4])
{
    for (int i = 0; i < 2; i++) {
        const TpParameter viscous = {TP_PARAMETER_VISCOUS, i, i, -1},
                          hysteretic = {TP_PARAMETER_HYSTERETIC, i, i, -1};
        usual[i] = (TpParameter){TP_PARAMETER_STIFFNESS, i, i, -1};
        usual[2 + i] =
            tp_parameter_get(project, viscous) == 0 && tp_parameter_get(project, hysteretic) != 0
                ? hysteretic
                : viscous;
    }
}

static GStrv split_names(const char *list)
{
    return g_regex_split_simple("[ ,]+", list ? list : "", 0, 0);
}

static gboolean lists(const char *list, TpParameter parameter)
{
    g_auto(GStrv) names = split_names(list);
    return g_strv_contains((const char *const *)names, tp_parameter_name(parameter));
}

static gboolean is_usual(const TpProject *project, TpParameter parameter)
{
    TpParameter usual[4];
    tp_parameters_usual(project, usual);
    for (int i = 0; i < 4; i++)
        if (memcmp(&usual[i], &parameter, sizeof parameter) == 0)
            return TRUE;
    return FALSE;
}

gboolean tp_parameter_is_free(const TpProject *project, TpParameter parameter)
{
    return (is_usual(project, parameter) || lists(project->tuning.free, parameter)) &&
           !lists(project->tuning.lock, parameter);
}

static const char *with_or_without(const char *list, const char *name, gboolean with)
{
    g_auto(GStrv) names = split_names(list);
    g_autoptr(GString) text = g_string_new(NULL);
    for (char **each = names; *each; each++)
        if (**each && !g_str_equal(*each, name))
            g_string_append_printf(text, "%s ", *each);
    g_string_append(text, with ? name : "");
    return *g_strstrip(text->str) ? g_intern_string(text->str) : NULL;
}

void tp_parameter_set_free(TpProject *project, TpParameter parameter, gboolean is_free)
{
    const char *name = tp_parameter_name(parameter);
    const gboolean usual = is_usual(project, parameter);
    project->tuning.lock = with_or_without(project->tuning.lock, name, usual && !is_free);
    project->tuning.free = with_or_without(project->tuning.free, name, !usual && is_free);
}

static void add_once(GArray *parameters, TpParameter parameter)
{
    for (guint i = parameters->len; i-- > 0;) {
        const TpParameter *other = &g_array_index(parameters, TpParameter, i);
        if (other->kind != parameter.kind || other->row != parameter.row ||
            other->column != parameter.column)
            continue;
        if (other->matrix == parameter.matrix || parameter.matrix < 0)
            return;
        /* A term that is freed matrix by matrix is not also fitted as a whole. */
        if (other->matrix < 0)
            g_array_remove_index(parameters, i);
    }
    g_array_append_val(parameters, parameter);
}

GArray *tp_parameters_to_fit(const TpProject *project, GError **error)
{
    g_autoptr(GArray) parameters = g_array_new(FALSE, FALSE, sizeof(TpParameter));
    TpParameter usual[4], parameter;
    tp_parameters_usual(project, usual);
    for (int i = 0; i < 4; i++)
        if (tp_parameter_is_free(project, usual[i]) && locate(project, usual[i]))
            add_once(parameters, usual[i]);
    for (int locked = 0; locked < 2; locked++) {
        g_auto(GStrv) names = split_names(locked ? project->tuning.lock : project->tuning.free);
        for (char **name = names; *name; name++) {
            if (**name && !tp_parameter_parse(*name, &parameter)) {
                tp_fail_at(
                    error, TP_CODE_UNKNOWN_NAME,
                    tp_pointer_printf("/fit/%s", locked ? "lock" : "free"),
                    N_("there is no parameter “%s”; they are k_fy, k_ft, k_my, k_mt, the same "
                       "with c or h for k, tool_modulus, loss_factor, flute_diameter and "
                       "sensor_mass"),
                    *name);
                return NULL;
            }
            if (**name && !locked && tp_parameter_is_free(project, parameter) &&
                locate(project, parameter))
                add_once(parameters, parameter);
        }
    }
    return g_steal_pointer(&parameters);
}

gboolean tp_project_has_confidence(const TpProject *project)
{
    const GArray *estimates = project->tuning.estimates;
    for (guint i = 0; i < estimates->len; i++) {
        const TpEstimate *estimate = &g_array_index(estimates, TpEstimate, i);
        TpParameter parameter;
        if (!tp_parameter_parse(estimate->parameter, &parameter) ||
            !(fabs(tp_parameter_get(project, parameter) - estimate->value) <=
              1e-9 * fabs(estimate->value)))
            return FALSE;
    }
    return estimates->len > 0;
}

const TpEstimate *tp_parameter_estimate(const TpProject *project, TpParameter parameter)
{
    const GArray *estimates = project->tuning.estimates;
    for (guint i = 0; i < estimates->len; i++)
        if (g_array_index(estimates, TpEstimate, i).parameter == tp_parameter_name(parameter))
            return tp_project_has_confidence(project) ? &g_array_index(estimates, TpEstimate, i)
                                                      : NULL;
    return NULL;
}

gboolean tp_estimate_is_determined(const TpEstimate *estimate)
{
    return fabs(log(estimate->high / estimate->low)) < log(4);
}
