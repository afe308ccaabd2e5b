#include <glib/gi18n.h>

#include "analysis/tuning/joint-trend.h"
#include "cli/command.h"
#include "io/csv.h"
#include "io/project/library.h"
#include "io/project/project-file.h"
#include "model/checks/validate.h"
#include "util/error.h"

static GString *list_joints(const GPtrArray *joints)
{
    GString *csv = g_string_new("holder,shank_mm,points\n");
    for (guint i = 0; i < joints->len; i++) {
        const TpProject *part = joints->pdata[i];
        tp_csv_append_text(csv, part->title);
        g_string_append_c(csv, ',');
        tp_csv_append_row(
            csv,
            (double[]){tp_project_shank_m(part) * 1e3,
                       part->joint.kind == TP_JOINT_MULTIPOINT ? part->joint.points : 1},
            2);
    }
    return csv;
}

static GString *list_trends(const GPtrArray *family)
{
    g_autoptr(GArray) trends = tp_joint_trends(family);
    GString *csv = g_string_new("parameter,per_mm2,per_mm,constant\n");
    for (guint i = 0; i < trends->len; i++) {
        const TpTrend *trend = &g_array_index(trends, TpTrend, i);
        g_string_append_printf(csv, "%s,", tp_parameter_name(trend->parameter));
        tp_csv_append_row(csv, (double[]){trend->a, trend->b, trend->c}, 3);
    }
    return csv;
}

/* The one that was saved for this shank, or else the trend's. */
static TpProject *find_joint(const GPtrArray *joints, const char *holder, double shank_m,
                             GPtrArray *warnings, GError **error)
{
    for (guint i = joints->len; i-- > 0;) {
        const TpProject *part = joints->pdata[i];
        if (g_str_equal(part->title, holder) &&
            fabs(tp_project_shank_m(part) - shank_m) < 10 * TP_FIT_TOLERANCE_M)
            return tp_project_ref(part);
    }
    g_autoptr(GPtrArray) family = tp_joint_family(joints, holder, error);
    return family ? tp_joint_for_diameter(family, shank_m, warnings, error) : NULL;
}

static gboolean save_joint(const TpProject *project, const char *holder, GPtrArray *warnings,
                           GError **error)
{
    if (!g_utf8_validate(holder, -1, NULL))
        return tp_fail(error, TP_CODE_USAGE, N_("--holder: the name is not UTF-8 text"));
    g_autoptr(TpProject) part = tp_part_extract(project, TP_KIND_JOINT, holder);
    const gboolean replaces = tp_library_has(TP_KIND_JOINT, part);
    if (!tp_library_save(TP_KIND_JOINT, part, error))
        return FALSE;
    g_autofree char *folder = tp_library_replaced_folder(TP_KIND_JOINT);
    if (replaces)
        tp_warn(warnings, TP_CODE_CHANGED,
                N_("this replaces the saved joint of “%s” for this shank; the earlier one is kept "
                   "in %s"),
                holder, folder);
    return TRUE;
}

static gboolean work_on_project(const TpArguments *arguments, const GPtrArray *joints,
                                const char *holder, gboolean save, GPtrArray *warnings,
                                GError **error)
{
    g_autoptr(TpProject) project = tp_arguments_load_project(arguments, warnings, error);
    if (!project)
        return FALSE;
    if (!tp_project_has_tool(project))
        return tp_fail(error, TP_CODE_MISSING, N_("%s: /tool: there is no tool, and so no joint"),
                       arguments->input);
    if (save)
        return save_joint(project, holder, warnings, error);
    g_autoptr(TpProject) part =
        find_joint(joints, holder, tp_project_shank_m(project), warnings, error);
    if (!part)
        return FALSE;
    if (part->model != project->model)
        tp_warn_at(warnings, TP_CODE_CHANGED, "/model",
                   N_("it is changed to the one that this joint was found with"));
    tp_part_apply(project, part, TP_KIND_JOINT, FALSE);
    return tp_write_project(arguments, project, error);
}

gboolean tp_command_joints(int argc, char **argv, GPtrArray *warnings, GError **error)
{
    g_autofree char *holder = NULL;
    gboolean save = FALSE;
    const GOptionEntry own[] = {
        {"holder", 0, 0, G_OPTION_ARG_FILENAME, &holder, _("The holder's name in the library"),
         _("NAME")},
        {"save", 0, 0, G_OPTION_ARG_NONE, &save, _("Put the project's joint into the library"),
         NULL},
        {0},
    };
    const TpUsage usage = {
        .operand = _("[PROJECT]"),
        .summary = _("Lists the published and saved joints. With --holder, lists the trend of each "
                     "term against the shank's diameter; "
                     "with a project too, writes it with that holder's joint for its shank."),
        .groups = TP_OPTIONS_NO_INPUT_NEEDED | TP_OPTIONS_REWRITE,
        .own = own,
    };
    g_auto(TpArguments) arguments = {0};
    if (!tp_arguments_parse(&arguments, &usage, argc, argv, error))
        return FALSE;
    if ((arguments.input && !holder) || (save && !arguments.input))
        return tp_fail(error, TP_CODE_USAGE,
                       N_("a project needs --holder, and --save needs a project"));
    g_autoptr(GPtrArray) joints = tp_library_joints(warnings);
    if (arguments.input)
        return work_on_project(&arguments, joints, holder, save, warnings, error);
    g_autoptr(GPtrArray) family = holder ? tp_joint_family(joints, holder, error) : NULL;
    if (holder && !family)
        return FALSE;
    g_autoptr(GString) csv = family ? list_trends(family) : list_joints(joints);
    return tp_write_output(&arguments, csv, error);
}
